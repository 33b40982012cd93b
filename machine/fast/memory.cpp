#include "machine/fast/memory.hpp"

#include <algorithm>

namespace kmachine::fast {
namespace {

std::optional<Word> small_word_for(const Integer& number) {
  const std::optional<std::int64_t> word = number.to_int64();
  if (!word || !fits_small(*word)) return std::nullopt;
  return small(*word);
}

}  // namespace

Memory::Memory(const Code& code, Registers& registers, const Sizes& sizes, std::size_t limit_bytes)
    : code_(code), registers_(registers), sizes_(sizes), limit_bytes_(limit_bytes) {
  sizes_.nursery = std::min(sizes_.nursery, limit_words_ / 8);
  sizes_.stack = std::min(sizes_.stack, limit_words_ / 8);
  resize_stack(sizes_.stack + code.largest_frame);
  renew_nursery(sizes_.nursery);

  for (const auto& constant : code.constants) constants_.push_back(make_constant(constant));
  for (const auto& [index, datum] : code.data)
    constants_[static_cast<std::size_t>(index)] = make_datum(datum);
  registers_.constants = constants_.data();
  registers_.underflow_address = registers_.frame[0] = word_for(code.at(code.underflow));
  registers_.pc = code.at(code.start);

  // Under every stack, and never returned to.
  Word* bottom = heap_.allocate_old(continuation_words);
  std::fill_n(bottom, continuation_words, 0);
  bottom[0] = header(Layout::continuation, continuation_words);
  registers_.rest = tagged(bottom, Tag::object);
}

Word Memory::make_constant(const Constant& constant) {
  if (const auto* number = std::get_if<Integer>(&constant)) return make_integer(*number, Age::old);
  const auto& function = std::get<ClosedFunction>(constant);
  Word* object = allocate(header(Layout::closure, 2, function.arity), Age::old);
  object[1] = word_for(code_.at(function.entry));
  return tagged(object, Tag::object);
}

Word Memory::make_datum(const Term& datum) {
  Word whole = 0;
  for (std::vector<std::pair<const Term*, Word*>> waiting{{&datum, &whole}}; !waiting.empty();) {
    const auto [part, place] = waiting.back();
    waiting.pop_back();
    if (!part->is(Op::cons)) {
      *place = make_leaf(*part, Age::old);
      continue;
    }
    Word* fields = heap_.allocate_old(2);
    *place = tagged(fields, Tag::cons);
    waiting.emplace_back(&part->second(), fields + 1);
    waiting.emplace_back(&part->first(), fields);
  }
  return whole;
}

Word Memory::make_leaf(const Term& value) { return make_leaf(value, Age::young); }

Word Memory::make_leaf(const Term& value, Age age) {
  switch (value.kind()) {
    case Kind::integer: return make_integer(value.number(), age);
    case Kind::boolean: return boolean(value.truth());
    case Kind::unit: return unit_word;
    case Kind::nil: return nil_word;
    case Kind::symbol: return symbols_.word_for(value);
    case Kind::string: {
      Word* object = allocate(header(Layout::string, 2), age);
      object[1] = word_for(heap_.keep_for(tagged(object, Tag::object), value));
      return tagged(object, Tag::object);
    }
    case Kind::cell: {
      Word* cell = allocate(header(Layout::clean_cell, cell_words), Age::old);
      cell[1] = undefined_word;
      cell[2] = 0;
      return tagged(cell, Tag::object);
    }
    default: unreachable();
  }
}

Word Memory::make_integer(const Integer& number) {
  if (!small_word_for(number) && !is_ready()) collect();
  return make_integer(number, Age::young);
}

Word Memory::make_integer(const Integer& number, Age age) {
  if (const std::optional<Word> word = small_word_for(number)) return *word;
  Word* object = allocate(header(Layout::big, 2), age);
  object[1] = word_for(heap_.keep_for(tagged(object, Tag::object), number));
  return tagged(object, Tag::object);
}

Word* Memory::allocate(Word with_header, Age age) {
  if (age == Age::young) return registers_.allocate(with_header);
  Word* object = heap_.allocate_old(size_in(with_header));
  object[0] = with_header;
  return object;
}

bool Memory::is_ready() {
  if (registers_.has_room(2) && heap_.young_digit_words() + heap_.remembered_fields() <= sizes_.nursery)
    return true;
  registers_.words_wanted = 2;
  return false;
}

void Memory::renew_nursery(std::size_t words) {
  heap_.renew_nursery(words);
  registers_.nursery_begin = registers_.next_free = heap_.nursery().begin();
  registers_.nursery_end = heap_.nursery().end();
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
    renew_nursery(words);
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
