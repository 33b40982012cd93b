#pragma once

#include "machine/fast/code.hpp"

namespace kmachine::fast {

/// The state of the engine, and the common case of each instruction. One that meets any other case changes
/// nothing and gives false, and `engine.cpp` takes over.
///
/// The control stack is the frames from `base` to `frame`, on top of the lowest `rest_height` words of the
/// continuation `rest`. The frame at `base` returns to `underflow`, which brings back one frame of `rest`.
struct Registers {
  const Instruction* pc = nullptr;
  Word* frame = nullptr;
  Word* next_free = nullptr;  ///< in the nursery
  /// Calls and jumps left before limits are looked at. It also runs out before the stack can.
  std::int64_t fuel = 0;

  Word* nursery_end = nullptr;
  std::size_t words_wanted = 0;  ///< by an instruction that found too few
  Word* base = nullptr;
  Word rest = nil_word;
  std::size_t rest_height = 0;
  Word underflow_address = 0;
  const Word* constants = nullptr;
  std::int64_t locations = 0;
  const Word* nursery_begin = nullptr;

  bool literal() { return give(static_cast<Word>(std::int64_t{pc->b})); }
  bool constant() { return give(constants[pc->b]); }
  bool move() { return give(b()); }
  bool captured() { return give(fields_of(b())[2 + pc->c]); }

  bool add_small() {
    std::int64_t sum = 0;
    return is_small(b()) && !__builtin_add_overflow(doubled(b()), std::int64_t{pc->c}, &sum) &&
           give(static_cast<Word>(sum));
  }
  bool add() {
    std::int64_t sum = 0;
    return are_small() && !__builtin_add_overflow(doubled(b()), doubled(c()), &sum) &&
           give(static_cast<Word>(sum));
  }
  bool subtract() {
    std::int64_t difference = 0;
    return are_small() && !__builtin_sub_overflow(doubled(b()), doubled(c()), &difference) &&
           give(static_cast<Word>(difference));
  }
  bool multiply() {
    std::int64_t product = 0;
    return are_small() && !__builtin_mul_overflow(integer_in(b()), doubled(c()), &product) &&
           give(static_cast<Word>(product));
  }
  // C++ rounds towards zero, which is K's rounding down only for these.
  bool divide() { return are_natural_and_positive() && give((b() / c()) << 1); }
  bool modulo() { return are_natural_and_positive() && give(b() % c()); }

  bool conjunction() { return is_boolean(b()) && is_boolean(c()) && give(b() & c()); }
  bool disjunction() { return is_boolean(b()) && is_boolean(c()) && give(b() | c()); }
  bool negation() { return is_boolean(b()) && give(boolean(b() == false_word)); }

  bool cons() { return give_two(Tag::cons); }
  bool pair() { return give_two(Tag::pair); }
  bool head() { return give_field(Tag::cons, 0); }
  bool tail() { return give_field(Tag::cons, 1); }
  bool first() { return give_field(Tag::pair, 0); }
  bool second() { return give_field(Tag::pair, 1); }

  bool ref() {
    if (!has_room(cell_words)) return false;
    Word* cell = allocate(header(Layout::dirty_cell, cell_words));
    cell[1] = b();
    cell[2] = small(locations++);
    return give(tagged(cell, Tag::object));
  }
  bool deref() { return is_cell(b()) && give(fields_of(b())[1]); }
  bool assign() {
    if (!has_layout(b(), Layout::dirty_cell)) return false;
    fields_of(b())[1] = c();
    return give(unit_word);
  }

  /// The value in the cell of a Scheme variable.
  bool defined() { return fields_of(b())[1] != undefined_word && give(fields_of(b())[1]); }
  bool set_head() { return set_field(0); }
  bool set_tail() { return set_field(1); }

  bool closure() { return give_closure(pc->arity, frame + pc->b, static_cast<std::size_t>(pc->c)); }
  /// The captures of the closure in `b`, with other code.
  bool sibling() {
    const Word* other = fields_of(b());
    return give_closure(static_cast<std::size_t>(pc->c), other + 2, size_in(other[0]) - 2);
  }
  /// The slots hold a closure and its first arguments.
  bool partial() {
    const auto count = static_cast<std::size_t>(pc->c);
    if (!has_room(count + 1)) return false;
    Word* object = allocate(header(Layout::partial, count + 1, missing_in(fields_of(b())[0]) - (count - 1)));
    copy_words(frame + pc->b, count, object + 1);
    return give(tagged(object, Tag::object));
  }

