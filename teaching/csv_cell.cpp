#include "teaching/csv_cell.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace kmachine::teach {

std::string csv_cell(const std::string& text) {
  const std::string safe = printable(text);
  const std::size_t first = safe.find_first_not_of(" \t");
  const bool looks_like_a_formula =
      first != std::string::npos && std::string_view("=+-@").find(safe[first]) != std::string_view::npos;
  std::string cell = looks_like_a_formula ? "'" : "";
  for (const char byte : safe) cell.append(byte == '"' ? 2 : 1, byte);
  return cell.find_first_of("\",;\t\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string csv_file(const std::string& rows) {
  const bool is_plain = std::all_of(rows.begin(), rows.end(),
                                    [](char byte) { return is_ascii(static_cast<unsigned char>(byte)); });
  return is_plain ? rows : "\xEF\xBB\xBF" + rows;
}

}  // namespace kmachine::teach
