#include "teaching/csv.hpp"

#include <algorithm>

#include "teaching/messages.hpp"
#include "text/decoding.hpp"
#include "text/diagnostic.hpp"

// Cells are found in the bytes, before any decoding, so that one can be replaced and leave all else as it is.
// That works because quotes, separators and line ends are one unit each in every encoding that we read.

namespace kmachine::teach {
namespace {

WideEncoding units_of(std::string_view bytes) {
  return wide_encoding_of(bytes).value_or(WideEncoding{"\xEF\xBB\xBF", 1, false});
}

std::string in_units(std::string_view ascii, const WideEncoding& encoding) {
  std::string bytes(ascii.size() * encoding.unit_size, '\0');
  for (std::size_t at = 0; at < ascii.size(); ++at)
    bytes[at * encoding.unit_size + (encoding.big_endian ? encoding.unit_size - 1 : 0)] = ascii[at];
  return bytes;
}

class CsvReader {
 public:
  CsvReader(std::string_view bytes, char separator)
      : bytes_(bytes), encoding_(units_of(bytes)), csv_{separator}, texts_(encoding_.byte_order_mark) {
    if (bytes.starts_with(encoding_.byte_order_mark)) at_ = encoding_.byte_order_mark.size();
  }

  Csv read() && {
    while (!is_at_end()) {
      CsvRow& row = csv_.rows.emplace_back(CsvRow{line_});
      do row.cells.push_back(read_cell());
      while (take(csv_.separator));
      take_line_end();
    }
    fill_in_texts();
    return std::move(csv_);
  }

 private:
  /// ASCII's record separator ends each cell in `texts_`, since decoding neither makes nor drops one.
  static constexpr std::string_view end_of_cell = "\x1E";

  [[nodiscard]] bool is_at_end() const { return at_ + encoding_.unit_size > bytes_.size(); }
  [[nodiscard]] bool is_at(char ascii) const {
    if (encoding_.unit_size == 1) return !is_at_end() && bytes_[at_] == ascii;
    return bytes_.substr(at_).starts_with(in_units({&ascii, 1}, encoding_));
  }

  bool take(char ascii) {
    if (!is_at(ascii)) return false;
    at_ += encoding_.unit_size;
    return true;
  }

  bool take_line_end() {
    const bool has_return = take('\r');
    if (!take('\n') && !has_return) return false;
    ++line_;
    return true;
  }

  void keep_unit() {
    if (!is_at(end_of_cell[0])) texts_ += bytes_.substr(at_, encoding_.unit_size);
    at_ += encoding_.unit_size;
  }

  void read_quoted() {
    const std::size_t first_line = line_;
    while (!is_at_end()) {
      if (take('"') && !is_at('"')) return;
      if (take_line_end())
        texts_ += in_units(" ", encoding_);
      else
        keep_unit();
    }
    csv_.open_quote = first_line;
  }

  CsvCell read_cell() {
    CsvCell cell{.text = {}, .begin = at_};
    while (is_at(' ')) keep_unit();
    cell.is_quoted = take('"');
    if (cell.is_quoted) read_quoted();
    while (!is_at_end() && !is_at(csv_.separator) && !is_at('\r') && !is_at('\n')) keep_unit();
    cell.end = at_;
    texts_ += in_units(end_of_cell, encoding_);
    return cell;
  }

  /// All are decoded at once, since one name is too little to tell a code page by.
  void fill_in_texts() {
    const std::string decoded = decode(texts_);
    std::string_view rest = decoded;
    for (CsvRow& row : csv_.rows) {
      for (CsvCell& cell : row.cells) {
        const std::size_t size = std::min(rest.find(end_of_cell), rest.size());
        cell.text = rest.substr(0, size);
        rest.remove_prefix(std::min(size + 1, rest.size()));
        std::replace(cell.text.begin(), cell.text.end(), '\n', ' ');
        cell.text.erase(cell.text.find_last_not_of(" \t") + 1);
        cell.text.erase(0, cell.text.find_first_not_of(" \t"));
      }
    }
  }

  std::string_view bytes_;
  WideEncoding encoding_;
  Csv csv_;
  std::string texts_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

Csv read_csv(std::string_view bytes, char separator) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0") || bytes.starts_with("%PDF-"))
    throw Failure::bad_input({say::not_csv(), {}, say::save_as_csv()});
  return CsvReader(bytes, separator).read();
}

std::string with_edits(std::string_view bytes, const Csv& csv, std::vector<CsvEdit> edits) {
  std::sort(edits.begin(), edits.end(), [](const CsvEdit& a, const CsvEdit& b) { return a.row < b.row; });
  const WideEncoding encoding = units_of(bytes);
  std::string edited;
  std::size_t copied = 0;
  for (const CsvEdit& edit : edits) {
    const std::vector<CsvCell>& cells = csv.rows[edit.row].cells;
    // A spreadsheet may leave out the empty cells at the end of a row.
    const std::size_t absent = edit.column - std::min(edit.column, cells.size() - 1);
    const CsvCell cell = absent == 0 ? cells[edit.column] : CsvCell{"", cells.back().end, cells.back().end};
    const bool needs_quotes = cell.is_quoted || edit.text.find(csv.separator) != std::string::npos;
    edited += bytes.substr(copied, cell.begin - copied);
    edited += in_units(
        std::string(absent, csv.separator) + (needs_quotes ? '"' + edit.text + '"' : edit.text), encoding);
    copied = cell.end;
  }
  return edited.append(bytes.substr(copied));
}

}  // namespace kmachine::teach
