#include "documents/markdown_inline.hpp"

#include <algorithm>
#include <map>

#include "documents/emphasis.hpp"
#include "documents/html.hpp"
#include "documents/markdown.hpp"
#include "documents/plain_text.hpp"
#include "documents/tex_commands.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

// inline = code | math | escape | entity | tag | link | cell bar | run of "*", "_" or "~" | character
//
// The first that fits is taken, from left to right, and nothing inside code or math is Markdown.

namespace kmachine::documents {
namespace {

/// A closer is sought no further than this, so that many unclosed openers take linear time.
constexpr std::size_t longest_span = 4000;

bool ends_an_operand(char byte) {
  return is_ascii_letter(byte) || is_digit(byte) || byte == ')' || byte == ']' || byte == '\'';
}

bool has_tex_command(std::string_view text) {
  for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\', at + 1)) {
    std::size_t end = at + 1;
    while (end < text.size() && is_ascii_letter(text[end])) ++end;
    const std::string_view name = text.substr(at + 1, end - at - 1);
    if (name.size() > 1 && (tex_command(name) != nullptr || greek_letter(name) || name == "begin"))
      return true;
  }
  return false;
}

class InlineScanner {
 public:
  InlineScanner(std::string_view text, bool has_tex) : text_(text), has_tex_(has_tex) {}

  std::string convert() && {
    while (at_ < text_.size()) step();
    return without_emphasis(out_, runs_);
  }

 private:
  static constexpr auto none = std::string_view::npos;

  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  [[nodiscard]] char before() const { return at_ == 0 ? '\n' : text_[at_ - 1]; }
  [[nodiscard]] std::string_view paragraph() const {
    const std::string_view near = rest().substr(0, longest_span);
    return near.substr(0, near.find(in_row_ ? "\n" : "\n\n"));
  }

  /// Where `closer` next is in `rest()`. One that was not found is not sought again.
  std::size_t find_far(const std::string& closer, std::size_t from) {
    std::size_t& found = next_closer_[closer];
    if (found != none && found < at_ + from) found = text_.find(closer, at_ + from);
    return found == none ? none : found - at_;
  }

  void replace(std::size_t length, std::string_view text) {
    out_ += text;
    at_ += length;
  }

  /// Leaves only the line ends of what comes next.
  void hide(std::size_t length) {
    for (const char byte : rest().substr(0, length)) {
      if (byte == '\n') out_ += byte;
    }
    at_ += length;
  }

  void step() {
    const char first = text_[at_];
    if (first == '`') return code();
    if (first == '\\') return backslash();
    if (first == '*' || first == '_' || first == '~') return run();
    if (first == '\n') return end_of_line();
    if ((first == '$' && dollar()) || (first == '<' && tag()) || ((first == '[' || first == '!') && link()))
      return;
    if (const auto entity = first == '&' ? entity_at(rest()) : std::nullopt)
      return replace(entity->length, entity->text == "$" ? "\\$" : entity->text);
    if (first == starts_row) {
      in_row_ = true;
      return replace(1, "");
    }
    if (at_ == link_end_.first) return replace(link_end_.second, "");
    const bool is_cell_bar =
        in_row_ && first == '|' && !rest().starts_with("|>") && !rest().starts_with("|->") && before() != '<';
    replace(1, std::string(1, is_cell_bar ? mark::cell : first));
  }

  void end_of_line() {
    if (in_html_row_) out_ += joins_next_line;
    in_row_ = false;
    replace(1, "\n");
  }

  /// Copies code or math. In a table `\|` is a bar even there, and GitHub reads entities in math.
  void copy(std::size_t length, bool is_math) {
    for (const std::size_t end = at_ + length; at_ < end;) {
      const auto entity =
          is_math && text_[at_] == '&' ? entity_at(text_.substr(at_, end - at_)) : std::nullopt;
      if (entity) {
        replace(entity->length, entity->text);
      } else if (in_row_ && rest().starts_with("\\|")) {
        replace(2, "|");
      } else {
        replace(1, text_[at_] == starts_row ? "" : text_.substr(at_, 1));
      }
    }
  }

  /// Scheme's `` `(1 ,x) `` has no closing backtick: any that comes later starts a list of its own.
  static bool is_quasiquote(std::string_view text, std::size_t next_tick) {
    if (!text.starts_with("`(")) return false;
    return next_tick == none || (text.substr(next_tick).starts_with("`(") &&
                                 std::string_view(" \n([").find(text[next_tick - 1]) != none);
  }

  // A run of backticks ends at the next run of the same length. But ``a'' is a quotation from TeX.
  void code() {
    const std::size_t ticks = std::min(rest().find_first_not_of('`'), rest().size());
    const std::string_view near = paragraph();
    std::size_t closer = near.find('`', ticks);
    if (ticks == 2 && near.find("''") < closer && near.substr(0, near.find("''")).find('\n') == none &&
        (closer == none || closer + 2 >= near.size() || is_ascii_letter(near[closer + 2])))
      return replace(2, "``");
    if (ticks == 1 && is_quasiquote(near, closer)) return replace(1, "`");
    while (closer != none) {
      const std::size_t end = std::min(near.find_first_not_of('`', closer), near.size());
      if (end - closer == ticks) break;
      closer = near.find('`', end);
    }
    replace(ticks, {&mark::edge, 1});
    if (closer == none) return;
    copy(closer - ticks, false);
    replace(ticks, {&mark::edge, 1});
  }

