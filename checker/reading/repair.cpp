#include "checker/reading/repair.hpp"

#include <algorithm>

#include "checker/messages.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/work.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

constexpr std::size_t most_edits = 4;  // moving a bracket takes two
constexpr std::size_t longest_repaired_line = 400;

k::Token symbol(k::TokenKind kind) { return {kind, k::spelling_of(kind)}; }
const k::Token semicolon{operator_symbol, ";", {}, Op::sequence};

bool is_separator(const k::Token& token) { return token.is(comma) || token.is(Op::sequence); }

bool ends_part(const k::Token& token) {
  return token.closes() || token.is(name) || token.is(number) || token.is(kw_true) || token.is(kw_false) ||
         token.is(empty_stack) || token.is(Op::subtract);
}

bool starts_part(const k::Token& token) {
  if (token.is(operator_symbol)) return token.is(Op::subtract) || token.is(Op::negation);
  return !token.closes() && !token.is(comma) && !token.is(dot) && !token.is_direction() && !token.is(kw_in) &&
         !token.is(kw_then) && !token.is(kw_else);
}

/// A line on its way to being repaired.
struct Draft {
  Tokens tokens;
  std::vector<std::string_view> added = {};
  std::vector<std::string_view> dropped = {};
  std::size_t last_edit = 0;
  std::optional<std::size_t> unread = {};  ///< the tokens from the parser's error on; nothing if it parses

  [[nodiscard]] std::size_t imbalance() const {
    std::ptrdiff_t open = 0;
    for (const k::Token& token : tokens) open += (token.opens() ? 1 : 0) - (token.closes() ? 1 : 0);
    return static_cast<std::size_t>(std::abs(open));
  }

  /// What closes the bracket that is open before `tokens[at]`, if that is not a round one and some is
  /// missing.
  [[nodiscard]] std::optional<k::TokenKind> other_closer_due(std::size_t at) const {
    if (!unread || imbalance() == 0) return std::nullopt;
    for (std::size_t closed = 0; at-- > 0;) {
      if (tokens[at].closes()) ++closed;
      if (!tokens[at].opens() || closed-- > 0) continue;
      if (tokens[at].is(open_paren)) break;
      return tokens[at].is(open_angle) ? close_angle
                                       : (tokens[at].is(open_bracket) ? close_bracket : close_brace);
    }
    return std::nullopt;
  }

  [[nodiscard]] Message change() const {
    if (added.size() == 1 && dropped.empty()) return say::symbol_missing(quote(added[0]));
    if (added.empty() && dropped.size() == 1) return say::symbol_extra(quote(dropped[0]));
    if (added.size() != 1 || dropped.size() != 1) return say::symbols_misplaced();
    return added == dropped ? say::symbol_misplaced(quote(added[0]))
                            : say::should_be(quote(dropped[0]), quote(added[0]));
  }
};

/// Breadth first. Edits go from left to right and no further than the parser got, and each must help: either
/// the parser gets further, or the brackets come nearer to balance.
class Search {
 public:
  Search(ParseBudget& budget, const RepairTrial& trial) : budget_(budget), trial_(trial) {}

  bool run(const Tokens& tokens) {
    std::vector<Draft> level{{tokens}};
    if (tokens.size() > longest_repaired_line || level[0].imbalance() > 2) return false;
    attempt(level[0]);
    found_ = false;
    // A line that parses can only have a bracket in the wrong place.
    reads_as_written_ = !level[0].unread;
    for (edits_left_ = reads_as_written_ ? 2 : most_edits; edits_left_-- > 0 && !is_over();) {
      for (const Draft& draft : level) edit_everywhere(draft);
      level = std::exchange(next_level_, {});
    }
    return found_;
  }

 private:
  [[nodiscard]] bool is_over() const {
    return found_ || parses_ >= budget_.most_for_a_line || budget_.left == 0;
  }

