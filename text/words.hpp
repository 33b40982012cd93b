#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

namespace kmachine {

/// The non-empty pieces of `text` between separators.
inline std::vector<std::string_view> split(std::string_view text, char separator = ' ') {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(separator), text.size());
    if (end > 0) pieces.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

/// The same, between any of the `separators`.
inline std::vector<std::string_view> split_at_any(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;
       at = text.find_first_not_of(separators, at + pieces.back().size()))
    pieces.push_back(text.substr(at, text.find_first_of(separators, at) - at));
  return pieces;
}

/// The items of a list that is apart by commas, spaces or both.
inline std::vector<std::string_view> listed_in(std::string_view text) { return split_at_any(text, ", "); }

/// Whether `word` is one of `words`, which are apart by spaces.
constexpr bool is_among(std::string_view word, std::string_view words) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
  }
  return false;
}

}  // namespace kmachine
