#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace kmachine {

struct WideEncoding {
  std::string_view byte_order_mark;
  std::size_t unit_size;
  bool big_endian;
};

/// Nothing unless the file is in UTF-16 or UTF-32.
std::optional<WideEncoding> wide_encoding_of(std::string_view bytes);

/// The text of a file, however it was saved: UTF-8 with `\n` line ends, composed accents, ordinary spaces
/// and plain letters for typeset ones. Every line keeps its number.
/// Throws a `Failure` that says what the file is if it is not text.
std::string decode(std::string_view bytes);

}  // namespace kmachine
