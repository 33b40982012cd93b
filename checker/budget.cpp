#include "checker/budget.hpp"

#include <algorithm>

#include "checker/check.hpp"
#include "checker/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::check {
namespace {

/// A file may do as much work as some ten runs that reach the step limit with ordinary steps.
constexpr std::int64_t work_for_each_step = 100;

/// It is enough for some thousands of steps, which is more than anybody derives by hand.
constexpr std::int64_t least_work_for_a_run = 50'000;

// What an outline and its report keep for each word and for each line, with room to spare.
constexpr std::int64_t bytes_for_a_word = 160;
constexpr std::int64_t bytes_for_a_line = 600;

/// About as many as the lexer will find: each run of letters and digits, and each other character.
std::int64_t count_words(std::string_view line) {
  std::int64_t words = 0;
  bool is_in_a_word = false;
  for (const char byte : line) {
    const bool is_alphanumeric = is_ascii_letter(byte) || is_digit(byte);
    const bool continues_a_character = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
    if (byte != ' ' && !continues_a_character && !(is_alphanumeric && is_in_a_word)) ++words;
    is_in_a_word = is_alphanumeric;
  }
  return words;
}

}  // namespace

Resources budget_for(const Limits& limits) {
  const std::uint64_t steps = std::clamp<std::uint64_t>(limits.steps.value_or(0), default_step_limit,
                                                        Resources::unlimited / work_for_each_step);
  return {static_cast<std::int64_t>(steps) * work_for_each_step,
          static_cast<std::int64_t>(std::max(limits.memory_bytes, default_limits.memory_bytes) / 2)};
}

Resources share_for_a_run(const Limits& limits) {
  // The second half of the work is kept for the lines that are written.
  const std::int64_t spare_work = resources_left.work - budget_for(limits).work / 2;
  return {std::max(spare_work / 3, least_work_for_a_run), resources_left.bytes / 2};
}

std::size_t RoomForText::take(std::string_view text) {
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    const std::int64_t words = count_words(text.substr(begin, end - begin));
    const std::int64_t needed = words == 0 ? 0 : bytes_for_a_line + words * bytes_for_a_word;
    if (needed > bytes_) return begin;
    bytes_ -= needed;
    begin = end + 1;
  }
  return text.size();
}

documents::PlainText start_of(const documents::PlainText& part, std::size_t length) {
  return {part.text.substr(0, length),
          {part.source_lines.begin(), part.source_lines.begin() + static_cast<std::ptrdiff_t>(length)},
          {}};
}

Message name_of_limit(Resource resource) {
  return resource == Resource::work ? say::file_work_limit() : say::file_memory_limit();
}

}  // namespace kmachine::check
