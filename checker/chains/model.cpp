#include "checker/chains/model.hpp"

#include <algorithm>

#include "checker/messages.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/messages.hpp"
#include "syntax/traversal.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using TokenSpan = std::span<const k::Token>;

/// The first of these words that is outside all brackets, or the size.
std::size_t outermost(TokenSpan tokens, std::string_view words) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (depth == 0 && is_among(tokens[at].text, words)) return at;
    depth += (tokens[at].opens() ? 1 : 0) - (tokens[at].closes() ? 1 : 0);
  }
  return tokens.size();
}

/// The comma that ends a cell of a store. Scheme's unquote is inside brackets.
std::size_t end_of_cell(TokenSpan cells) { return outermost(cells, ","); }

/// Whether the term has a `(λx.e)[x := a]`.
bool substitutes_a_parameter(const Term& term) {
  bool found = false;
  for_each_subterm(term, [&](const Term& part) {
    found = part.is(Kind::substitution) && part.body().binds() && part.body().name() == part.name();
    return found ? Walk::stop : Walk::into;
  });
  return found;
}

}  // namespace

std::vector<Term> ChainModel::terms_of(TokenSpan tokens, const ReadOptions& options) const {
  std::string text;
  std::vector<std::size_t> ends;
  for (const k::Token& token : tokens) {
    if (token.after_space && !text.empty()) text += ' ';
    ends.push_back(text.append(token.text).size());
  }
  try {
    return terms_in(text, options);
  } catch (const Failure& failure) {
    // A repair goes by the token at which the reading stopped.
    Diagnostic diagnostic = failure.diagnostic();
    const Span place = diagnostic.notes.empty() || diagnostic.notes.back().span.begin < text.size()
                           ? diagnostic.span.value_or(Span{})
                           : diagnostic.notes.back().span;
    const auto index =
        static_cast<std::size_t>(std::upper_bound(ends.begin(), ends.end(), place.begin) - ends.begin());
    diagnostic.span = tokens.empty() ? Span{} : Span::of(tokens[0].span.begin + index, 0);
    throw Failure::bad_input(std::move(diagnostic));
  }
}

// store ::= name | "{" cells "}" | name "[" cells "]",  where cells ::= term "↦" term ("," term "↦" term)*
Term ChainModel::store_in(TokenSpan tokens, const ReadOptions& options) const {
  const auto refuse = [&] {
    return Failure::bad_input({say::not_a_store(), tokens.empty() ? Span{} : tokens[0].span});
  };
  if (tokens.size() > 2 && tokens[1].text == "=") tokens = tokens.subspan(2);
  if (tokens.empty()) throw refuse();
  const bool extends = !tokens[0].opens();
  Term store = extends ? Term::variable(Symbol(tokens[0].text)) : Term::empty_store();
  if (extends && tokens.size() == 1) return store;
  tokens = tokens.subspan(extends ? 1 : 0);
  if (tokens.size() < 2 || !tokens[0].opens() || !tokens.back().closes()) throw refuse();
  for (TokenSpan cells = tokens.subspan(1, tokens.size() - 2); !cells.empty();) {
    const TokenSpan cell = cells.first(end_of_cell(cells));
    const std::size_t arrow = outermost(cell, "↦ |->");
    if (arrow == cell.size()) throw refuse();
    store = Term::store(store, terms_of(cell.first(arrow), options).front(),
                        terms_of(cell.subspan(arrow + 1), options).front());
    cells = cells.subspan(std::min(cell.size() + 1, cells.size()));
  }
  return store;
}

// The tokens start with the `□ ≻` that the line implies.
std::vector<Reading> ChainModel::read(const Tokens& tokens, const ReadOptions& options) const {
  const TokenSpan line = TokenSpan(tokens).subspan(std::min<std::size_t>(2, tokens.size()));
  const std::size_t bar = outermost(line, "|");
  const Term store = bar < line.size() ? store_in(line.subspan(bar + 1), options) : Term();
  std::vector<Reading> readings;
  for (const Term& term : terms_of(line.first(bar), options))
    readings.push_back({{Term::empty_stack(), Mode::evaluating, term, store}});
  for (std::size_t at = 0, end = readings.size(); at < end; ++at) {
    if (substitutes_a_parameter(readings[at].state.focus))
      readings.push_back({readings[at].state, Substitutions::into_the_binder});
  }
  return readings;
}

Term ChainModel::read_part(const Tokens& tokens, Part part, const ReadOptions& options) const {
  // A stack is inside a continuation of K, and has K's own words.
  if (part == Part::stack) {
    std::string text;
    for (const k::Token& token : tokens) text.append(token.after_space ? " " : "").append(token.text);
    return MachineModel::read_part(k::tokenise(text, k::Dialect::derivation), part, options);
  }
  return part == Part::store ? store_in(tokens, options) : terms_of(tokens, options).front();
}

// Any other letter may be a free variable.
bool ChainModel::may_name_a_part(std::string_view word) const {
  return MachineModel::may_name_a_part(word) && word.size() > 1 && word[0] == 'e' && word[1] != '\'';
}

Message ChainModel::another_notation() const { return say::terms_cannot_be_read(); }

MachineModel::Parts ChainModel::parts(const WrittenState& state) const {
  return {{Part::expression, state.focus}, {Part::store, state.store}};
}

}  // namespace kmachine::check