  void attempt(Draft& draft) {
    ++parses_;
    budget_.left -= std::min<std::size_t>(budget_.left, 1);
    try {
      found_ =
          trial_(draft.tokens, draft.added.empty() && draft.dropped.empty() ? Message() : draft.change());
      draft.unread.reset();
    } catch (const Failure& failure) {
      draft.unread = draft.tokens.size() - failure.diagnostic().span.value_or(Span{}).begin;
    }
  }

  void edit_everywhere(const Draft& draft) {
    const Tokens& tokens = draft.tokens;
    for (std::size_t at = tokens.size() - draft.unread.value_or(0) + 1;
         at-- > draft.last_edit && !is_over();) {
      const bool after_part = at > 0 && ends_part(tokens[at - 1]);
      const bool before_part = at < tokens.size() && starts_part(tokens[at]);
      if (after_part) edit(draft, at, 0, symbol(close_paren));
      if (const auto closer = after_part ? draft.other_closer_due(at) : std::nullopt)
        edit(draft, at, 0, symbol(*closer));
      if (at == tokens.size()) continue;
      const k::Token& token = tokens[at];
      if (token.opens() || token.closes()) edit(draft, at, 1, std::nullopt);
      if (before_part) edit(draft, at, 0, symbol(open_paren));
      if (!reads_as_written_) edit_separators(draft, at, after_part && before_part);
    }
  }

  void edit_separators(const Draft& draft, std::size_t at, bool between_parts) {
    const k::Token& token = draft.tokens[at];
    if (between_parts) edit(draft, at, 0, semicolon);
    if (between_parts) edit(draft, at, 0, symbol(comma));
    if (is_separator(token)) edit(draft, at, 1, std::nullopt);
    if (token.is(comma) || token.is(colon) || token.is(dot)) edit(draft, at, 1, semicolon);
    if (token.is(Op::sequence) || token.is(dot)) edit(draft, at, 1, symbol(comma));
    if (token.is(comma)) edit(draft, at, 1, symbol(dot));
    if (token.opens() && !token.is(open_paren)) edit(draft, at, 1, symbol(open_paren));
    if (token.closes() && !token.is(close_paren)) edit(draft, at, 1, symbol(close_paren));
  }

  void edit(const Draft& parent, std::size_t at, std::size_t dropped, std::optional<k::Token> added) {
    if (is_over() || (dropped > 0 && parent.dropped.size() == 2) || (added && parent.added.size() == 2))
      return;
    spend_work(4 + parent.tokens.size() / 4);
    Draft draft = parent;
    const auto place = draft.tokens.begin() + static_cast<std::ptrdiff_t>(at);
    if (dropped > 0) draft.dropped.push_back(place->text);
    if (added) draft.added.push_back(added->text);
    const auto gap = draft.tokens.erase(place, place + static_cast<std::ptrdiff_t>(dropped));
    if (added) draft.tokens.insert(gap, *added);
    draft.last_edit = added ? at + 1 : at;
    if (draft.imbalance() > edits_left_) return;

    renumber(draft.tokens);
    if (parent.unread || draft.imbalance() == 0) attempt(draft);
    const bool helps = !parent.unread ? draft.imbalance() > 0
                                      : !draft.unread || draft.unread < parent.unread ||
                                            draft.imbalance() < parent.imbalance();
    if (helps && edits_left_ > 0) next_level_.push_back(std::move(draft));
  }

  ParseBudget& budget_;
  const RepairTrial& trial_;
  std::vector<Draft> next_level_;
  std::size_t edits_left_ = 0;
  std::size_t parses_ = 0;
  bool reads_as_written_ = false;
  bool found_ = false;
};

}  // namespace

void renumber(Tokens& tokens) {
  for (std::uint32_t index = 0; index < tokens.size(); ++index) tokens[index].span = {index, index + 1};
}

Tokens tokens_of(Words words) {
  Tokens tokens(words.begin(), words.end());
  renumber(tokens);
  return tokens;
}

bool search_repairs(const Tokens& tokens, ParseBudget& budget, const RepairTrial& trial) {
  return Search(budget, trial).run(tokens);
}

}  // namespace kmachine::check
