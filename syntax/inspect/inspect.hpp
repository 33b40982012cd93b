#pragma once

#include <optional>
#include <string>

#include "syntax/program.hpp"

namespace kmachine {

enum class Aspect : std::uint8_t { ast, tokens, core, indices, names, identifiers, constructors, cps };

/// One stage or analysis of a program, as lines of text. Throws a `Failure` if it cannot be read.
std::string inspect(const Source& source, Language language, Aspect aspect, const ReadOptions& options,
                    Locale locale);

/// `text[name := value]`, in the syntax of both.
std::string substituted_text(std::string_view text, Symbol name, std::string_view value, Language language,
                             const ReadOptions& options);

}  // namespace kmachine
