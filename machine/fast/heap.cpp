#include "machine/fast/heap.hpp"

#include <algorithm>
#include <cstdlib>

namespace kmachine::fast {

void clear_dead_slots(Word* frame, Slot depth, SlotSet live) {
  for (Slot slot = 1; slot < std::min(depth, tracked_slots); ++slot) {
    if ((live & only(slot)) == 0) frame[slot] = 0;
  }
}

void clear_dead_slots(const Code& code, const Word* bottom, Word* top) {
  while (top != bottom) {
    const Instruction* waiting = waiting_at(*top);
    top -= waiting->a;
    clear_dead_slots(top, waiting->a, code.site_of(waiting).kept);
  }
}

void Block::resize(std::size_t size) {
  // `realloc` can grow a large stack without copying it.
  Word* old = words_.release();
  auto* words = static_cast<Word*>(std::realloc(old, std::max<std::size_t>(size, 1) * sizeof(Word)));
  words_.reset(words == nullptr ? old : words);
  if (words == nullptr) throw std::bad_alloc();
  size_ = size;
}

Word* Heap::allocate_old(std::size_t words) {
  if (old_.empty() || old_.back().block.size() - old_.back().used < words)
    old_.push_back({Block(std::max(block_words_, words))});
  old_words_ += words;
  OldBlock& last = old_.back();
  return last.block.begin() + std::exchange(last.used, last.used + words);
}

void Heap::remember(Word* clean_cell) {
  clean_cell[0] = header(Layout::dirty_cell, cell_words);
  remembered_.push_back(clean_cell);
}

void Heap::set_field(Word& field, Word value) {
  field = value;
  if (is_pointer(value) && nursery_.holds(value)) remembered_fields_.push_back(&field);
}

const Integer* Heap::keep_for(Word object, const Integer& number) {
  return &std::get<Integer>(keep(object, number, number.bits() / 8));
}

const Term* Heap::keep_for(Word object, const Term& string) {
  return &std::get<Term>(keep(object, string, string.text().size()));
}

const Heap::Contents& Heap::keep(Word object, Contents contents, std::size_t bytes) {
  constexpr std::size_t bookkeeping = 16;
  const std::size_t words = bytes / sizeof(Word) + bookkeeping;
  const bool is_young = nursery_.holds(object);
  (is_young ? young_digit_words_ : old_words_) += words;
  std::vector<Big>& bigs = is_young ? young_bigs_ : old_bigs_;
  bigs.push_back({object, words, std::make_unique<Contents>(std::move(contents))});
  return *bigs.back().contents;
}

void Heap::collect(Generations generations, std::initializer_list<std::span<Word>> roots) {
  collecting_ = generations;
  std::vector<OldBlock> abandoned;
  if (generations == Generations::all) {
    abandoned.swap(old_);
    old_words_ = 0;
    remembered_.clear();
    remembered_fields_.clear();
  }
  const std::size_t first_block = old_.empty() ? 0 : old_.size() - 1;
  const std::size_t first_offset = old_.empty() ? 0 : old_.back().used;

  for (const std::span<Word> words : roots) {
    for (Word& root : words) update(root);
  }
  for (Word* cell : std::exchange(remembered_, {})) {
    cell[0] = header(Layout::clean_cell, cell_words);
    update(cell[1]);
  }
  for (Word* field : std::exchange(remembered_fields_, {})) update(*field);
  scan_from(first_block, first_offset);

  if (generations == Generations::all) sweep(std::exchange(old_bigs_, {}));
  sweep(std::exchange(young_bigs_, {}));
  young_digit_words_ = 0;
}

void Heap::update(Word& reference) {
  if (!is_pointer(reference)) return;
  const bool is_young = nursery_.holds(reference);
  if (!is_young && collecting_ == Generations::young) return;
  const auto tag = static_cast<Tag>(reference & tag_bits);
  Word* from = fields_of(reference, tag);
  if (from[0] != moved_word) {
    const std::size_t size = tag == Tag::object ? size_in(from[0]) : 2;
    Word* to = allocate_old(size);
    std::copy_n(from, size, to);
    if (has_layout(reference, Layout::dirty_cell)) to[0] = header(Layout::clean_cell, cell_words);
    if (is_young && has_layout(reference, Layout::continuation))
      clear_dead_slots(code_, frames_in(to), frames_in(to) + height_of(to));
    from[0] = moved_word;
    from[1] = tagged(to, tag);
  }
  reference = from[1];
}

// Every word of an object is a value or looks like a small integer, so there is no need to parse them.
void Heap::scan_from(std::size_t block, std::size_t offset) {
  for (; block < old_.size(); ++block, offset = 0) {
    for (; offset < old_[block].used; ++offset) update(old_[block].block.begin()[offset]);
  }
}

void Heap::sweep(std::vector<Big> bigs) {
  for (Big& big : bigs) {
    const Word* fields = fields_of(big.object);
    if (fields[0] != moved_word) continue;
    old_words_ += big.words;
    old_bigs_.push_back({fields[1], big.words, std::move(big.contents)});
  }
}

}  // namespace kmachine::fast
