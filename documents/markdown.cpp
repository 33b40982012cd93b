#include "documents/markdown.hpp"

#include <algorithm>
#include <utility>

#include "documents/markdown_inline.hpp"
#include "documents/plain_text.hpp"
#include "documents/tex_commands.hpp"
#include "text/words.hpp"

// The blocks of GitHub's Markdown. What is inside them is in `markdown_inline.cpp`.
//
//   line    = ">"* (fence | heading | row | [bullet [task]] text)
//   fence   = three or more "`" or "~", lines kept as they are, and a fence at least as long
//   heading = "#"+ " " text | text, with a line of "=" or "-" under it
//   table   = row, a line such as "--|:-:", and the rows up to a blank line
//
// A line that starts with "|" and has another is a row even with no table around it. Bullets stay in the
// text.

namespace kmachine::documents {
namespace {

constexpr auto npos = std::string_view::npos;

std::string_view without_indent(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
}

std::string_view without_quotes(std::string_view line) {
  line = without_indent(line);
  while (line.starts_with('>') && !line.starts_with(">=")) line = without_indent(line.substr(1));
  return line;
}

/// To Markdown `> (f 1)` is a quotation, but a session that is pasted from Racket looks the same.
bool is_after_prompt(std::string_view line) {
  line = without_indent(line);
  return line.starts_with("> (") || line.starts_with("> {");
}

bool consists_of(std::string_view line, std::string_view characters) {
  return line.find_first_not_of(characters) == npos;
}

/// The length of `- ` or `12. ` at the start of the line, or 0.
std::size_t length_of_bullet(std::string_view line) {
  const std::size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
  const std::string_view sign = line.substr(digits, 2);
  const bool is_bullet =
      digits == 0 ? sign == "- " || sign == "* " || sign == "+ " : sign == ". " || sign == ") ";
  return is_bullet ? digits + 2 : 0;
}

/// In `- [ ] ≻ 1` the brackets are an empty stack, not a task.
bool starts_with_task(std::string_view item) {
  if (item.starts_with("[x] ") || item.starts_with("[X] ")) return true;
  return item.starts_with("[ ] ") && !follows_a_stack(item.substr(4));
}

/// A bar that starts a sign, or that is alone on its line, belongs to a state.
bool starts_like_a_row(std::string_view line) {
  return line.starts_with('|') && !line.starts_with("|>") && !line.starts_with("|->") &&
         !line.starts_with("||") && line.find('|', 1) != npos;
}

bool is_table_rule(std::string_view line) {
  return line.find('|') != npos && line.find('-') != npos && consists_of(line, "|-: \t");
}

/// Plain text also draws a line under a state, or between the parts of a rule, as under `e1 val`.
bool is_underlined_title(std::string_view line, std::string_view next) {
  const bool starts_with_variable = !line.empty() && line[0] >= 'a' && line[0] <= 'z' &&
                                    line.find(' ') != npos &&
                                    line.find_first_not_of("0123456789_'", 1) == line.find(' ');
  if (starts_with_variable) return false;
  const std::vector<std::string_view> signs = split("≻ ≺ ≪ ▷ ◁ → | < > = $ ( \\");
  return !line.empty() && next.size() > 2 && (consists_of(next, "= ") || consists_of(next, "- ")) &&
         std::none_of(signs.begin(), signs.end(),
                      [&](std::string_view sign) { return line.find(sign) != npos; });
}

/// The run of backticks or tildes that makes this line a fence, or nothing.
std::string_view fence_of(std::string_view line) {
  if (!line.starts_with("```") && !line.starts_with("~~~")) return {};
  const std::string_view run = line.substr(0, line.find_first_not_of(line[0]));
  return line.find(line[0], run.size()) == npos && !line.substr(run.size()).starts_with('>') ? run : "";
}

class BlockReader {
 public:
  explicit BlockReader(std::string_view text) : inline_(text) {
    for (std::size_t start = 0; start <= text.size(); start += lines_.back().size() + 1)
      lines_.push_back(text.substr(start, text.find('\n', start) - start));
  }

  std::string convert() && {
    for (; at_ < lines_.size(); ++at_) line();
    flush();
    return std::move(out_);
  }

 private:
  [[nodiscard]] std::string_view content(std::size_t index) const {
    return index < lines_.size() ? without_quotes(lines_[index]) : "";
  }

  void flush() { out_ += inline_.convert(std::exchange(prose_, {})); }

  void line() {
    const std::string_view text = content(at_);
    const std::size_t bullet = length_of_bullet(text);
    if (const std::string_view fence = fence_of(text.substr(bullet)); !fence.empty())
      return fenced_block(fence, without_indent(text.substr(bullet + fence.size())));

    const bool starts_paragraph = at_ == 0 || consists_of(content(at_ - 1), "-");
    const std::size_t level = text.find_first_not_of('#');
    in_table_ = !text.empty() && (in_table_ || (text.find('|') != npos && is_table_rule(content(at_ + 1))));
    if (level > 0 && level != npos && (text[level] == ' ' || text[level] == '\t')) {
      in_table_ = false;
      prose_ += mark::heading;
      prose_ += text.substr(level, text.find_last_not_of("# ") + 1 - level);
    } else if (starts_paragraph && is_underlined_title(text, content(at_ + 1))) {
      prose_ += mark::heading + std::string(text) + '\n';
      ++at_;
    } else if (in_table_ || starts_like_a_row(text)) {
      if (!is_table_rule(text)) prose_ += starts_row + std::string(text);
    } else if (bullet > 0 && starts_with_task(text.substr(bullet))) {
      prose_.append(text.substr(0, bullet)).append(text.substr(bullet + 4));
    } else {
      if (is_after_prompt(lines_[at_])) prose_ += mark::prompt;
      prose_ += text;
    }
    prose_ += '\n';
  }

  void fenced_block(std::string_view fence, std::string_view language) {
    flush();
    const bool is_math = language.starts_with("math") || language.starts_with("{math}");
    const bool is_quoted = without_indent(lines_[at_]).starts_with('>');
    out_ += is_math ? "\\[\n" : "\n";
    while (++at_ < lines_.size() && !fence_of(content(at_)).starts_with(fence))
      out_.append(is_quoted ? content(at_) : lines_[at_]).push_back('\n');
    out_ += is_math ? "\\]\n" : "\n";
  }

  InlineReader inline_;
  std::vector<std::string_view> lines_;
  std::size_t at_ = 0;
  bool in_table_ = false;
  std::string prose_;  // the lines since the last fence
  std::string out_;
};

}  // namespace

std::string markdown_to_marks(std::string_view text) { return BlockReader(text).convert(); }

}  // namespace kmachine::documents
