#pragma once

#include "machine/fast/engine.hpp"
#include "machine/fast/heap.hpp"
#include "machine/fast/registers.hpp"

namespace kmachine::fast {

/// The stack and the heap that the registers point into: when each grows or is collected, and the limit on
/// both. Whatever needs more than the limit throws a `Failure`.
class Memory {
 public:
  Memory(const Code& code, Registers& registers, const Sizes& sizes, std::size_t limit_bytes);

  /// Makes room for some calls, and says how many are safe.
  std::uint64_t room_for_calls();
  /// Before the current instruction is tried again.
  void collect();
  /// The current instruction must not have changed its frame yet.
  Word make_integer(const Integer& number);
  void remember(Word* clean_cell) { heap_.remember(clean_cell); }

  [[nodiscard]] std::size_t most_bytes() const { return most_words_ * sizeof(Word); }
  [[nodiscard]] Failure exhausted() const;

 private:
  Word make_constant(const std::variant<Integer, ClosedFunction>& constant);
  void collect(Generations generations);
  void spill_stack();
  void resize_stack(std::size_t words);
  [[nodiscard]] std::size_t stack_height() const {
    return static_cast<std::size_t>(registers_.frame - registers_.base);
  }
  /// Old words count twice, since a collection of them all needs room for their copies.
  [[nodiscard]] std::size_t heap_words() const { return heap_.nursery().size() + 2 * heap_.old_words(); }

  const Code& code_;
  Registers& registers_;
  Sizes sizes_;
  std::size_t limit_bytes_;
  std::size_t limit_words_ = limit_bytes_ / sizeof(Word);
  Heap heap_{code_, sizes_.block};
  Block stack_;
  std::vector<Word> constants_;
  std::size_t old_words_allowed_ = sizes_.old_generation;
  std::size_t most_words_ = 0;
};

}  // namespace kmachine::fast
