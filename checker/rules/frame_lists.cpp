#include "checker/rules/frame_lists.hpp"

#include <algorithm>

#include "checker/rules/spelling.hpp"
#include "text/words.hpp"

namespace kmachine::check::sheet {
namespace {

using enum k::TokenKind;

/// With more words of prose than this, a line is a sentence about frames and not a list of them.
constexpr std::ptrdiff_t longest_label = 3;

bool says_frame(const Word& word) { return is_among(word.text, "marco Marco frame Frame"); }

/// `(-, e)` or `(v, -)`
bool is_hole_in_call(Words words, std::size_t opener) {
  return word_at(words, opener + 2).is(comma) &&
         (is_hole_mark(word_at(words, opener + 1)) || is_hole_mark(word_at(words, opener + 3)));
}

bool starts_call(Words words, std::size_t at) {
  const Word& next = word_at(words, at + 1);
  const bool is_known = words[at].is_keyword() || operator_named(words[at].text);
  const bool is_sign =
      words[at].is(operator_symbol) && !words[at].separates_frames() && is_hole_in_call(words, at + 1);
  return (words[at].is(name) || is_known || is_sign) && next.is(open_paren) &&
         (next.gap == Gap::none || is_known);
}

/// Whether a mark stands where an operand is due, and is not the sign of what follows it.
bool has_a_hole(Words piece) {
  if (is_juxtaposed_frame(piece)) return true;
  for (std::size_t at = 0; at < piece.size(); ++at) {
    const Word& next = word_at(piece, at + 1);
    const bool is_due = at == 0 || !piece[at - 1].ends_operand() || is_any_operator(piece[at - 1]) ||
                        !piece[at].is(Op::subtract);
    const bool ends =
        next.is(end_of_text) || next.is(comma) || next.continues_expression() || is_any_operator(next);
    const bool is_captured = at > 1 && piece[at - 2].is_word("cont");
    if (is_hole_mark(piece[at]) && is_due && ends && !is_captured) return piece.size() > 1;
    if (at > 0 && piece[at].is(Op::multiply) && !piece[at - 1].ends_operand() &&
        (next.is(comma) || next.closes()))
      return true;
  }
  return false;
}

/// Whether `words[at]` lies between two frames of a list, and belongs to neither.
bool is_between(Words words, std::size_t at) {
  const Word& word = words[at];
  if (starts_call(words, at)) return false;
  const bool is_and = is_among(word.text, "y e o and or") && at + 1 < words.size() &&
                      starts_call(words, at + 1) && at > 0 && words[at - 1].closes();
  const Word& next = word_at(words, at + 1);
  const bool ends_sentence = word.is(dot) && next.gap != Gap::none;
  const bool is_bullet = (at == 0 || words[at - 1].line != word.line) && next.gap != Gap::none &&
                         (word.is(Op::subtract) || word.is(Op::multiply)) &&
                         (!next.continues_expression() || is_hole_mark(next)) && !is_any_operator(next);
  return word.role != Role::code || is_bullet || is_and || ends_sentence || says_frame(word) ||
         word.is(bar) || word.is(comma) || word.is(colon) || word.is(Op::cons) || word.is(Op::assign) ||
         word.is(Op::sequence) || word.is(open_brace) || word.is(close_brace) || word.is(unknown_character) ||
         (word.is(dot) && at + 1 == words.size());
}

/// The end of the frame that starts at `begin`. A call ends with its brackets, and an infix frame runs on.
std::size_t end_of_piece(Words words, std::size_t begin) {
  if (starts_call(words, begin)) return end_of_group(words, begin + 1);
  std::size_t at = begin;
  do {
    at = words[at].opens() ? end_of_group(words, at) : at + 1;
  } while (at < words.size() && !is_between(words, at) && words[at].gap < Gap::wide &&
           words[at].line == words[at - 1].line && !starts_call(words, at));
  return at;
}

/// A frame in `P' = suma(-, e); P` or in `m ≠ catch(-, e)` is used there, not stated.
bool is_only_used(Words line, std::size_t begin, std::size_t end) {
  const Word& below = word_at(line, end + 1);
  const bool is_on_a_stack = word_at(line, end).is(Op::sequence) &&
                             (below.is(empty_stack) || (below.is(name) && !starts_call(line, end + 1)));
  const bool is_on_top = begin > 1 && line[begin - 1].is(Op::sequence) && !line[begin - 2].closes() &&
                         !line[begin - 2].is_prose();
  return is_on_a_stack || is_on_top ||
         (begin > 0 && (line[begin - 1].is(Op::not_equal) || line[begin - 1].text == "∉"));
}

}  // namespace

std::vector<StatedFrame> frames_in(Words line) {
  const auto prose = std::count_if(line.begin(), line.end(),
                                   [](const Word& word) { return word.is_prose() && !says_frame(word); });
  const bool denies = std::any_of(line.begin(), line.end(), [](const Word& word) {
    return word.is_prose() && is_among(word.text, "no No ni excepto salvo except unless distinto");
  });
  std::vector<StatedFrame> frames;
  for (std::size_t begin = 0, end = 0; begin < line.size(); begin = end) {
    end = begin + 1;
    if (is_between(line, begin) || line[begin].is(Op::equal)) continue;
    end = end_of_piece(line, begin);
    if (is_only_used(line, begin, end)) return {};
    const Words piece = line.subspan(begin, end - begin);
    const bool is_declared = says_frame(word_at(line, end)) && starts_call(line, begin);
    const bool is_concrete =
        std::any_of(piece.begin(), piece.end(), [](const Word& word) { return word.is(number); });
    if ((!has_a_hole(piece) && !is_declared) || piece[0].is(open_bracket) || is_concrete) continue;
    const Standing standing = prose > longest_label || denies ? Standing::mentioned : Standing::displayed;
    frames.push_back({piece[0].line, is_declared ? Standing::asserted : standing, piece});
  }
  return frames;
}

}  // namespace kmachine::check::sheet
