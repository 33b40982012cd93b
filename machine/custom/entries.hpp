#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "text/source.hpp"

namespace kmachine::custom {

/// A line of a machine file, with the indented lines that go on from it.
struct Entry {
  // The first ones are in the order of their keywords.
  enum class Says : std::uint8_t {
    version,
    title,
    title_in_spanish,
    extends,
    left,
    right,
    prefix,
    symbol,
    implicit,
    start,
    final_state,
    failure,
    drop,
    reason,
    why,
    why_in_spanish,
    note,
    note_in_spanish,
    environment,
    accepted_rule,
    unlisted_rule,
    sort,
    rule
  };

  Says says = Says::rule;
  Span head = {};  ///< the keyword, or the letters of a sort, or the name of a rule
  Span body = {};
  std::size_t layer = 0;

  [[nodiscard]] bool is_a_rule() const { return says >= Says::accepted_rule && says != Says::sort; }
};

/// The entries of the file that is `part` of the text. Its comments become spaces. Throws a `Failure` at a
/// line that is no entry.
std::vector<Entry> entries_of(std::string& text, Span part);

}  // namespace kmachine::custom
