#include "documents/page_builder.hpp"

#include <algorithm>
#include <utility>

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

bool is_alphanumeric(char byte) { return is_ascii_letter(byte) || is_digit(byte); }

}  // namespace

void PageBuilder::write(std::string_view text) {
  if (text.empty() || (glued_ && static_cast<unsigned char>(text[0]) < ' ')) return;
  if (text == "\n" && !end_of_line_.empty()) {
    page_.text += std::exchange(end_of_line_, {});
    page_.source_lines.resize(size(), page_.source_lines.empty() ? line_ : page_.source_lines.back());
  }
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

void PageBuilder::add_line_at(std::size_t offset, std::string text) {
  const std::size_t start = offset == 0 ? 0 : page_.text.rfind('\n', offset - 1) + 1;
  insertions_.push_back({start, std::move(text) + "\n", start < size() ? page_.source_lines[start] : line_});
}

PlainText PageBuilder::finish() && {
  if (insertions_.empty()) return std::move(page_);
  PlainText whole{{}, {}, std::move(page_.remarks)};
  std::size_t done = 0;
  std::stable_sort(insertions_.begin(), insertions_.end(),
                   [](const Insertion& a, const Insertion& b) { return a.offset < b.offset; });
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
  insert(offset, " ");
}

void PageBuilder::insert(std::size_t offset, std::string_view text) {
  if (offset >= size()) return write(text);
  const std::uint32_t line = page_.source_lines[offset];
  page_.text.insert(offset, text);
  page_.source_lines.insert(page_.source_lines.begin() + static_cast<std::ptrdiff_t>(offset), text.size(),
                            line);
}

std::string PageBuilder::cut_from(std::size_t offset) {
  std::string text;
  for (const char byte : since(offset)) {
    if (static_cast<unsigned char>(byte) > ' ') {
      text += byte;
    } else if (byte != mark::edge && !text.empty() && !text.ends_with(' ')) {
      text += ' ';
    }
  }
  if (text.ends_with(' ')) text.pop_back();
  erase_from(offset);
  word_ended_ = false;
  return text;
}

char PageBuilder::visible_before(std::size_t offset) const {
  const std::size_t last = offset == 0 ? std::string::npos : page_.text.find_last_not_of(" \x01", offset - 1);
  return last == std::string::npos ? '\n' : page_.text[last];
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
