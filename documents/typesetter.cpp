#include "documents/typesetter.hpp"

#include <algorithm>

#include "documents/arrow_labels.hpp"
#include "documents/markdown.hpp"
#include "documents/typesetting.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {

Typesetter::Typesetter(std::string_view source, TextMode mode, Includes* includes)
    : input_(source, page_.remarks()), mode_(mode), includes_(includes) {
  if (mode == TextMode::latex) input_.follow_latex();
}

PlainText Typesetter::run() && {
  while (!ended_) {
    input_.allow_comments(!is_literal());
    const TexToken token = input_.next();
    if (token.is_end()) break;
    page_.at_line(token.line);
    token.is_command ? command(token) : character(token);
  }
  return std::move(page_).finish();
}

void Typesetter::character(const TexToken& token) {
  const char first = token.text[0];
  if (first == '\n') return end_of_line(token);
  if (first == joins_next_line) return page_.write(input_.accept("\n") ? " \x01" : "");
  if (first == '$' && !is_verbatim()) return dollar();
  if (first == '}') return close_group();
  if (first == '{') {
    const bool is_shown = is_literal() && (setting() != Setting::verbatim || is_verbatim());
    return open_group(is_shown ? Group::Role::literal : Group::Role::silent, page_.size());
  }
  if (first == '_' || first == '^') {
    const bool is_tex = input_.peek().is("{") || (input_.peek().is_command && takes_a_label(page_));
    if (!is_literal() || is_tex) return script(first);
  }
  const bool is_backtick_of_code =
      first == '`' && is_literal() && (setting() == Setting::verbatim || !input_.peek().is("`"));
  if (!is_backtick_of_code && quotation_mark(token)) return;
  is_literal() ? page_.write(first == '\t' ? "  " : token.text) : tex_character(token);
}

// The characters that mean something to TeX, but not in Markdown's text or in a listing.
void Typesetter::tex_character(const TexToken& token) {
  const char first = token.text[0];
  if (listings_.is_short_verb(token.text)) {
    input_.put_back({token});
    return inline_listing("lstinline");
  }
  if (token.is_space() || first == '~' || first == '\\') return page_.space();
  if (first == '&') return page_.write(mark::cell);
  if (first == '\'' && setting() == Setting::math) page_.trim();
  page_.write(token.text);
}

// In a formula or a table only `\\` ends a row. Elsewhere a line of the source is taken for a row, because
// people who write a state on each line often forget the `\\`.
void Typesetter::end_of_line(const TexToken& token) {
  quotation_depth_.reset();
  // A `$` left open does not outlast its paragraph.
  if (is_inside("$")) {
    const std::string rest = input_.upcoming(80);
    if (const std::size_t next = rest.find_first_not_of(" \t");
        next != std::string::npos && rest[next] == '\n')
      close_scope("$");
  }
  // A `%` that touches a word or a bracket is there to join the lines.
  if (token.ends_comment && page_.size() > 0 && page_.since(page_.size() - 1).find_first_of(" \x01") != 0)
    return;
  if (setting() == Setting::math || setting() == Setting::table) return page_.write(mark::edge);
  token.ends_comment ? page_.break_line() : page_.write('\n');
}

void Typesetter::dollar() {
  if (!is_inside("$") && input_.accept("$"))
    return is_inside("$$") ? leave("$$") : enter(Setting::math, "$$");
  page_.write(mark::edge);
  if (is_inside("$")) return close_scope("$");
  // In Markdown a lone `$` may be a price.
  const std::string rest = is_literal() ? input_.upcoming(4000) : "$";
  if (rest.find('$') < rest.find("\n\n")) open_scope(Setting::math, "$");
}

// TeX writes “a” as ``a'', and ‘a’ as `a'. With no quotation open, two apostrophes are the primes of `e''`.
bool Typesetter::quotation_mark(const TexToken& token) {
  if (token.is("`")) {
    if (input_.accept("`")) {
      quotation_depth_ = scopes_.size();
      page_.write("“");
      return true;
    }
    // Without an apostrophe to close it, the backtick is a habit from Markdown.
    const std::string ahead = input_.upcoming(80);
    const std::size_t closer = ahead.find_first_of("'`\n");
    page_.write(closer != std::string::npos && ahead[closer] == '\'' ? '\'' : mark::edge);
    return true;
  }
  if (quotation_depth_ != scopes_.size() || !(token.is("\"") || (token.is("'") && input_.accept("'"))))
    return false;
  quotation_depth_.reset();
  page_.write("”");
  return true;
}

// `e_{1}` is the name `e1`. On an arrow or `=` a script is a label, and on `≻` it says nothing.
void Typesetter::script(char kind) {
  if (takes_a_label(page_))
    return open_argument(kind == '^' ? Group::Role::label_above : Group::Role::label_below);
  page_.trim();
  // Where an operand should start, the writer meant a hole and forgot the backslash of `\_`.
  const TexToken next = input_.peek();
  if (page_.ends_with_any("( , ,\\") || next.is(")") || next.is(",") || next.is("}")) return page_.write("_");
  TexTokens script = input_.argument();
  if (page_.ends_with_any("≻ ≺ ≪ ▷ ◁ ◀ ≡")) return;
  // Conversion from PDF turns `k_{1}` into `k_{-}\{1\}`.
  if (text_of(script) == "-" && input_.peek().is_named("{")) {
    input_.next();
    for (script.clear(); input_.peek().text != "}" && script.size() < 8;) script.push_back(input_.next());
    input_.next();
  }
  std::erase_if(script, [](const TexToken& token) {
    return token.is_end() || token.is_space() || token.is("(") || token.is(")");
  });
  if (script.empty()) return;
  const bool is_index = is_digit(script[0].text[0]) || script[0].text == "prime" || script[0].is("'");
  const bool follows_name = page_.size() > 0 && !is_digit(page_.since(page_.size() - 1)[0]);
  if (!is_index || (kind == '^' && !follows_name && is_digit(script[0].text[0])))
    page_.write(follows_name ? "_" : "^");
  input_.put_back(script);
}

PlainText typeset(std::string_view source, TextMode mode) { return Typesetter(source, mode).run(); }

PlainText typeset(std::string_view source, Includes& includes) {
  return Typesetter(source, TextMode::latex, &includes).run();
}

}  // namespace kmachine::documents
