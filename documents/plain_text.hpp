#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "text/message.hpp"

namespace kmachine::documents {

/// Something said about a file as a whole, rather than about a derivation.
struct Remark {
  std::uint32_t line;
  Message message;
  bool hides_work = false;  ///< it is about a part that was not read, and that may hold a derivation
};

/// Control characters that stand in a `PlainText` for what the markup meant. None comes from the file.
namespace mark {
inline constexpr char edge = '\x01';     ///< math or code starts or ends, or a source line ends inside it
inline constexpr char cell = '\x02';     ///< the next column
inline constexpr char heading = '\x03';  ///< this line is a title
inline constexpr char item = '\x04';     ///< this line starts an item of a list
inline constexpr char bar = '\x05';      ///< this line is over or under the bar of an inference rule
inline constexpr char prompt = '\x0E';   ///< this line had a `>` before its code, which may be a prompt
}  // namespace mark

/// Stands before the name of a command whose symbol is not known, as in `1 ⧵oplus 2`. No program holds this
/// character, so a state with it cannot be read, and is never taken for another state.
inline constexpr std::string_view unknown_command = "⧵";

/// What a reader of the typeset page would see, a row of the page to a line. What is written on an arrow
/// touches it, in this order: `*` for many steps, `β`, and any other label, as in `→⟦suma-push⟧`.
struct PlainText {
  std::string text;
  std::vector<std::uint32_t> source_lines;  ///< of each byte
  std::vector<Remark> remarks;
};

}  // namespace kmachine::documents
