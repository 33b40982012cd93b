#include "checker/outline/unknown_heads.hpp"

#include <algorithm>
#include <map>

#include "checker/budget.hpp"
#include "checker/outline/brackets.hpp"
#include "checker/outline/extent.hpp"
#include "checker/outline/respelling.hpp"
#include "machine/run.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/k/reader.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;
using Introduced = std::unordered_set<std::string_view>;

/// How the usual words for an operator start, in Spanish and English.
constexpr auto stems =
    std::to_array<std::pair<Op, std::string_view>>({{Op::subtract, "dif sub sus menos min"},
                                                    {Op::add, "mas más adic"},
                                                    {Op::multiply, "mul prod por"},
                                                    {Op::divide, "div coc entre"},
                                                    {Op::less, "less menor"},
                                                    {Op::greater, "great mayor"},
                                                    {Op::equal, "equal igual"}});

/// A short one may be a variable, and one with a capital a type.
bool is_unknown_head(Words words, std::size_t at, const Introduced& introduced) {
  const Word& word = words[at];
  const Word& next = word_at(words, at + 1);
  return next.is(open_paren) && next.gap == Gap::none && word.is(name) && word.text.size() > 2 &&
         !word.is_of_cek && !is_built_in(word.text) && !introduced.contains(word.text) &&
         (word.text[0] < 'A' || word.text[0] > 'Z' ||
          (has_hole(group_at(words, at + 1)) && !is_among(word.text, "Cont Ref List")));
}

bool holds_a_hole(Words group) {
  const std::vector<std::size_t> members = members_of(group);
  return std::any_of(members.begin(), members.end(), [&](std::size_t at) { return is_hole(group, at); });
}

/// What the lines show of one unknown name.
struct Uses {
  bool is_called_on_two = false;  ///< in an expression, where it cannot do without a meaning
  std::map<Op, int> results_explained = {};
};

/// The literal after the first direction from `at` on, and where that is.
std::pair<const Word*, std::size_t> next_focus(Words words, std::size_t at) {
  constexpr std::size_t farthest = 400;
  const std::size_t end = std::min(words.size(), at + farthest);
  while (at < end && !words[at].is_direction()) ++at;
  return {word_at(words, at + 1).is_literal() ? &words[at + 1] : nullptr, at + 1};
}

bool gives(Op op, const Word& left, const Word& right, const Word& result) {
  constexpr std::size_t longest_number = 20;
  if (std::max({left.text.size(), right.text.size(), result.text.size()}) > longest_number) return false;
  bool is_it = false;
  attempt_within({}, [&] {
    Run run(Term::operation(op, k::read_term(left.text), k::read_term(right.text)),
            {.limits = {.integer_bits = 256}});
    while (run.advance()) continue;
    const Term value = run.outcome().value;
    is_it = value && alpha_equivalent(value, k::read_term(result.text));
  });
  return is_it;
}

/// `name(9, -); … ≺ 4`, and then `… ≺ 5`
void note_result(Words words, std::size_t head, Uses& uses) {
  const bool is_on_top = head == 0 || !words[head - 1].separates_frames();
  if (!is_on_top || head + 4 >= words.size() || !words[head + 2].is_literal() || !is_hole(words, head + 4))
    return;
  const auto [right, place] = next_focus(words, head);
  if (right == nullptr || !words[place - 1].is(returns)) return;
  const Word* result = next_focus(words, place).first;
  for (const Operator& row : operators()) {
    if (result != nullptr && row.signature.arity == 2 && row.op < Op::pair &&
        gives(row.op, words[head + 2], *right, *result))
      ++uses.results_explained[row.op];
  }
}

/// What the name suggests comes first, since a slip in a result can make another operator fit.
std::optional<Op> meaning_of(std::string_view name, const Uses& uses) {
  for (const auto& [op, its_stems] : stems) {
    const std::vector<std::string_view> each = split(its_stems);
    if (std::any_of(each.begin(), each.end(), [&](std::string_view stem) { return name.starts_with(stem); }))
      return op;
  }
  const auto best = std::max_element(uses.results_explained.begin(), uses.results_explained.end(),
                                     [](const auto& a, const auto& b) { return a.second < b.second; });
  return best == uses.results_explained.end() || !uses.is_called_on_two ? std::nullopt
                                                                        : std::optional(best->first);
}

}  // namespace

void name_operators_by_use(std::vector<TextLine>& lines, const Introduced& introduced) {
  std::map<std::string_view, Uses> unknown;
  std::unordered_set<std::string_view> frames;
  for (const TextLine& line : lines) {
    for (std::size_t at = 0; at < line.words.size(); ++at) {
      if (!is_unknown_head(line.words, at, introduced)) continue;
      const Words group = group_at(line.words, at + 1);
      const std::vector<std::size_t> members = members_of(group);
      if (std::none_of(members.begin(), members.end(),
                       [&](std::size_t member) { return group[member].is(comma); }))
        continue;
      Uses& uses = unknown[line.words[at].text];
      if (holds_a_hole(group)) frames.insert(line.words[at].text);
      uses.is_called_on_two = uses.is_called_on_two || !holds_a_hole(group);
    }
  }
  // A name that never makes a frame may be a function's.
  std::erase_if(unknown, [&](const auto& named) { return !frames.contains(named.first); });
  if (unknown.empty()) return;

  std::vector<Word> all;
  for (const TextLine& line : lines) all.insert(all.end(), line.words.begin(), line.words.end());
  for (std::size_t at = 0; at < all.size(); ++at) {
    if (const auto found = unknown.find(all[at].text); found != unknown.end())
      note_result(all, at, found->second);
  }
  for (TextLine& line : lines) {
    for (std::size_t at = 0; at < line.words.size(); ++at) {
      Word& word = line.words[at];
      const auto found =
          is_unknown_head(line.words, at, introduced) ? unknown.find(word.text) : unknown.end();
      const std::optional<Op> op =
          found == unknown.end() ? std::nullopt : meaning_of(found->first, found->second);
      if (op) word.written = std::exchange(word.text, describe(*op).name);
    }
  }
}

void replace_unknown_heads(std::vector<Word>& words, const Introduced& introduced) {
  static const std::vector<std::string_view> known = k::built_in_words();
  const bool has_state =
      std::any_of(words.begin(), words.end(), [](const Word& word) { return word.is_direction(); });
  LineEdits edits(words);
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    // `letcc` has no frame, but people give it one.
    const bool is_letcc = words[at].is(kw_letcc) && words[at + 1].is(open_paren);
    if (!is_letcc && !is_unknown_head(words, at, introduced)) continue;
    const std::string_view written = words[at].text;
    const bool is_a_frame = holds_a_hole(group_at(words, at + 1));
    const std::optional<std::string_view> meant =
        is_letcc || written.size() < 4 ? std::nullopt : near_name(written, known);
    if (meant && (is_a_frame || (has_state && written.size() > 4))) {
      become(words[at], k::tokenise(*meant, k::Dialect::derivation).front().kind, *meant);
      words[at].unknown_name = written;
    } else if (is_a_frame) {
      edits.drop(at);
      words[at + 1].unknown_name = written;
    }
  }
  edits.apply();
}

}  // namespace kmachine::check
