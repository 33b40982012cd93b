#pragma once

#include <functional>
#include <optional>

#include "machine/outcome.hpp"
#include "machine/step.hpp"

// Lisp and Scheme share much of their text, and K shares a little. A text keeps the language that
// `language_of` gives it if it runs in that language. Other bracketed text is tried as Scheme.

namespace kmachine {

/// A text whose language nobody has named, and how it is going to be run.
struct Unlabelled {
  std::string_view file_name;
  std::string_view text;
  ReadOptions reading = {};
  Semantics semantics = {};

  // For an entry at a prompt.
  std::optional<Language> expected = std::nullopt;  ///< in the place of `language_of`
  std::vector<Symbol> defined = {};
  /// Makes a whole program of the entry's term and the definitions that it needs.
  std::function<Term(Term)> with_definitions = {};
};

struct LanguageChoice {
  Language language;
  /// If the text calls itself Scheme, but runs as Lisp, and that could change what it prints.
  std::optional<Diagnostic> warning = std::nullopt;
};

/// It may run the program for a moment, with no output.
LanguageChoice choose_language(const Unlabelled& program);

/// Gives the error of a text that was taken for another language the remedy `read_as_scheme`, if that helps.
void suggest_scheme(Diagnostic& error, const Unlabelled& program);
/// The same for a run that went wrong. It leaves any other outcome alone.
void suggest_scheme(Outcome& outcome, const Unlabelled& program);

}  // namespace kmachine
