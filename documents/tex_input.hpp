#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "documents/plain_text.hpp"

namespace kmachine::documents {

/// A character, or a command without its backslash.
struct TexToken {
  std::string_view text;  ///< empty at the end of the input
  std::uint32_t line = 0;
  bool is_command = false;
  bool is_built_in = false;   ///< `\let` took its meaning before any macro had this name
  std::uint8_t depth = 0;     ///< of the expansion that made it
  bool ends_comment = false;  ///< a line end that TeX does not see

  [[nodiscard]] bool is(std::string_view character) const { return !is_command && text == character; }
  [[nodiscard]] bool is_named(std::string_view command) const { return is_command && text == command; }
  [[nodiscard]] bool is_end() const { return text.empty(); }
  [[nodiscard]] bool is_space() const { return is(" ") || is("\n") || is("\t"); }
  [[nodiscard]] bool is_same(const TexToken& other) const {
    return is_command == other.is_command && text == other.text;
  }
};

using TexTokens = std::vector<TexToken>;
using TexTokenSpan = std::span<const TexToken>;

std::string text_of(const TexTokens& tokens);
/// The same with each command's backslash, as it was typed.
std::string spelling_of(TexTokenSpan tokens);
/// The tokens of a text with no comments, in which `@` is a letter. They point into the text.
TexTokens tokens_of(std::string_view text, std::uint32_t line);
/// Takes `{…}` without its braces, or one token, from the front of `tokens`.
TexTokens take_argument(TexTokenSpan& tokens);
/// Puts `more` at the end of `tokens`.
void append(TexTokens& tokens, TexTokenSpan more);

/// How a macro finds one of its arguments.
struct TexParameter {
  enum class Kind : std::uint8_t {
    mandatory,  ///< `{…}` or one token
    enclosed,   ///< from `opener` to `closer`, if it is there
    flag,       ///< whether `opener` is there
    prefixed,   ///< `opener` and an argument, if they are there
    delimited,  ///< everything up to `delimiter`
    verbatim,   ///< between two copies of any character
  };
  Kind kind = Kind::mandatory;
  std::string_view opener = {};
  std::string_view closer = {};
  TexTokens delimiter = {};
  TexTokens fallback = {{"NoValue", 0, true}};  ///< stands for an argument that is left out
};

struct TexMacro {
  TexTokens body;
  std::vector<TexParameter> parameters = {};
  TexTokens prefix = {};  ///< what a `\def` demands before its first parameter
  bool is_alias = false;  ///< `\let` made it, and its body is the one token that it means
};

/// TeX's mouth: tokens from the source, with the document's own macros. It has no counter and reads no file.
/// Tokens and arguments are in `tex_input.cpp`, and macros in `tex_macros.cpp`.
class TexInput {
 public:
  TexInput(std::string_view source, std::vector<Remark>& remarks);

  /// Whether `%` starts a comment from here on.
  void allow_comments(bool allowed) { comments_ = allowed; }

  TexToken next();
  TexToken peek();
  bool accept(std::string_view character);
  void skip_spaces();
  void put_back(const TexTokens& tokens);
  /// What is left of the source, if no expansion is waiting to be read before it.
  [[nodiscard]] std::string_view rest_of_source() const { return waiting_.empty() ? source_ : ""; }
  void skip_source_past(std::string_view end);
  /// Puts more source before what is left. Its lines are counted like any others.
  void insert_source(const std::string& text);
  /// How far the source has been read.
  [[nodiscard]] std::uint32_t line() const { return line_; }
  [[nodiscard]] std::size_t bytes_left() const { return source_.size(); }
  [[nodiscard]] bool at_is_letter() const { return at_is_letter_; }

  /// `{…}` without its braces, or one token.
  TexTokens argument();
  std::optional<TexTokens> optional_argument();

