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

/// The same, cut short with `…` past `max_bytes`.
std::string show_value(const Term& value, std::size_t max_bytes, Language language = Language::k);

}  // namespace kmachine
