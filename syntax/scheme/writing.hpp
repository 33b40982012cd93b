#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "syntax/term.hpp"

namespace kmachine::scheme {

/// `write` puts quotes round a string so that it reads back, and `display` does not.
enum class Style : std::uint8_t { write, display };

/// Gives the text of a value to `take`, a part at a time, for as long as that returns true.
void write_datum(const Term& value, Style style, const std::function<bool(std::string_view)>& take);

/// Of a value that is not a pair or a box.
std::string text_of_atom(const Term& value, Style style);

}  // namespace kmachine::scheme
