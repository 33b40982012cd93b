#include "checker/custom/reader.hpp"

#include <algorithm>
#include <optional>

#include "checker/custom/blanks.hpp"
#include "checker/outline/brackets.hpp"
#include "syntax/custom/parser.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

/// Tokens as one text, which the grammar's own lexer takes apart again.
struct JoinedTokens {
  template <class Token>
  explicit JoinedTokens(std::span<const Token> tokens) {
    for (const k::Token& token : tokens) {
      if (token.after_space && !text.empty()) text += ' ';
      ends.push_back(text.append(token.text).size());
    }
  }

  [[nodiscard]] std::size_t token_at(std::size_t byte) const {
    return static_cast<std::size_t>(std::upper_bound(ends.begin(), ends.end(), byte) - ends.begin());
  }

  std::string text;
  std::vector<std::size_t> ends;
};

std::string run_together(const std::vector<std::string>& spelling) {
  std::string text;
  for (const std::string& lexeme : spelling) text += lexeme;
  return text;
}

std::string in_usual_signs(std::string_view text) {
  std::string usual;
  for (const custom::Lexeme& lexeme : custom::lexemes_of(text)) usual += lexeme.text;
  return usual;
}

/// Round brackets and commas are everywhere, so they do not tell a state.
std::vector<const custom::Terminal*> telling_signs_of(const custom::Production& form) {
  std::vector<const custom::Terminal*> signs;
  for (const custom::Element& element : form.elements) {
    if (element.terminal != nullptr) signs.push_back(element.terminal);
  }
  const auto is_common = [](const custom::Terminal* sign) { return is_among(sign->text, "( ) , ; ."); };
  std::erase_if(signs, is_common);
  return signs;
}

/// The brackets of the first `(a, b)`.
std::vector<std::size_t> ends_of_a_tuple(Words words) {
  for (std::size_t at = 0; at < words.size(); at = next_outside(words, at)) {
    if (!words[at].is(k::TokenKind::open_paren)) continue;
    const Words group = group_at(words, at);
    const std::vector<std::size_t> members = members_of(group);
    if (std::any_of(members.begin(), members.end(),
                    [&](std::size_t member) { return group[member].is(k::TokenKind::comma); }))
      return {at, at + group.size() - 1};
  }
  return {};
}

/// Whether a construct has no place in the grammar but among the frames of a stack.
bool is_only_for_stacks(const custom::Grammar& grammar, const Term& term) {
  const auto constructor = grammar.constructor_named.find(term.name());
  if (constructor == grammar.constructor_named.end()) return false;
  const auto has_another_place = [&](const custom::Production& form) {
    const auto is_for_it = [&](const custom::Element& slot) {
      return slot.part && !slot.takes_a_run && grammar.sorts[slot.sort].forms.contains(constructor->second);
    };
    return form.use == custom::Production::Use::everywhere &&
           form.makes != custom::Production::Makes::its_part &&
           std::any_of(form.elements.begin(), form.elements.end(), is_for_it);
  };
  return std::none_of(grammar.productions.begin(), grammar.productions.end(), has_another_place);
}

}  // namespace

Part part_of_sort(const custom::Grammar& grammar, custom::SortId sort) {
  const custom::SortKind kind = grammar.sorts[sort].kind;
  if (kind == custom::SortKind::stack) return Part::stack;
  return kind == custom::SortKind::environment ? Part::environment : Part::expression;
}

GrammarReader::GrammarReader(const custom::MachineFile& file, const NameSet& defined,
                             std::size_t integer_bits)
    : file_(file), defined_(defined), integer_bits_(integer_bits) {
  for (const custom::Production& form : grammar().productions) {
    if (form.use == custom::Production::Use::in_rules) continue;
    for (std::size_t at = 0; at < form.elements.size(); ++at) {
      const custom::Terminal* terminal = form.elements[at].terminal;
      if (terminal == nullptr) continue;
      const bool is_before_a_name =
          at + 1 < form.elements.size() && form.elements[at + 1].terminal == nullptr &&
          grammar().sorts[form.elements[at + 1].sort].kind == custom::SortKind::name;
      for (const Spelling& spelling : terminal->spellings) {
        terminals_.insert(run_together(spelling));
        if (is_before_a_name && is_letter(first_character(terminal->text).code))
          binding_words_.insert(run_together(spelling));
      }
    }
    if (form.sort != grammar().state) continue;
    has_plain_states_ = has_plain_states_ || (form.parts > 1 && telling_signs_of(form).empty());
    for (const custom::Terminal* sign : telling_signs_of(form)) {
      std::copy_if(
          sign->spellings.begin(), sign->spellings.end(), std::back_inserter(state_signs_),
          [&](const Spelling& spelling) { return sign->is_word || !is_ascii_letter(spelling[0][0]); });
    }
  }
}

