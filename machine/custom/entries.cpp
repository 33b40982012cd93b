#include "machine/custom/entries.hpp"

#include <algorithm>
#include <optional>

#include "machine/custom/messages.hpp"
#include "text/diagnostic.hpp"
#include "text/near_name.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

constexpr std::string_view keywords =
    "version title título extends left right prefix symbol implicit start final failure drop reason why "
    "porque "
    "note nota environment accept unlisted";
constexpr std::string_view blanks = " \t\r";

class EntryReader {
 public:
  explicit EntryReader(std::string& text) : text_(text) {}

  void read_line(std::size_t begin, std::size_t end) {
    erase_comment(begin, end);
    const std::string_view whole = std::string_view(text_).substr(begin, end - begin);
    const std::string_view line = trimmed(whole);
    if (line.empty()) return;
    if (const std::optional<Entry> entry = entry_at(line)) return entries.push_back(*entry);

    const bool goes_on = line.data() != whole.data() || line.starts_with('|');
    if (goes_on && !entries.empty()) return void(entries.back().body.end = span_at(line).end);
    const std::string_view word = first_word(line);
    const std::vector<std::string_view> words = split(line);
    const bool has_a_long_name = words.size() > 2 && (names_a_rule(words[1]) || names_a_rule(words[2]));
    throw Failure::bad_input({say::line_says_nothing(), span_at(word),
                              has_a_long_name ? say::rule_name_has_a_space()
                                              : suggestion_for(word, split(keywords), say::kinds_of_line())});
  }

  std::vector<Entry> entries;

 private:
  static std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
  }
  static std::string_view first_word(std::string_view line) {
    return line.substr(0, line.find_first_of(blanks));
  }
  static bool names_a_rule(std::string_view word) {
    return word.size() > 1 && word.ends_with(':') && !word.ends_with("::");
  }
  [[nodiscard]] Span span_at(std::string_view part) const {
    return Span::of(static_cast<std::size_t>(part.data() - text_.data()), part.size());
  }

  /// A `#` starts a comment at the start of a line, or with a space on each side.
  void erase_comment(std::size_t begin, std::size_t end) {
    const std::string_view line = trimmed(std::string_view(text_).substr(begin, end - begin));
    const std::size_t start = line.starts_with('#') ? 0 : line.find(" # ");
    if (start == std::string_view::npos) return;
    const Span comment = span_at(line.substr(start));
    std::fill(text_.begin() + comment.begin, text_.begin() + comment.end, ' ');
  }

  [[nodiscard]] std::optional<Entry> entry_at(std::string_view line) const {
    using enum Entry::Says;
    const std::vector<std::string_view> known = split(keywords);
    const std::string_view word = first_word(line);
    const auto keyword = std::find(known.begin(), known.end(), word);
    const auto says = static_cast<Entry::Says>(keyword - known.begin());
    if (says < environment) return Entry{says, span_at(word), span_at(trimmed(line.substr(word.size())))};

    const std::string_view rest = keyword == known.end() ? line : trimmed(line.substr(word.size()));
    if (const std::string_view name = first_word(rest); names_a_rule(name) && says != environment)
      return Entry{says == sort ? rule : says, span_at(name.substr(0, name.size() - 1)),
                   span_at(rest.substr(name.size()))};
    constexpr std::string_view sign = "::=";
    const std::size_t at = rest.find(sign);
    if (at == std::string_view::npos || (says != sort && says != environment)) return std::nullopt;
    return Entry{says, span_at(rest.substr(0, at)), span_at(rest.substr(at + sign.size()))};
  }

  std::string& text_;
};

}  // namespace

std::vector<Entry> entries_of(std::string& text, Span part) {
  EntryReader reader(text);
  for (std::size_t begin = part.begin; begin < part.end;) {
    const std::size_t end = std::min<std::size_t>(text.find('\n', begin), part.end);
    reader.read_line(begin, end);
    begin = end + 1;
  }
  return std::move(reader.entries);
}

}  // namespace kmachine::custom
