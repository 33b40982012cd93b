#pragma once

#include <string_view>
#include <vector>

#include "syntax/custom/grammar.hpp"

// The stages by which `read_grammar` makes a grammar. Each throws a `Failure` at the first mistake.
namespace kmachine::custom {

/// One alternative of a sort, as the file has it.
struct Alternative {
  std::vector<std::size_t> productions;                ///< its first form, and then those after `also`
  std::vector<std::vector<std::size_t>> binders = {};  ///< for each part, the parts that bind in it
  std::vector<Lexeme> meaning = {};                    ///< what follows `means` or `shows`
  bool is_printed = false;                             ///< it is `shows`
};

struct Draft {
  Grammar& grammar;
  std::string_view text;
  std::vector<Alternative> alternatives = {};  ///< but for those of environments
  std::unordered_map<const Terminal*, Tightness> infix = {};
  std::unordered_map<const Terminal*, Tightness> prefix = {};
};

/// environment_forms.cpp: adds one way to write an environment, whose elements may end in `, …`.
void add_environment_form(Grammar& grammar, Production production, std::optional<std::size_t> ellipsis);
/// sorts.cpp: which sorts are stacks or operators, what the constructors are, and which sort holds which.
void relate_sorts(Draft& draft);
/// precedence.cpp: where each form needs brackets.
void settle_precedence(Draft& draft);
/// implied_forms.cpp: brackets, dots, and what rules compute; then the parser's indices.
void add_implied_forms(Grammar& grammar);

/// The form with its slots by name: `ap(e1; e2)`, quoted for a message.
std::string quote_form(const Production& production);

}  // namespace kmachine::custom