std::vector<Term> GrammarReader::read(std::span<const k::Token> tokens, custom::SortId sort,
                                      Misfits misfits) const {
  const JoinedTokens joined(tokens);
  try {
    std::vector<Term> terms = custom::readings_of(
        grammar(), joined.text, custom::lexemes_of(joined.text), sort,
        {custom::Dialect::derivation, integer_bits_, &defined_, misfits == Misfits::taken});
    for (Term& term : terms) term = with_dots_apart(term);
    return terms;
  } catch (const Failure& failure) {
    Diagnostic diagnostic = failure.diagnostic();
    const std::size_t index = joined.token_at(diagnostic.span.value_or(Span{}).begin);
    diagnostic.span = Span::of((tokens.empty() ? 0 : tokens[0].span.begin) + index, 0);
    throw Failure::bad_input(std::move(diagnostic));
  }
}

std::vector<Term> GrammarReader::states_in(std::span<const k::Token> tokens) const {
  return read(tokens, grammar().state, Misfits::taken);
}

Term GrammarReader::program_in(std::span<const k::Token> tokens) const {
  return read(tokens, file_.contents().program_sort, Misfits::refused).front();
}

Term GrammarReader::part_in(std::span<const k::Token> tokens, Part part) const {
  std::vector<custom::SortId> sorts{file_.contents().program_sort};
  for (std::size_t sort = custom::built_in::count; sort < grammar().sorts.size(); ++sort) {
    const custom::SortKind kind = grammar().sorts[sort].kind;
    const bool is_a_part = kind == custom::SortKind::term || kind == custom::SortKind::stack ||
                           kind == custom::SortKind::environment;
    if (is_a_part && sort != sorts.front()) sorts.push_back(static_cast<custom::SortId>(sort));
  }
  std::stable_partition(sorts.begin(), sorts.end(),
                        [&](custom::SortId sort) { return part_of_sort(grammar(), sort) == part; });
  std::optional<Diagnostic> furthest;
  Term frame;
  // With a part of the wrong sort, most texts could be read as an expression, so every sort is tried without
  // one first.
  for (std::size_t trial = 0; trial < 2 * sorts.size() && (!frame || trial != sorts.size()); ++trial) {
    try {
      Term term =
          read(tokens, sorts[trial % sorts.size()], trial < sorts.size() ? Misfits::refused : Misfits::taken)
              .front();
      // A frame is kept as a stack of one, so that its name may stand for either.
      const bool is_a_frame = term.is(Kind::construct) && is_only_for_stacks(grammar(), term);
      if (!is_a_frame) return term;
      if (!frame) frame = term;
    } catch (const Failure& failure) {
      const auto place = [](const Diagnostic& diagnostic) { return diagnostic.span.value_or(Span{}).begin; };
      if (!furthest || place(failure.diagnostic()) > place(*furthest)) furthest = failure.diagnostic();
    }
  }
  if (frame) return frame;
  throw Failure::bad_input(furthest.value_or(Diagnostic{}));
}

bool GrammarReader::is_terminal(std::string_view text) const {
  return terminals_.contains(in_usual_signs(text));
}

bool GrammarReader::binds_next(std::string_view text) const {
  return binding_words_.contains(in_usual_signs(text));
}

bool GrammarReader::is_own_arrow(std::string_view text) const {
  return in_usual_signs(text) == run_together(grammar().arrow->spellings[0]);
}

bool GrammarReader::is_rule_name(std::string_view text) const { return file_.rule_named(text).has_value(); }

bool GrammarReader::is_metavariable(std::string_view word) const {
  const std::optional<custom::SortId> sort = word.empty() ? std::nullopt : grammar().sort_named(word);
  return sort && grammar().sorts[*sort].kind != custom::SortKind::name && !grammar().is_location(word);
}

std::vector<std::size_t> GrammarReader::signs_of_a_state(Words words) const {
  const JoinedTokens joined(words);
  const std::vector<custom::Lexeme> lexemes = custom::lexemes_of(joined.text);
  std::vector<std::size_t> found;
  for (auto lexeme = lexemes.begin(); lexeme != lexemes.end(); ++lexeme) {
    const auto is_here = [&](const Spelling& sign) {
      return std::ssize(sign) <= lexemes.end() - lexeme &&
             std::equal(
                 sign.begin(), sign.end(), lexeme,
                 [](const std::string& text, const custom::Lexeme& other) { return text == other.text; });
    };
    const std::size_t word = joined.token_at(lexeme->span.begin);
    // The `>` of `=>` is no sign of its own.
    const bool starts_a_word =
        lexeme == lexemes.begin() || joined.token_at(std::prev(lexeme)->span.begin) < word;
    if (starts_a_word && std::any_of(state_signs_.begin(), state_signs_.end(), is_here))
      found.push_back(word);
  }
  if (found.empty() && has_plain_states_) return ends_of_a_tuple(words);
  return found;
}

}  // namespace kmachine::check
