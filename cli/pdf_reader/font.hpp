#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>

#include "cli/pdf_reader/tokens.hpp"

namespace kmachine::pdf_reader {

/// What a font's dictionary says of each code.
struct Font {
  struct Glyph {
    std::string name = {};
    std::string unicode = {};
    double width = -1;  ///< in ems, or negative if the font gives none
  };

  std::string name = {};
  bool is_bitmap = false;
  std::size_t code_size = 1;  ///< in bytes
  double default_width = 0;
  std::unordered_map<std::uint32_t, Glyph> glyphs = {};
};

/// `number` tells it from other fonts, if it has no name.
Font font_from(const Object& dictionary, std::size_t number);

/// The number that some bytes spell, with the highest first.
std::uint32_t code_of(std::string_view bytes);

}  // namespace kmachine::pdf_reader
