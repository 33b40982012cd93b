#pragma once

#include <optional>
#include <string>
#include <string_view>

// Accented Latin letters and Greek ones, and what stands for them in LaTeX and in ASCII.

namespace kmachine {

struct AccentedLetter {
  char base;
  char latex_command;  ///< `~` for `ñ`, which is `\~{n}`
};

/// The one character for a letter followed by a combining mark.
std::optional<char32_t> compose(char32_t base, char32_t mark);
std::optional<AccentedLetter> split_accent(char32_t code);

/// The combining mark of a LaTeX accent command: U+0303 for `~`.
std::optional<char32_t> mark_of_accent(char latex_command);

/// The name of a Greek letter, which is also its LaTeX command.
std::optional<std::string_view> greek_name(char32_t code);

std::optional<char32_t> greek_letter(std::string_view name);

/// The text with ASCII letters and digits in the place of every other character.
std::string to_ascii(std::string_view text);

}  // namespace kmachine
