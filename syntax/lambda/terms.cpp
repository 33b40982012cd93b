#include "syntax/lambda/terms.hpp"

#include <algorithm>
#include <charconv>
#include <unordered_map>
#include <unordered_set>

#include "syntax/lambda/messages.hpp"
#include "syntax/traversal.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"

namespace kmachine::lambda {
namespace {

/// Rebuilds a term from its leaves up. A part that is shared is rebuilt once, and stays shared.
template <class Finish>
Term rebuilt_once(const Term& root, Finish finish) {
  std::unordered_map<const void*, Term> results;
  std::vector<const void*> entered;
  const auto decide = [&](const Term& part, const Term&, std::size_t) {
    if (part.children().empty()) return Rewrite::done(part);
    if (const auto known = results.find(part.identity()); known != results.end())
      return Rewrite::done(known->second);
    entered.push_back(part.identity());
    return Rewrite::inside(part);
  };
  return rewrite(root, decide, [&](const Term& part) {
    Term result = results[entered.back()] = finish(part);
    entered.pop_back();
    return result;
  });
}

Term function_of(std::string_view first, std::string_view second, Term body) {
  return Term::lambda({Symbol(first)}, Term::lambda({Symbol(second)}, std::move(body)));
}

Term church_numeral(std::string_view digits, Span place) {
  // A numeral takes a node for each unit.
  constexpr std::size_t largest = 100'000;
  std::size_t count = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), count).ec != std::errc() ||
      count > largest)
    throw Failure::limit({say::numeral_too_big(largest), place});
  const Term successor = Term::variable(Symbol("s"));
  Term body = Term::variable(Symbol("z"));
  for (; count > 0; --count) body = applied(successor, std::move(body));
  return function_of("s", "z", std::move(body));
}

}  // namespace

std::vector<Term> abbreviations_in(const Term& term) {
  std::vector<Term> uses;
  std::unordered_set<Symbol> names;
  rebuilt_once(term, [&](const Term& part) {
    if (is_abbreviation(part) && names.insert(part.name()).second) uses.push_back(part);
    return part;
  });
  return uses;
}

Term unfolded(const Term& term) {
  return rebuilt_once(term, [](const Term& part) { return is_abbreviation(part) ? part.first() : part; });
}

Term with_closed_abbreviations(const Term& term) {
  std::unordered_set<Symbol> parameters;
  for_each_subterm(term, [&](const Term& part) {
    if (part.is(Kind::lambda)) parameters.insert(part.name());
    return Walk::into;
  });
  return rebuilt_once(term, [&](const Term& part) {
    const bool misleads =
        is_abbreviation(part) && (!part.free_variables().empty() || parameters.contains(part.name()));
    return misleads ? part.first() : part;
  });
}

Term usual_meaning(std::string_view name, Span place) {
  if (name == "T" || name == "F")
    return function_of("x", "y", Term::variable(Symbol(name == "T" ? "x" : "y")));
  if (name == "Ω") {
    const Term x = Term::variable(Symbol("x"));
    const Term half = Term::lambda({x.name()}, applied(x, x));
    return applied(half, half);
  }
  const bool is_numeral = std::all_of(name.begin(), name.end(), [](char byte) { return is_digit(byte); });
  return is_numeral ? church_numeral(name, place) : Term();
}

}  // namespace kmachine::lambda
