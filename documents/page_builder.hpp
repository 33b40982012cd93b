#pragma once

#include <string_view>

#include "documents/plain_text.hpp"

namespace kmachine::documents {

/// Writes a `PlainText`, and mends its end as later markup changes what that meant.
class PageBuilder {
 public:
  /// Later text comes from this line of the source.
  void at_line(std::uint32_t line) { line_ = line; }
  void write(std::string_view text);
  void write(char mark) { write(std::string_view(&mark, 1)); }
  /// Space in the source, of which TeX keeps at most one.
  void space();
  void break_line();

  /// A line of its own, above the present one, once the page is finished.
  void add_line_before(std::string text);

  /// Nothing more is written until something visible comes: what follows goes on this line.
  void glue() { glued_ = true; }
  /// A letter or digit that comes next starts a new word.
  void end_word() { word_ended_ = true; }
  /// Puts a space before `offset` if a word runs on across it.
  void start_word_at(std::size_t offset);
  /// For what attaches to the thing before it, as a subscript does.
  void trim();

  [[nodiscard]] std::size_t size() const { return page_.text.size(); }
  [[nodiscard]] std::string_view since(std::size_t offset) const {
    return std::string_view(page_.text).substr(std::min(offset, size()));
  }
  [[nodiscard]] bool ends_with_any(std::string_view symbols) const;
  void overwrite(std::size_t offset, char byte);
  void erase_from(std::size_t offset);

  void insert(std::size_t offset, std::string_view text);
  /// Takes the text from `offset` on off the page, and gives it as one line with no marks.
  std::string cut_from(std::size_t offset);
  /// As `add_line_before`, but above the line that holds `offset`.
  void add_line_at(std::size_t offset, std::string text);
  /// The text is written when the present line ends.
  void add_to_end_of_line(std::string text) { end_of_line_ = std::move(text); }
  /// The last byte before `offset` that is not a space or an edge, or a line end if there is none.
  [[nodiscard]] char visible_before(std::size_t offset) const;

  std::vector<Remark>& remarks() { return page_.remarks; }
  PlainText finish() &&;

 private:
  struct Insertion {
    std::size_t offset;
    std::string text;
    std::uint32_t line;
  };

  PlainText page_;
  std::vector<Insertion> insertions_;
  std::string end_of_line_;
  std::uint32_t line_ = 1;
  bool glued_ = false;
  bool word_ended_ = false;
};

}  // namespace kmachine::documents
