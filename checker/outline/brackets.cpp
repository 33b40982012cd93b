#include "checker/outline/brackets.hpp"

#include <algorithm>

#include "syntax/k/lexer.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// Where closing brackets would end the open frames of one side of a state.
std::vector<std::size_t> ends_of_open_frames(Words side) {
  enum class Holds : std::uint8_t { expression, frame, stack };
  std::vector<Holds> open;
  std::vector<std::size_t> ends;
  for (std::size_t at = 0; at <= side.size(); ++at) {
    if (at == side.size() || side[at].is(Op::sequence)) {
      const auto inner =
          std::find_if(open.rbegin(), open.rend(), [](Holds what) { return what != Holds::expression; });
      if (inner == open.rend() || *inner != Holds::frame) continue;
      ends.insert(ends.end(), static_cast<std::size_t>(inner - open.rbegin()) + 1, at);
      open.erase(std::prev(inner.base()), open.end());
    } else if (side[at].opens()) {
      open.push_back(at > 0 && side[at - 1].is_word("cont") ? Holds::stack : Holds::expression);
    } else if (side[at].closes() && !open.empty()) {
      open.pop_back();
    } else if (is_hole(side, at) && !open.empty() && open.back() == Holds::expression) {
      open.back() = Holds::frame;
    }
  }
  return ends;
}

}  // namespace

void match_brackets(std::vector<Word>& words) {
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < words.size(); ++at) {
    words[at].partner = 0;
    if (words[at].opens()) open.push_back(at);
    if (!words[at].closes() || open.empty()) continue;
    words[at].partner = words[open.back()].partner = static_cast<std::uint32_t>(at - open.back());
    open.pop_back();
  }
}

std::vector<std::size_t> members_of(Words group) {
  std::vector<std::size_t> members;
  for (std::size_t at = 1; at < group.size() && !group[at].closes(); at = next_outside(group, at))
    members.push_back(at);
  return members;
}

void LineEdits::add(std::size_t at, k::TokenKind kind) { added_.emplace_back(at, kind); }

void LineEdits::apply() {
  if (dropped_.empty() && added_.empty()) return;
  std::sort(dropped_.begin(), dropped_.end());
  std::stable_sort(added_.begin(), added_.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Word> edited;
  auto addition = added_.begin();
  Gap gap_of_dropped = Gap::none;
  for (std::size_t at = 0; at <= words_.size(); ++at) {
    for (; addition != added_.end() && addition->first == at; ++addition) {
      Word& word = edited.emplace_back(Word{{addition->second, k::spelling_of(addition->second)}});
      word.line = words_[std::min(at, words_.size() - 1)].line;
      word.origin = origin_;
      // A bracket that is opened takes the place of the word after it.
      if (word.opens()) std::swap(word.gap, words_[at].gap);
      word.after_space = word.gap != Gap::none;
    }
    if (at == words_.size()) break;
    gap_of_dropped = std::max(gap_of_dropped, words_[at].gap);
    if (std::binary_search(dropped_.begin(), dropped_.end(), at)) continue;
    Word& word = edited.emplace_back(words_[at]);
    word.gap = std::exchange(gap_of_dropped, Gap::none);
    word.after_space = word.gap != Gap::none;
  }
  words_ = std::move(edited);
  match_brackets(words_);
  dropped_.clear();
  added_.clear();
}

bool is_hole(Words words, std::size_t at) {
  if (words[at].is_word("_")) {
    const Word& next = word_at(words, at + 1);
    return !next.is(double_arrow) && !(next.is(dot) && at + 2 < words.size());
  }
  if (!words[at].is(Op::subtract) || at == 0 || words[at].role != Role::code) return false;
  const Word& before = words[at - 1];
  const Word& next = word_at(words, at + 1);
  const bool operand_is_due = before.is(open_paren) || before.is(comma) || before.is(kw_if) ||
                              before.is(kw_try) || before.is(kw_handle) ||
                              (before.is(operator_symbol) && !before.is(Op::sequence));
  const bool is_a_sign = next.is(Op::subtract) && word_at(words, at + 2).gap == Gap::none;
  return operand_is_due && !is_a_sign &&
         (next.continues_expression() || next.is(comma) || next.is(kw_catch) || next.is_direction() ||
          (next.is(end_of_text) && before.is(comma)));
}

void close_frames(std::vector<Word>& words) {
  LineEdits edits(words, Origin::missing);
  std::size_t begin = 0;
  for (std::size_t at = 0; at <= words.size(); ++at) {
    if (at < words.size() && !words[at].is_direction() && !words[at].is_arrow()) continue;
    const Words side = Words(words).subspan(begin, at - begin);
    if (const std::ptrdiff_t open = open_brackets(side); open > 0) {
      const std::vector<std::size_t> ends = ends_of_open_frames(side);
      if (std::ssize(ends) <= open) {
        for (const std::size_t end : ends) edits.add(begin + end, close_paren);
      }
    }
    begin = at + 1;
  }
  edits.apply();
}

}  // namespace kmachine::check
