#include "syntax/k/ml.hpp"

#include <algorithm>
#include <unordered_set>

#include "text/words.hpp"

namespace kmachine::k {
namespace {

using enum TokenKind;

bool ends_an_operand(const Token& token) {
  return (token.is(name) && !is_among(token.text, "and or mod rec")) || token.is(number) || token.closes() ||
         token.is(kw_true) || token.is(kw_false) || token.is(kw_end);
}

class Respeller {
 public:
  Respeller(std::span<const Token> tokens, std::string_view text, std::span<const Symbol> defined)
      : tokens_(tokens), text_(text) {
    while (tokens_.size() > 1 && tokens_.back().is(Op::sequence)) tokens_ = tokens_.first(tokens_.size() - 1);
    for (const Symbol known : defined) own_.insert(known.text());
    bool binds = false;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      const Token& token = tokens_[at];
      const bool is_marker = token.is_word("fn") || token.is_word("val");
      if (token.is(name) && (binds || peek(at + 1).is(dot)) && !(is_marker && peek(at + 1).is(name)))
        own_.insert(token.text);
      binds = is_marker || token.is(kw_let) || token.is(kw_letrec) || token.is(kw_letcc) ||
              token.is(kw_fun) || token.is(lambda) ||
              (binds && (token.is(name) || token.is(open_paren) || token.is(comma)));
    }
  }

  std::vector<Token> respelt(Unit unit) && {
    if (declares(0)) {
      insert(kw_let, "let", tokens_[0]);
      open_.push_back(Within::top_level);
    }
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      if (!among_bindings() || !separates(at)) copy(at);
    }
    if (unit == Unit::program && open_ == std::vector{Within::top_level}) {
      insert(kw_in, "in", last_declared_);
      respelt_.push_back(last_declared_);
    }
    return std::move(respelt_);
  }

 private:
  enum class Within : std::uint8_t { top_level, bindings, recursive_bindings, other };

  [[nodiscard]] const Token& peek(std::size_t at) const { return at < tokens_.size() ? tokens_[at] : end_; }
  [[nodiscard]] bool among_bindings() const { return !open_.empty() && open_.back() != Within::other; }
  [[nodiscard]] bool says(std::size_t at, std::string_view word) const {
    return peek(at).is_word(word) && !own_.contains(word);
  }

  /// `f x (y, z : T) : S =`
  [[nodiscard]] bool starts_binding(std::size_t at) const {
    constexpr std::size_t longest_heading = 100;
    if (!peek(at).is(name)) return false;
    bool has_type = false;
    std::size_t depth = 0;
    for (const std::size_t end = at + longest_heading; at < end; ++at) {
      const Token& token = peek(at);
      has_type = has_type || token.is(colon);
      if (token.opens()) ++depth;
      if (token.closes() && depth-- == 0) return false;
      const bool is_of_a_type = has_type && (token.is(colon) || token.is(arrow) || token.is(Op::multiply));
      if (!token.is(name) && !token.opens() && !token.closes() && !token.is(comma) && !is_of_a_type) break;
    }
    return depth == 0 && peek(at).text == "=";
  }

  [[nodiscard]] bool declares(std::size_t at) const {
    return (says(at, "val") || peek(at).is(kw_fun)) && starts_binding(at + 1);
  }

  [[nodiscard]] std::string_view gap_before(std::size_t at) const {
    const std::size_t begin = std::min(tokens_[at - 1].span.end, tokens_[at].span.begin);
    return text_.substr(begin, tokens_[at].span.begin - begin);
  }

  void insert(TokenKind kind, std::string_view text, const Token& place) {
    respelt_.push_back({kind, text, place.span, Op::sequence, true});
  }

  void end_bindings(const Token& place) {
    insert(kw_in, "in", place);
    open_.pop_back();
  }

