#pragma once

#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "machine/fast/code.hpp"

namespace kmachine::fast {

/// Zeroes the slots that no one will read, in the frames from `bottom` to the return address at `top`.
void clear_dead_slots(const Code& code, const Word* bottom, Word* top);
void clear_dead_slots(Word* frame, Slot depth, SlotSet live);

/// Words that are not initialised, and so cost nothing until they are used.
class Block {
 public:
  explicit Block(std::size_t size = 0) { resize(size); }

  /// It keeps its contents, but may move.
  void resize(std::size_t size);
  [[nodiscard]] Word* begin() const { return words_.get(); }
  [[nodiscard]] Word* end() const { return begin() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool holds(Word pointer) const { return pointer - word_for(begin()) < size_ * sizeof(Word); }

 private:
  std::unique_ptr<Word, void (*)(void*)> words_{nullptr, std::free};
  std::size_t size_ = 0;
};

enum class Generations : std::uint8_t { young, all };

/// Objects are born in the nursery, and those that survive a collection are copied to old blocks (Cheney,
/// 1970). Only a cell, or a pair that Scheme has changed, can point from old to young. One that may is
/// remembered.
class Heap {
 public:
  Heap(const Code& code, std::size_t block_words) : code_(code), block_words_(block_words) {}

  /// Updates the roots, and leaves the nursery empty.
  void collect(Generations generations, std::initializer_list<std::span<Word>> roots);
  /// Only while it is empty.
  void renew_nursery(std::size_t words) { nursery_ = Block(words); }
  [[nodiscard]] const Block& nursery() const { return nursery_; }

  /// Its fields must be filled at once, with nothing young.
  Word* allocate_old(std::size_t words);
  void remember(Word* clean_cell);
  /// Gives the address of a copy that will be freed with `object`.
  const Integer* keep_for(Word object, const Integer& number);
  const Term* keep_for(Word object, const Term& string);
  /// Changes a field of an old pair.
  void set_field(Word& field, Word value);
  [[nodiscard]] std::size_t remembered_fields() const { return remembered_fields_.size(); }

  // These count the digits of big integers, and the letters of strings.
  [[nodiscard]] std::size_t old_words() const { return old_words_; }
  [[nodiscard]] std::size_t young_digit_words() const { return young_digit_words_; }

 private:
  struct OldBlock {
    Block block;
    std::size_t used = 0;
  };
  using Contents = std::variant<Integer, Term>;
  /// What an object keeps outside the heap.
  struct Big {
    Word object;
    std::size_t words;
    std::unique_ptr<Contents> contents;
  };

  const Contents& keep(Word object, Contents contents, std::size_t bytes);
  void update(Word& reference);
  void scan_from(std::size_t block, std::size_t offset);
  void sweep(std::vector<Big> bigs);

  const Code& code_;
  std::size_t block_words_;
  Block nursery_;
  std::vector<OldBlock> old_;
  std::vector<Word*> remembered_;
  std::vector<Word*> remembered_fields_;
  std::vector<Big> young_bigs_;
  std::vector<Big> old_bigs_;
  std::size_t old_words_ = 0;
  std::size_t young_digit_words_ = 0;
  Generations collecting_ = Generations::young;
};

}  // namespace kmachine::fast
