#include <algorithm>
#include <utility>

#include "documents/messages.hpp"
#include "documents/tex_commands.hpp"
#include "documents/tex_input.hpp"
#include "text/alphabets.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

// How a document defines macros, how long they last, and how a call is replaced.

namespace kmachine::documents {
namespace {

using ParameterKind = TexParameter::Kind;

constexpr std::uint8_t deepest_expansion = 60;

std::string_view take_character(TexTokenSpan& tokens) {
  const TexTokens argument = take_argument(tokens);
  return argument.empty() ? "" : argument[0].text;
}

TexParameter enclosed_in(std::string_view opener, std::string_view closer) {
  return {ParameterKind::enclosed, opener, closer};
}

TexParameter body_of(std::string_view environment_end) {
  return {ParameterKind::delimited, {}, {}, tokens_of(environment_end, 0)};
}

// e{^_}  E{^_}{{default}{default}}
void add_prefixed(std::vector<TexParameter>& parameters, TexTokenSpan& signature, bool has_defaults) {
  const TexTokens prefixes = take_argument(signature);
  const TexTokens all_defaults = has_defaults ? take_argument(signature) : TexTokens{};
  TexTokenSpan defaults = all_defaults;
  for (const TexToken& prefix : prefixes) {
    parameters.push_back({ParameterKind::prefixed, prefix.text});
    if (!defaults.empty()) parameters.back().fallback = take_argument(defaults);
  }
}

// The argument specifiers of xparse: m o g s v b, t* u{…} d() r() e{…}. A capital is followed by a default.
std::vector<TexParameter> parameters_in(TexTokenSpan signature, std::string_view environment_end = {}) {
  std::vector<TexParameter> parameters;
  while (!signature.empty()) {
    const std::string_view letter = take_character(signature);
    if (letter == "m") parameters.emplace_back();
    if (letter == "v") parameters.push_back({ParameterKind::verbatim});
    if (letter == "s") parameters.push_back({ParameterKind::flag, "*"});
    if (letter == "t") parameters.push_back({ParameterKind::flag, take_character(signature)});
    if (letter == "u") parameters.push_back({ParameterKind::delimited, {}, {}, take_argument(signature)});
    if (letter == "b") parameters.push_back(body_of(environment_end));
    if (is_among(letter, "o O")) parameters.push_back(enclosed_in("[", "]"));
    if (is_among(letter, "g G")) parameters.push_back(enclosed_in("{", "}"));
    if (is_among(letter, "d D r R")) {
      const std::string_view opener = take_character(signature);
      parameters.push_back(enclosed_in(opener, take_character(signature)));
    }
    if (is_among(letter, "O G D R")) parameters.back().fallback = take_argument(signature);
    if (is_among(letter, "e E")) add_prefixed(parameters, signature, letter == "E");
    if (is_among(letter, "> =")) take_argument(signature);
  }
  return parameters;
}

TexTokens wrapped_in(std::string_view before, const TexTokens& tokens, std::string_view after) {
  TexTokens whole = tokens_of(before, 0);
  append(whole, tokens);
  append(whole, tokens_of(after, 0));
  return whole;
}

/// What a macro itself writes belongs to the line of its call.
void add_from_macro(TexTokens& expansion, TexToken token, const TexToken& call) {
  if (token.ends_comment) return;
  token.line = call.line;
  token.depth = static_cast<std::uint8_t>(call.depth + 1);
  if (token.is("\n")) token.text = " ";
  expansion.push_back(token);
}

}  // namespace

const TexMacro* TexInput::macro(std::string_view name) const {
  const auto found = macros_.empty() ? macros_.end() : macros_.find(std::string(name));
  return found == macros_.end() ? nullptr : found->second.macro.get();
}

bool TexInput::is_defined(std::string_view name) const {
  return has_macro(name) || tex_command(name) != nullptr || greek_letter(name);
}

void TexInput::set_macro(std::string_view name, TexMacro macro) {
  const bool is_global = std::exchange(next_is_global_, false);
  Meaning& meaning = macros_[std::string(name)];
  if (!is_global && !groups_.empty()) groups_.back().push_back({std::string(name), meaning});
  meaning = {std::make_shared<const TexMacro>(std::move(macro)), is_global};
}

void TexInput::begin_group() {
  if (follows_latex_) groups_.emplace_back();
}

void TexInput::end_group() {
  if (groups_.empty()) return;
  for (auto shadowed = groups_.back().rbegin(); shadowed != groups_.back().rend(); ++shadowed) {
    Meaning& meaning = macros_[shadowed->name];
    if (!meaning.is_global) meaning = std::move(shadowed->meaning);
  }
  groups_.pop_back();
}

// \name or {\name}
std::string TexInput::defined_name() {
  TexTokens name = argument();
  std::erase_if(name, [](const TexToken& token) { return token.is_space(); });
  return text_of(name);
}

// [2][default]
std::vector<TexParameter> TexInput::counted_parameters() {
  skip_spaces();
  const std::string count = text_of(optional_argument().value_or(TexTokens{}));
  const std::size_t digit = count.find_first_of("123456789");
  std::vector<TexParameter> parameters(
      digit == std::string::npos ? 0 : static_cast<std::size_t>(count[digit] - '0'));
  skip_spaces();
  if (const std::optional<TexTokens> fallback = optional_argument(); fallback && !parameters.empty())
    parameters[0] = {ParameterKind::enclosed, "[", "]", {}, *fallback};
  return parameters;
}

// \def\name(#1,#2){body}
void TexInput::define_with_pattern(bool expands_now) {
  const std::string name = defined_name();
  TexMacro macro;
  bool after_command = true;
  while (!peek().is("{") && !peek().is_end() && !peek().is("\n")) {
    const TexToken token = next();
    if (token.is("#")) {
      next();
      macro.parameters.emplace_back();
    } else if (token.is_space() && after_command) {
      continue;
    } else if (macro.parameters.empty()) {
      macro.prefix.push_back(token);
    } else {
      macro.parameters.back().kind = ParameterKind::delimited;
      macro.parameters.back().delimiter.push_back(token);
    }
    after_command = token.is_command;
  }
  macro.body = expands_now ? with_macros_expanded(argument(), 0) : argument();
  set_macro(name, std::move(macro));
}

// For `\edef`, which is how a macro grows from its own old text. Macros with arguments wait for their use.
TexTokens TexInput::with_macros_expanded(const TexTokens& tokens, std::uint8_t depth) {
  spend(tokens.size() + 1);
  TexTokens expanded;
  for (const TexToken& token : tokens) {
    const TexMacro* inner = token.is_command && !token.is_built_in ? macro(token.text) : nullptr;
    if (inner != nullptr && inner->parameters.empty() && depth < deepest_expansion) {
      append(expanded, with_macros_expanded(inner->body, static_cast<std::uint8_t>(depth + 1)));
    } else {
      expanded.push_back(token);
    }
  }
  return expanded;
}

// \let\name=\other
void TexInput::define_alias() {
  const std::string name = defined_name();
  accept_after_spaces("=");
  TexMacro alias{argument(), {}, {}, true};
  const TexMacro* meaning = alias.body.size() == 1 && alias.body[0].is_command && !alias.body[0].is_built_in
                                ? macro(alias.body[0].text)
                                : nullptr;
  if (meaning != nullptr) spend(meaning->body.size());
  for (TexToken& token : alias.body) token.is_built_in = true;
  set_macro(name, meaning == nullptr ? alias : *meaning);
}

// \newcommand{\name}[2][default]{body}  \NewDocumentCommand{\name}{signature}{body}
void TexInput::define_command(std::string_view definer) {
  accept("*");
  const std::string name = defined_name();
  TexMacro macro;
  macro.parameters = definer.ends_with("DocumentCommand") ? parameters_in(argument()) : counted_parameters();
  macro.body = argument();
  // TeX puts space around an operator; `\operatorname` keeps a word apart in the same way.
  if (definer == "DeclareMathOperator") macro.body = wrapped_in("\\operatorname{", macro.body, "}");
  const std::string verb = ascii_lowercase(definer);
  if (verb.starts_with("provide") && is_defined(name)) return;
  if (verb.starts_with("new") && follows_latex_ && has_macro(name)) return;
  set_macro(name, std::move(macro));
}

// \newenvironment{name}[2][default]{begin}{end}  \NewDocumentEnvironment{name}{signature}{begin}{end}
// \NewEnviron{name}[2][default]{… \BODY …}
void TexInput::define_environment(std::string_view definer) {
  accept("*");
  const std::string name = defined_name();
  const std::string_view end = keep("\\end{" + name + "}");
  TexMacro begin;
  begin.parameters =
      definer.ends_with("DocumentEnvironment") ? parameters_in(argument(), end) : counted_parameters();
  begin.body = argument();
  const bool names_body = definer.ends_with("Environ");
  if (names_body) {
    begin.parameters.push_back(body_of(end));
    begin.body =
        wrapped_in(keep("\\def\\BODY{#" + std::to_string(begin.parameters.size()) + "}"), begin.body, "");
  }
  // An argument that takes the body takes the `\end` too, so that is put back.
  if (!begin.parameters.empty() && spelling_of(begin.parameters.back().delimiter) == end)
    append(begin.body, tokens_of(end, 0));
  set_macro("begin " + name, std::move(begin));
  set_macro("end " + name, {names_body ? TexTokens{} : argument()});
}

// \DeclarePairedDelimiter{\name}{left}{right}  \DeclarePairedDelimiterX{\name}[2]{left}{right}{body}
void TexInput::define_delimiters(std::string_view definer) {
  const bool has_body = definer.ends_with('X');
  const std::string name = defined_name();
  TexMacro inner{{}, has_body ? counted_parameters() : std::vector<TexParameter>(1)};
  inner.body = argument();
  const TexTokens right = argument();
  append(inner.body, has_body ? argument() : tokens_of("#1", 0));
  append(inner.body, right);
  // The command itself only drops a star or a size.
  const std::string_view inner_name = keep("delimited " + name);
  set_macro(inner_name, std::move(inner));
  set_macro(name, {{{inner_name, 0, true}}, parameters_in(tokens_of("s o", 0))});
}

bool TexInput::define(const TexToken& command) {
  const std::string_view name = command.text;
  if (is_among(name, "global gdef xdef")) next_is_global_ = true;
  if (is_among(name, "def gdef edef xdef")) {
    define_with_pattern(name == "edef" || name == "xdef");
  } else if (is_among(name, "NewCommandCopy RenewCommandCopy DeclareCommandCopy LetLtxMacro") ||
             (name == "let" && (peek().is_command || (follows_latex_ && upcoming(2) == " \\")))) {
    define_alias();
  } else if (is_among(name,
                      "newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator "
                      "newrobustcmd renewrobustcmd") ||
             name.ends_with("DocumentCommand")) {
    define_command(name);
  } else if (is_among(name, "newenvironment renewenvironment NewEnviron RenewEnviron") ||
             name.ends_with("DocumentEnvironment")) {
    define_environment(name);
  } else if (is_among(name, "DeclarePairedDelimiter DeclarePairedDelimiterX")) {
    define_delimiters(name);
  } else if (is_among(name, "makeatletter makeatother")) {
    at_is_letter_ = name == "makeatletter";
  } else {
    return name == "global";
  }
  return true;
}

std::vector<TexTokens> TexInput::arguments_of(const TexToken& call, const TexMacro& macro) {
  spend(macro.parameters.size() + macro.prefix.size());
  for (const TexToken& demanded : macro.prefix) {
    skip_spaces();
    if (peek().is_same(demanded)) next();
  }
  const std::vector<TexParameter>& parameters = macro.parameters;
  // The spaces after a command's name are no part of its first argument.
  if (!parameters.empty() && macro.prefix.empty() && parameters[0].kind == ParameterKind::delimited) {
    while (accept(" ")) continue;
  }
  std::vector<std::optional<TexTokens>> given(parameters.size());
  for (std::size_t at = 0; at < parameters.size(); ++at) {
    given[at] = argument_for(parameters[at]);
    // `_a^b` and `^b_a` are the same.
    if (at > 0 && !given[at - 1] && parameters[at - 1].kind == ParameterKind::prefixed &&
        parameters[at].kind == ParameterKind::prefixed)
      given[at - 1] = argument_for(parameters[at - 1]);
  }
  std::vector<TexTokens> arguments(parameters.size());
  for (std::size_t at = 0; at < parameters.size(); ++at) {
    for (const TexToken& token : parameters[at].fallback) add_from_macro(arguments[at], token, call);
    spend(arguments[at].size());
    if (given[at]) arguments[at] = std::move(*given[at]);
  }
  return arguments;
}

// In the body, `#1` is an argument and `##` is the `#` of a definition inside it.
void TexInput::substitute(const TexToken& call, const TexMacro& macro) {
  const std::vector<TexTokens> arguments = arguments_of(call, macro);
  spend(macro.body.size());
  TexTokens expansion;
  for (std::size_t at = 0; at < macro.body.size(); ++at) {
    const TexToken after =
        at + 1 < macro.body.size() && macro.body[at].is("#") ? macro.body[at + 1] : TexToken{"."};
    if (is_digit(after.text[0]) || after.is("#")) ++at;
    if (!is_digit(after.text[0])) {
      add_from_macro(expansion, macro.body[at], call);
    } else if (const auto index = static_cast<std::size_t>(after.text[0] - '1'); index < arguments.size()) {
      spend(arguments[index].size());
      append(expansion, arguments[index]);
    }
  }
  put_back(expansion);
}

bool TexInput::expand(const TexToken& call, std::string_view name) {
  if (call.is_built_in || !has_macro(name)) return false;
  Meaning& meaning = macros_.at(std::string(name));
  if (call.depth >= deepest_expansion && !std::exchange(meaning.is_circular, true))
    remarks_.push_back({call.line, say::circular_macro(quote("\\" + std::string(name)))});
  if (meaning.is_circular) {
    put_back({{unknown_command, call.line}});
  } else {
    substitute(call, *meaning.macro);
  }
  return true;
}

void TexInput::expand_as(const TexToken& call, std::string_view signature, std::string_view body) {
  substitute(call, {tokens_of(body, 0), parameters_in(tokens_of(signature, 0))});
}

}  // namespace kmachine::documents
