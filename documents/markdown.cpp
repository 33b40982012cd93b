#include "documents/markdown.hpp"

#include <algorithm>
#include <array>

#include "documents/plain_text.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

constexpr auto npos = std::string_view::npos;

struct Replacement {
  std::string_view from;
  std::string_view to;
};

constexpr auto html = std::to_array<Replacement>({{"&lt;", "<"},
                                                  {"&gt;", ">"},
                                                  {"&amp;", "&"},
                                                  {"&nbsp;", " "},
                                                  {"&emsp;", "  "},
                                                  {"&lambda;", "λ"},
                                                  {"&rarr;", "→"},
                                                  {"&not;", "¬"},
                                                  {"<br>", "\\newline "},
                                                  {"<br/>", "\\newline "},
                                                  {"<br />", "\\newline "},
                                                  {"<sub>", "_{"},
                                                  {"</sub>", "}"},
                                                  {"<sup>", "^{"},
                                                  {"</sup>", "}"},
                                                  {"<code>", "\x01"},
                                                  {"</code>", "\x01"},
                                                  {"<pre>", ""},
                                                  {"</pre>", ""},
                                                  {"<b>", ""},
                                                  {"</b>", ""},
                                                  {"<i>", ""},
                                                  {"</i>", ""},
                                                  {"**", ""}});

std::string_view without_indent(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
}

/// The length of `*if*` or `_then_` at the start of `text`, or 0. Around anything else, `*` may multiply.
std::size_t emphasised_word(std::string_view text) {
  if (text[0] != '*' && text[0] != '_') return 0;
  const std::size_t end = text.substr(0, 12).find(text[0], 1);
  const bool is_keyword =
      end != npos &&
      is_among(text.substr(1, end - 1), "if then else let in end letcc continue true false try catch");
  return is_keyword ? end + 1 : 0;
}

class Converter {
 public:
  std::string convert(std::string_view text) && {
    for (std::size_t start = 0; start <= text.size();) {
      const std::size_t end = std::min(text.find('\n', start), text.size());
      line(text.substr(start, end - start));
      out_ += '\n';
      start = end + 1;
    }
    return std::move(out_);
  }

 private:
  enum class Block : std::uint8_t { none, code, math };

  void line(std::string_view text) {
    std::string_view content = without_indent(text);
    if (content.starts_with("```") || content.starts_with("~~~")) {
      if (content.find('`', content.find_first_not_of('`')) == npos) return fence(content);
    }
    if (block_ != Block::none) {
      out_ += text;
      return;
    }
    while (content.starts_with("> ")) content = without_indent(content.substr(2));
    if (const std::size_t level = content.find_first_not_of('#');
        level > 0 && level != npos && content[level] == ' ') {
      out_ += mark::heading;
      content.remove_prefix(level);
    }
    // A whole line in italics.
    const bool is_wrapped = content.size() > 4 && (content[0] == '*' || content[0] == '_') &&
                            content.back() == content[0] && content[1] != content[0] && content[1] != ' ' &&
                            emphasised_word(content) == 0;
    if (is_wrapped) content = content.substr(1, content.size() - 2);
    inline_text(content,
                content.starts_with('|') && !content.starts_with("|>") && !content.starts_with("|->"));
  }

  void fence(std::string_view line) {
    const bool opens_math = block_ == Block::none && line.find("math") != npos;
    if (opens_math) out_ += "\\[";
    if (block_ == Block::math) out_ += "\\]";
    if (block_ != Block::none) {
      block_ = Block::none;
    } else {
      block_ = opens_math ? Block::math : Block::code;
    }
  }

  void inline_text(std::string_view text, bool is_table_row) {
    bool in_code = false;
    for (std::size_t at = 0; at < text.size();) {
      const std::string_view rest = text.substr(at);
      if (in_comment_ || (!in_code && rest.starts_with("<!--"))) {
        const std::size_t end = rest.find("-->");
        in_comment_ = end == npos;
        at = in_comment_ ? text.size() : at + end + 3;
      } else if (rest[0] == '`') {
        in_code = !in_code;
        out_ += mark::edge;
        at += std::min(rest.find_first_not_of('`'), rest.size());
      } else if (is_table_row && rest.starts_with("\\|")) {
        out_ += '|';
        at += 2;
      } else if (in_code) {
        out_ += text[at++];
      } else if (is_table_row && rest[0] == '|' && !rest.starts_with("|>") && !out_.ends_with('<')) {
        out_ += mark::cell;
        ++at;
      } else {
        at += prose(rest);
      }
    }
  }

  /// Copies the start of `text`, and gives its length.
  std::size_t prose(std::string_view text) {
    if (const std::size_t length = emphasised_word(text)) {
      out_ += text.substr(1, length - 2);
      return length;
    }
    if (text[0] == '&' || text[0] == '<' || text[0] == '*') {
      for (const auto& [from, to] : html) {
        if (!text.starts_with(from)) continue;
        out_ += to;
        return from.size();
      }
    }
    out_ += text[0];
    return 1;
  }

  std::string out_;
  Block block_ = Block::none;
  bool in_comment_ = false;
};

}  // namespace

std::string markdown_to_marks(std::string_view text) { return Converter().convert(text); }

}  // namespace kmachine::documents
