#include "documents/tex_input.hpp"

#include <algorithm>

#include "documents/messages.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

constexpr std::uint8_t deepest_expansion = 60;

bool is_parameter(const TexTokens& tokens, std::size_t at) {
  return tokens[at].is("#") && at + 1 < tokens.size() && is_digit(tokens[at + 1].text[0]);
}

}  // namespace

std::string text_of(const TexTokens& tokens) {
  std::string text;
  for (const TexToken& token : tokens) text += token.text;
  return text;
}

TexInput::TexInput(std::string_view source, std::vector<Remark>& remarks)
    : source_(source), allowance_(30 * source.size() + 1'000'000), remarks_(remarks) {}

TexToken TexInput::read() {
  while (comments_ && source_.starts_with('%'))
    source_.remove_prefix(std::min(source_.find('\n'), source_.size()));
  TexToken token{{}, line_};
  if (source_.empty()) return token;
  token.is_command = source_.size() > 1 && source_[0] == '\\' && source_[1] != '\n';
  if (token.is_command) source_.remove_prefix(1);
  std::size_t length = first_character(source_).size;
  if (token.is_command && is_ascii_letter(source_[0])) {
    while (length < source_.size() && is_ascii_letter(source_[length])) ++length;
  }
  token.text = source_.substr(0, length);
  source_.remove_prefix(length);
  if (token.text == "\n") ++line_;
  return token;
}

TexToken TexInput::next() {
  if (waiting_.empty()) return read();
  const TexToken token = waiting_.back();
  waiting_.pop_back();
  return token;
}

TexToken TexInput::peek() {
  if (!waiting_.empty()) return waiting_.back();
  const std::string_view source = source_;
  const TexToken token = read();
  source_ = source;
  line_ = token.line;
  return token;
}

bool TexInput::accept(std::string_view character) {
  if (!peek().is(character)) return false;
  next();
  return true;
}

void TexInput::skip_spaces() {
  while (peek().is_space()) next();
}

void TexInput::spend(std::size_t tokens) {
  if (tokens > allowance_) throw Failure::bad_input(say::macros_explode(line_));
  allowance_ -= tokens;
}

void TexInput::put_back(const TexTokens& tokens) {
  spend(tokens.size() + 1);
  waiting_.insert(waiting_.end(), tokens.rbegin(), tokens.rend());
}

void TexInput::skip_source_past(std::string_view end) {
  const std::size_t at = rest_of_source().find(end);
  if (at == std::string_view::npos) return spend(source_.size());
  line_ += static_cast<std::uint32_t>(std::count(source_.begin(), source_.begin() + at, '\n'));
  source_.remove_prefix(at + end.size());
}

// With no closer, nothing is taken: a lost brace must not swallow the rest of the file.
TexTokens TexInput::until(std::string_view closer) {
  TexTokens tokens;
  std::size_t depth = 0;
  for (TexToken token = next(); depth > 0 || !token.is(closer); token = next()) {
    if (token.is_end()) {
      put_back(tokens);
      return {};
    }
    if (token.is("{")) ++depth;
    if (token.is("}") && depth > 0) --depth;
    tokens.push_back(token);
  }
  return tokens;
}

TexTokens TexInput::argument() {
  skip_spaces();
  if (accept("{")) return until("}");
  return peek().is_end() || peek().is("}") ? TexTokens{} : TexTokens{next()};
}

std::optional<TexTokens> TexInput::optional_argument() {
  return accept("[") ? std::optional(until("]")) : std::nullopt;
}

// [2][default]{body}
TexInput::Macro TexInput::signature_and_body() {
  Macro macro;
  skip_spaces();
  const std::string count = text_of(optional_argument().value_or(TexTokens{}));
  if (!count.empty() && is_digit(count[0])) macro.parameters = static_cast<std::size_t>(count[0] - '0');
  macro.first_default = optional_argument();
  macro.body = argument();
  return macro;
}

