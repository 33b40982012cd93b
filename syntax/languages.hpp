#pragma once

#include <optional>
#include <string_view>

#include "syntax/program.hpp"

namespace kmachine {

/// By the file's ending if it is a telling one, and otherwise by the text. It never gives Scheme:
/// telling that from Lisp can take a run, which `choose_language` makes.
Language language_of(std::string_view file_name, std::string_view text);

/// Both take decoded text, and throw a `Failure` at the first syntax error.
Program read_program(std::string_view text, Language language, const ReadOptions& options = {});

/// What is typed at a prompt, from the offset `from` on: a program, or definitions. The names `defined` are
/// in scope. No term if there are only comments.
Program read_entry(std::string_view text, std::size_t from, Language language,
                   const std::vector<Symbol>& defined, const ReadOptions& options);

/// Throws a `Failure` that names the `use`, if the language runs as Scheme.
void refuse_scheme(Language language, std::string_view use);

/// The same for the λ-calculus, whose terms no machine runs.
void refuse_lambda(Language language, std::string_view use);

/// Throws a `Failure` that names the `use`, unless the language is K or Lisp.
void require_functional(Language language, std::string_view use);

}  // namespace kmachine
