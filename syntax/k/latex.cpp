#include "syntax/k/latex.hpp"

#include <algorithm>
#include <span>
#include <string>

#include "syntax/k/lexer.hpp"
#include "syntax/symbol.hpp"
#include "text/alphabets.hpp"
#include "text/tex_commands.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::k {
namespace {

using enum TokenKind;
using tex::Action;

constexpr std::string_view commands_for_lambda = "lambda lam fn uplambda textlambda backslash textbackslash";

bool is_ascii_letter(char letter) { return (letter | ' ') >= 'a' && (letter | ' ') <= 'z'; }
bool is_alphanumeric(char letter) { return is_ascii_letter(letter) || (letter >= '0' && letter <= '9'); }

/// The name of the command whose backslash starts the text.
std::string_view command_name(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && is_ascii_letter(text[end])) ++end;
  return text.substr(1, std::max<std::size_t>(end - 1, 1));
}

/// Whether the tokens start with the parameters of a function, and what ends them.
bool starts_with_parameters(std::span<const Token> tokens) {
  const auto end = std::find_if(tokens.begin(), tokens.end(), [](const Token& token) {
    return !token.is(name) && !token.is(open_paren) && !token.is(close_paren) && !token.is(comma);
  });
  return end != tokens.begin() && end != tokens.end() &&
         (end->is(dot) || end->is(colon) || end->is(arrow) || end->is(double_arrow));
}

bool is_used_as_a_variable(std::string_view word, std::span<const Token> tokens) {
  for (std::size_t at = 1; at < tokens.size(); ++at) {
    const bool binds = at + 2 < tokens.size() && tokens[at + 1].is(name) && tokens[at + 2].is(dot);
    if (tokens[at].is_word(word) && !tokens[at - 1].is(lambda) && !binds) return true;
  }
  return false;
}

/// A backslash is also K's `λ`, so a text is LaTeX only if it has something that plain K cannot mean.
bool is_latex(std::string_view text, std::span<const Token> tokens) {
  std::vector<std::string_view> variables;
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    const Token& token = tokens[at];
    const Token& next = tokens[at + 1];
    const bool is_tie = next.text == "~" && !next.after_space && is_alphanumeric(token.text.back());
    const bool is_subscript = token.text.ends_with('_') && next.is(open_brace);
    if (token.text == "$" || is_tie || is_subscript) return true;
    if (token.text != "\\") continue;
    const std::string_view word = command_name(text.substr(token.span.begin));
    if (!starts_with_parameters(tokens.subspan(at + 1))) {
      if (tex::tex_command(word) != nullptr || (word.size() > 1 && !next.after_space) || word == "[" ||
          word == "(")
        return true;
    } else if ((is_among(word, commands_for_lambda) || word == "fix") && next.text == word &&
               starts_with_parameters(tokens.subspan(at + 2)) &&
               std::find(variables.begin(), variables.end(), word) == variables.end()) {
      if (!is_used_as_a_variable(word, tokens)) return true;
      variables.push_back(word);
    }
  }
  return false;
}

/// Follows the commands that the checker knows, as far as one formula needs. What it cannot follow it leaves
/// in the text, for the parser to refuse.
class Formula {
 public:
  Formula(std::string_view source, std::size_t from) : source_(source), at_(from) {
    while (at_ < source_.size()) {
      begin_ = at_;
      source_[at_] == '\\' ? command() : character();
    }
  }

  [[nodiscard]] std::vector<Token> tokens() const {
    std::vector<Token> all = tokenise(printed_, Dialect::program);
    for (Token& token : all) {
      token.span = {origins_[token.span.begin].begin, origins_[token.span.end - 1].end};
      if (token.text == unknown) {
        token.kind = unknown_command;
        token.text = source_.substr(token.span.begin, token.span.end - token.span.begin);
      } else {
        token.text = Symbol(token.text).text();
      }
    }
    // The sentence around a formula may end with it.
    if (all.size() > 1 && (all.back().is(dot) || all.back().is(comma))) all.pop_back();
    return all;
  }

 private:
  static constexpr std::string_view unknown = "\uFFFC";

  enum class Group : std::uint8_t { plain, word, kept, numerator, denominator, radicand };

  [[nodiscard]] std::string_view rest() const { return source_.substr(at_); }

  bool accept(std::string_view text) {
    if (!rest().starts_with(text)) return false;
    at_ += text.size();
    return true;
  }

  void skip_spaces() { at_ = std::min(source_.find_first_not_of(" \t\n", at_), source_.size()); }

  void write(std::string_view text) {
    if (text.empty()) return;
    if (ends_word_ && !printed_.empty() && is_alphanumeric(printed_.back()) && is_alphanumeric(text[0]))
      printed_ += ' ';
    ends_word_ = false;
    printed_ += text;
    origins_.resize(printed_.size(), Span::of(begin_, at_ - begin_));
  }

  /// Skips an argument, and gives what it holds.
  std::string_view argument(char opener = '{', char closer = '}') {
    if (!rest().starts_with(opener)) return {};
    const std::size_t first = ++at_;
    for (std::size_t depth = 1; at_ < source_.size() && depth > 0; ++at_) {
      if (source_[at_] == opener) ++depth;
      if (source_[at_] == closer) --depth;
    }
    return source_.substr(first, std::max(at_ - 1, first) - first);
  }

  void drop_arguments(std::size_t count) {
    for (; count > 0; --count) {
      accept("*");
      argument('[', ']');
      argument();
    }
  }