// \def\name(#1,#2){body}
void TexInput::define_with_pattern() {
  const std::string name = text_of(argument());
  Macro macro;
  macro.delimiters.emplace_back();
  while (!peek().is("{") && !peek().is_end() && !peek().is("\n")) {
    const TexToken token = next();
    if (token.is("#")) {
      next();
      macro.delimiters.emplace_back();
    } else if (!token.is_space()) {
      macro.delimiters.back() = token.text;
    }
  }
  macro.parameters = macro.delimiters.size() - 1;
  macro.body = argument();
  macros_[name] = std::move(macro);
}

// \let\name=\other
void TexInput::define_alias() {
  const std::string name = text_of(argument());
  skip_spaces();
  accept("=");
  Macro alias{argument()};
  const auto meaning = macros_.find(text_of(alias.body));
  for (TexToken& token : alias.body) token.is_built_in = true;
  macros_[name] = meaning == macros_.end() ? alias : meaning->second;
}

bool TexInput::define(const TexToken& command) {
  if (is_among(command.text, "def gdef edef")) {
    define_with_pattern();
  } else if (command.text == "let" && peek().is_command && !has_macro("let")) {
    define_alias();
  } else if (is_among(command.text,
                      "newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator")) {
    accept("*");
    const std::string name = text_of(argument());
    Macro macro = signature_and_body();
    // TeX puts space around an operator; `\operatorname` keeps a word apart in the same way.
    if (command.text == "DeclareMathOperator") {
      macro.body.insert(macro.body.begin(), {{"operatorname", 0, true}, {"{"}});
      macro.body.push_back({"}"});
    }
    macros_[name] = std::move(macro);
  } else if (is_among(command.text, "NewDocumentCommand RenewDocumentCommand")) {
    const std::string name = text_of(argument());
    const std::string signature = text_of(argument());
    macros_[name] = {argument(),
                     static_cast<std::size_t>(std::count(signature.begin(), signature.end(), 'm'))};
  } else if (is_among(command.text, "newenvironment renewenvironment")) {
    const std::string name = text_of(argument());
    macros_["begin " + name] = signature_and_body();
    macros_["end " + name] = {argument()};
  } else {
    return false;
  }
  return true;
}

std::vector<TexTokens> TexInput::arguments_of(const Macro& macro) {
  std::vector<TexTokens> arguments;
  if (!macro.delimiters.empty() && !macro.delimiters[0].empty()) accept(macro.delimiters[0]);
  if (macro.first_default) arguments.push_back(optional_argument().value_or(*macro.first_default));
  while (arguments.size() < macro.parameters) {
    const std::string_view delimiter = macro.delimiters.empty() ? "" : macro.delimiters[arguments.size() + 1];
    arguments.push_back(delimiter.empty() ? argument() : until(delimiter));
  }
  return arguments;
}

bool TexInput::expand(const TexToken& call, std::string_view name) {
  const auto found = call.is_built_in || macros_.empty() ? macros_.end() : macros_.find(std::string(name));
  if (found == macros_.end()) return false;
  Macro& macro = found->second;
  if (call.depth == deepest_expansion && !std::exchange(macro.is_circular, true)) {
    remarks_.push_back({call.line, say::circular_macro(quote("\\" + std::string(name)))});
  }
  if (macro.is_circular) {
    put_back({{"?", call.line}});
    return true;
  }

  const std::vector<TexTokens> arguments = arguments_of(macro);
  TexTokens expansion;
  for (std::size_t at = 0; at < macro.body.size(); ++at) {
    if (is_parameter(macro.body, at)) {
      const auto index = static_cast<std::size_t>(macro.body[++at].text[0] - '1');
      if (index >= arguments.size()) continue;
      spend(arguments[index].size());
      expansion.insert(expansion.end(), arguments[index].begin(), arguments[index].end());
    } else {
      // What the macro itself writes belongs to the line of its call.
      TexToken& token = expansion.emplace_back(macro.body[at]);
      token.line = call.line;
      token.depth = static_cast<std::uint8_t>(call.depth + 1);
      if (token.is("\n")) token.text = " ";
    }
  }
  put_back(expansion);
  return true;
}

}  // namespace kmachine::documents
