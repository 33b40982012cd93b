#include "tests/support/lambda_generator.hpp"

#include "machine/lambda/reduction.hpp"
#include "syntax/print/text.hpp"

namespace kmachine::test {

Term random_lambda_term(Dice& dice, int depth) {
  const Symbol name(dice.pick<std::string>({"x", "x", "y", "y", "z", "f", "a", "h1", "x'"}));
  if (depth <= 0 || dice.one_in(6)) return Term::variable(name);
  const std::size_t shape = dice.below(3);
  Term first = random_lambda_term(dice, depth - 1);
  if (shape == 0) return Term::lambda({name}, first);
  if (shape == 1) first = Term::lambda({name}, first);
  return lambda::applied(first, random_lambda_term(dice, depth - 1));
}

Term random_lambda_exercise(Dice& dice) {
  constexpr std::size_t longest_line = 70;
  while (true) {
    Term term = random_lambda_term(dice, 4);
    lambda::Reduction reduction(term, lambda::Order::normal, {.limits = {.steps = 12}});
    bool fits = true;
    do {
      fits = lambda_text(reduction.term()).size() <= longest_line;
    } while (fits && reduction.advance());
    if (fits && reduction.outcome().value && reduction.steps() >= 2) return term;
  }
}

std::string lambda_text(const Term& term) { return to_text(term, lambda::notation_for({})); }

}  // namespace kmachine::test
