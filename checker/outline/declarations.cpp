#include "checker/outline/declarations.hpp"

#include <algorithm>
#include <map>

#include "checker/outline/brackets.hpp"
#include "checker/outline/respelling.hpp"
#include "checker/outline/vocabulary.hpp"
#include "syntax/symbol.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

enum class Payload : std::uint8_t { none, one_value };
using Exceptions = std::map<std::string_view, Payload>;

bool is_capitalised(const Word& word) { return word.is(name) && word.text[0] >= 'A' && word.text[0] <= 'Z'; }

/// Those that are declared, and those that `raise` or a handler shows to be exceptions.
void note_exceptions(Words words, Exceptions& exceptions) {
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    const Word& named = words[at + 1];
    const Word& next = word_at(words, at + 2);
    if (!is_capitalised(named)) continue;
    const bool is_declared =
        words[at].is_word("exception") && (at == 0 || next.is_word("of") || next.is(Op::sequence));
    const bool is_handled = words[at].is(kw_with) && next.is(open_paren) &&
                            word_at(words, at + 4).is(close_paren) && word_at(words, at + 5).is(double_arrow);
    const bool is_raised = words[at].is_word("raise") && !looks_like_a_name(named.text);
    if (is_declared || is_handled || is_raised)
      exceptions.try_emplace(named.text,
                             next.is_word("of") || next.is(open_paren) ? Payload::one_value : Payload::none);
  }
}

/// `E(x) =>`, in a handler or its frame
bool is_a_pattern(Words words, std::size_t at) {
  const Word& after = word_at(words, at + 4);
  return word_at(words, at + 1).is(open_paren) && words[at + 1].partner == 2 &&
         (after.is(double_arrow) || after.is(arrow)
              ? !words[at - 1].is_word("raise") && words[at + 2].is(name) && !words[at - 1].is_direction()
              : after.is(dot) && words[at - 1].is(comma));
}

void rewrite_exception(std::vector<Word>& words, std::size_t at, bool keeps_name, LineEdits& edits) {
  const Word& next = word_at(words, at + 1);
  if (is_a_pattern(words, at)) {
    std::swap(words[at].text, words[at + 2].text);
    become(words[at + 1], colon, ":");
    words[at + 1].gap = words[at + 2].gap = Gap::none;
    for (std::size_t dropped = at + (keeps_name ? 3 : 1); dropped <= at + 3; ++dropped) edits.drop(dropped);
    return;
  }
  if (!next.is(open_paren) && !next.is_literal() &&
      !(next.is(name) && (looks_like_a_name(next.text) || next.text == "_")))
    return;
  const bool is_raised = words[at - 1].is_word("raise");
  if (is_raised && keeps_name) {
    edits.add(at, open_bracket);
    edits.add(at + 1, close_bracket);
  } else if (is_raised || (at > 1 && words[at - 2].is_word("raise")) || at + 2 >= words.size() ||
             !is_hole(words, at + 2)) {
    // What is left is a frame of the exception's own, `E(-)`, which the machine does not have.
    edits.drop(at);
  }
}

void rewrite_exceptions(std::vector<Word>& words, const Exceptions& exceptions) {
  LineEdits edits(words);
  for (std::size_t at = 1; at < words.size(); ++at) {
    const auto found = exceptions.find(words[at].text);
    if (found == exceptions.end()) continue;
    if (words[at - 1].is_word("exception")) {
      // What is left of the declaration is prose.
      words[at].written = std::exchange(words[at].text, "exception");
    } else if (found->second == Payload::one_value) {
      rewrite_exception(words, at, exceptions.size() > 1, edits);
      if (word_at(words, at + 1).is(colon)) at += 3;
    } else if (!word_at(words, at + 1).is(double_arrow) && !word_at(words, at + 1).is(dot)) {
      words[at].written = std::exchange(words[at].text, Symbol('"' + std::string(found->first) + '"').text());
    }
  }
  edits.apply();
}

