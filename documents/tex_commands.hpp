#pragma once

#include <cstdint>
#include <string_view>

// What the checker knows of LaTeX's commands and environments.

namespace kmachine::documents {

enum class Action : std::uint8_t {
  write,  ///< its `text`
  font,   ///< its last argument is shown, as a word
  heading,
  item,
  rule_bar,  ///< `\overline`, `\infer`: perhaps an inference rule
  fraction,  ///< that, or a division
  labelled_arrow,
  stacked,    ///< `\overset{label}{symbol}`
  brace,      ///< `\underbrace{e}_{name}`
  own_line,   ///< `\intertext`
  dimension,  ///< followed by one, as `\mkern-5mu` is
  delimiter,  ///< `\left`
  row_break,
  glue,  ///< the row goes on in the next
  inline_verbatim,
  include,
};

struct TexCommand {
  Action action = Action::write;
  std::string_view text = {};
  std::uint8_t dropped_arguments = 0;  ///< read first, with any `*` and `[…]`, and ignored
};

/// Null for a command that the checker does not know.
const TexCommand* tex_command(std::string_view name);

enum class Setting : std::uint8_t { text, math, table, verbatim, comment };

struct TexEnvironment {
  Setting setting = Setting::text;
  std::uint8_t dropped_arguments = 0;
};

TexEnvironment tex_environment(std::string_view name);

}  // namespace kmachine::documents
