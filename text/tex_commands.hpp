#pragma once

#include <cstdint>
#include <string_view>

// What is known of LaTeX's commands and environments.

namespace kmachine::tex {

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
  macro,      ///< it stands for its `text`, with the arguments that `signature` describes
  box,        ///< its argument in a frame, or `□` if that is blank
  underline,  ///< its argument, or a hole if that is blank
  drawn_rule,
  math_accent,  ///< its argument, and then the combining mark in `text`
  arrow_label,
  tag,
  caption,
  inference,  ///< `\infer`, which two packages define in different ways
  negation,
  character_code,
  unknown_symbol,  ///< it draws something that cannot be told from its arguments
  address,         ///< its argument is a URL, in which `%` starts no comment
  begin_group,
  end_group,
  package,
};

struct TexCommand {
  Action action = Action::write;
  std::string_view text = {};
  std::uint8_t dropped_arguments = 0;  ///< read first, with any `*` and `[…]`, and ignored
  std::string_view signature = {};     ///< of a `macro`, in the letters of xparse
};

/// Null for a command that the checker does not know.
const TexCommand* tex_command(std::string_view name);

enum class Setting : std::uint8_t { text, math, table, verbatim, comment };

struct TexEnvironment {
  Setting setting = Setting::text;
  std::uint8_t dropped_arguments = 0;
};

TexEnvironment tex_environment(std::string_view name);

/// Whether the text is a length, such as `2pt`, `-.5 em` or `0.3\linewidth`.
bool is_dimension(std::string_view text);

/// Whether the text starts with a direction or a separator. Then a `[]` before it is a stack, and not markup.
bool follows_a_stack(std::string_view text);

}  // namespace kmachine::tex