  bool if_true() { return is_boolean(b()) && go_on_if(b() == true_word); }
  bool if_null() { return has_tag(b(), Tag::cons) ? go_on_if(false) : b() == nil_word && go_on_if(true); }
  bool if_less() { return are_small() && go_on_if(doubled(b()) < doubled(c())); }
  bool if_less_equal() { return are_small() && go_on_if(doubled(b()) <= doubled(c())); }
  bool if_equal() { return are_immediate() && go_on_if(b() == c()); }
  bool if_not_equal() { return are_immediate() && go_on_if(b() != c()); }
  bool if_less_small() { return is_small(b()) && go_on_if(doubled(b()) < pc->c); }
  bool if_greater_small() { return is_small(b()) && go_on_if(doubled(b()) > pc->c); }
  bool if_equal_small() { return is_small(b()) && go_on_if(doubled(b()) == pc->c); }
  bool if_not_false() { return go_on_if(b() != false_word); }
  bool if_same_number() { return are_small() && go_on_if(b() == c()); }
  /// Two objects can stand for one integer, or for one procedure.
  bool if_same() {
    return (b() == c() || !has_tag(b(), Tag::object) || !has_tag(c(), Tag::object)) && go_on_if(b() == c());
  }
  bool if_same_literal() { return go_on_if(doubled(b()) == pc->c); }
  bool if_cons() { return go_on_if(has_tag(b(), Tag::cons)); }
  bool if_number() { return go_on_if(is_small(b()) || has_layout(b(), Layout::big)); }
  bool if_symbol() { return go_on_if(is_symbol(b())); }
  bool skip() { return go_on_if(false); }

  bool call() {
    if (!spend()) return false;
    frame += pc->a;
    frame[0] = word_for(pc + 1);
    return skip();
  }
  bool tail_call() { return spend() && skip(); }
  bool apply() { return enter(frame + pc->a, word_for(pc + 1)); }
  bool tail_apply() { return enter(frame, frame[0]); }
  /// The slots hold a procedure of Scheme and its operands, and become its frame.
  bool invoke() {
    const Word procedure = b();
    const auto count = static_cast<std::size_t>(pc->c - 1);
    if (!takes(procedure, count) || !spend()) return false;
    frame += pc->a;
    frame[0] = word_for(pc + 1);
    return start(procedure, count);
  }
  bool tail_invoke() {
    const Word procedure = b();
    const auto count = static_cast<std::size_t>(pc->c - 1);
    if (!takes(procedure, count) || !spend()) return false;
    copy_words(frame + pc->b + 1, count, frame + 1);
    return start(procedure, count);
  }
  bool invoke_one() { return enter_with_one(frame + pc->a, word_for(pc + 1)); }
  bool tail_invoke_one() { return enter_with_one(frame, frame[0]); }
  bool give_back() { return return_with(b()); }

  bool capture() {
    frame[pc->a] = word_for(pc->target + 1);
    return move_to_heap(frame + pc->a) && give(rest);
  }
  bool tail_capture() {
    const bool is_made_already = frame == base && rest_height == height_of(fields_of(rest));
    return (is_made_already || move_to_heap(frame)) && give(rest);
  }
  /// Where a value arrives from a continuation or an exception.
  bool landing() { return go_on_if(true); }
  bool resume() { return has_layout(b(), Layout::continuation) && jump(b(), c()); }
  bool underflow() { return return_to_rest(frame[0]); }

  // These have no common case.
  static bool primitive() { return false; }
  static bool tail_spread() { return false; }
  static bool raise() { return false; }
  static bool fail() { return false; }
  static bool halt() { return false; }

  bool give(Word value) {
    frame[pc->a] = value;
    ++pc;
    return true;
  }

  bool go_on_if(bool holds) {
    if (holds) {
      ++pc;
    } else {
      // Keeps this a branch, which the processor predicts; it would have to wait for a conditional move.
      asm volatile("");
      pc = pc->target;
    }
    return true;
  }

  bool return_with(Word value) {
    const Instruction* waiting = waiting_at(std::exchange(frame[0], value));
    frame -= waiting->a;
    pc = waiting + 1;
    return true;
  }

  bool spend() { return --fuel >= 0; }

  /// Once the frame has the address to return to, and the arguments.
  bool start(Word closure, std::size_t arguments) {
    frame[arguments + 1] = closure;
    pc = address_in<const Instruction>(fields_of(closure)[1]);
    return true;
  }

  bool jump(Word continuation, Word value) {
    if (!spend()) return false;
    rest = continuation;
    rest_height = height_of(fields_of(continuation));
    return return_to_rest(value);
  }

  bool has_room(std::size_t words) {
    if (static_cast<std::size_t>(nursery_end - next_free) >= words) [[likely]]
      return true;
    words_wanted = words;
    return false;
  }

  Word* allocate(Word with_header) {
    next_free[0] = with_header;
    return std::exchange(next_free, next_free + size_in(with_header));
  }

  /// Makes a continuation at `piece` of the frames above `bottom`, on top of `rest`, and that is the new
  /// `rest`.
  void push_onto_rest(Word* piece, const Word* bottom, std::size_t height) {
    piece[0] = header(Layout::continuation, continuation_words + height);
    piece[1] = std::exchange(rest, tagged(piece, Tag::object));
    piece[2] = Word{std::exchange(rest_height, height)} << 1;
    copy_words(bottom + 1, height, piece + continuation_words);
  }

