#include "documents/pdf/reading_order.hpp"

#include <cmath>
#include <iterator>
#include <map>
#include <tuple>

namespace kmachine::documents::pdf {
namespace {

/// Moves the last sign back to the gap that it fills, if it fills one.
void put_in_gap(std::span<Sign> signs) {
  constexpr std::size_t longest_line = 300;
  const Sign& late = signs.back();
  const float slack = 0.1F * late.size;
  const auto is_in_line = [&](const Sign& sign) { return std::abs(sign.y - late.y) < 0.6F * late.size; };
  std::size_t place = signs.size() - 1;
  bool shares_baseline = false;
  while (place > 0 && signs.size() - place < longest_line && is_in_line(signs[place - 1]) &&
         signs[place - 1].x > late.right() - slack && signs[place - 1].code != slanted_stroke) {
    --place;
    shares_baseline = shares_baseline || std::abs(signs[place].y - late.y) < slack / 2;
  }
  const bool is_taken =
      place > 0 && is_in_line(signs[place - 1]) && signs[place - 1].right() > late.x + slack;
  if (shares_baseline && !is_taken && late.width > slack)
    std::rotate(signs.begin() + static_cast<std::ptrdiff_t>(place), signs.end() - 1, signs.end());
}

/// Signs that follow one another on one baseline.
using Run = std::span<Sign>;

/// The runs that have one baseline and one size.
struct Level {
  std::vector<Run> runs;
  std::size_t length = 0;

  [[nodiscard]] const Sign& first() const { return runs[0][0]; }
};

/// The largest and longest come first.
std::vector<Level> levels_of(std::span<Sign> signs) {
  std::map<std::pair<long, long>, Level> by_place;
  for (std::size_t start = 0, end = 1; start < signs.size(); start = end++) {
    const Sign& first = signs[start];
    while (end < signs.size() && std::abs(signs[end].y - first.y) < 0.1F && signs[end].x > signs[end - 1].x &&
           signs[end].x < signs[end - 1].right() + 0.12F * first.size)
      ++end;
    Level& level = by_place[{std::lround(first.y), std::lround(first.size)}];
    level.runs.push_back(signs.subspan(start, end - start));
    level.length += end - start;
  }
  std::vector<Level> levels;
  levels.reserve(by_place.size());
  for (auto& [place, level] : by_place) levels.push_back(std::move(level));
  std::stable_sort(levels.begin(), levels.end(), [](const Level& a, const Level& b) {
    return std::pair(std::lround(a.first().size), a.length) >
           std::pair(std::lround(b.first().size), b.length);
  });
  return levels;
}

}  // namespace

void fill_gaps_in_lines(std::vector<Sign>& signs) {
  for (std::size_t count = 2; count <= signs.size(); ++count) put_in_gap(std::span(signs).first(count));
}

void sort_by_place(std::vector<Sign>& signs) {
  // Formulas hold spaces that only prop their parts, and a real one leaves a gap anyway.
  std::erase_if(signs, [](const Sign& sign) { return sign.code == ' '; });
  // In ems. Scripts and the halves of a fraction are nearer than this to their line, and the next line is
  // not.
  constexpr float reach = 0.72F;
  std::map<float, Level> lines;
  for (Level& level : levels_of(signs)) {
    const float y = level.first().y;
    auto nearest = lines.lower_bound(y);
    if (nearest != lines.begin() &&
        (nearest == lines.end() || y - std::prev(nearest)->first < nearest->first - y))
      --nearest;
    if (nearest == lines.end() || std::abs(nearest->first - y) > reach * nearest->second.first().size) {
      lines.emplace(y, std::move(level));
    } else {
      nearest->second.runs.insert(nearest->second.runs.end(), level.runs.begin(), level.runs.end());
    }
  }
  std::vector<Sign> sorted;
  sorted.reserve(signs.size());
  for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
    std::vector<Run>& runs = line->second.runs;
    std::stable_sort(runs.begin(), runs.end(),
                     [](Run a, Run b) { return std::pair(a[0].x, b[0].y) < std::pair(b[0].x, a[0].y); });
    for (const Run run : runs) std::move(run.begin(), run.end(), std::back_inserter(sorted));
  }
  signs = std::move(sorted);
}

}  // namespace kmachine::documents::pdf
