#pragma once

#include "checker/outline/words.hpp"

// Brackets are matched once for each line, and again only if its words change.

namespace kmachine::check {

/// Sets each bracket's `partner`. Any closing bracket closes the latest one that is open.
void match_brackets(std::vector<Word>& words);

/// The index of the next word that is not inside a bracket that `words[at]` opens.
inline std::size_t next_outside(Words words, std::size_t at) {
  return words[at].opens() ? end_of_group(words, at) : at + 1;
}

/// The bracket at `opener` and all that it holds.
inline Words group_at(Words words, std::size_t opener) {
  return words.subspan(opener, end_of_group(words, opener) - opener);
}

/// The words that a group holds directly, as indices into it.
std::vector<std::size_t> members_of(Words group);

/// For a loop that visits every word, and needs to know which are outside all brackets.
class Outside {
 public:
  /// Call it on each index in turn.
  bool has(Words words, std::size_t at) {
    if (at < next_) return false;
    next_ = next_outside(words, at);
    return true;
  }

 private:
  std::size_t next_ = 0;
};

/// Changes to a line, which leave its indices as they are until they are applied.
class LineEdits {
 public:
  explicit LineEdits(std::vector<Word>& words, Origin of_added = Origin::implied)
      : words_(words), origin_(of_added) {}

  void drop(std::size_t at) { dropped_.push_back(at); }
  /// Before `words[at]`, and after whatever was already added there.
  void add(std::size_t at, k::TokenKind kind);
  void apply();

 private:
  std::vector<Word>& words_;
  Origin origin_;
  std::vector<std::size_t> dropped_;
  std::vector<std::pair<std::size_t, k::TokenKind>> added_;
};

/// Whether `words[at]` is the hole of a frame: `_`, or a `-` that has no operand of its own.
bool is_hole(Words words, std::size_t at);

/// `suma(1, -; □ ≻ 2`: a frame that is left open ends at the next separator, or with its stack.
void close_frames(std::vector<Word>& words);

}  // namespace kmachine::check
