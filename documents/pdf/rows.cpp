#include "documents/pdf/rows.hpp"

#include <cmath>

#include "documents/pdf/wording.hpp"
#include "text/words.hpp"

namespace kmachine::documents::pdf {
namespace {

/// How many of the signs stand in the line of the first.
std::size_t length_of_line(Signs signs) {
  const Sign* base = signs.data();
  float right = base->right();
  std::size_t length = 1;
  for (; length < signs.size(); ++length) {
    const Sign& sign = signs[length];
    const float em = std::max(sign.size, base->size);
    const float rise = (sign.y - base->y) / em;
    // A script on an arrow goes over the arrow's label.
    const bool is_script = is_script_of(sign, *base) && sign.x > base->x && sign.x < right + 0.4F * em &&
                           rise > -0.6F && rise < (base->labels.empty() ? 0.7F : 1.3F);
    if (!is_script && (std::abs(rise) > 0.45F || sign.x < base->x - 0.5F * em || sign.bar != base->bar))
      break;
    if (!is_script) base = &sign;
    right = std::max(right, sign.right());
  }
  return length;
}

/// Whether a gap, in ems, is at least two spaces.
bool is_wide(const Sign& before, float gap, Spacing spacing) {
  if (before.spaces_after > 0) return before.spaces_after > 1 || gap > 1.5F;
  if (spacing.is_spread) return gap > 1.1F;
  return gap > (before.face == Face::mono ? 0.95F : 0.8F);
}

Cell cell_of(Signs signs, Spacing spacing) {
  Cell cell{words_of(signs, spacing), extent_of(signs), 0, signs[0].is_bold, true};
  for (const Sign& sign : signs) {
    cell.size = std::max(cell.size, sign.size);
    if (!is_letter(sign.code) && &sign != signs.data()) continue;
    cell.is_bold = cell.is_bold && (sign.is_bold || sign.face != Face::upright);
    cell.is_code = cell.is_code && (spacing.is_spread || sign.face == Face::mono);
  }
  return cell;
}

Row row_of(Signs line) {
  const Spacing spacing = spacing_of(line);
  Row row{
      .length = line.size(), .ends_with_space = line.back().spaces_after > 0, .is_at_bar = line[0].bar != 0};
  std::size_t start = 0;
  bool is_number = true;
  float right = line[0].right();
  for (std::size_t at = 0; at < line.size(); ++at) {
    const Sign& sign = line[at];
    if (sign.size > 1.1F * row.size) row.size = sign.size, row.y = sign.y;
    for (const Label& label : sign.labels) {
      if (label.kind == Label::Kind::definition) row.definitions.push_back(label.text);
    }
    right = std::max(right, sign.right());
    const bool is_last = at + 1 == line.size();
    const float gap = is_last ? 0 : (line[at + 1].x - right) / std::max(row.size, line[at + 1].size);
    if (row.first_word_width == 0 && (is_last || sign.spaces_after > 0))
      row.first_word_width = right - line[0].x;
    // The number of a line is spaced as text is, even in a listing.
    is_number = is_number && is_digit(sign.code);
    if (!is_last && !is_wide(sign, gap, is_number ? Spacing() : spacing)) continue;
    row.cells.push_back(cell_of(line.subspan(start, at + 1 - start), spacing));
    if (row.cells.back().text.empty()) row.cells.pop_back();
    start = at + 1;
  }
  return row;
}

}  // namespace

std::string Row::text() const {
  std::string whole;
  for (const Cell& cell : cells) whole.append(whole.empty() ? "" : "  ").append(cell.text);
  return whole;
}

bool Row::has_direction() const {
  static const std::vector<std::string_view> signs = split("≻ ≺ ≪ ▷ ◁ ◀ |> <| <<");
  return std::any_of(cells.begin(), cells.end(), [](const Cell& cell) {
    return std::any_of(signs.begin(), signs.end(),
                       [&](std::string_view sign) { return cell.text.find(sign) != std::string::npos; });
  });
}

std::vector<Row> rows_of(Signs signs) {
  std::vector<Row> rows;
  while (!signs.empty()) {
    const std::size_t length = length_of_line(signs);
    rows.push_back(row_of(signs.first(length)));
    if (rows.back().cells.empty()) rows.pop_back();
    signs = signs.subspan(length);
  }
  return rows;
}

}  // namespace kmachine::documents::pdf
