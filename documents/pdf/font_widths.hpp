#pragma once

#include <vector>

#include "documents/pdf/encodings.hpp"

namespace kmachine::documents::pdf {

/// A font of TeX at ten points.
struct KnownFont {
  std::string_view name;
  Encoding encoding;
  std::vector<std::uint8_t> widths;  ///< of each code, in hundredths of an em
};

const std::vector<KnownFont>& known_fonts();

}  // namespace kmachine::documents::pdf
