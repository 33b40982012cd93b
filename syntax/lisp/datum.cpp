#include "syntax/lisp/datum.hpp"

#include "syntax/limits.hpp"
#include "syntax/messages.hpp"
#include "syntax/nesting.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::lisp {
namespace {

std::string_view closer_for(const Token& opener) {
  if (opener.text == "[") return "]";
  return opener.text == "(" ? ")" : "}";
}

void close_list(std::vector<Datum>& open, const Token& closer) {
  if (open.size() == 1) throw Failure::bad_input({say::nothing_to_close(quote(closer.text)), closer.span});
  Datum list = std::move(open.back());
  open.pop_back();
  if (closer.text != closer_for(list.token)) {
    const Note opener{say::opened_here(quote(list.token.text)), list.token.span};
    throw Failure::bad_input(
        {say::expected(quote(closer_for(list.token)), quote(closer.text)), closer.span, {}, {opener}});
  }
  list.span.end = closer.span.end;
  open.back().items.push_back(std::move(list));
}

}  // namespace

std::vector<Datum> read_data(std::span<const Token> tokens) {
  std::vector<Datum> open(1);  // the top level, and each list that is not closed yet
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    const bool has_next = at + 1 < tokens.size();
    if (token.is(Token::Kind::open)) {
      if (open.size() > max_nesting) throw nesting_limit(token.span);
      open.push_back({token,
                      token.span,
                      {},
                      0,
                      open.back().is_quoted || (at > 0 && tokens[at - 1].is(Token::Kind::quote))});
    } else if (token.is(Token::Kind::close)) {
      close_list(open, token);
    } else if (token.is(Token::Kind::comma)) {
      const bool is_between = open.size() > 1 && open.back().items.size() == open.back().commas + 1 &&
                              !(has_next && tokens[at + 1].is(Token::Kind::close));
      if (!is_between) throw Failure::bad_input({say::misplaced_comma(), token.span});
      ++open.back().commas;
    } else if (token.is(Token::Kind::quote)
                   ? !has_next || !tokens[at + 1].is(Token::Kind::open)
                   : open.back().is_quoted && token.is(Token::Kind::symbol) && token.text[0] != '#') {
      throw Failure::bad_input({say::no_symbols(), token.span});
    } else if (!token.is(Token::Kind::quote)) {
      open.back().items.push_back({token, token.span});
    }
  }
  if (open.size() == 1) return std::move(open[0].items);

  std::string lacking;
  for (std::size_t level = open.size() - 1; level > 0; --level) lacking += closer_for(open[level].token);
  const Span end{tokens.back().span.end, tokens.back().span.end};
  throw Failure::bad_input({say::never_closed(quote(open.back().token.text)),
                            open.back().token.span,
                            {},
                            {{say::still_open_here(quote(lacking)), end}}});
}

}  // namespace kmachine::lisp