 private:
  [[nodiscard]] Word b() const { return frame[pc->b]; }
  [[nodiscard]] Word c() const { return frame[pc->c]; }
  [[nodiscard]] bool are_small() const { return is_small(b() | c()); }
  [[nodiscard]] bool are_immediate() const { return are_small() || (!is_pointer(b()) && !is_pointer(c())); }
  [[nodiscard]] bool are_natural_and_positive() const {
    return are_small() && doubled(b()) >= 0 && doubled(c()) > 0;
  }
  /// Only a closure has anything for `missing`. A call with more operands than a procedure can have
  /// parameters is a `tail_spread`, and does not come here.
  static bool takes(Word procedure, std::size_t operands) {
    return has_tag(procedure, Tag::object) && missing_in(fields_of(procedure)[0]) == takes_exactly(operands);
  }

  /// Upwards, so `to` may overlap from below. These are a few words, for which `memmove` is slow.
  static void copy_words(const Word* from, std::size_t count, Word* to) {
    for (std::size_t index = 0; index < count; ++index) to[index] = from[index];
  }

  bool give_field(Tag tag, std::size_t index) {
    return has_tag(b(), tag) && give(fields_of(b(), tag)[index]);
  }

  /// The collector must be told if an old pair may come to hold something young.
  bool set_field(std::size_t index) {
    const bool is_young = b() >= word_for(nursery_begin) && b() < word_for(nursery_end);
    if (!has_tag(b(), Tag::cons) || (!is_young && is_pointer(c()))) return false;
    fields_of(b(), Tag::cons)[index] = c();
    return give(unit_word);
  }

  bool give_two(Tag tag) {
    if (!has_room(2)) return false;
    Word* fields = std::exchange(next_free, next_free + 2);
    fields[0] = b();
    fields[1] = c();
    return give(tagged(fields, tag));
  }

  bool give_closure(std::size_t arity, const Word* captures, std::size_t count) {
    if (!has_room(count + 2)) return false;
    Word* object = allocate(header(Layout::closure, count + 2, arity));
    object[1] = word_for(pc->target);
    copy_words(captures, count, object + 2);
    return give(tagged(object, Tag::object));
  }

  /// Applies `b` to `c`, in a frame that starts at `callee`.
  bool enter(Word* callee, Word return_address) {
    Word function = b();
    const Word argument = c();
    if (!has_tag(function, Tag::object)) return false;
    const Word* object = fields_of(function);
    const std::size_t missing = missing_in(object[0]);
    if (missing == 0) return resume();
    const bool is_partial = layout_in(object[0]) == Layout::partial;
    const std::size_t held = is_partial ? size_in(object[0]) - 2 : 0;
    if (is_partial) function = object[1];
    if (missing > 1 ? !has_room(held + 3) : !spend()) return false;

    frame = callee;
    frame[0] = return_address;
    if (missing > 1) {
      Word* longer = allocate(header(Layout::partial, held + 3, missing - 1));
      longer[1] = function;
      copy_words(object + 2, held, longer + 2);
      longer[held + 2] = argument;
      return return_with(tagged(longer, Tag::object));
    }
    copy_words(object + 2, held, frame + 1);
    frame[held + 1] = argument;
    return start(function, held + 1);
  }

  /// The same for Scheme.
  bool enter_with_one(Word* callee, Word return_address) {
    const Word procedure = b();
    const Word operand = c();
    if (!takes(procedure, 1)) return resume();
    if (!spend()) return false;
    frame = callee;
    frame[0] = return_address;
    frame[1] = operand;
    return start(procedure, 1);
  }

  /// The stack up to the return address at `top` becomes the new `rest`, and a copy of the current frame is
  /// left at `base`. A frame is moved once, so the cost is that of the calls since the last capture.
  bool move_to_heap(const Word* top) {
    const auto height = static_cast<std::size_t>(top - base);
    if (!has_room(continuation_words + height)) return false;
    push_onto_rest(std::exchange(next_free, next_free + continuation_words + height), base, height);
    if (frame != base) copy_words(frame + 1, static_cast<std::size_t>(pc->a - 1), base + 1);
    frame = base;
    return true;
  }

  /// Copies the top frame of `rest` to `base`, and gives it the value.
  bool return_to_rest(Word value) {
    if (rest_height == 0) drop_empty_rest();
    const Word* top = frames_in(fields_of(rest)) + rest_height;
    const Instruction* waiting = waiting_at(*top);
    const auto size = static_cast<std::size_t>(waiting->a);
    frame = base;
    frame[0] = underflow_address;
    copy_words(top - size + 1, size - 1, frame + 1);
    frame[size] = value;
    pc = waiting + 1;
    rest_height -= size;
    if (rest_height == 0) drop_empty_rest();
    return true;
  }

  void drop_empty_rest() {
    const Word* empty = fields_of(rest);
    rest = empty[1];
    rest_height = static_cast<std::size_t>(integer_in(empty[2]));
  }
};

/// Chooses the routine of each instruction. It comes before `run_common_cases`.
void prepare(Code& code);

/// Until an instruction gives false; `pc` is then that one.
void run_common_cases(Registers& registers);

}  // namespace kmachine::fast
