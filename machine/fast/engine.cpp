#include "machine/fast/engine.hpp"

#include "machine/fast/compiler.hpp"
#include "machine/fast/memory.hpp"
#include "machine/fast/scheme_cases.hpp"
#include "machine/fast/values.hpp"
#include "machine/primitives.hpp"

// All that is not the common case of an instruction. What an operator means for any other operands, and how a
// run ends, is asked of K.

namespace kmachine::fast {
namespace {

class Engine {
 public:
  Engine(const Code& code, const RunOptions& options, const std::function<void(const Term&)>& print,
         const Notation& notation, const Sizes& sizes)
      : code_(code),
        options_(options),
        print_(print),
        notation_(notation),
        memory_(code, registers_, sizes, options.limits.memory_bytes) {}

  Finish run() {
    Outcome outcome;
    try {
      while (!last_ && !options_.is_interrupted()) {
        run_common_cases(registers_);
        run_rare_case();
      }
      outcome = last_ ? outcome_at(*last_, steps(), notation_) : interrupted_after(steps());
    } catch (const Failure& failure) {
      outcome = {Ending::limit, steps(), {}, failure.diagnostic()};
    }
    return {std::move(outcome), memory_.most_bytes()};
  }

 private:
  [[nodiscard]] std::uint64_t steps() const {
    return fuel_given_ - static_cast<std::uint64_t>(std::max<std::int64_t>(registers_.fuel, 0));
  }

  void run_rare_case() {
    if (registers_.fuel < 0) return refuel();
    if (registers_.words_wanted > 0) {
      take_back_fuel();
      return memory_.collect();
    }
    const Instruction& instruction = *registers_.pc;
    const Site& site = code_.site_of(&instruction);
    if (code_.is_scheme) {
      last_ = scheme_.run();
    } else if (instruction.opcode == Opcode::halt) {
      last_ = State{{}, Mode::returning, term(registers_.frame[instruction.b])};
    } else if (site.origin.is(Kind::variable)) {
      last_ = State{{}, Mode::evaluating, site.origin};
    } else if (site.origin.is(Kind::error)) {
      unwind(site.origin, unit_word);
    } else {
      operate(site.origin, value_of(site.operands[0]), value_of(site.operands[1]));
    }
  }

  void refuel() {
    constexpr std::uint64_t between_looks = 1U << 16;
    take_back_fuel();
    if (fuel_given_ == options_.limits.steps) throw Failure::limit(step_limit(fuel_given_));
    const std::uint64_t allowed = options_.limits.steps.value_or(UINT64_MAX) - fuel_given_;
    const std::uint64_t fuel = std::min({between_looks, allowed, memory_.room_for_calls()});
    fuel_given_ += fuel;
    registers_.fuel = static_cast<std::int64_t>(fuel);
  }

  /// Before anything that may collect, since that may shrink the stack.
  void take_back_fuel() {
    fuel_given_ = steps();
    registers_.fuel = 0;
  }

  /// A unary operator has the same operand twice.
  void operate(const Term& origin, Word left, Word right) {
    if (origin.is(Op::raise)) return unwind(origin, left);
    if (origin.is(Op::assign) && is_cell(left)) return memory_.remember(fields_of(left));
    if (origin.is(Op::equal) || origin.is(Op::not_equal)) {
      if (const std::optional<bool> equal = equal_words(left, right))
        return void(registers_.go_on_if(*equal == origin.is(Op::equal)));
    }

    const bool is_binary = origin.is(Kind::operation) && origin.children().size() == 2;
    const Frame awaiting = Frame::awaiting_first_part_of(origin, {});
    const Frame frame = is_binary ? awaiting.holding(term(left)) : awaiting;
    const Term last = term(right);
    const std::optional<Computed> computed =
        origin.is(Kind::operation) ? compute(frame, last, {}, options_.integer_bits()) : std::nullopt;
    if (!computed) {
      last_ = State{Stack().push(frame), Mode::returning, last};
    } else if (computed->value.is(Kind::error)) {
      unwind(computed->value, unit_word);
    } else if (usage_of(registers_.pc->opcode).writes == Writes::nothing) {
      registers_.go_on_if(computed->value.truth());
    } else {
      if (origin.is(Op::print)) print_(last);
      registers_.give(word_for_result(computed->value));
    }
  }

  /// An operator that gives anything else needs an instruction of its own.
  Word word_for_result(const Term& result) {
    if (result.is(Kind::boolean)) return boolean(result.truth());
    if (result.is(Kind::unit)) return unit_word;
    take_back_fuel();
    return memory_.make_integer(result.number());
  }

  /// `exception` is an `error`, or the `raise` that was given `value`.
  void unwind(const Term& exception, Word value) {
    const bool is_error = exception.is(Kind::error);
    for (const Instruction* at = registers_.pc; at != code_.at(code_.start); at = registers_.pc - 1) {
      const Handlers& handlers = code_.site_of(at).handlers;
      if (const Label handler = is_error ? handlers.on_error : handlers.on_raise; handler != Label::none) {
        registers_.pc = code_.at(handler);
        return void(registers_.give(value));
      }
      registers_.return_with(unit_word);
      if (registers_.pc->opcode == Opcode::underflow) registers_.underflow();
    }
    last_ = State{{}, Mode::unwinding, is_error ? exception : exception.with_child(0, term(value))};
  }

  [[nodiscard]] Word value_of(const Operand& operand) const {
    return operand.slot ? registers_.frame[*operand.slot] : operand.literal;
  }

  [[nodiscard]] Term term(Word value) const {
    Term made = term_for(value, code_, options_.limits.memory_bytes);
    if (!made) throw memory_.exhausted();
    return made;
  }

  const Code& code_;
  const RunOptions& options_;
  const std::function<void(const Term&)>& print_;
  const Notation& notation_;
  Registers registers_;
  Memory memory_;
  SchemeCases scheme_{code_, registers_, memory_, options_, print_};
  std::uint64_t fuel_given_ = 0;
  std::optional<State> last_;  // as much of K's last state as says how the run ended
};

}  // namespace

Finish run(const Term& program, const RunOptions& options, const std::function<void(const Term&)>& print,
           const Notation& notation, const Sizes& sizes) {
  Code code = compile(program, options.integer_bits());
  prepare(code);
  return Engine(code, options, print, notation, sizes).run();
}

}  // namespace kmachine::fast
