#pragma once

#include <deque>
#include <map>

#include "cli/pdf_reader/font.hpp"
#include "cli/pdf_wire.hpp"

namespace kmachine::pdf_reader {

struct Refusal {
  cli::PdfStatus status;
};

/// The fonts of a file, each read once.
class Fonts {
 public:
  const Font& font_of(const Object& dictionary);

 private:
  std::deque<Font> fonts_;
  std::map<std::string, const Font*> by_spelling_;
};

/// Follows the operators of a page, and notes what they draw. If most of its text is sideways or upside down,
/// the page is turned. It throws a `Refusal` if the page has too many glyphs, or a form that draws itself.
documents::PdfPage paint(const Object& page, Fonts& fonts);

}  // namespace kmachine::pdf_reader