  // $…$  $`…`$  $$…$$
  bool dollar() {
    if (const std::size_t closer = rest().starts_with("$`") ? paragraph().find("`$", 2) : none;
        closer != none) {
      replace(2, "$");
      copy(closer - 2, true);
      replace(2, "$");
      return true;
    }
    const bool is_display = rest().starts_with("$$");
    const std::size_t closer = is_display ? find_far("$$", 2) : paragraph().find('$', 1);
    if (closer != none) copy(closer + (is_display ? 2 : 1), true);
    return closer != none;
  }

  /// The length of the formula that starts with `\[`, `\(` or `\begin`, or 0 if this is not one.
  std::size_t length_of_formula() {
    if (rest().starts_with("\\begin{")) {
      const std::string_view name = rest().substr(7, rest().substr(7, 30).find('}'));
      if (name.size() > 30 || tex_environment(name).setting == Setting::text) return 0;
      const std::string end = "\\end{" + std::string(name) + "}";
      const std::size_t closer = find_far(end, 7);
      return closer == none ? 0 : closer + end.size();
    }
    const bool is_display = rest().starts_with("\\[");
    if (!is_display && !rest().starts_with("\\(")) return 0;
    const std::size_t closer = find_far(is_display ? "\\]" : "\\)", 2);
    if (closer == none) return 0;
    const std::string_view inside = rest().substr(2, std::min(closer - 2, longest_span));
    if (inside.find_first_not_of(' ') == none) return 0;
    // No formula has these, so the brackets around them are only escaped.
    if (inside.find("\\<") != none || inside.find("-\\>") != none || inside[0] == '#') return 0;
    const bool stands_apart = before() == '\n' && rest().substr(closer + 2).starts_with('\n') && is_display;
    if (ends_an_operand(before())) return !is_display && has_tex_command(inside) ? closer + 2 : 0;
    return stands_apart || has_tex_ ? closer + 2 : 0;
  }

  void backslash() {
    if (const std::size_t length = length_of_formula()) return copy(length, true);
    const std::string_view after = rest().substr(1, 2);
    // At the end of a line it is a hard break, and every line end is kept anyway.
    if (after.empty() || after[0] == '\n') return replace(1, "");
    if (before() == '/' && after[0] == ' ' && out_.ends_with('/')) {
      out_.pop_back();
      return replace(1, "∧");
    }
    const bool escapes_lambda = after[0] == '\\' && after.size() == 2 && is_ascii_letter(after[1]);
    if (escapes_lambda) return replace(2, "\\");
    // The typesetter knows what these mean, and it must not take `\$` for the start of a formula.
    const std::string_view left_alone = has_tex_ ? "\\${}/'~,;:!" : "\\${}/";
    if (left_alone.find(after[0]) != none || after == "_.") return replace(2, rest().substr(0, 2));
    const bool is_escape = std::string_view("!\"#%&'()*+,-.:;<=>?@[]^_`|~").find(after[0]) != none;
    is_escape ? replace(2, after.substr(0, 1)) : replace(1, "\\");
  }

  void run() {
    const std::size_t length = std::min(rest().find_first_not_of(text_[at_]), rest().size());
    runs_.push_back({out_.size(), length});
    replace(length, rest().substr(0, length));
  }

  // [text](address)  ![picture](address)  [^note]. Only an address makes a link: `letcc[T](k.e)` is code.
  bool link() {
    const std::string_view line =
        rest().substr(0, std::min(rest().substr(0, 1000).find('\n'), std::size_t{1000}));
    const std::size_t bracket = line.find(']');
    if (bracket == none || (line[0] == '!' && !line.starts_with("!["))) return false;
    if (line.starts_with("[^")) {
      hide(bracket + 1);
      return true;
    }
    const std::string_view target = line.substr(bracket + 1);
    const std::size_t length = target.find(')');
    const bool is_picture = line[0] == '!' && target.starts_with('(') && target.find('.') < length;
    const bool is_address = target.starts_with("(http") || target.starts_with("(#") ||
                            target.starts_with("(./") || target.starts_with("(mailto:");
    if (length == none || !(is_picture || is_address)) return false;
    link_end_ = {at_ + bracket, length + 2};
    hide(line[0] == '!' ? bracket : 1);
    return true;
  }

  bool tag() {
    if (rest().starts_with("<!--")) {
      const std::size_t closer = find_far("-->", 4);
      hide(closer == none ? rest().size() : closer + 3);
      return true;
    }
    const std::optional<HtmlTag> found = tag_at(rest());
    if (!found) return false;
    if (found->hides_content) {
      const std::string closer = "</" + std::string(found->name) + ">";
      const std::size_t end = find_far(closer, 1);
      if (end != none) hide(end + closer.size());
      return end != none;
    }
    if (found->name == "tr" || found->name == "table") in_html_row_ = found->name == "tr" && !found->closes;
    // After a space, `<sub>` is small print and not an index.
    out_ += found->shown == "_{" && before() == ' ' ? "\\text{" : found->shown;
    hide(found->length);
    return true;
  }

  std::string_view text_;
  bool has_tex_;
  std::size_t at_ = 0;
  bool in_row_ = false;
  bool in_html_row_ = false;
  std::pair<std::size_t, std::size_t> link_end_{none, 0};  // where its `](address)` is, and how long
  std::map<std::string, std::size_t> next_closer_;
  std::string out_;
  std::vector<DelimiterRun> runs_;
};

}  // namespace

InlineReader::InlineReader(std::string_view document) : has_tex_(has_tex_command(document)) {}

std::string InlineReader::convert(std::string_view lines) const {
  return InlineScanner(lines, has_tex_).convert();
}

}  // namespace kmachine::documents
