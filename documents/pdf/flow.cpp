#include "documents/pdf/flow.hpp"

#include <cmath>
#include <map>

#include "documents/page_builder.hpp"
#include "documents/typesetting.hpp"
#include "text/words.hpp"

namespace kmachine::documents::pdf {
namespace {

/// In points. TeX aligns things exactly, but a file rounds its numbers.
constexpr float aligned = 0.15F;

bool is_section_number(std::string_view text) {
  return is_digit(text[0]) && text.find_first_not_of("0123456789.") == std::string_view::npos;
}

/// The length of the "•", "(b)" or "iv." that starts an item. The checker knows "3." and "b)" by itself.
std::size_t length_of_bullet(std::string_view text) {
  const std::string_view word = text.substr(0, text.find(' '));
  // Some machines write an empty stack or environment as a bullet, with a sign of their states after it.
  const std::vector<std::string_view> words = split(text);
  if (is_among(word, "• ◦ ∘") && words.size() > 1 && is_among(words[1], "≻ ≺ ▷ ◁ | ⊢ :: ;")) return 0;
  if (is_among(word, "• ◦ ∘ ▪ ● ▶ ‣")) return word.size();
  const bool is_enclosed = word.size() > 2 && word.front() == '(' && word.back() == ')';
  const std::string_view count =
      is_enclosed ? word.substr(1, word.size() - 2) : word.substr(0, word.size() - 1);
  const bool is_roman = is_among(count, "ii iii iv vi vii viii ix");
  if (is_enclosed) return is_roman || is_among(count, "a b c d e f g h i") ? word.size() : 0;
  return is_roman && (word.ends_with('.') || word.ends_with(')')) ? word.size() : 0;
}

/// The size that most signs have.
float usual_size(const std::vector<Row>& rows) {
  std::map<long, std::size_t> counts;
  for (const Row& row : rows) counts[std::lround(row.size)] += row.length;
  const auto most = std::max_element(counts.begin(), counts.end(),
                                     [](const auto& a, const auto& b) { return a.second < b.second; });
  return most == counts.end() ? 0 : static_cast<float>(most->first);
}

/// Whether a row is mostly words, as no state is.
bool is_prose(const Row& row) {
  constexpr std::size_t fewest_words = 4;
  const std::vector<std::string_view> words = split(row.cells[0].text);
  const auto count =
      static_cast<std::size_t>(std::count_if(words.begin(), words.end(), [](std::string_view word) {
        return word.size() > 1 && word.find_first_of("()0123456789") == std::string_view::npos &&
               is_ascii_letter(word[0]) && !is_language_word(word);
      }));
  return row.cells.size() == 1 && !row.cells[0].is_code && count >= fewest_words && 2 * count > words.size();
}

/// Where justified lines end. Two lines of prose that differ, and have the same ends, were stretched to them.
std::vector<float> right_margins(const std::vector<Row>& rows) {
  constexpr float narrowest_column = 15;  // ems
  std::map<std::pair<long, long>, std::size_t> lengths;
  std::vector<float> margins;
  for (const Row& row : rows) {
    if (row.right() - row.left() < narrowest_column * row.size || row.has_direction() || !is_prose(row))
      continue;
    const auto ends = std::pair(std::lround(row.left() / aligned), std::lround(row.right() / aligned));
    const auto [first, is_new] = lengths.emplace(ends, row.length);
    if (!is_new && first->second != row.length) margins.push_back(row.right());
  }
  std::sort(margins.begin(), margins.end());
  return margins;
}

class Flow {
 public:
  explicit Flow(const std::vector<Row>& rows)
      : rows_(rows), usual_size_(usual_size(rows)), margins_(right_margins(rows)) {
    for (const Row& row : rows) rightmost_ = std::max(rightmost_, row.right());
  }

  PlainText run() && {
    for (std::size_t at = 0; at < rows_.size(); ++at) {
      if (at > 0) end_row(rows_[at - 1], rows_[at]);
      page_.at_line(static_cast<std::uint32_t>(at + 1));
      for (const std::string& definition : rows_[at].definitions) page_.add_line_before(definition);
      write_row(at);
    }
    page_.write('\n');
    return std::move(page_).finish();
  }

 private:
  /// How many cells at the start of a row are a title.
  [[nodiscard]] std::size_t cells_in_title(const Row& row) const {
    const bool is_numbered = row.cells.size() > 1 && is_section_number(row.cells[0].text);
    const Cell& title = row.cells[is_numbered ? 1 : 0];
    if (title.is_code || row.is_at_bar || row.has_direction() || title.text.find('=') != std::string::npos)
      return 0;
    if (title.size > (title.is_bold ? 1.13F : 1.3F) * usual_size_ &&
        std::any_of(title.text.begin(), title.text.end(), [](char byte) { return is_ascii_letter(byte); }))
      return row.cells.size();
    return is_numbered && row.cells[0].is_bold && title.is_bold && row.cells.size() == 2 ? 2 : 0;
  }

