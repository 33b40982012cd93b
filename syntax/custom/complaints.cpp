#include "syntax/custom/complaints.hpp"

#include <algorithm>

#include "syntax/custom/messages.hpp"
#include "text/near_name.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

/// Empty if it would be too long to be of help.
Message list_of_wanted(const Grammar& grammar, std::span<const Element* const> wanted) {
  constexpr std::size_t most_listed = 5;
  Message list;
  for (const Element* element : wanted.first(wanted.size() > most_listed ? 0 : wanted.size())) {
    const Message one = element->terminal != nullptr
                            ? Message(quote(element->terminal->text))
                            : say::a_term_of_sort(quote(grammar.sorts[element->sort].letters[0]));
    list = list.empty() ? one : say::one_or_another(list, one);
  }
  return list;
}

/// Whether a square bracket is open here, after the metavariable of a term.
bool is_in_a_substitution(const Grammar& grammar, Lexemes before) {
  const auto bracket = std::find_if(before.rbegin(), before.rend(),
                                    [](const Lexeme& any) { return is_among(any.text, "[ ]"); });
  if (bracket == before.rend() || bracket->text == "]" || bracket + 1 == before.rend()) return false;
  const std::optional<SortId> sort = grammar.sort_named((bracket + 1)->text);
  return sort && grammar.sorts[*sort].kind == SortKind::term;
}

Message help_in_a_rule(const Grammar& grammar, Lexemes lexemes, std::size_t at) {
  const Lexeme& found = lexemes[at];
  if (is_in_a_substitution(grammar, lexemes.first(at))) return say::how_to_substitute();
  if (is_among(found.text, "if when si")) return say::condition_needs_where();
  for (std::size_t word = std::max<std::size_t>(at, 1) - 1; word <= at && word + 1 < lexemes.size(); ++word) {
    const std::optional<SortId> sort = grammar.sort_named(lexemes[word].text);
    if (sort && grammar.sorts[*sort].kind == SortKind::stack && lexemes[word + 1].text == "(" &&
        !lexemes[word + 1].after_space)
      return say::lookup_needs_environment(quote("environment " + grammar.sorts[*sort].letters[0] + " ::="));
  }
  if (grammar.spellings_starting.contains(found.text) || grammar.sort_named(found.text)) return {};
  if (found.text == "|") return say::bar_needs_quotes();
  if (found.type != Lexeme::Type::word)
    return found.type == Lexeme::Type::sign ? say::sign_not_in_grammar() : Message();
  const std::vector<std::string_view> words(grammar.reserved.begin(), grammar.reserved.end());
  return suggestion_for(found.text, words, say::word_not_in_grammar());
}

Message help_in_a_program(const Grammar& grammar, const Lexeme& found, const DeadEnd& end) {
  if (grammar.is_reserved(found.text) && end.expected[built_in::name])
    return say::word_is_reserved(quote(found.text));
  const bool is_foreign =
      found.type == Lexeme::Type::sign && !grammar.spellings_starting.contains(found.text);
  return is_foreign ? say::sign_not_in_grammar() : Message();
}

}  // namespace

Diagnostic complaint_about(const Grammar& grammar, std::string_view text, Lexemes lexemes, const DeadEnd& end,
                           bool is_rule) {
  const Message wanted = list_of_wanted(grammar, end.wanted);
  if (end.lexeme >= lexemes.size())
    return {wanted.empty() ? say::text_ends_early() : say::expected_one_of(wanted, say::the_end_of_it()),
            Span::of(lexemes.empty() ? 0 : lexemes.back().span.end, 0)};
  const Lexeme& lexeme = lexemes[end.lexeme];
  const std::string found = quote(text.substr(lexeme.span.begin, lexeme.span.end - lexeme.span.begin));
  return {wanted.empty() ? say::cannot_stand_here(found) : say::expected_one_of(wanted, found), lexeme.span,
          is_rule ? help_in_a_rule(grammar, lexemes, end.lexeme) : help_in_a_program(grammar, lexeme, end)};
}

}  // namespace kmachine::custom
