#pragma once

#include <cstdint>
#include <optional>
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
  bool is_built_in = false;  ///< `\let` took its meaning before any macro had this name
  std::uint8_t depth = 0;    ///< of the expansion that made it

  [[nodiscard]] bool is(std::string_view character) const { return !is_command && text == character; }
  [[nodiscard]] bool is_end() const { return text.empty(); }
  [[nodiscard]] bool is_space() const { return is(" ") || is("\n") || is("\t"); }
};

using TexTokens = std::vector<TexToken>;

std::string text_of(const TexTokens& tokens);

/// TeX's mouth: tokens from the source, with the document's own macros. It only substitutes text: there is
/// no conditional, no counter and no file.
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

  /// `{…}` without its braces, or one token.
  TexTokens argument();
  std::optional<TexTokens> optional_argument();

  /// If the command defines a macro, reads the definition.
  bool define(const TexToken& command);
  /// If `name` is a macro, reads its arguments and puts its expansion back.
  bool expand(const TexToken& call, std::string_view name);
  [[nodiscard]] bool has_macro(std::string_view name) const { return macros_.contains(std::string(name)); }

 private:
  struct Macro {
    TexTokens body;
    std::size_t parameters = 0;
    std::optional<TexTokens> first_default = {};
    std::vector<std::string_view> delimiters =
        {};  ///< of a `\def`: before the first parameter, and after each
    bool is_circular = false;
  };

  TexToken read();
  TexTokens until(std::string_view closer);
  Macro signature_and_body();
  void define_with_pattern();
  void define_alias();
  std::vector<TexTokens> arguments_of(const Macro& macro);
  void spend(std::size_t tokens);

  std::string_view source_;
  std::uint32_t line_ = 1;
  bool comments_ = false;
  TexTokens waiting_;  // the next one last
  std::unordered_map<std::string, Macro> macros_;
  std::size_t allowance_;
  std::vector<Remark>& remarks_;
};

}  // namespace kmachine::documents
