#include "machine/language_choice.hpp"

#include <algorithm>
#include <unordered_set>

#include "machine/execution.hpp"
#include "machine/messages.hpp"
#include "syntax/language_signs.hpp"
#include "syntax/languages.hpp"
#include "syntax/lisp/arithmetic.hpp"
#include "syntax/lisp/vocabulary.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/traversal.hpp"
#include "text/words.hpp"

namespace kmachine {
namespace {

/// A short run whose output nobody sees.
struct Trial {
  Ending ending = Ending::limit;
  std::string output = {};

  [[nodiscard]] bool has_failed() const { return ending == Ending::stuck || ending == Ending::uncaught; }
};

Trial trial_of(const Program& program) {
  // These keep a trial to a few milliseconds, and let nearly any exercise finish.
  constexpr std::uint64_t most_steps = 200'000;
  constexpr std::size_t most_bits = 4096;
  constexpr std::size_t most_bytes = 64 * mebibyte;
  constexpr std::size_t most_output = mebibyte / 16;
  RunOptions options;
  options.limits.steps = most_steps;
  options.limits.integer_bits = most_bits;
  options.limits.memory_bytes = metered_bytes + most_bytes;
  const Engine engine = program.idiom.language == Language::scheme ? Engine::step_by_step : Engine::fast;
  Trial trial;
  try {
    trial.ending = execute(program, engine, options, [&](std::string_view text) {
                     if (trial.output.size() + text.size() > most_output) throw Failure::limit({});
                     trial.output += text;
                   }).outcome.ending;
  } catch (const Failure&) {
    trial.ending = Ending::limit;
  }
  return trial;
}

/// A text in one language. It has no term if the reader refuses it.
struct Attempt {
  Program program = {};
  std::vector<Symbol> unbound = {};
  bool is_malformed = false;

  [[nodiscard]] bool is_closed() const { return program.term && unbound.empty(); }
};

Attempt attempt_at(const Unlabelled& given, Language language) {
  Attempt attempt;
  try {
    attempt.program = language == Language::imperative
                          ? read_program(given.text, language, given.reading)
                          : read_entry(given.text, 0, language, given.defined, given.reading);
  } catch (const Failure& failure) {
    return {.is_malformed = failure.cause() == Failure::Cause::bad_input};
  }
  Term& term = attempt.program.term;
  if (!term) return attempt;
  std::unordered_set<Symbol> defined;
  if (language == Language::scheme) {
    defined.insert(given.defined.begin(), given.defined.end());
    defined.insert(attempt.program.defines.begin(), attempt.program.defines.end());
  } else if (given.with_definitions) {
    term = given.with_definitions(term);
  }
  if (language == Language::scheme) attempt.program.defines.clear();
  for (const Symbol name : term.free_variables().members()) {
    const bool is_built_in = language == Language::scheme && scheme::built_in_value(name, {});
    if (!defined.contains(name) && !is_built_in) attempt.unbound.push_back(name);
  }
  return attempt;
}

/// Whether the name is used outside every function and every branch, where a run is bound to meet it.
bool is_always_reached(Symbol name, const Term& program) {
  bool is_reached = false;
  for_each_subterm(program, [&](const Term& term) {
    if (!term.free_variables().contains(name)) return Walk::past;
    is_reached = term.is(Kind::variable);
    if (is_reached) return Walk::stop;
    return term.is(Kind::lambda) || term.is(Kind::conditional) || term.is(Kind::letcc) ||
                   term.is(Kind::try_catch)
               ? Walk::past
               : Walk::into;
  });
  return is_reached;
}

bool has_options_of_lisp(const Unlabelled& given) {
  return given.reading.argument_lists || given.semantics.scope != Scope::lexical ||
         given.semantics.strategy != Strategy::by_value;
}

class Chooser {
 public:
  Chooser(const Unlabelled& given, Language usual)
      : given_(given),
        usual_(usual),
        is_called_scheme_(calls_itself_scheme(given.file_name, given.text)),
        as_usual_(attempt_at(given, usual)) {}

