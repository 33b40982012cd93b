#include "teaching/lambda_exercise.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "machine/lambda/reduction.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/languages.hpp"
#include "syntax/traversal.hpp"
#include "teaching/choices.hpp"
#include "teaching/messages.hpp"
#include "teaching/selection.hpp"

namespace kmachine::teach {
namespace {

/// A term of more parts than this does not fit on a line.
constexpr std::size_t most_parts_on_a_line = 36;

/// Writes terms at random. Free and bound variables share their letters, so that some would be captured.
class TermComposer {
 public:
  explicit TermComposer(Choices& choices) : choices_(choices) {}

  /// A function and its arguments.
  std::string compose(std::size_t arguments) {
    std::string text = function(1 + choices_.below(3));
    for (; arguments > 0; --arguments)
      text += choices_.below(3) == 0 ? body(choices_.below(2)) : function(choices_.below(3));
    return text;
  }

 private:
  static constexpr std::string_view letters = "xyzw";

  std::string function(std::size_t applications) {
    const std::size_t outer = bound_.size();
    std::string text = "(";
    for (std::size_t count = 1 + choices_.below(2); count > 0; --count) {
      char letter = choices_.one_of(letters);
      while (bound_.find(letter, outer) != std::string::npos) letter = choices_.one_of(letters);
      bound_ += letter;
      text.append("λ").append(1, letter).append(".");
    }
    text += body(applications);
    bound_.resize(outer);
    return text + ")";
  }

  std::string body(std::size_t applications) {
    if (applications == 0)
      return {bound_.empty() || choices_.below(6) == 0 ? choices_.one_of(letters) : choices_.one_of(bound_)};
    if (choices_.below(8) == 0) return function(applications - 1);
    const std::size_t on_the_left = choices_.below(applications);
    const std::string left = body(on_the_left);
    return "(" + left + " " + body(applications - 1 - on_the_left) + ")";
  }

  Choices& choices_;
  std::string bound_;
};

struct Normalising {
  std::uint64_t steps = 0;
  bool renames = false;
};

/// A term is dull if it is long for its steps, or if several of its functions ignore their arguments.
bool is_dull(const Term& term, std::uint64_t steps) {
  std::size_t idle_binders = 0;
  for_each_subterm(term, [&](const Term& part) {
    idle_binders += part.is(Kind::lambda) && !part.body().free_variables().contains(part.name()) ? 1U : 0U;
    return Walk::into;
  });
  return idle_binders > 1 || parts_in(term) > 10 + 2 * steps;
}

/// Nothing if it takes too long, or if some term on the way is too big.
std::optional<Normalising> normalising(const Term& term, std::uint64_t most_steps) {
  bool renames = false;
  for (lambda::Reduction run(term, lambda::Order::normal, {});
       run.steps() <= most_steps && parts_in(run.term()) <= most_parts_on_a_line;) {
    const std::optional<Rule> rule = run.advance();
    if (!rule)
      return run.outcome().ending == Ending::value ? std::optional(Normalising{run.steps(), renames})
                                                   : std::nullopt;
    renames = renames || rule->kind == RuleKind::rename;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Term> make_lambda_exercises(const ExerciseRequest& request) {
  constexpr int patience = 20'000;
  Choices choices(request.seed);
  std::vector<Term> terms;
  for (int attempts = 0; terms.size() < request.count;) {
    if (++attempts > patience)
      throw Failure::bad_input(say::no_such_term(terms.size(), request.fewest_steps, request.most_steps));
    const Term term =
        read_program(TermComposer(choices).compose(1 + choices.below(3)), Language::lambda).term;
    const std::optional<Normalising> run = normalising(term, request.most_steps);
    if (!run || run->steps < request.fewest_steps || run->renames != (terms.size() % 2 == 0) ||
        is_dull(term, run->steps))
      continue;
    const auto is_too_like = [&](const Term& other) {
      return request.variety == Variety::far_apart ? is_a_miscopy(term, other)
                                                   : alpha_equivalent(term, other);
    };
    if (std::any_of(terms.begin(), terms.end(), is_too_like)) continue;
    terms.push_back(term);
    attempts = 0;
  }
  return terms;
}

}  // namespace kmachine::teach
