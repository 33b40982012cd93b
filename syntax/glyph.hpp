#pragma once

#include <string_view>

namespace kmachine {

/// A symbol, as each kind of output spells it.
struct Glyph {
  std::string_view unicode;
  std::string_view ascii;
  std::string_view latex;
  int latex_width = 0;  ///< in hundredths of an em
};

}  // namespace kmachine
