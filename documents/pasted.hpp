#pragma once

#include <string>
#include <string_view>

namespace kmachine::documents {

/// Text pasted from a PDF made by TeX holds a symbol's place in its font, not the symbol: byte 0x1F for `≻`.
/// This gives the symbols back. Any other control character becomes DEL, which cannot be read, and characters
/// that are struck through with U+0336 are left out.
std::string with_pasted_symbols(std::string_view text);

}  // namespace kmachine::documents