  void open(Group group, std::string_view text = "") {
    skip_spaces();
    if (accept("{")) {
      groups_.push_back(group);
      write(text);
    } else if (group != Group::word) {
      write(unknown);
    }
  }

  void close() {
    const Group group = groups_.back();
    groups_.pop_back();
    if (group == Group::word) ends_word_ = true;
    if (group == Group::kept) write("}");
    if (group == Group::numerator) open(Group::denominator, ")/(");
    if (group == Group::denominator || group == Group::radicand) write("))");
  }

  [[nodiscard]] bool is_first_on_its_line() const {
    const std::size_t last = printed_.find_last_not_of(" \t");
    return last == std::string::npos || printed_[last] == '\n';
  }

  void character() {
    if (accept("_{")) {
      // `x_{i+1}` is not `x_i + 1`.
      const std::string_view inside = rest().substr(0, rest().find('}'));
      const bool is_word = std::all_of(inside.begin(), inside.end(), [](char letter) {
        return is_alphanumeric(letter) || letter == '\\' || letter == '{';
      });
      groups_.push_back(is_word ? Group::word : Group::kept);
      return write(is_word ? "_" : "_{");
    }
    if (accept("^\\prime") || accept("^{\\prime}")) return write("'");
    if (accept("&&")) return write(is_first_on_its_line() ? " " : "&&");
    const char letter = source_[at_++];
    // After an operand, `%` may be meant as a remainder.
    if (letter == '%' && (rest().starts_with('\n') || is_first_on_its_line())) {
      at_ = std::min(source_.find('\n', at_), source_.size());
    } else if (letter == '{') {
      groups_.push_back(Group::plain);
    } else if (letter == '}' && !groups_.empty()) {
      close();
    } else {
      write(letter == '$' || letter == '~' || letter == '&' ? " " : source_.substr(begin_, 1));
    }
  }

  void command() {
    const std::string_view word = command_name(rest());
    at_ += 1 + word.size();
    const tex::TexCommand* known = tex::tex_command(word);
    if (word.size() == 1 && is_ascii_letter(word[0])) return write("λ" + std::string(word));
    if (is_among(word, commands_for_lambda) && !rest().starts_with('(')) return write("λ");
    if (word == "sqrt") return open(Group::radicand, "(sqrt(");
    if (known != nullptr) return follow(*known);
    if (word == "begin" || word == "end") return environment(word);
    if (is_among(word, "[ ] ( ) \n")) return write(" ");
    if (is_among(word, "_ { } & % #")) return write(word);
    if (const std::optional<char32_t> letter = greek_letter(word)) {
      std::string text;
      append_utf8(text, *letter);
      return write(text);
    }
    // A sheet's own macro for a word of K is named after it.
    const std::vector<std::string_view> words = built_in_words();
    ends_word_ = true;
    if (std::find(words.begin(), words.end(), word) != words.end() && !rest().starts_with('{'))
      return write(word);
    write(rest().starts_with('.') ? "λ" + std::string(word) : std::string(unknown));
  }

  void environment(std::string_view word) {
    const std::string_view title = argument();
    if (word == "begin") drop_arguments(tex::tex_environment(title).dropped_arguments);
    write(title.empty() ? " end " : "\n");
  }

  void follow(const tex::TexCommand& known) {
    drop_arguments(known.dropped_arguments);
    switch (known.action) {
      case Action::write: return write(known.text);
      case Action::font:
      case Action::box:
      case Action::underline:
        accept("*");
        ends_word_ = true;
        return open(Group::word);
      case Action::macro: return last_argument_of(known);
      case Action::fraction: return open(Group::numerator, "((");
      case Action::delimiter: accept("."); return;
      case Action::negation: skip_spaces(); return write(accept("=") ? "≠" : " not ");
      case Action::tag: return drop_arguments(1);
      case Action::row_break:
        if (const std::size_t end = at_; !tex::is_dimension(argument('[', ']'))) at_ = end;
        return write("\n");
      case Action::inline_verbatim: return verbatim();
      default: return write(unknown);
    }
  }

  /// As `\textcolor` does, the command may only show its last argument.
  void last_argument_of(const tex::TexCommand& known) {
    const std::vector<std::string_view> arguments = split(known.signature);
    if (!known.text.ends_with("{#" + std::to_string(arguments.size()) + "}") || known.text.starts_with('^') ||
        known.text.starts_with('_'))
      return write(unknown);
    drop_arguments(static_cast<std::size_t>(std::count(arguments.begin(), arguments.end() - 1, "m")));
    open(Group::word);
  }

  void verbatim() {
    const std::size_t end =
        rest().empty() ? std::string_view::npos : source_.find(rest()[0] == '{' ? '}' : rest()[0], at_ + 1);
    if (end == std::string_view::npos) return write(unknown);
    for (++at_; at_ < end;) {
      begin_ = at_++;
      write(source_.substr(begin_, 1));
    }
    ++at_;
  }

  std::string_view source_;
  std::size_t at_;
  std::size_t begin_ = 0;  // of what is being followed
  std::string printed_;
  std::vector<Span> origins_;  // for each byte that is printed
  std::vector<Group> groups_;
  bool ends_word_ = false;
};

}  // namespace

std::vector<Token> program_tokens(std::string_view text, std::size_t from) {
  std::vector<Token> plain = tokenise(text, Dialect::program, from);
  if (is_latex(text, plain)) return Formula(text, from).tokens();
  return plain;
}

}  // namespace kmachine::k
