#include "teaching/subject.hpp"

#include <array>
#include <string>

#include "checker/models.hpp"
#include "teaching/messages.hpp"
#include "teaching/named_machine.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::teach {
namespace {

template <class Value>
using Choice = std::pair<std::string_view, Value>;

constexpr auto machine_words = std::to_array<Choice<Machine>>({{"k", Machine::k}, {"cek", Machine::cek}});
constexpr auto view_words =
    std::to_array<Choice<View>>({{"states", View::states}, {"reductions", View::reductions}});
constexpr auto language_words = std::to_array<Choice<Language>>({{"k", Language::k},
                                                                 {"lisp", Language::lisp},
                                                                 {"scheme", Language::scheme},
                                                                 {"constructors", Language::constructors},
                                                                 {"lambda", Language::lambda}});
constexpr auto strategy_words = std::to_array<Choice<Strategy>>(
    {{"value", Strategy::by_value}, {"name", Strategy::by_name}, {"need", Strategy::by_need}});
constexpr auto scope_words =
    std::to_array<Choice<Scope>>({{"static", Scope::lexical}, {"dynamic", Scope::dynamic}});

template <class SomeSubject, class Visit>
void for_each_key(SomeSubject& subject, Visit visit) {
  visit("machine", subject.machine, machine_words);
  visit("view", subject.view, view_words);
  visit("language", subject.language, language_words);
  visit("strategy", subject.strategy, strategy_words);
  visit("scope", subject.scope, scope_words);
}

void require_possible(const check::CheckOptions& options) {
  if (options.marks_rules && (is_a_chain(options) || options.machine == Machine::cek))
    throw Failure::bad_input(say::rules_are_only_for_k());
  const bool is_scheme = options.language == Language::scheme;
  if (is_a_chain(options) && options.machine == Machine::cek)
    throw Failure::bad_input(say::chains_have_no_environments());
  if (options.machine == Machine::k && semantics_of(options).needs_environments())
    throw Failure::bad_input(say::only_on_cek());
  if (!is_a_chain(options) && (is_scheme || options.language == Language::lambda))
    throw Failure::bad_input(say::only_as_reductions());
  if (is_scheme && options.strategy != Strategy::by_value)
    throw Failure::bad_input(say::scheme_is_by_value());
}

/// A machine file has its own language and rules, so nothing else is left to choose.
check::CheckOptions on_a_machine_file(const Subject& subject, check::CheckOptions options) {
  const std::array<std::pair<std::string_view, bool>, 4> chosen{
      {{"view", subject.view == View::reductions},
       {"language", subject.language.has_value()},
       {"strategy", subject.strategy || options.strategy != Strategy::by_value},
       {"scope", subject.scope || options.scope != Scope::lexical}}};
  for (const auto& [key, is_chosen] : chosen) {
    if (is_chosen)
      throw Failure::bad_input(
          say::key_not_for_machine_file(quote(key), quote(options.machine_file->name())));
  }
  options.machine = Machine::k;
  options.view = View::states;
  options.language.reset();
  return options;
}

}  // namespace

void Subject::set_machine(std::string_view word, const TextFinder& find) {
  machine.reset();
  for (const auto& [name, built_in] : machine_words) {
    if (name == word) machine = built_in;
  }
  machine_file = machine ? nullptr : machine_named(word, machine_files, find);
}

void Subject::set(std::string_view key, std::string_view word) {
  if (key == "machine") return set_machine(word, {});
  for_each_key(*this, [&](std::string_view name, auto& member, const auto& choices) {
    if (name != key) return;
    std::vector<std::string> known;
    for (const auto& choice : choices) {
      known.emplace_back(choice.first);
      if (choice.first != word) continue;
      member = choice.second;
      return;
    }
    throw Failure::bad_input(say::key_needs_one_of(quote(key), quote_each(known), quote(word)));
  });
}

std::vector<std::pair<std::string_view, std::string_view>> Subject::words() const {
  std::vector<std::pair<std::string_view, std::string_view>> said;
  if (machine_file) said.emplace_back("machine", machine_file->name());
  for_each_key(*this, [&](std::string_view name, const auto& member, const auto& choices) {
    for (const auto& choice : choices) {
      if (member == choice.second) said.emplace_back(name, choice.first);
    }
  });
  return said;
}

check::CheckOptions Subject::options(check::CheckOptions fallback) const {
  check::CheckOptions own = std::move(fallback);
  if (words().empty()) return own;
  // What only K and CEK have overrules a machine file that is not the subject's own.
  if (machine || machine_file || view == View::reductions || language || strategy || scope)
    own.machine_file = machine_file;
  if (own.machine_file) return on_a_machine_file(*this, std::move(own));
  own.strategy = strategy.value_or(own.strategy);
  own.scope = scope.value_or(own.scope);
  if (language) own.language = language;

  const bool needs_cek = strategy == Strategy::by_need || scope == Scope::dynamic;
  if (view)
    own.view = *view;
  else if (machine || needs_cek)
    own.view = View::states;
  else if (language && language != Language::k && (language != Language::lisp || own.machine == Machine::k))
    own.view = View::reductions;

  if (machine)
    own.machine = *machine;
  else if (semantics_of(own).needs_environments())
    own.machine = Machine::cek;
  else if (is_a_chain(own))
    own.machine = Machine::k;
  require_possible(own);
  return own;
}

}  // namespace kmachine::teach