/// declaration → 'fun' f (x | '(' x (':' type)? (',' x (':' type)?)* ')')+ (':' type)? '='
/// Gives the function's name, if the line has one.
std::string_view rewrite_function(std::vector<Word>& words) {
  const auto head = static_cast<std::size_t>(
      std::find_if(words.begin(), words.end(), [](const Word& word) { return word.is(kw_fun); }) -
      words.begin());
  if (!word_at(words, head + 1).is(name) || (head > 0 && words[head - 1].is(kw_let))) return {};
  std::vector<std::size_t> parameters;
  std::size_t at = head + 2;
  for (bool in_type = false; at < words.size() && !words[at].is(Op::equal); ++at) {
    const Word& word = words[at];
    if (word.is(name) && !in_type) parameters.push_back(at);
    in_type = word.is(colon) || (in_type && !word.is(comma) && !word.closes());
    if (word.is(double_arrow) ||
        (!in_type && !word.is(name) && !word.is(comma) && !word.opens() && !word.closes()))
      return {};
  }
  if (at == words.size() || parameters.empty()) return {};

  const auto made = [&](k::TokenKind kind, std::string_view text, Op op = {}) {
    Word word = words[at];
    become(word, kind, text, op);
    word.gap = Gap::space;
    word.origin = Origin::implied;
    return word;
  };
  std::vector<Word> rewritten(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(head));
  rewritten.push_back(words[head + 1]);
  rewritten.back().gap = Gap::wide;
  rewritten.insert(rewritten.end(), {made(operator_symbol, "=", Op::equal), made(lambda, "λ")});
  for (const std::size_t parameter : parameters) rewritten.push_back(made(name, words[parameter].text));
  rewritten.push_back(made(double_arrow, "=>"));
  rewritten.insert(rewritten.end(), words.begin() + static_cast<std::ptrdiff_t>(at) + 1, words.end());
  words = std::move(rewritten);
  match_brackets(words);
  return words[head].text;
}

/// The operator is back from the first line after a heading that gives it a frame, unless that part of the
/// document also passes the function as a value.
void hide_operator(std::span<TextLine> lines, std::string_view name) {
  const std::string_view own = Symbol("declared?" + std::string(name)).text();
  for (auto part = lines.begin(); part != lines.end();) {
    const auto end = std::find_if(part + 1, lines.end(),
                                  [](const TextLine& line) { return line.title == Title::heading; });
    std::vector<Word*> uses;
    bool has_frame = false;
    bool is_passed = part == lines.begin();
    for (; part != end; ++part) {
      for (std::size_t at = 0; at < part->words.size(); ++at) {
        if (!part->words[at].is_word(name)) continue;
        uses.push_back(&part->words[at]);
        has_frame = has_frame || (at + 2 < part->words.size() && part->words[at + 1].opens() &&
                                  is_hole(part->words, at + 2));
        is_passed = is_passed || (at > 1 && part->words[at - 2].is_word("app")) ||
                    word_at(part->words, at + 1).is(open_bracket);
      }
    }
    if (has_frame && !is_passed) continue;
    for (Word* use : uses) use->written = std::exchange(use->text, own);
  }
}

}  // namespace

std::unordered_set<std::string_view> rewrite_declarations(std::vector<TextLine>& lines) {
  Exceptions exceptions;
  for (const TextLine& line : lines) note_exceptions(line.words, exceptions);
  for (std::size_t index = 0; index < lines.size(); ++index) {
    if (!exceptions.empty()) rewrite_exceptions(lines[index].words, exceptions);
    const std::string_view function = rewrite_function(lines[index].words);
    if (operator_named(function)) hide_operator(std::span(lines).subspan(index), function);
  }
  std::unordered_set<std::string_view> names;
  for (const auto& [exception, payload] : exceptions) names.insert(exception);
  return names;
}

}  // namespace kmachine::check
