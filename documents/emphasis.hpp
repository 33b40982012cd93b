#pragma once

#include <span>
#include <string>
#include <string_view>

namespace kmachine::documents {

/// A run of `*`, `_` or `~` that is not escaped, and not in code or math.
struct DelimiterRun {
  std::size_t offset;
  std::size_t length;
};

/// The text without the runs that mark emphasis, and without what is struck through. Line ends stay.
std::string without_emphasis(std::string_view text, std::span<const DelimiterRun> runs);

}  // namespace kmachine::documents
