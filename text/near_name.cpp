#include "text/near_name.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::u32string_view a, std::u32string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string_view> near_name(std::string_view written,
                                          std::span<const std::string_view> candidates) {
  constexpr std::size_t longest_compared = 64;
  if (written.size() > longest_compared) return std::nullopt;
  const std::u32string typed = code_points(ascii_lowercase(written));

  std::optional<std::string_view> best;
  std::size_t best_distance = longest_compared;
  for (const std::string_view candidate : candidates) {
    if (candidate == written || candidate.size() > longest_compared) continue;
    const std::u32string meant = code_points(ascii_lowercase(candidate));
    // One slip in three letters; in a shorter name, only a letter too many or too few.
    const std::size_t longer = std::max(typed.size(), meant.size());
    const std::size_t allowed = std::max<std::size_t>(longer / 3, typed.size() == meant.size() ? 0 : 1);
    const std::size_t distance = edit_distance(typed, meant);
    if (distance <= allowed && distance < best_distance) {
      best = candidate;
      best_distance = distance;
    }
  }
  return best;
}

Message suggestion_for(std::string_view written, std::span<const std::string_view> candidates,
                       Message otherwise) {
  const std::optional<std::string_view> meant = near_name(written, candidates);
  return meant ? say::did_you_mean(quote(*meant)) : std::move(otherwise);
}

}  // namespace kmachine
