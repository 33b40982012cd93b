#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "syntax/symbol.hpp"

namespace kmachine {

/// WHILE is `imperative`. Stack code, `pcode`, is the one that is not read as a term. A machine file
/// has a `custom` language of its own.
enum class Language : std::uint8_t { k, lisp, imperative, pcode, scheme, lambda, constructors, custom };

namespace custom {
struct Grammar;
}

/// Constructor notation is another way to write some of Scheme's forms.
constexpr bool runs_as_scheme(Language language) {
  return language == Language::scheme || language == Language::constructors;
}

/// All that a run needs to know of the language that its program came from.
struct LanguageTraits {
  std::string_view catch_form = {};  ///< empty if nothing can catch an error
  bool applies_without_brackets = false;
  bool is_by_value_only = false;
};

/// How a program was written, so that its values and its reductions can be written in the same way.
struct Idiom {
  enum class Brackets : std::uint8_t { parentheses, braces };

  Language language = Language::k;
  // Of Lisp.
  Brackets brackets = Brackets::parentheses;
  std::string_view let = "let";
  std::string_view lambda = "lambda";
  /// Of WHILE: those whose values make up the result. Of the λ-calculus: the names that it defines.
  std::vector<Symbol> variables = {};
  std::string_view sequence = "begin";       ///< of Lisp, or `seqn` if the program has a word for state
  const custom::Grammar* grammar = nullptr;  ///< of a machine file, which must outlive it

  [[nodiscard]] LanguageTraits traits() const {
    if (language == Language::k) return {.catch_form = "try … catch …", .applies_without_brackets = true};
    if (language == Language::lisp) return {.catch_form = "{try … catch …}"};
    return {.is_by_value_only = true};
  }
};

}  // namespace kmachine
