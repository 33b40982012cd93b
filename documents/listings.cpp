#include "documents/listings.hpp"

#include <algorithm>

#include "documents/tex_commands.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

// options = option ("," option)*
// option  = key ["=" value]
// The value of `literate` is ("{" text "}" "{" TeX "}" width)*.

namespace kmachine::documents {
namespace {

/// Each is tried at every character of a listing. Real documents have a few dozen.
constexpr std::size_t most_replacements = 256;

struct ListingOption {
  std::string key;
  TexTokens value;
};

std::vector<ListingOption> options_in(TexTokenSpan list) {
  std::vector<ListingOption> options(1);
  bool in_value = false;
  std::size_t depth = 0;
  for (const TexToken& token : list) {
    if (token.is("{")) ++depth;
    if (token.is("}") && depth > 0) --depth;
    if (depth == 0 && token.is(",")) {
      options.emplace_back();
      in_value = false;
    } else if (in_value) {
      options.back().value.push_back(token.is("\n") ? TexToken{" ", token.line} : token);
    } else if (token.is("=")) {
      in_value = true;
    } else if (!token.is_space()) {
      options.back().key += token.text;
    }
  }
  return options;
}

/// The value without the spaces and the one pair of braces that may surround it.
TexTokens unwrapped(TexTokenSpan value) {
  while (!value.empty() && value.back().is_space()) value = value.first(value.size() - 1);
  while (!value.empty() && value.front().is_space()) value = value.subspan(1);
  TexTokenSpan rest = value;
  TexTokens first = take_argument(rest);
  return rest.empty() ? first : TexTokens(value.begin(), value.end());
}

void set_literate(TexTokenSpan value, ListingOptions& options) {
  options.literate.clear();
  while (!value.empty() && options.literate.size() < most_replacements) {
    if (value[0].is("*") || value[0].is_space()) {
      value = value.subspan(1);
      continue;
    }
    ListingOptions::Replacement replacement{text_of(take_argument(value)), take_argument(value)};
    take_argument(value);
    if (!replacement.text.empty()) options.literate.push_back(std::move(replacement));
  }
}

/// The length of the stretch from `opener` to `closer` that `text` starts with, or 0.
std::size_t length_between(std::string_view text, std::string_view opener, std::string_view closer) {
  if (opener.empty() || !text.starts_with(opener)) return 0;
  constexpr std::size_t longest_escape = 2000;
  const std::size_t end = text.substr(0, longest_escape).find(closer, opener.size());
  return end == std::string_view::npos ? 0 : end + closer.size();
}

/// Without `mathescape` TeX prints `$\succ$` as it stands, but its writer still meant `≻`.
std::size_t length_of_math(std::string_view text, const ListingOptions& options) {
  const std::string_view math = text.substr(0, length_between(text, "$", "$"));
  const bool looks_like_math =
      math.find('\n') == std::string_view::npos && math.find_first_of("\\_^") != std::string_view::npos;
  return options.has_math || looks_like_math ? math.size() : 0;
}

/// The TeX that the start of a listing's text stands for, and the length of that start, which may be 0.
std::pair<TexTokens, std::size_t> tex_at(std::string_view text, std::uint32_t line,
                                         const ListingOptions& options) {
  if (const std::size_t length = length_between(text, options.escape_opener, options.escape_closer)) {
    const std::size_t start = options.escape_opener.size();
    return {tokens_of(text.substr(start, length - start - options.escape_closer.size()), line), length};
  }
  if (const std::size_t length = length_of_math(text, options))
    return {tokens_of(text.substr(0, length), line), length};
  std::pair<TexTokens, std::size_t> longest;
  for (const auto& [typed, shown] : options.literate) {
    if (typed.size() > longest.second && text.starts_with(typed)) longest = {shown, typed.size()};
  }
  for (TexToken& token : longest.first) token.line = line;
  return longest;
}

}  // namespace

void Listings::apply(TexTokenSpan list, ListingOptions& options, std::string_view followed) const {
  for (const auto& [key, written] : options_in(list)) {
    const TexTokens value = unwrapped(written);
    TexTokenSpan parts = value;
    if (key == "mathescape") options.has_math = text_of(value) != "false";
    if (key == "commandchars") options.has_commands = true;
    if (key == "caption" || key == "title") options.caption = value;
    if (key == "literate") set_literate(value, options);
    if (key == "escapechar" || key == "escapeinside") {
      options.escape_opener = text_of(take_argument(parts));
      options.escape_closer = key == "escapechar" ? options.escape_opener : text_of(take_argument(parts));
    }
    // A style may name a language, and there it stops, so that none can lead back to itself.
    const auto style = is_among(key, followed) ? styles_.find(text_of(value)) : styles_.end();
    if (style != styles_.end()) apply(style->second, options, key == "style" ? "language" : "");
  }
}

// `[] |> 1` is a state, not an empty list of options.
std::optional<TexTokens> Listings::options_in_brackets() {
  const std::string ahead = input_.upcoming(40);
  const std::size_t bracket = ahead.find_first_not_of(' ');
  if (bracket == std::string::npos || ahead[bracket] != '[' || ahead.substr(bracket).starts_with("[]"))
    return {};
  input_.skip_spaces();
  return input_.optional_argument();
}

// \lstnewenvironment{name}[1][default]{\lstset{options}}{end}
void Listings::declare_environment() {
  Kind& kind = kinds_[text_of(input_.argument())];
  const std::string count = text_of(input_.optional_argument().value_or(TexTokens{}));
  kind.arguments = count.empty() || !is_digit(count[0]) ? 0 : static_cast<std::size_t>(count[0] - '0');
  if (input_.optional_argument() && kind.arguments > 0) --kind.arguments;
  const TexTokens begin = input_.argument();
  for (TexTokenSpan rest = begin; !rest.empty();) {
    if (spelling_of(take_argument(rest)) == "\\lstset") kind.options = take_argument(rest);
  }
  std::erase_if(kind.options, [](const TexToken& token) { return token.is("#"); });
}

// \newminted[name]{language}{options}
void Listings::declare_minted(bool is_inline) {
  const std::optional<TexTokens> given = input_.optional_argument();
  const std::string language = text_of(input_.argument());
  const std::string name = given ? text_of(*given) : language + (is_inline ? "inline" : "code");
  kinds_[name] = {input_.argument()};
  if (is_inline) input_.set_macro(name, {tokens_of("\\Verb", 0)});
}

bool Listings::declare(const TexToken& command) {
  const std::string_view name = command.text;
  if (name == "lstset") {
    apply(input_.argument(), for_listings_);
    for_listings_.caption.clear();
  } else if (is_among(name, "setminted setmintedinline fvset")) {
    input_.optional_argument();
    apply(input_.argument(), for_minted_);
  } else if (is_among(name, "lstdefinestyle lstdefinelanguage")) {
    input_.optional_argument();
    const std::string style = text_of(input_.argument());
    if (input_.optional_argument()) input_.argument();
    styles_[style] = input_.argument();
  } else if (is_among(name, "lstnewenvironment newtcblisting")) {
    declare_environment();
    if (name == "lstnewenvironment") input_.argument();
  } else if (name == "DefineVerbatimEnvironment") {
    Kind& kind = kinds_[text_of(input_.argument())];
    input_.argument();
    kind = {input_.argument()};
  } else if (is_among(name, "newminted newmintinline")) {
    declare_minted(name == "newmintinline");
  } else if (is_among(
                 name,
                 "lstMakeShortInline MakeShortVerb DefineShortVerb lstDeleteShortInline DeleteShortVerb")) {
    input_.optional_argument();
    short_verb_ = text_of(input_.argument());
    if (name.find("Delete") != std::string_view::npos) short_verb_.clear();
  } else {
    return false;
  }
  return true;
}

ListingOptions Listings::read_options(const std::string& name) {
  ListingOptions options;
  options.has_commands = name == "alltt";
  if (is_among(name, "verb verbatim verbatim* alltt")) return options;
  const auto kind = kinds_.find(name);
  options = name.starts_with("lst") || kind != kinds_.end() ? for_listings_ : for_minted_;
  if (kind != kinds_.end()) apply(kind->second.options, options);
  if (const std::optional<TexTokens> given = options_in_brackets()) apply(*given, options);
  // The argument of minted is a language. That of a listing of the document's own is usually its title.
  if (name.starts_with("mint") || tex_environment(name).dropped_arguments > 0) input_.argument();
  for (std::size_t count = kind == kinds_.end() ? 0 : kind->second.arguments; count > 0; --count)
    options.caption = input_.argument();
  return options;
}

TexTokens tokens_of_listing(std::string_view text, std::uint32_t line, const ListingOptions& options) {
  TexTokens tokens;
  std::size_t plain = 0;
  std::uint32_t plain_line = line;
  for (std::size_t at = 0; at < text.size();) {
    const auto [tex, length] = tex_at(text.substr(at), line, options);
    const std::string_view passed = text.substr(at, std::max<std::size_t>(length, 1));
    if (length > 0) {
      append(tokens, tokens_of(text.substr(plain, at - plain), plain_line));
      tokens.push_back({listing_command::begin_tex, line, true});
      append(tokens, tex);
      tokens.push_back({listing_command::end_tex, line, true});
    }
    line += static_cast<std::uint32_t>(std::count(passed.begin(), passed.end(), '\n'));
    at += passed.size();
    if (length > 0) std::tie(plain, plain_line) = std::pair(at, line);
  }
  append(tokens, tokens_of(text.substr(plain), plain_line));
  return tokens;
}

}  // namespace kmachine::documents
