#include "checker/outline/signs.hpp"

#include <algorithm>
#include <unordered_set>

#include "checker/outline/brackets.hpp"
#include "checker/outline/extent.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// What shows that a sign is a direction.
struct Evidence {
  bool lines_around_use_signs = false;
  std::unordered_set<std::string_view> stacks = {};  ///< the names that stand before a direction somewhere
};

bool has_a_direction(Words words) {
  return std::any_of(words.begin(), words.end(), [](const Word& word) { return word.is_direction(); });
}

/// Whether the words end in `□`, `[]`, a frame, or a name that frames are joined to.
bool ends_in_a_stack(Words words) {
  if (words.empty()) return false;
  const Word& last = words.back();
  const std::size_t size = words.size();
  if (last.is(empty_stack) || (last.is(close_bracket) && last.partner == 1)) return true;
  if (last.closes() && last.partner > 0 && last.partner < size) {
    const Words group = words.last(last.partner + 1);
    const std::vector<std::size_t> members = members_of(group);
    return std::any_of(members.begin(), members.end(), [&](std::size_t at) { return is_hole(group, at); });
  }
  return last.is_name() && size > 2 && words[size - 2].is(Op::sequence) && has_hole(words);
}

/// Whether the words are only a step's number and names that are no variables, as a named stack is.
bool may_be_a_stack(Words words) {
  const Words stack = words.subspan(start_of_stack(words));
  const bool is_only_numbered = words.size() < 2 || words.back().is(dot) || words.back().is(close_paren);
  if (stack.empty()) return words.empty() || (words.size() == 2 && words[0].is(number) && is_only_numbered);
  return !has_prose(words) && std::all_of(stack.begin(), stack.end(), [](const Word& word) {
    return (word.is_name() && !word.is_variable) || word.is(Op::sequence);
  });
}

bool is_before_a_direction(Words words, const Evidence& evidence) {
  // `e1 = [] < []` only defines a name.
  if (ends_in_a_stack(words)) return evidence.lines_around_use_signs || !word_at(words, 1).is(Op::equal);
  return (evidence.lines_around_use_signs ||
          (!words.empty() && evidence.stacks.contains(words.back().text))) &&
         may_be_a_stack(words);
}

/// In each part of the line between arrows that has no direction, at most one sign becomes one.
void find_in(std::vector<Word>& words, const Evidence& evidence) {
  constexpr std::size_t longest_stack = 400;
  for (std::size_t begin = 0, end = 0; begin < words.size(); begin = ++end) {
    while (end < words.size() && !words[end].is_arrow()) ++end;
    if (has_a_direction(Words(words).subspan(begin, end - begin))) continue;
    for (std::size_t at = begin; at < std::min(end, begin + longest_stack); ++at) {
      if (!words[at].is(Op::less) && !words[at].is(Op::greater)) continue;
      const Words before = Words(words).subspan(begin, at - begin);
      if (!is_before_a_direction(before, evidence)) continue;
      // A sign at the start of a sentence is a quotation or a prompt.
      if (before.empty() && word_at(words, at + 1).is_prose()) break;
      words[at].kind = words[at].op == Op::less ? returns : evaluates;
      break;
    }
  }
}

}  // namespace

void find_signs_used_as_directions(std::vector<TextLine>& lines) {
  Evidence evidence;
  for (const TextLine& line : lines) {
    for (std::size_t at = 1; at < line.words.size(); ++at) {
      if (line.words[at].is_direction() && line.words[at - 1].is_name())
        evidence.stacks.insert(line.words[at - 1].text);
    }
  }
  // Downwards and then upwards, so that the evidence spreads along a derivation from any of its lines.
  const auto spread = [&evidence](auto line, auto end) {
    constexpr std::size_t farthest = 3;
    for (std::size_t since_sign = farthest; line != end; ++line) {
      evidence.lines_around_use_signs = since_sign < farthest;
      find_in(line->words, evidence);
      const bool has_sign = std::any_of(line->words.begin(), line->words.end(), [](const Word& word) {
        return word.is_direction() && word.text.size() == 1;
      });
      since_sign = has_sign ? 0 : since_sign + 1;
    }
  };
  spread(lines.begin(), lines.end());
  spread(lines.rbegin(), lines.rend());
}

}  // namespace kmachine::check