  /// Writes the `;` or `in` that is understood at a token. True if that takes the token's place.
  bool separates(std::size_t& at) {
    const Token& token = tokens_[at];
    const bool is_top = open_.back() == Within::top_level;
    if (token.is(Op::sequence)) {
      const bool is_double = peek(at + 1).is(Op::sequence);
      if (is_double) ++at;
      if (peek(at + 1).is(kw_in)) return true;
      if (declares(at + 1) || !(is_top || is_double)) {
        insert(operator_symbol, ";", token);
      } else {
        end_bindings(token);
      }
      return true;
    }
    if (at == 0 || !ends_an_operand(respelt_.back())) return false;
    if (token.is_word("and") && open_.back() == Within::recursive_bindings && starts_binding(at + 1) &&
        !own_.contains(peek(at + 1).text)) {
      insert(operator_symbol, ";", token);
      return true;
    }
    const std::string_view gap = gap_before(at);
    const bool starts_line =
        gap.find('\n') != std::string_view::npos || gap.find(R"(\\)") != std::string_view::npos;
    const bool is_infix = is_among(token.text, "and or mod andalso orelse");
    if (declares(at) || (starts_line && !is_top && !is_infix && starts_binding(at))) {
      insert(operator_symbol, ";", token);
    } else if (is_top && gap.ends_with('\n') && !is_infix &&
               (token.is(name) || token.is(number) || token.opens() || token.is(kw_let) || token.is(kw_if))) {
      end_bindings(token);
    }
    return false;
  }

  void copy(std::size_t& at) {
    Token token = tokens_[at];
    if (among_bindings() && declares(at)) {
      const bool is_recursive = peek(at + 1).is_word("rec") && peek(at + 2).is(name);
      if (is_recursive) ++at;
      if (open_.size() == 1) last_declared_ = peek(at + 1);
      if (is_recursive || token.is(kw_fun)) insert(kw_fun, "fun", token);
      return;
    }
    if (says(at, "fn")) token.kind = lambda;
    if (says(at, "andalso")) token.kind = and_also;
    if (says(at, "orelse")) token.kind = or_else;
    if (says(at, "dif")) token.text = describe(Op::subtract).name;
    if (token.text == "~" && peek(at + 1).is(number) && !peek(at + 1).after_space) {
      const Token& digits = tokens_[++at];
      token = {number, Symbol("-" + std::string(digits.text)).text(), {token.span.begin, digits.span.end}};
    }
    respelt_.push_back(token);
    follow_nesting(at);
  }

  void follow_nesting(std::size_t at) {
    const Token& token = tokens_[at];
    const Token& next = peek(at + 1);
    if (token.is(kw_letrec) || (token.is(kw_let) && next.is_word("rec"))) {
      open_.push_back(Within::recursive_bindings);
    } else if (token.is(kw_let) && !next.opens()) {
      open_.push_back(Within::bindings);
    } else if (token.opens()) {
      open_.push_back(Within::other);
    } else if ((token.closes() || (token.is(kw_in) && among_bindings() && !peek(at - 2).is(kw_letcc))) &&
               !open_.empty()) {
      open_.pop_back();
    }
  }

  std::span<const Token> tokens_;
  std::string_view text_;
  std::unordered_set<std::string_view> own_;
  std::vector<Within> open_;
  std::vector<Token> respelt_;
  Token last_declared_;
  Token end_;
};

}  // namespace

std::vector<Token> respelt_from_ml(std::span<const Token> tokens, std::string_view text,
                                   std::span<const Symbol> defined, Unit unit) {
  return Respeller(tokens, text, defined).respelt(unit);
}

bool declares_with_val(std::span<const Token> tokens) {
  bool declares = false;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (!tokens[at].is_word("val")) continue;
    if (at == 0 || at + 2 >= tokens.size() || !tokens[at + 1].is(name)) return false;
    const Token& before = tokens[at - 1];
    const bool is_heading =
        tokens[at + 2].text == "=" || tokens[at + 2].is(colon) || tokens[at + 1].text == "rec";
    if (!is_heading || !(before.is(kw_let) || before.is(Op::sequence) || ends_an_operand(before)))
      return false;
    declares = declares || before.is(kw_let);
  }
  return declares;
}

}  // namespace kmachine::k
