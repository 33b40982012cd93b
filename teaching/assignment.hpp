#pragma once

#include <optional>
#include <vector>

#include "machine/rule.hpp"
#include "teaching/construct.hpp"
#include "teaching/people.hpp"
#include "teaching/subject.hpp"

namespace kmachine::teach {

/// Version 1 of an assignment file counts every step alike. Version 2 weighs the key steps.
enum class Scoring : std::uint8_t { by_steps, by_key_steps };

/// A student who has programs of their own to derive.
struct Enrolled {
  Person person;
  std::vector<std::string> programs;
};

/// A chain of reductions shows nearly every step, unless it has calls to pass over.
inline constexpr std::size_t max_skip_in_a_chain = 2;

/// What a sheet asks for. It holds no term, so threads can share it.
struct Assignment {
  std::vector<std::string> programs;  ///< none if students write their own
  std::size_t count = 0;
  Constructs each_uses;
  std::size_t min_constructs = 0;
  Constructs cover;
  std::vector<Rule> no_skip;
  double points = 10;
  Scoring scoring = Scoring::by_steps;

  // The rest belongs to version 2.

  /// Unless `no_skip` names others, they are a capture, a jump and a handler that fires. The λ-calculus and
  /// machine files have none.
  std::vector<Rule> key_steps = {
      {RuleKind::letcc}, {RuleKind::jump}, {RuleKind::catch_error}, {RuleKind::handle_raise}};
  /// How many routine steps may be left out at a time. Four lets one line go from `P ≻ 1 + 2` to `P ≺ 3`.
  std::size_t max_skip = 4;
  /// The share of the points that goes to the frames and the rules, if they are marked.
  std::optional<double> rules_share = std::nullopt;
  /// If there are any, `programs` is empty, and each has `count` programs.
  std::vector<Enrolled> students = {};
  Subject subject = {};
};

/// Throws a `Failure` if no rule has this name.
Rule known_rule(std::string_view name);
/// The same among the rules of what is marked.
Rule rule_in(std::string_view name, const check::CheckOptions& options);
/// Those of a list such as `beta,jump`.
std::vector<Rule> rules_in(std::string_view list, const check::CheckOptions& options);

/// Takes decoded text. Throws a `Failure` that points at what is wrong. The `fallback` says what kind of
/// derivation is meant where the file does not, and the work must then be graded with the same options.
Assignment read_assignment(std::string_view text, const check::CheckOptions& fallback = {});
/// The same, for an assignment that may name a machine file whose text it does not hold.
Assignment read_assignment(std::string_view text, const check::CheckOptions& fallback,
                           const TextFinder& find);

}  // namespace kmachine::teach
