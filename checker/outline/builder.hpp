#pragma once

#include <algorithm>

#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// Puts a document's states and definitions in their sections, keeping what has been seen since the last
/// state. It knows no notation.
class OutlineBuilder {
 protected:
  explicit OutlineBuilder(Outline& outline) : outline_(outline) {}

  void pause(Pause length) { next_.pause = std::max(next_.pause, length); }
  void link(Link arrow) { link_ = std::max(link_, arrow); }
  [[nodiscard]] const Entry* last() const {
    return outline_.entries.empty() ? nullptr : &outline_.entries.back();
  }
  [[nodiscard]] bool is_under_way() const {
    return last() != nullptr && !last()->looks_final() && next_.pause < Pause::item;
  }

  void start_title(Words words, Pause level);
  /// A line with no state: a title, an item or prose, which may be the conclusion of the run above.
  void add_text(const TextLine& line);
  /// Makes `next_` the entry of this state, but for its section.
  Entry take_entry(const Clause& clause, std::uint32_t line);
  void add_entry(Entry entry);
  void add_definition(Definition definition);
  /// Some of them state the program. False if there are none.
  bool add_definitions(const std::vector<Definition>& found);
  /// `code` is among the `words` of a line.
  void add_statement(Words code, Words words);
  /// A sentence may say that the next line is the program.
  void note_announcement(Words words);

  Outline& outline_;
  Entry next_;
  Link link_ = Link::none;
  std::string_view label_;
  bool announces_ = false;

 private:
  [[nodiscard]] bool is_used_in_section(std::string_view name) const;

  std::size_t section_ = 0;
  bool looking_back_ = false;
};

}  // namespace kmachine::check
