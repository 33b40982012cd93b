#pragma once

#include <string_view>
#include <unordered_set>

#include "machine/custom/machine_file.hpp"

// Each of these reads one part of a text, and throws a `Failure` at its first mistake.
namespace kmachine::custom {

/// The arrow between the two sides of a rule, as it is printed. Empty if there is none.
std::string arrow_in(std::string_view text, Span rule);

/// `state → state where …`
FileRule read_rule(const Grammar& grammar, std::string_view text, Span rule);
/// The rule, with the conditions that would follow its `where`. Those of its metavariables that are `free`
/// may have any letter.
FileRule with_conditions(const Grammar& grammar, FileRule rule, std::string_view text, Lexemes conditions,
                         const std::unordered_set<std::string_view>* free);
/// The first state, in which the one metavariable is the program.
FileRule read_start(const Grammar& grammar, std::string_view text, Span state);
/// `state gives result where …`. The result is the first term that the state has a metavariable for, unless
/// it is given.
FileRule read_final(const Grammar& grammar, std::string_view text, Span state);
/// Words, with the rule's terms between braces.
Sentence read_sentence(const Grammar& grammar, std::string_view text, Span sentence, const FileRule& rule);

/// Fills in `names`, if the rule's name starts with one of its metavariables for an operator, and a dash.
void name_for_operators(const Grammar& grammar, FileRule& rule);

}  // namespace kmachine::custom
