#include "syntax/language_signs.hpp"

#include <algorithm>
#include <unordered_set>

#include "syntax/lisp/tokens.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/reader.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine {
namespace {

using Word = lisp::Token;

/// Lisp's tokeniser knows no strings, and what they hold is no sign of anything.
std::string with_blank_strings(std::string_view text) {
  std::string blanked(text);
  for (std::size_t at = text.find_first_of("\";"); at < text.size(); at = text.find_first_of("\";", at + 1)) {
    if (text[at] == ';') {
      at = std::min(text.find('\n', at), text.size());
      continue;
    }
    const std::size_t begin = ++at;
    while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2U : 1U;
    at = std::min(at, text.size());
    blanked.replace(begin, at - begin, at - begin, ' ');
  }
  return blanked;
}

/// Lisp and K have comments that start with `--`.
bool has_a_dashed_comment(std::string_view text) {
  const std::vector<std::string_view> lines = split(text, '\n');
  return std::any_of(lines.begin(), lines.end(),
                     [](std::string_view line) { return is_among("--", line.substr(0, line.find(';'))); });
}

bool has_signs_of_lisp(const std::vector<Word>& words) {
  if (!words.empty() && words[0].text == "{") return true;
  const auto text_at = [&](std::size_t at) { return at < words.size() ? words[at].text : ""; };
  const auto is_at = [&](std::size_t at, Word::Kind kind) { return at < words.size() && words[at].is(kind); };
  bool can_unquote = false;
  for (std::size_t at = 0; at < words.size(); ++at) {
    can_unquote = can_unquote || words[at].text.starts_with('`') || words[at].text == "quasiquote";
    if (is_at(at, Word::Kind::index) || (is_at(at, Word::Kind::comma) && !can_unquote)) return true;
    if (!is_at(at, Word::Kind::open)) continue;
    const std::string_view head = text_at(at + 1);
    if (is_among(head, "with with* fun if0 withcc bindcc")) return true;
    if (is_among(head, "let let* letrec") && is_at(at + 2, Word::Kind::open) &&
        is_at(at + 3, Word::Kind::symbol))
      return true;
  }
  return false;
}

bool has_signs_of_k(const std::vector<Word>& words) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string_view text = words[at].text;
    depth += (words[at].is(Word::Kind::open) ? 1 : 0) - (words[at].is(Word::Kind::close) ? 1 : 0);
    if (!words[at].is(Word::Kind::symbol)) continue;
    const bool has_parameters = at + 1 < words.size() && words[at + 1].is(Word::Kind::open);
    const bool binds = (text.starts_with("λ") && !(text == "λ" && has_parameters)) || text.starts_with('\\');
    const bool joins_forms = depth == 0 && is_among(text, "+ - * / = <");
    if (binds || joins_forms || is_among(text, "in then -> :: :=")) return true;
  }
  return false;
}

}  // namespace

std::string ending_of(std::string_view file_name) {
  const std::size_t dot = file_name.rfind('.');
  return dot == std::string_view::npos ? "" : ascii_lowercase(file_name.substr(dot + 1));
}

bool calls_itself_scheme(std::string_view file_name, std::string_view text) {
  const std::string ending = ending_of(file_name);
  return ending == "scm" || ending == "ss" || ending == "rkt" || text.starts_with("#lang") ||
         text.find("\n#lang") != std::string_view::npos;
}

bool starts_like_scheme(std::string_view text) {
  const std::size_t start = text.find_first_not_of(" \t\n");
  return start != std::string_view::npos &&
         std::string_view("([\"'`#;>").find(text[start]) != std::string_view::npos;
}

bool has_signs_of_scheme(std::string_view text) {
  const std::string blanked = with_blank_strings(text);
  const std::vector<Word> words = lisp::tokenise(blanked);
  if (!words.empty() && !words[0].is(Word::Kind::open)) return true;
  std::unordered_set<std::string_view> tried;
  for (std::size_t at = 1; at < words.size(); ++at) {
    if (words[at].text.starts_with('"')) return true;
    const bool is_head = words[at - 1].text == "(" && words[at].is(Word::Kind::symbol);
    if (is_head && tried.insert(words[at].text).second && is_word_of_scheme(words[at].text)) return true;
  }
  return false;
}

bool has_signs_of(Language language, std::string_view text) {
  const std::string blanked = with_blank_strings(text);
  return has_a_dashed_comment(blanked) ||
         (language == Language::lisp ? has_signs_of_lisp : has_signs_of_k)(lisp::tokenise(blanked));
}

bool is_word_of_scheme(std::string_view name) {
  try {
    if (scheme::built_in_value(Symbol(name), {})) return true;
    const Term alone = scheme::read_entry(name, 0, {}, {}).term;
    return alone && alone.free_variables().empty();
  } catch (const Failure&) {
    return true;
  }
}

}  // namespace kmachine
