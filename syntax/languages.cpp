#include "syntax/languages.hpp"

#include <algorithm>

#include "syntax/constructors/messages.hpp"
#include "syntax/constructors/reader.hpp"
#include "syntax/imperative/reader.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/lambda/messages.hpp"
#include "syntax/lambda/reader.hpp"
#include "syntax/language_signs.hpp"
#include "syntax/lisp/reader.hpp"
#include "syntax/lisp/tokens.hpp"
#include "syntax/lisp/vocabulary.hpp"
#include "syntax/messages.hpp"
#include "syntax/scheme/reader.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine {
namespace {

using LispToken = lisp::Token;

bool reads_as_closed_k(std::string_view text) {
  try {
    return k::read_program(text).term.free_variables().empty();
  } catch (const Failure&) {
    return false;
  }
}

/// An arrow is K's, unless it is in a type.
bool is_lisp_with_arrow_types(std::string_view text) {
  if (text.find(" : ") == std::string_view::npos || text.find("->") == std::string_view::npos) return false;
  try {
    return !lisp::read_program(text).term.free_variables().contains(Symbol("->"));
  } catch (const Failure&) {
    return false;
  }
}

bool is_only_in_k(const LispToken& token) {
  const std::string_view text = token.text;
  const bool has_a_mark =
      text.find("λ") != std::string_view::npos || text.find_first_of("\\.") != std::string_view::npos;
  const bool is_decimal = text.find_first_not_of("-0123456789.") == std::string_view::npos && text != ".";
  return token.is(LispToken::Kind::symbol) && !is_decimal &&
         (has_a_mark || is_among(text, "in then -> => :: :="));
}

// Lisp is brackets around a word of Lisp, with no operator between the forms.
bool looks_like_lisp(std::string_view text) {
  const std::vector<LispToken> tokens = lisp::tokenise(text);
  const std::size_t start = text.find_first_not_of(" \t\n");
  if (start != std::string_view::npos && (text[start] == ';' || text[start] == '#')) return true;
  if (is_lisp_with_arrow_types(text)) return true;
  if (tokens.empty() || std::any_of(tokens.begin(), tokens.end(), is_only_in_k)) return false;
  if (tokens[0].text == "{" || tokens[0].text.starts_with('#') || tokens[0].text == "'") return true;
  if (!tokens[0].is(LispToken::Kind::open)) return false;

  bool has_lisp_form = false;
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    const LispToken& token = tokens[at];
    const LispToken& next = tokens[at + 1];
    if (depth == 0 && token.is(LispToken::Kind::symbol) && !is_letter(first_character(token.text).code))
      return false;
    depth += (token.is(LispToken::Kind::open) ? 1 : 0) - (token.is(LispToken::Kind::close) ? 1 : 0);
    const bool starts_form =
        token.is(LispToken::Kind::open) && token.text != "[" && lisp::is_built_in(next.text);
    const bool lists_numbers = token.is(LispToken::Kind::number) && next.is(LispToken::Kind::number);
    has_lisp_form =
        has_lisp_form || starts_form || lists_numbers || next.text.starts_with('#') || next.text == "{";
  }
  // `(* a comment *)` and `(not true)` are K, if they can be.
  const auto may_be_k = [](const LispToken& token) { return token.text == "true" || token.text == "false"; };
  const bool is_doubtful =
      text.find("*)") != std::string_view::npos || std::any_of(tokens.begin(), tokens.end(), may_be_k);
  return has_lisp_form && !(is_doubtful && reads_as_closed_k(text));
}

// K would take `while` and `do` for names that are not bound.
bool looks_like_while(std::string_view text) {
  const std::string lower = ascii_lowercase(text);
  const std::vector<k::Token> tokens = k::tokenise(lower, k::Dialect::program);
  const auto has = [&](std::string_view word) {
    return std::any_of(tokens.begin(), tokens.end(),
                       [&](const k::Token& token) { return token.text == word; });
  };
  return ((has("while") && has("do")) || (has("if") && has("fi"))) && !has("let") && !has("letrec") &&
         !reads_as_closed_k(text);
}

bool looks_like_pcode(std::string_view text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t\n"), text.size());
  return is_among(text.substr(start, text.find_first_of(" \t", start) - start),
                  "INT PUSHA PUSHC LABEL GOTO ECHO");
}

bool has_a_latex_command(std::string_view text) {
  const std::vector<k::Token> tokens = k::tokenise(text, k::Dialect::program);
  for (std::size_t at = 0; at + 2 < tokens.size(); ++at) {
    if (tokens[at].text == "\\" && !tokens[at + 2].after_space && is_among(tokens[at + 2].text, "{ ["))
      return true;
  }
  return false;
}

Program read_k(std::string_view text, const ReadOptions& options) {
  try {
    return k::read_program(text, options);
  } catch (const Failure& failure) {
    if (failure.cause() == Failure::Cause::limit || !has_a_latex_command(text)) throw;
    throw Failure::bad_input(
        {failure.diagnostic().message, failure.diagnostic().span, say::latex_is_for_check()});
  }
}

}  // namespace

Language language_of(std::string_view file_name, std::string_view text) {
  const std::string ending = ending_of(file_name);
  if (ending == "k") return Language::k;
  if (is_among(ending, "lambda lam")) return Language::lambda;
  if (ending == "while") return Language::imperative;
  if (is_among(ending, "lisp minilisp wae rkt scm")) return Language::lisp;
  if (ending == "pcode" || looks_like_pcode(text)) return Language::pcode;
  if (constructors::starts_with_a_constructor(text) && !looks_like_while(text) && !reads_as_closed_k(text))
    return Language::constructors;
  if (looks_like_lisp(text)) return Language::lisp;
  return looks_like_while(text) ? Language::imperative : Language::k;
}

Program read_program(std::string_view text, Language language, const ReadOptions& options) {
  switch (language) {
    case Language::k: return read_k(text, options);
    case Language::lisp: return lisp::read_program(text, options);
    case Language::scheme: return scheme::read_program(text, options);
    case Language::constructors: return constructors::read_program(text, options);
    case Language::imperative: return imperative::read_program(text, options);
    case Language::lambda: return lambda::read_program(text);
    case Language::custom: break;  // its machine file reads it
    case Language::pcode: throw Failure::bad_input(say::only_run_and_trace());
  }
  unreachable();
}

Program read_entry(std::string_view text, std::size_t from, Language language,
                   const std::vector<Symbol>& defined, const ReadOptions& options) {
  if (language == Language::scheme) return scheme::read_entry(text, from, defined, options);
  require_functional(language, "`repl`");
  return (language == Language::lisp ? lisp::read_entry : k::read_entry)(text, from, defined, options);
}

void refuse_scheme(Language language, std::string_view use) {
  if (language == Language::scheme)
    throw Failure::bad_input({say::not_for_scheme(use), {}, say::scheme_is_for()});
  if (language == Language::constructors) throw Failure::bad_input(say::not_for_constructors(use));
}

void refuse_lambda(Language language, std::string_view use) {
  if (language == Language::lambda)
    throw Failure::bad_input({say::not_for_lambda(use), {}, say::lambda_is_for()});
}

void require_functional(Language language, std::string_view use) {
  refuse_lambda(language, use);
  refuse_scheme(language, use);
  if (language == Language::pcode) throw Failure::bad_input(say::only_run_and_trace());
  if (language == Language::imperative)
    throw Failure::bad_input(with_remedy(Remedy::run_whole_program, say::not_for_while(use)));
}

}  // namespace kmachine