  [[nodiscard]] LanguageChoice choice() const {
    if (as_usual_.is_malformed) return {is_better_as_scheme() ? Language::scheme : usual_};
    if (!as_usual_.program.term || has_options_of_lisp(given_)) return {usual_};

    std::vector<Symbol> borrowed = as_usual_.unbound;
    std::erase_if(borrowed, [](Symbol name) { return !is_word_of_scheme(name.text()); });
    if (borrowed.empty() && !is_called_scheme_) return {usual_};

    const Trial trial = trial_of(as_usual_.program);
    const bool will_fail =
        trial.ending == Ending::limit && std::any_of(borrowed.begin(), borrowed.end(), [&](Symbol name) {
          return is_always_reached(name, as_usual_.program.term);
        });
    if (trial.has_failed() || will_fail) return {is_better_as_scheme() ? Language::scheme : usual_};
    if (usual_ != Language::lisp || !is_called_scheme_ || !could_differ(trial)) return {usual_};
    Diagnostic warning = warning_at({}, say::runs_as_lisp());
    warning.remedy = Remedy::read_as_scheme;
    return {usual_, std::move(warning)};
  }

 private:
  /// Of a text that fails in its usual language: whether Scheme runs it, or has the more useful error.
  [[nodiscard]] bool is_better_as_scheme() const {
    if (usual_ != Language::lisp && !is_called_scheme_ && !has_signs_of_scheme(given_.text)) return false;
    const Attempt as_scheme = attempt_at(given_, Language::scheme);
    if (as_scheme.is_closed() && (is_called_scheme_ || !given_.text.starts_with('{'))) return true;
    if (has_options_of_lisp(given_)) return false;
    if (usual_ == Language::lisp && lacks_a_word_of_lisp(as_scheme)) return false;
    return (is_called_scheme_ && as_scheme.program.term) || !has_signs_of(usual_, given_.text);
  }

  static bool lacks_a_word_of_lisp(const Attempt& as_scheme) {
    return std::any_of(as_scheme.unbound.begin(), as_scheme.unbound.end(),
                       [](Symbol name) { return lisp::is_built_in(name.text()); });
  }

  [[nodiscard]] bool could_differ(const Trial& as_lisp) const {
    const Attempt as_scheme = attempt_at(given_, Language::scheme);
    // Such a text is Lisp whatever it calls itself, so there is no other reading to point to.
    if (!as_scheme.program.term || lacks_a_word_of_lisp(as_scheme)) return false;
    if (as_lisp.ending == Ending::value) {
      const Trial other = trial_of(as_scheme.program);
      if (other.ending != Ending::limit) return other.has_failed() || other.output != as_lisp.output;
    }
    return !as_scheme.is_closed() || !lisp::is_plain_arithmetic(given_.text, given_.reading, given_.defined);
  }

  const Unlabelled& given_;
  Language usual_;
  bool is_called_scheme_;
  Attempt as_usual_;
};

}  // namespace

LanguageChoice choose_language(const Unlabelled& program) {
  const Language usual = program.expected ? *program.expected : language_of(program.file_name, program.text);
  const bool is_settled = usual == Language::pcode || usual == Language::constructors ||
                          is_among(ending_of(program.file_name), "k while wae minilisp lambda lam");
  const bool may_be_scheme = usual == Language::lisp || starts_like_scheme(program.text) ||
                             calls_itself_scheme(program.file_name, program.text);
  return is_settled || !may_be_scheme ? LanguageChoice{usual} : Chooser(program, usual).choice();
}

void suggest_scheme(Diagnostic& error, const Unlabelled& program) {
  if (error.remedy != Remedy::none || has_options_of_lisp(program) || !starts_like_scheme(program.text))
    return;
  const Attempt as_scheme = attempt_at(program, Language::scheme);
  if (as_scheme.is_closed() && !trial_of(as_scheme.program).has_failed())
    error.remedy = Remedy::read_as_scheme;
}

void suggest_scheme(Outcome& outcome, const Unlabelled& program) {
  if (outcome.ending == Ending::stuck || outcome.ending == Ending::uncaught)
    suggest_scheme(outcome.reason, program);
}

}  // namespace kmachine