  /// If the command defines a macro, reads the definition.
  bool define(const TexToken& command);
  /// If `name` is a macro, reads its arguments and puts its expansion back.
  bool expand(const TexToken& call, std::string_view name);
  [[nodiscard]] bool has_macro(std::string_view name) const { return macro(name) != nullptr; }

  /// About `bytes` of what comes next, as it was typed.
  [[nodiscard]] std::string upcoming(std::size_t bytes) const;
  /// As `accept`, but spaces may come first. They stay if the character is not there.
  bool accept_after_spaces(std::string_view character);
  /// Reads the text up to `end`, as it was typed, and then `end`. With no `end` ahead it reads nothing.
  std::optional<std::string_view> text_until(std::string_view end);
  /// The text of `|…|` or `{…}`, as `\verb` reads it. It ends with its line at the latest.
  std::string_view verbatim_argument();
  /// Reads up to the first token that `is_last` accepts, and that token. With none ahead it reads nothing.
  template <class Predicate>
  std::optional<TexTokens> read_through(Predicate is_last);
  /// A copy that lasts as long as the tokens do.
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }

  [[nodiscard]] const TexMacro* macro(std::string_view name) const;
  /// Whether the document or LaTeX gives the command a meaning.
  [[nodiscard]] bool is_defined(std::string_view name) const;
  void set_macro(std::string_view name, TexMacro macro);
  /// Reads the arguments of a macro that has this xparse `signature` and `body`, and puts its expansion back.
  void expand_as(const TexToken& call, std::string_view signature, std::string_view body);

  /// Definitions last to the end of their group, and `\newcommand` does not replace one. MathJax, which sets
  /// the formulas of Markdown, has neither rule.
  void follow_latex() { follows_latex_ = true; }
  void begin_group();
  void end_group();

 private:
  struct Meaning {
    std::shared_ptr<const TexMacro> macro = {};
    bool is_global = false;
    bool is_circular = false;
  };
  struct Shadowed {
    std::string name;
    Meaning meaning;
  };

  TexToken read();
  TexTokens until(std::string_view opener, std::string_view closer);
  TexTokens until(const TexTokens& delimiter);
  std::optional<TexTokens> argument_for(const TexParameter& parameter);
  void spend(std::size_t tokens);

  std::string defined_name();
  std::vector<TexParameter> counted_parameters();
  void define_with_pattern(bool expands_now);
  void define_alias();
  void define_command(std::string_view definer);
  void define_environment(std::string_view definer);
  void define_delimiters(std::string_view definer);
  TexTokens with_macros_expanded(const TexTokens& tokens, std::uint8_t depth);
  std::vector<TexTokens> arguments_of(const TexToken& call, const TexMacro& macro);
  void substitute(const TexToken& call, const TexMacro& macro);

  std::string_view source_;
  std::uint32_t line_ = 1;
  bool comments_ = false;
  bool at_is_letter_ = false;
  bool follows_latex_ = false;
  bool next_is_global_ = false;
  TexTokens waiting_;  // the next one last
  std::deque<std::string> kept_;
  std::unordered_map<std::string, Meaning> macros_;
  std::vector<std::vector<Shadowed>> groups_;
  std::size_t allowance_;
  std::vector<Remark>& remarks_;
};

// A lost brace or `\fi` must not swallow the rest of the file.
template <class Predicate>
std::optional<TexTokens> TexInput::read_through(Predicate is_last) {
  const std::string_view source = source_;
  const std::uint32_t line = line_;
  const std::size_t were_waiting = waiting_.size();
  TexTokens tokens;
  for (TexToken token = next(); !token.is_end(); token = next()) {
    tokens.push_back(token);
    if (is_last(tokens)) return tokens;
  }
  spend(tokens.size());
  tokens.resize(std::min(were_waiting, tokens.size()));
  waiting_.assign(tokens.rbegin(), tokens.rend());
  source_ = source;
  line_ = line;
  return std::nullopt;
}

}  // namespace kmachine::documents
