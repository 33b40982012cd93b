#include "stepper/dialogue.hpp"

#include <algorithm>

namespace kmachine {

std::pair<std::string, std::string> split_command(std::string_view line) {
  constexpr std::string_view blanks = " \t\r\n";
  const auto trimmed = [&](std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
  };
  line = trimmed(line);
  const std::size_t end = std::min(line.find_first_of(blanks), line.size());
  return {std::string(line.substr(0, end)), std::string(trimmed(line.substr(end)))};
}

}  // namespace kmachine
