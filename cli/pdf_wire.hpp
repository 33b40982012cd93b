#pragma once

#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "documents/pdf/drawn_page.hpp"

// What passes between the command and `kmachine-pdf`. That program takes a PDF on its standard input, and
// writes the pages to its standard output. The two are built together, so numbers go as they are in memory.

namespace kmachine::cli {

// The limits of `kmachine-pdf`. Its memory and the command's must fit in an autograder's 768 MB together.
inline constexpr std::size_t max_pdf_memory = std::size_t{400} << 20U;
inline constexpr unsigned max_pdf_seconds = 20;  ///< of the processor

/// How `kmachine-pdf` exits.
enum class PdfStatus : std::uint8_t {
  read = 0,
  locked = 10,
  damaged,
  too_many_pages,
  too_many_glyphs,
  too_much_memory,
  cannot_start = 127,  ///< the system gives this if a shared library is missing
};

/// Lists the fields once, for both directions.
template <class Wire, class Pages>
void transfer_pages(Wire& wire, Pages& pages) {
  wire.size_of(pages);
  for (auto& page : pages) {
    wire.size_of(page.glyphs);
    for (auto& glyph : page.glyphs) {
      wire.text(glyph.font), wire.text(glyph.name), wire.text(glyph.unicode);
      wire.plain(glyph.code), wire.plain(glyph.x), wire.plain(glyph.y);
      wire.plain(glyph.size), wire.plain(glyph.width), wire.plain(glyph.bitmap);
    }
    wire.size_of(page.rules);
    for (auto& rule : page.rules) wire.plain(rule);
    wire.plain(page.picture_area);
  }
}

struct WireWriter {
  std::string bytes;

  template <class Value>
  void plain(const Value& value) {
    static_assert(std::is_trivially_copyable_v<Value>);
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  }
  template <class Items>
  void size_of(const Items& items) {
    plain(static_cast<std::uint32_t>(items.size()));
  }
  void text(const std::string& value) {
    size_of(value);
    bytes += value;
  }
};

struct WireReader {
  std::string_view bytes;
  bool is_cut_short = false;

  std::string_view take(std::size_t count) {
    is_cut_short = is_cut_short || count > bytes.size();
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(taken.size());
    return taken;
  }
  template <class Value>
  void plain(Value& value) {
    const std::string_view taken = take(sizeof value);
    if (!is_cut_short) std::memcpy(&value, taken.data(), sizeof value);
  }
  template <class Items>
  void size_of(Items& items) {
    std::uint32_t size = 0;
    plain(size);
    is_cut_short = is_cut_short || size > bytes.size();
    if (!is_cut_short) items.resize(size);
  }
  void text(std::string& value) {
    std::uint32_t size = 0;
    plain(size);
    value = take(size);
  }
};

}  // namespace kmachine::cli
