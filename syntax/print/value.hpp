#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "syntax/idiom.hpp"
#include "syntax/term.hpp"

namespace kmachine {

/// Takes output a part at a time.
using Sink = std::function<void(std::string_view)>;

/// A value as `run` and `print` show it: `3`, `(1, 2)`, `[1, 2]`, `<function>`.
void write_value(const Term& value, const Sink& sink, Language language = Language::k);

/// What a step has printed, as the program's output: a value on a line, or in Scheme just the text.
void write_output(const Term& printed, Language language, const Sink& sink);

/// What `run` ends with: the value on a line, or in WHILE a line for each variable. Scheme's void is
/// not written.
void write_result(const Term& value, const Idiom& idiom, const Sink& sink);

/// A value, cut short with `…` past `max_bytes`.
std::string show_value(const Term& value, std::size_t max_bytes, Language language = Language::k);

/// The same for the value of a whole program, which in WHILE stands for its variables: `x = 51, y = 2`.
std::string show_result(const Term& value, std::size_t max_bytes, const Idiom& idiom);

}  // namespace kmachine
