#include "documents/pdf/furniture.hpp"

#include <cmath>
#include <map>
#include <set>

#include "text/numeral.hpp"
#include "text/words.hpp"

namespace kmachine::documents::pdf {
namespace {

enum class End : std::int8_t { top = 1, bottom = -1 };

/// "3", "- 3 -", "3/5" or "Página 3 de 5"
bool is_page_number(std::string_view text) {
  const std::string lower = ascii_lowercase(text);
  const std::vector<std::string_view> words = split_at_any(lower, " ./-\x01");
  return !words.empty() && text.find_first_of("0123456789") != std::string_view::npos &&
         std::all_of(words.begin(), words.end(), [](std::string_view word) {
           return is_all_digits(word) || is_among(word, "page página pagina pág pag p of de – — |");
         });
}

/// The rows at one end of a page, if a gap sets them apart from the rest and none has a state.
std::vector<Row*> margin_of(std::vector<Row>& page, End end) {
  constexpr std::size_t most_rows = 6;
  constexpr float least_gap = 1.7F;  // from one baseline to the next, in ems
  std::vector<Row*> rows;
  rows.reserve(page.size());
  for (Row& row : page) rows.push_back(&row);
  const auto outwards = static_cast<float>(end);
  std::stable_sort(rows.begin(), rows.end(),
                   [&](const Row* a, const Row* b) { return a->y * outwards > b->y * outwards; });
  for (std::size_t count = 1; count <= std::min(rows.size(), most_rows) && !rows[count - 1]->has_direction();
       ++count) {
    const Row& last = *rows[count - 1];
    if (count == rows.size() || std::abs(last.y - rows[count]->y) > least_gap * last.size) {
      rows.resize(count);
      return rows;
    }
  }
  return {};
}

/// What may stay the same in a running head from page to page: its height, and the words of one of its parts.
std::vector<std::string> patterns_of(const Row& row, End end) {
  std::vector<std::string> patterns;
  if (row.text().find_first_of("<=>") != std::string::npos) return patterns;
  for (const Cell& cell : row.cells) {
    std::string text = cell.text;
    // At the top, a number may be that of an exercise.
    if (end == End::bottom) std::erase_if(text, [](char byte) { return is_digit(byte); });
    if (std::any_of(text.begin(), text.end(), [](char byte) { return is_ascii_letter(byte); }))
      patterns.push_back(std::to_string(std::lround(row.y)) + " " + text);
  }
  return patterns;
}

bool holds_page_number(const Row& row, std::size_t page, End end) {
  if (row.cells.size() == 1) {
    const std::string& text = row.cells[0].text;
    return is_page_number(text) &&
           (end == End::bottom || !is_all_digits(text) || text == std::to_string(page));
  }
  // In a running head it stands far from the words, unlike the number of a section.
  const auto is_own_number = [&](const Cell& cell, float gap) {
    return gap > 4 * row.size && is_page_number(cell.text) &&
           (!is_all_digits(cell.text) || cell.text == std::to_string(page));
  };
  return is_own_number(row.cells.front(), row.cells[1].extent.left - row.cells[0].extent.right) ||
         is_own_number(row.cells.back(),
                       row.cells.back().extent.left - row.cells[row.cells.size() - 2].extent.right);
}

void drop_margins(std::vector<std::vector<Row>>& pages, End end) {
  std::vector<std::vector<Row*>> margins;
  std::map<std::string, std::set<std::size_t>> pages_with;
  for (std::vector<Row>& page : pages) {
    margins.push_back(margin_of(page, end));
    for (const Row* row : margins.back()) {
      for (const std::string& pattern : patterns_of(*row, end)) pages_with[pattern].insert(margins.size());
    }
  }
  for (std::size_t index = 0; index < pages.size(); ++index) {
    for (Row* row : margins[index]) {
      // Two exercises may well start alike, but a running head is on most pages, or on every other one.
      std::size_t count = 0;
      for (const std::string& pattern : patterns_of(*row, end))
        count = std::max(count, pages_with[pattern].size());
      const bool runs = count > 1 && 3 * count >= pages.size();
      if (runs || holds_page_number(*row, index + 1, end)) row->cells.clear();
    }
    std::erase_if(pages[index], [](const Row& row) { return row.cells.empty(); });
  }
}

/// "(12)", "(2.3)" or "(4a)"
bool is_equation_number(std::string_view text) {
  return text.size() > 2 && text.front() == '(' && text.back() == ')' && is_digit(text[1]) &&
         text.find_first_not_of("0123456789.", 1) >= text.size() - 2 &&
         (is_digit(text[text.size() - 2]) || is_ascii_letter(text[text.size() - 2]));
}

// The number of a long equation goes on a line of its own, at the right.
void drop_equation_numbers(std::vector<Row>& page) {
  for (std::size_t at = 0; at < page.size(); ++at) {
    std::vector<Cell>& cells = page[at].cells;
    const bool is_at_right = at > 0 && !page[at - 1].cells.empty() &&
                             cells[0].extent.left > page[at - 1].left() + 10 * page[at].size;
    if (!cells.back().is_code && (cells.size() > 1 || is_at_right) && is_equation_number(cells.back().text))
      cells.pop_back();
  }
  std::erase_if(page, [](const Row& row) { return row.cells.empty(); });
}

// They are in another font than the code, or else they count up in a column.
void drop_line_numbers(std::vector<Row>& page) {
  std::vector<Row*> numbered;
  for (std::size_t at = 0; at < page.size(); ++at) {
    const std::vector<Cell>& cells = page[at].cells;
    if (cells.size() < 2 || !is_all_digits(cells[0].text) || !cells[1].is_code) continue;
    const auto is_next_to = [&](std::size_t other) {
      return other < page.size() && is_all_digits(page[other].cells[0].text) &&
             std::abs(page[other].cells[0].extent.right - cells[0].extent.right) < 0.1F;
    };
    if (!cells[0].is_code || cells[0].size < 0.9F * cells[1].size || is_next_to(at - 1) || is_next_to(at + 1))
      numbered.push_back(&page[at]);
  }
  for (Row* row : numbered) row->cells.erase(row->cells.begin());
}

/// A slide that is shown bit by bit has a page for each bit, and the last of them has it all.
bool is_start_of(const std::vector<Row>& page, const std::vector<Row>& next) {
  return page.size() < next.size() &&
         std::equal(page.begin(), page.end(), next.begin(), [](const Row& a, const Row& b) {
           return std::abs(a.y - b.y) < 0.1F && a.text() == b.text();
         });
}

}  // namespace

void drop_furniture(std::vector<std::vector<Row>>& pages) {
  drop_margins(pages, End::bottom);
  for (std::size_t at = 0; at + 1 < pages.size(); ++at) {
    if (is_start_of(pages[at], pages[at + 1])) pages[at].clear();
  }
  drop_margins(pages, End::top);
  for (std::vector<Row>& page : pages) {
    drop_equation_numbers(page);
    drop_line_numbers(page);
  }
}

}  // namespace kmachine::documents::pdf
