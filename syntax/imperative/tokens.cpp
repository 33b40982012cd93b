#include "syntax/imperative/tokens.hpp"

#include "syntax/k/lexer.hpp"
#include "syntax/messages.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::imperative {
namespace {

std::size_t length_of_comment(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  // `5--3` subtracts a negative number.
  const bool is_dashes =
      rest.starts_with("--") && (at == 0 || text[at - 1] == '\n' || rest.substr(2).starts_with(' '));
  if (is_dashes || rest.starts_with("//") || rest.starts_with('#'))
    return std::min(rest.find('\n'), rest.size());
  if (!rest.starts_with("/*") && !rest.starts_with("(*")) return 0;
  const std::size_t end = rest.find(rest[0] == '/' ? "*/" : "*)", 2);
  if (end == std::string_view::npos)
    throw Failure::bad_input({say::never_closed(quote(rest.substr(0, 2))), Span::of(at, 2)});
  return end + 2;
}

enum class Case : std::uint8_t { must_agree, ignored };

struct Pairing {
  std::vector<bool> is_closed;
  bool is_complete = true;  ///< each `od` and `fi` has found its opener
};

Pairing pair_up(std::span<const k::Token> tokens, Case rule) {
  Pairing pairing{std::vector<bool>(tokens.size())};
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const k::Token& token = tokens[at];
    if (token.is(k::TokenKind::open_brace) || is_keyword(token, "while if")) open.push_back(at);
    if (!token.is(k::TokenKind::close_brace) && !is_keyword(token, "od fi")) continue;
    const auto is_its_opener = [&](const k::Token& opener) {
      if (token.closes()) return opener.opens();
      const bool case_agrees = (opener.text[0] < 'a') == (token.text[0] < 'a');
      return is_keyword(opener, is_keyword(token, "od") ? "while" : "if") &&
             (case_agrees || rule == Case::ignored);
    };
    while (!open.empty() && !tokens[open.back()].opens() && !is_its_opener(tokens[open.back()]))
      open.pop_back();
    if (open.empty() || !is_its_opener(tokens[open.back()])) {
      pairing.is_complete = false;
      continue;
    }
    pairing.is_closed[open.back()] = true;
    open.pop_back();
  }
  return pairing;
}

}  // namespace

std::string without_comments(std::string_view text) {
  std::string code(text);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = at + length_of_comment(text, at);
    if (at == end) ++at;
    for (; at < end; ++at) code[at] = code[at] == '\n' ? '\n' : ' ';
  }
  return code;
}

std::vector<k::Token> tokenise(std::string_view uncommented) {
  std::vector<k::Token> tokens = k::tokenise(uncommented, k::Dialect::derivation);
  for (k::Token& token : tokens) {
    if (token.is_keyword()) token.kind = k::TokenKind::name;
  }
  return tokens;
}

bool is_keyword(const k::Token& token, std::string_view keywords) {
  return token.is(k::TokenKind::name) && is_among(ascii_lowercase(token.text), keywords);
}

std::vector<bool> which_are_closed(std::span<const k::Token> tokens) {
  Pairing by_case = pair_up(tokens, Case::must_agree);
  return by_case.is_complete ? std::move(by_case.is_closed) : pair_up(tokens, Case::ignored).is_closed;
}

}  // namespace kmachine::imperative
