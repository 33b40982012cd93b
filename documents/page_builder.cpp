#include "documents/page_builder.hpp"

#include <algorithm>

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

bool is_alphanumeric(char byte) { return is_ascii_letter(byte) || is_digit(byte); }

}  // namespace

void PageBuilder::write(std::string_view text) {
  if (text.empty() || (glued_ && static_cast<unsigned char>(text[0]) < ' ')) return;
  if (word_ended_ && is_alphanumeric(text[0])) page_.text += ' ';
  page_.text += text;
  page_.source_lines.resize(page_.text.size(), line_);
  glued_ = false;
  word_ended_ = false;
}

void PageBuilder::space() {
  if (!glued_ && !page_.text.ends_with(' ')) write(" ");
}

void PageBuilder::break_line() {
  const std::size_t last = page_.text.find_last_not_of(" \x01");
  if (last == std::string::npos || page_.text[last] == '\n') return erase_from(last + 1);
  write("\n");
}

void PageBuilder::add_line_before(std::string text) {
  insertions_.push_back({page_.text.rfind('\n') + 1, std::move(text) + "\n", line_});
}

PlainText PageBuilder::finish() && {
  if (insertions_.empty()) return std::move(page_);
  PlainText whole{{}, {}, std::move(page_.remarks)};
  std::size_t done = 0;
  insertions_.push_back({size(), "", line_});
  for (const Insertion& insertion : insertions_) {
    for (; done < std::min(insertion.offset, size()); ++done) {
      whole.text += page_.text[done];
      whole.source_lines.push_back(page_.source_lines[done]);
    }
    whole.text += insertion.text;
    whole.source_lines.resize(whole.text.size(), insertion.line);
  }
  return whole;
}

void PageBuilder::start_word_at(std::size_t offset) {
  if (offset == 0 || offset >= size() ||
      !(is_alphanumeric(page_.text[offset - 1]) || page_.text[offset - 1] == '\''))
    return;
  page_.text.insert(offset, 1, ' ');
  page_.source_lines.insert(page_.source_lines.begin() + static_cast<std::ptrdiff_t>(offset),
                            page_.source_lines[offset]);
}

void PageBuilder::trim() {
  erase_from(page_.text.find_last_not_of(" \x01") + 1);
  word_ended_ = false;
}

bool PageBuilder::ends_with_any(std::string_view symbols) const {
  const std::vector<std::string_view> each = split(symbols);
  return std::any_of(each.begin(), each.end(),
                     [&](std::string_view symbol) { return page_.text.ends_with(symbol); });
}

void PageBuilder::overwrite(std::size_t offset, char byte) {
  if (offset < size() && is_ascii(static_cast<unsigned char>(page_.text[offset]))) page_.text[offset] = byte;
}

void PageBuilder::erase_from(std::size_t offset) {
  page_.text.resize(std::min(offset, size()));
  page_.source_lines.resize(page_.text.size());
}

}  // namespace kmachine::documents
