#include "machine/fast/memory.hpp"

#include <algorithm>

namespace kmachine::fast {

Memory::Memory(const Code& code, Registers& registers, const Sizes& sizes, std::size_t limit_bytes)
    : code_(code), registers_(registers), sizes_(sizes), limit_bytes_(limit_bytes) {
  sizes_.nursery = std::min(sizes_.nursery, limit_words_ / 8);
  sizes_.stack = std::min(sizes_.stack, limit_words_ / 8);
  resize_stack(sizes_.stack + code.largest_frame);
  heap_.renew_nursery(sizes_.nursery);
  registers_.next_free = heap_.nursery().begin();
  registers_.nursery_end = heap_.nursery().end();

  for (const auto& constant : code.constants) constants_.push_back(make_constant(constant));
  registers_.constants = constants_.data();
  registers_.underflow_address = registers_.frame[0] = word_for(code.at(code.underflow));
  registers_.pc = code.at(code.start);

  // Under every stack, and never returned to.
  Word* bottom = heap_.allocate_old(continuation_words);
  std::fill_n(bottom, continuation_words, 0);
  bottom[0] = header(Layout::continuation, continuation_words);
  registers_.rest = tagged(bottom, Tag::object);
}

Word Memory::make_constant(const std::variant<Integer, ClosedFunction>& constant) {
  const auto* number = std::get_if<Integer>(&constant);
  const std::optional<std::int64_t> word = number == nullptr ? std::nullopt : number->to_int64();
  if (word && fits_small(*word)) return small(*word);
  Word* object = heap_.allocate_old(2);
  if (number != nullptr) {
    object[0] = header(Layout::big, 2);
    object[1] = word_for(heap_.keep_for(tagged(object, Tag::object), *number));
  } else {
    const auto& function = std::get<ClosedFunction>(constant);
    object[0] = header(Layout::closure, 2, function.arity);
    object[1] = word_for(code_.at(function.entry));
  }
  return tagged(object, Tag::object);
}

Word Memory::make_integer(const Integer& number) {
  if (const auto word = number.to_int64(); word && fits_small(*word)) return small(*word);
  if (!registers_.has_room(2) || heap_.young_digit_words() > sizes_.nursery) {
    registers_.words_wanted = 2;
    collect();
  }
  Word* object = registers_.allocate(header(Layout::big, 2));
  object[1] = word_for(heap_.keep_for(tagged(object, Tag::object), number));
  return tagged(object, Tag::object);
}

std::uint64_t Memory::room_for_calls() {
  const std::size_t in_use = stack_height() + code_.largest_frame;
  const std::size_t least = in_use + std::max(code_.longest_stride, sizes_.stack / 2);
  if (stack_.size() < least) {
    if (heap_words() + least > limit_words_) collect(Generations::all);
    if (heap_words() + least > limit_words_) throw exhausted();
    resize_stack(std::min(std::max(least, stack_.size() / 2 * 3), limit_words_ - heap_words()));
  }
  return (stack_.size() - in_use) / code_.longest_stride;
}

void Memory::collect() {
  std::size_t wanted = std::exchange(registers_.words_wanted, 0);
  const bool is_tall = stack_height() > sizes_.tall_stack;
  const auto words_needed = [&] { return heap_words() + (is_tall ? 2 * stack_height() : stack_.size()); };
  collect(Generations::young);
  if (heap_.old_words() > old_words_allowed_ || words_needed() > limit_words_) {
    collect(Generations::all);
    // Any nearer the limit, the run would do little but collect.
    if (words_needed() > limit_words_ - limit_words_ / 16) throw exhausted();
  }
  if (is_tall) {
    // What a capture wanted was room for those frames.
    if (wanted > stack_height() + 2) wanted -= stack_height();
    spill_stack();
  }
  if (const std::size_t words = std::max(sizes_.nursery, wanted);
      words != heap_.nursery().size() || words == wanted)
    heap_.renew_nursery(words);
  registers_.next_free = heap_.nursery().begin();
  registers_.nursery_end = heap_.nursery().end();
}

void Memory::collect(Generations generations) {
  const Site& site = code_.site_of(registers_.pc);
  clear_dead_slots(registers_.frame, site.depth, site.live);
  clear_dead_slots(code_, registers_.base, registers_.frame);
  const std::size_t before = generations == Generations::all ? heap_.old_words() : 0;
  heap_.collect(generations, {{registers_.base, registers_.frame + site.depth},
                              {&registers_.rest, 1},
                              generations == Generations::all ? std::span(constants_) : std::span<Word>()});
  registers_.next_free = heap_.nursery().begin();
  most_words_ = std::max(most_words_, stack_.size() + heap_.nursery().size() + before + heap_.old_words());
  if (generations == Generations::all) old_words_allowed_ = 2 * heap_.old_words() + sizes_.old_generation;
}

// Frames that have survived a collection become an old continuation, so that the next does not scan them
// again.
void Memory::spill_stack() {
  std::vector<const Word*> cuts{registers_.frame};
  for (const Word* top = registers_.frame; top != registers_.base;) {
    top -= waiting_at(*top)->a;
    if (top == registers_.base || static_cast<std::size_t>(cuts.back() - top) > sizes_.tall_stack)
      cuts.push_back(top);
  }
  for (; cuts.size() > 1; cuts.pop_back()) {
    const auto height = static_cast<std::size_t>(cuts[cuts.size() - 2] - cuts.back());
    registers_.push_onto_rest(heap_.allocate_old(continuation_words + height), cuts.back(), height);
  }
  std::copy(registers_.frame + 1, registers_.frame + code_.site_of(registers_.pc).depth, registers_.base + 1);
  registers_.frame = registers_.base;
  resize_stack(sizes_.stack + code_.largest_frame);
}

void Memory::resize_stack(std::size_t words) {
  const std::size_t height = stack_height();
  stack_.resize(words);
  registers_.base = stack_.begin();
  registers_.frame = registers_.base + height;
  most_words_ = std::max(most_words_, words + sizes_.nursery + heap_.old_words());
}

Failure Memory::exhausted() const { return Failure::limit(memory_limit(limit_bytes_)); }

}  // namespace kmachine::fast
