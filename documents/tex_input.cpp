#include "documents/tex_input.hpp"

#include <algorithm>
#include <utility>

#include "documents/messages.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"

// token = "\" letter+ | "\" character | character

namespace kmachine::documents {
namespace {

/// How many tokens the macros may make.
constexpr std::size_t expansion_for_each_byte = 30;

TexToken take_token(std::string_view& text, std::uint32_t& line, bool at_is_letter) {
  const auto is_in_name = [&](char byte) { return is_ascii_letter(byte) || (at_is_letter && byte == '@'); };
  TexToken token{{}, line};
  if (text.empty()) return token;
  token.is_command = text.size() > 1 && text[0] == '\\' && text[1] != '\n';
  if (token.is_command) text.remove_prefix(1);
  std::size_t length = first_character(text).size;
  if (token.is_command && is_in_name(text[0])) {
    while (length < text.size() && is_in_name(text[length])) ++length;
  }
  token.text = text.substr(0, length);
  text.remove_prefix(length);
  if (token.text == "\n") ++line;
  return token;
}

void spell(std::string& text, const TexToken& token) {
  if (token.is_command) text += '\\';
  text += token.text;
}

/// Counts the braces that are open as tokens go by.
struct BraceDepth {
  std::size_t depth = 0;

  void pass(const TexToken& token) {
    if (token.is("{")) ++depth;
    if (token.is("}") && depth > 0) --depth;
  }
};

}  // namespace

std::string text_of(const TexTokens& tokens) {
  std::string text;
  for (const TexToken& token : tokens) text += token.text;
  return text;
}

std::string spelling_of(TexTokenSpan tokens) {
  std::string text;
  for (const TexToken& token : tokens) spell(text, token);
  return text;
}

TexTokens tokens_of(std::string_view text, std::uint32_t line) {
  TexTokens tokens;
  while (!text.empty()) tokens.push_back(take_token(text, line, true));
  return tokens;
}

TexTokens take_argument(TexTokenSpan& tokens) {
  while (!tokens.empty() && tokens[0].is_space()) tokens = tokens.subspan(1);
  BraceDepth braces;
  TexTokens taken;
  while (!tokens.empty() && (taken.empty() || braces.depth > 0)) {
    braces.pass(taken.emplace_back(tokens[0]));
    tokens = tokens.subspan(1);
  }
  return taken.size() > 1 ? TexTokens(taken.begin() + 1, taken.end() - 1) : taken;
}

void append(TexTokens& tokens, TexTokenSpan more) { tokens.insert(tokens.end(), more.begin(), more.end()); }

TexInput::TexInput(std::string_view source, std::vector<Remark>& remarks)
    : source_(source), allowance_(expansion_for_each_byte * source.size() + 1'000'000), remarks_(remarks) {}

TexToken TexInput::read() {
  const bool is_comment = comments_ && source_.starts_with('%');
  if (is_comment) source_.remove_prefix(std::min(source_.find('\n'), source_.size()));
  TexToken token = take_token(source_, line_, at_is_letter_);
  token.ends_comment = is_comment;
  if (is_comment) source_.remove_prefix(std::min(source_.find_first_not_of(" \t"), source_.size()));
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

std::string TexInput::upcoming(std::size_t bytes) const {
  std::string text;
  for (auto token = waiting_.rbegin(); token != waiting_.rend() && text.size() < bytes; ++token)
    spell(text, *token);
  return text.append(source_.substr(0, bytes - std::min(bytes, text.size())));
}

bool TexInput::accept(std::string_view character) {
  if (!peek().is(character)) return false;
  next();
  return true;
}

bool TexInput::accept_after_spaces(std::string_view character) {
  TexTokens spaces;
  while (peek().is_space()) spaces.push_back(next());
  if (accept(character)) return true;
  put_back(spaces);
  return false;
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
  std::copy_if(tokens.rbegin(), tokens.rend(), std::back_inserter(waiting_),
               [](const TexToken& token) { return !token.is_end(); });
}

void TexInput::insert_source(const std::string& text) {
  allowance_ += expansion_for_each_byte * text.size();
  source_ = keep(text + std::string(source_));
}

void TexInput::skip_source_past(std::string_view end) { text_until(end); }

std::optional<std::string_view> TexInput::text_until(std::string_view end) {
  std::string text;
  auto token = waiting_.rbegin();
  for (; token != waiting_.rend() && !text.ends_with(end); ++token) spell(text, *token);
  if (text.ends_with(end)) {
    text.resize(text.size() - end.size());
  } else if (const std::size_t at = source_.find(end); at != std::string_view::npos) {
    const std::string_view taken = source_.substr(0, at + end.size());
    line_ += static_cast<std::uint32_t>(std::count(taken.begin(), taken.end(), '\n'));
    text += taken.substr(0, at);
    source_.remove_prefix(taken.size());
  } else {
    spend(text.size() + source_.size());
    return std::nullopt;
  }
  waiting_.erase(token.base(), waiting_.end());
  return keep(std::move(text));
}

std::string_view TexInput::verbatim_argument() {
  const bool had_comments = std::exchange(comments_, false);
  const TexToken opener = next();
  std::string text;
  BraceDepth braces{1};
  while (!peek().is("\n") && !peek().is_end()) {
    const TexToken token = next();
    braces.pass(token);
    if (opener.is("{") ? braces.depth == 0 : token.is(opener.text)) break;
    // In `\verb|\|` the backslash does not take the bar with it.
    const bool is_last = token.is_named(opener.text) && !opener.is("{");
    spell(text, is_last ? TexToken{"\\"} : token);
    if (is_last) break;
  }
  comments_ = had_comments;
  return keep(std::move(text));
}

// The opener has been read. As in xparse, `[a[1]]` is one argument.
TexTokens TexInput::until(std::string_view opener, std::string_view closer) {
  BraceDepth braces;
  std::size_t open = 1;
  std::optional<TexTokens> tokens = read_through([&](const TexTokens& read) {
    const TexToken& token = read.back();
    if (braces.depth == 0 && token.is(closer)) return --open == 0;
    if (braces.depth == 0 && token.is(opener) && opener != "{") ++open;
    braces.pass(token);
    return false;
  });
  if (!tokens) return {};
  tokens->pop_back();
  return std::move(*tokens);
}

TexTokens TexInput::until(const TexTokens& delimiter) {
  const auto matches = [](const TexToken& a, const TexToken& b) {
    return a.is_same(b) || (a.is_space() && b.is_space());
  };
  BraceDepth braces;
  std::optional<TexTokens> tokens = read_through([&](const TexTokens& read) {
    braces.pass(read.back());
    return braces.depth == 0 && read.size() >= delimiter.size() &&
           std::equal(delimiter.rbegin(), delimiter.rend(), read.rbegin(), matches);
  });
  if (!tokens) return {};
  tokens->resize(tokens->size() - delimiter.size());
  return std::move(*tokens);
}

TexTokens TexInput::argument() {
  skip_spaces();
  if (accept("{")) return until("{", "}");
  return peek().is_end() || peek().is("}") ? TexTokens{} : TexTokens{next()};
}

std::optional<TexTokens> TexInput::optional_argument() {
  return accept("[") ? std::optional(until("[", "]")) : std::nullopt;
}

std::optional<TexTokens> TexInput::argument_for(const TexParameter& parameter) {
  using enum TexParameter::Kind;
  if (parameter.kind == mandatory) return argument();
  if (parameter.kind == delimited) return until(parameter.delimiter);
  if (parameter.kind == verbatim) {
    const std::uint32_t line = peek().line;
    return tokens_of(verbatim_argument(), line);
  }
  const bool is_there = accept_after_spaces(parameter.opener);
  if (parameter.kind == flag)
    return TexTokens{{is_there ? "BooleanTrue" : "BooleanFalse", peek().line, true}};
  if (is_there) return parameter.kind == prefixed ? argument() : until(parameter.opener, parameter.closer);
  return std::nullopt;
}

}  // namespace kmachine::documents
