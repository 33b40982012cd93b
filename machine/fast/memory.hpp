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

  /// Whether one of the next two can be done with no collection. If not, it asks for one.
  bool is_ready();
  /// For what one of Scheme's primitives gives, which is never a pair.
  Word make_leaf(const Term& value);
  void set_field(Word& of_an_old_pair, Word value) { heap_.set_field(of_an_old_pair, value); }
  [[nodiscard]] const Symbols& symbols() const { return symbols_; }

  [[nodiscard]] std::size_t most_bytes() const { return most_words_ * sizeof(Word); }
  [[nodiscard]] Failure exhausted() const;

 private:
  enum class Age : std::uint8_t { young, old };

  Word make_constant(const Constant& constant);
  Word make_datum(const Term& datum);
  Word make_leaf(const Term& value, Age age);
  Word make_integer(const Integer& number, Age age);
  Word* allocate(Word with_header, Age age);
  void renew_nursery(std::size_t words);
  void collect(Generations generations);
  void spill_stack();
  void resize_stack(std::size_t words);
  [[nodiscard]] std::size_t stack_height() const {
    return static_cast<std::size_t>(registers_.frame - registers_.base);
  }
  /// Old words count twice, since a collection of them all needs room for their copies.
  [[nodiscard]] std::size_t heap_words() const {
    return heap_.nursery().size() + 2 * heap_.old_words() + symbols_.words();
  }

  const Code& code_;
  Registers& registers_;
  Sizes sizes_;
  std::size_t limit_bytes_;
  std::size_t limit_words_ = limit_bytes_ / sizeof(Word);
  Heap heap_{code_, sizes_.block};
  Block stack_;
  Symbols symbols_ = code_.symbols;
  std::vector<Word> constants_;
  std::size_t old_words_allowed_ = sizes_.old_generation;
  std::size_t most_words_ = 0;
};

}  // namespace kmachine::fast