  /// Whether a cell stands in a column, or far from the one before it.
  [[nodiscard]] bool starts_column(std::size_t at, std::size_t index) const {
    const Row& row = rows_[at];
    const Cell& cell = row.cells[index];
    if (cell.is_code && row.cells[index - 1].is_code) return false;
    // The title of a paragraph is no part of the sentence after it.
    if (index == 1 && row.cells[0].is_bold && !cell.is_bold && !is_language_word(row.cells[0].text))
      return true;
    if (cell.extent.left - row.cells[index - 1].extent.right > 2.5F * row.size) return true;
    constexpr std::size_t most_columns = 20;
    const auto is_under = [&](std::size_t other) {
      if (other >= rows_.size() || rows_[other].cells.size() > most_columns) return false;
      // Two rows that are alike have their gaps in the same places, though they are no table.
      const std::vector<Cell>& cells = rows_[other].cells;
      return std::adjacent_find(cells.begin(), cells.end(), [&](const Cell& before, const Cell& next) {
               return std::abs(next.extent.left - cell.extent.left) < aligned &&
                      std::abs(before.extent.right - row.cells[index - 1].extent.right) > aligned;
             }) != cells.end();
    };
    return is_under(at - 1) || is_under(at + 1) || is_under(at - 2) || is_under(at + 2);
  }

  void write_row(std::size_t at) {
    const Row& row = rows_[at];
    const bool is_title = cells_in_title(row) > 0;
    const std::size_t first =
        is_title && row.cells.size() > 1 && is_section_number(row.cells[0].text) ? 1 : 0;
    const std::size_t bullet = row.cells[0].is_code || is_title ? 0 : length_of_bullet(row.cells[0].text);
    if (is_title) page_.write(mark::heading);
    if (row.is_at_bar) page_.write(mark::bar);
    if (bullet > 0) page_.write(mark::item);
    page_.write(std::string_view(row.cells[first].text).substr(bullet));
    for (std::size_t index = first + 1; index < row.cells.size(); ++index) {
      page_.write(!is_title && starts_column(at, index) ? std::string{' ', mark::cell, ' '} : "  ");
      page_.write(row.cells[index].text);
    }
  }

  /// Whether the typesetter ended a row because it was full.
  [[nodiscard]] bool is_full(const Row& row, const Row& next) const {
    constexpr float narrowest_page = 25;  // ems
    if (row.ends_with_space)
      return rightmost_ - row.left() > narrowest_page * row.size &&
             row.right() + row.size / 3 + next.first_word_width > rightmost_;
    // The correction after an italic letter or a script takes up to this much of the line.
    const auto margin = std::lower_bound(margins_.begin(), margins_.end(), row.right() - aligned);
    return margin != margins_.end() && *margin < row.right() + 0.15F * row.size && row.cells.size() == 1;
  }

  /// Whether a row has the start of a state or a definition, which is no part of the row before.
  static bool starts_afresh(const Row& row, const Row& next) {
    const std::u32string end = code_points(row.text());
    const std::u32string start = code_points(next.text());
    const std::size_t first_arrow = start.find_first_of(arrows);
    const std::size_t last_direction = end.find_last_of(directions);
    const bool ends_with_state =
        last_direction != std::u32string::npos && end.find(U'→', last_direction) == std::u32string::npos;
    if (first_arrow == 0 || (ends_with_state && start.find_first_of(directions) < first_arrow)) return true;
    // A row may be full by chance, so a whole definition is not joined to what follows it.
    const std::vector<std::string_view> words = split(next.cells[0].text);
    const std::string& last = row.cells.back().text;
    const bool is_open =
        std::count(end.begin(), end.end(), U'(') > std::count(end.begin(), end.end(), U')') ||
        is_language_word(std::string_view(last).substr(last.rfind(' ') + 1)) || last.ends_with(';');
    const bool is_definition = end.find(U'=') < end.find_first_of(directions);
    return !is_open && ((words.size() > 1 &&
                         (words[1] == "=" || (is_section_number(words[0]) && words[0].ends_with('.')))) ||
                        (is_definition && start.find_first_of(directions) != std::u32string::npos));
  }

  void end_row(const Row& row, const Row& next) {
    const float drop = (row.y - next.y) / std::max(row.size, next.size);
    // The first row of a page or a column is higher than the row before it.
    const bool is_next_line =
        (drop > 0 && drop < 1.7F && next.left() < row.left() + 4 * row.size) || drop < -10;
    if (is_next_line && is_full(row, next) && !row.is_at_bar && !next.is_at_bar && cells_in_title(row) == 0 &&
        cells_in_title(next) == 0 && length_of_bullet(next.cells[0].text) == 0 && !starts_afresh(row, next))
      return join(row.cells.back().text, next.cells[0].text);
    page_.write('\n');
    if (drop > 2.25F) page_.write('\n');
  }

  void join(std::string_view end, std::string_view start) {
    const auto is_in_word = [](char byte) {
      return (byte >= 'a' && byte <= 'z') || !is_ascii(static_cast<unsigned char>(byte));
    };
    const bool is_hyphenated = end.size() > 2 && end.back() == '-' && is_in_word(end[end.size() - 2]) &&
                               is_in_word(end[end.size() - 3]) && is_in_word(start[0]);
    is_hyphenated ? page_.erase_from(page_.size() - 1) : page_.write(' ');
  }

  const std::vector<Row>& rows_;
  float usual_size_;
  std::vector<float> margins_;
  float rightmost_ = 0;
  PageBuilder page_;
};

}  // namespace

PlainText text_of_rows(const std::vector<Row>& rows) { return Flow(rows).run(); }

}  // namespace kmachine::documents::pdf
