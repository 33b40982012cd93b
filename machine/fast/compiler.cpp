#include "machine/fast/compiler.hpp"

#include <algorithm>
#include <functional>

#include "machine/fast/lowering.hpp"
#include "machine/fast/names.hpp"
#include "machine/fast/selection.hpp"
#include "syntax/scheme/terms.hpp"

// Slots are taken in the order of a stack: an expression is told the first free one, and may use any from
// there up. Terms can be too deep to recurse on, so each clause below puts the rest of its work on an agenda.

namespace kmachine::fast {
namespace {

/// A capture copies the current frame, so a long chain of `let`s now and then goes on in a function of its
/// own, which takes along only the variables that are still wanted.
Term in_a_small_frame(const Term& body, Slot slots_in_use) {
  constexpr Slot longest_chain = 128;
  if (slots_in_use % longest_chain != 0 || !body.is(Kind::let) ||
      body.free_variables().has_more_than(longest_chain / 2))
    return body;
  return Term::operation(Op::apply, Term::lambda({}, body, body.span()), Term::unit(), body.span());
}

bool is_function(const Term& term) {
  return term.is(Kind::lambda) || term.is(Kind::fix) || term.is_procedure();
}

bool is_made_once(const Term& scheme_term) {
  return scheme_term.is(Op::cons) || scheme_term.is(Kind::symbol) || scheme_term.is(Kind::string) ||
         scheme_term.is(Kind::cell);
}

/// Whether a procedure takes so many operands. Those for its rest parameter then become one list.
bool fit_to_parameters(std::vector<Term>& operands, const Known& known) {
  if (!known.term.is(scheme::Form::variadic)) return operands.size() == known.parameters.size();
  const std::size_t required = known.parameters.size() - 1;
  if (operands.size() < required) return false;
  Term rest = making_a_list(std::span(operands).subspan(required));
  operands.resize(required);
  operands.push_back(std::move(rest));
  return true;
}

struct Context {
  Slot top;                  ///< the first free slot
  std::optional<Slot> into;  ///< written last of all; none in tail position, where the value is returned
  Handlers handlers = {};

  /// For a part whose value goes to the first free slot.
  [[nodiscard]] Context part() const { return {top, top, handlers}; }
  [[nodiscard]] Context above(Slot slots = 1) const { return {top + slots, into, handlers}; }
  [[nodiscard]] Slot result() const { return into.value_or(top); }
  [[nodiscard]] Site site(Term origin = {}, std::array<Operand, 2> operands = {}) const {
    return {top, handlers, std::move(origin), operands};
  }
};

/// What is to be evaluated: a term, or what it is already known to mean.
struct Expression {
  Term term;
  std::optional<Meaning> meaning;
};

class Compiler {
 public:
  Compiler(std::size_t integer_bits, bool is_scheme)
      : checks_every_result_(integer_bits < 64), is_scheme_(is_scheme) {}

  Code program(const Term& term) && {
    const Label underflow = assembler_.new_label();
    const Label start = assembler_.new_label();
    const Label main = assembler_.new_label();
    assembler_.emit({Opcode::landing}, {});
    assembler_.place(underflow);
    assembler_.emit({Opcode::underflow}, {});
    assembler_.place(start);
    assembler_.emit({Opcode::call, 1}, {1}, main);
    assembler_.emit({Opcode::halt, 0, 1}, {2});

    assembler_.place(main);
    compile_body(term, 1);
    for (; !waiting_.empty(); waiting_.pop_front()) compile_functions(waiting_.front());
    return std::move(assembler_).finish(start, underflow);
  }

 private:
  using Task = std::function<void()>;
  using Plan = std::vector<Task>;

  /// A slot, or else an index among the captures of the current closure.
  struct Place {
    bool is_captured;
    std::int32_t index;
  };

  void compile_functions(const Group& group) {
    for (const auto& [name, meaning] : group.free_names) names_.bind(name, meaning);
    if (group.own_name) names_.bind(*group.own_name, group.whole);
    for (std::size_t index = 0; index < group.captures.size(); ++index)
      places_[group.captures[index]] = {true, static_cast<std::int32_t>(index)};

    for (const Known* function : group.functions) {
      Slot top = 1;
      for (const Symbol parameter : function->parameters) bind_to_slot(parameter, top++);
      closure_slot_ = top;
      if (group.whole.holder) places_[*group.whole.holder] = {false, top++};
      assembler_.place(function->entry);
      compile_body(function->body, top);
      for (const Symbol parameter : function->parameters) names_.unbind(parameter);
    }

    if (group.own_name) names_.unbind(*group.own_name);
    for (const auto& [name, meaning] : group.free_names) names_.unbind(name);
  }

  void compile_body(const Term& body, Slot top) {
    schedule({evaluating(body, {top, std::nullopt})});
    while (!agenda_.empty()) {
      const Task task = std::move(agenda_.back());
      agenda_.pop_back();
      task();
    }
  }

  void evaluate(const Expression& expression, const Context& context) {
    if (expression.meaning) return load(*expression.meaning, context);
    const Term& term = expression.term;
    if (is_scheme_ && is_made_once(term))
      return give({Opcode::constant, 0, assembler_.add_datum(term)}, context);
    if (is_function(term)) {
      const Meaning function = define(term, context);
      return load(function, context.above(function.holder ? 1 : 0));
    }
    switch (term.kind()) {
      case Kind::integer: return give({Opcode::constant, 0, assembler_.add_constant(term.number())}, context);
      case Kind::variable:  // free
      case Kind::error: return assembler_.emit({Opcode::fail}, context.site(term));
      case Kind::form: return is_primitive_call(term) ? operation(term, context) : invocation(term, context);
      case Kind::operation: return operation(term, context);
      case Kind::conditional:
        return choose(term.first(), term, {expression_for(term.second()), expression_for(term.third())},
                      context);
      case Kind::let: return let(term, context);
      case Kind::letcc: return letcc(term, context);
      case Kind::try_catch:
      case Kind::handle: return protect(term, context);
      default: unreachable();
    }
  }

  // Names and functions.

  void load(const Meaning& meaning, const Context& context) {
    const Known* known = meaning.known;
    if (meaning.literal) return give({Opcode::literal, 0, *meaning.literal}, context);
    if (const std::optional<Slot> slot = slot_of(meaning)) return deliver(*slot, context);
    if (known != nullptr && known->is_delayed()) return call(meaning, {}, context);
    if (known != nullptr && known->is_pair()) {
      return schedule({evaluating({{}, Meaning{meaning.holder, known->halves[0]}}, context.part()),
                       evaluating({{}, Meaning{meaning.holder, known->halves[1]}}, context.above().part()),
                       [=, this] {
                         give({Opcode::pair, 0, context.top, context.top + 1}, context, 2);
                       }});
    }
    if (known != nullptr && !meaning.holder)
      return give(
          {Opcode::constant, 0, assembler_.add_constant(ClosedFunction{known->entry, known->arity()})},
          context);
    if (known != nullptr && known->has_siblings) {
      load({meaning.holder}, context.part());
      const auto arity = static_cast<std::int32_t>(known->arity());
      return give({Opcode::sibling, 0, context.top, arity}, context, 1, known->entry);
    }
    give({Opcode::captured, 0, closure_slot_, place_of(meaning).index}, context);
  }

  /// Makes the closure of a `λ` or a `fix`, if it needs one, in the first free slot.
  Meaning define(const Term& term, const Context& context) {
    const Group& group = waiting_.emplace_back(names_.group_of(term));
    if (!group.whole.holder) return group.whole;
    const auto count = static_cast<Slot>(group.captures.size());
    const std::optional<Slot> ready = count == 1 ? slot_of({group.captures[0]}) : std::nullopt;
    for (Slot index = 0; index < count && !ready; ++index)
      load({group.captures[static_cast<std::size_t>(index)]}, context.above(index).part());
    const Known& first = *group.functions.front();
    const auto arity = static_cast<std::uint8_t>(first.arity());
    assembler_.emit({Opcode::closure, context.top, ready.value_or(context.top), count, arity},
                    context.above(ready ? 0 : count).site(), first.entry);
    places_[*group.whole.holder] = {false, context.top};
    return group.whole;
  }

  void let(const Term& term, const Context& context) {
    const Term& bound = term.first();
    std::optional<Meaning> meaning = names_.meaning_of(bound);
    Slot slots_taken = 0;
    if (is_function(bound)) {
      meaning = define(bound, context);
      slots_taken = meaning->holder ? 1 : 0;
    }
    const Context after = context.above(slots_taken);
    if (meaning && (meaning->known == nullptr || !meaning->known->is_delayed())) {
      names_.bind(term.name(), *meaning);
      return schedule({evaluating(term.body(), after), [=, this] { names_.unbind(term.name()); }});
    }
    schedule({evaluating({bound, meaning}, after.part()), evaluating_body(term, after)});
  }

  // Operators.

  void operation(const Term& term, const Context& context) {
    if (term.is(Op::apply)) return application(term, context);
    if (term.is(Op::sequence))
      return schedule({evaluating(term.first(), context.part()), evaluating(term.second(), context)});
    if (is_test(term)) {
      const auto truth = [](bool value) {
        return Expression{{}, Meaning{.literal = static_cast<std::int32_t>(boolean(value))}};
      };
      return choose(term, term, {truth(true), truth(false)}, context);
    }
    Plan plan;
    const bool is_checked = checks_every_result_ && gives_an_integer(term);
    const Site site = operands_of(term, context, is_checked ? Literals::in_slots : Literals::in_place, plan);
    Instruction instruction = instruction_for(term, site.operands);
    if (is_scheme_ && term.is(Op::deref)) instruction.opcode = Opcode::defined;
    if (is_checked)
      instruction = {Opcode::primitive, 0, site.operands[0].slot.value_or(0),
                     site.operands[1].slot.value_or(0)};
    instruction.a = context.result();
    plan.emplace_back([=, this] {
      assembler_.emit(instruction, site);
      deliver(instruction.a, context);
    });
    schedule(std::move(plan));
  }

  enum class Literals : std::uint8_t { in_place, in_slots };

  Site operands_of(const Term& term, Context context, Literals literals, Plan& plan) {
    std::array<Operand, 2> operands;
    const std::vector<Term> terms = operands_in(term);
    for (std::size_t index = 0; index < terms.size(); ++index) {
      const Expression operand = expression_for(terms[index]);
      const std::optional<std::int32_t> literal = operand.meaning ? operand.meaning->literal : std::nullopt;
      const auto word = static_cast<Word>(std::int64_t{literal.value_or(0)});
      const bool stays = literals == Literals::in_place && literal && takes_literal(term, index, word) &&
                         (index == 0 || operands[0].slot);
      operands.at(index) = stays ? Operand{std::nullopt, word} : Operand{in_a_slot(operand, context, plan)};
    }
    if (terms.size() == 1) operands[1] = operands[0];
    return context.site(term, operands);
  }

  /// Where the value will be once the plan is carried out. If that is a new slot, `context` moves past it.
  Slot in_a_slot(const Expression& expression, Context& context, Plan& plan) {
    if (const std::optional<Slot> slot = slot_of(expression)) return *slot;
    plan.push_back(evaluating(expression, context.part()));
    return context.top++;
  }

  /// `origin` is to blame if the condition is not a boolean.
  void choose(const Term& condition, const Term& origin, const std::array<Expression, 2>& branches,
              const Context& context) {
    const Label otherwise = assembler_.new_label();
    schedule({testing(condition, origin, otherwise, context), evaluating(branches[0], context),
              instead(otherwise, evaluating(branches[1], context), context)});
  }

  /// Goes on if the condition holds.
  Task testing(const Term& condition, const Term& origin, Label otherwise, const Context& context) {
    return [=, this] {
      if (!is_scheme_ || !condition.is(Kind::conditional))
        return test_once(condition, origin, otherwise, context);
      // Scheme's `and` and `or` need not make a boolean only to test it.
      const auto part = [&](const Term& term, Label label) { return testing(term, origin, label, context); };
      if (condition.third().is(Kind::boolean) && !condition.third().truth())
        return schedule({part(condition.first(), otherwise), part(condition.second(), otherwise)});
      const Label third = assembler_.new_label();
      schedule({part(condition.first(), third), part(condition.second(), otherwise),
                instead(third, part(condition.third(), otherwise), context.part())});
    };
  }

  void test_once(const Term& condition, const Term& origin, Label otherwise, const Context& context) {
    if (condition.is(Kind::boolean) && condition.truth()) return;
    Plan plan;
    Site site;
    Instruction test{is_scheme_ ? Opcode::if_not_false : Opcode::if_true};
    if (is_test(condition)) {
      site = operands_of(condition, context, Literals::in_place, plan);
      test = instruction_for(condition, site.operands);
    } else {
      Context after = context;
      test.b = in_a_slot(expression_for(condition), after, plan);
      site = after.site(origin, {Operand{test.b}, Operand{test.b}});
    }
    plan.emplace_back([=, this] { assembler_.emit(test, site, otherwise); });
    schedule(std::move(plan));
  }

  /// The second of two paths, which starts at `label` and which the first path skips.
  Task instead(Label label, const Task& path, const Context& context) {
    return [=, this] {
      const Label end = assembler_.new_label();
      if (context.into) assembler_.emit({Opcode::skip}, context.site(), end);
      assembler_.place(label);
      schedule({path, [=, this] { assembler_.place(end); }});
    };
  }

  // Calls.

  /// Until a known function has all its arguments, applying it has no effect, so those are evaluated
  /// together. Any others are applied one at a time, as K does.
  void application(const Term& term, const Context& context) {
    std::vector<Term> spine;
    for (const Term* call = &term; call->is(Op::apply); call = &call->first()) spine.push_back(*call);
    Expression function = expression_for(spine.back().first());
    Plan plan;
    Context after = context;
    Slot applied = context.top;
    if (function.meaning && function.meaning->known != nullptr &&
        !function.meaning->known->parameters.empty()) {
      std::vector<Expression> arguments;
      for (; !spine.empty() && arguments.size() < function.meaning->known->parameters.size();
           spine.pop_back())
        arguments.push_back(expression_for(spine.back().second()));
      plan.emplace_back([=, this, meaning = *function.meaning,
                         own = spine.empty() ? context : context.part()] { call(meaning, arguments, own); });
      after = context.above();
    } else {
      applied = in_a_slot(function, after, plan);
    }

    for (; !spine.empty(); spine.pop_back()) {
      const Slot argument = in_a_slot(expression_for(spine.back().second()), after, plan);
      const Opcode opcode = spine.size() == 1 && !context.into ? Opcode::tail_apply : Opcode::apply;
      const Site site = after.site(spine.back(), {Operand{applied}, Operand{argument}});
      plan.emplace_back([=, this] { assembler_.emit({opcode, context.top, applied, argument}, site); });
      if (spine.size() == 1 && context.into) plan.emplace_back([=, this] { deliver(context.top, context); });
      applied = context.top;
      after = context.above();
    }
    schedule(std::move(plan));
  }

  /// A call of Scheme. If the procedure is not known to take these operands, that is checked when it is
  /// called.
  void invocation(const Term& term, const Context& context) {
    std::vector<Term> operands = scheme::each_of(term.third());
    const Expression procedure = expression_for(term.first());
    const Known* known = procedure.meaning ? procedure.meaning->known : nullptr;
    if (known == nullptr || !fit_to_parameters(operands, *known)) return invoke(term, operands, context);
    std::vector<Expression> arguments;
    arguments.reserve(operands.size());
    for (const Term& operand : operands) arguments.push_back(expression_for(operand));
    call(procedure.meaning.value_or(Meaning{}), std::move(arguments), context, term);
  }

  void invoke(const Term& term, const std::vector<Term>& operands, const Context& context) {
    Plan plan;
    Context after = context;
    Instruction instruction{context.into ? Opcode::invoke : Opcode::tail_invoke, context.top, context.top,
                            static_cast<Slot>(operands.size()) + 1};
    if (operands.size() == 1) {
      instruction.opcode = context.into ? Opcode::invoke_one : Opcode::tail_invoke_one;
      instruction.b = in_a_slot(expression_for(term.first()), after, plan);
      instruction.c = in_a_slot(expression_for(operands[0]), after, plan);
    } else {
      for (const Term& part : scheme::parts_of(term)) {
        plan.push_back(evaluating(part, after.part()));
        after = after.above();
      }
    }
    plan.emplace_back([=, this] {
      assembler_.emit(instruction, after.site(term));
      if (context.into) deliver(context.top, context);
    });
    schedule(std::move(plan));
  }

  /// The new frame is built in place, from the first free slot.
  void call(const Meaning& function, std::vector<Expression> arguments, const Context& context,
            const Term& origin = {}) {
    const Known& known = *function.known;
    const bool is_partial = arguments.size() < known.parameters.size();
    if (!is_partial && function.holder) arguments.push_back({{}, Meaning{function.holder}});
    if (!is_partial && !context.into) return tail_call(known.entry, arguments, context);

    Plan plan;
    if (is_partial) plan.push_back(evaluating({{}, function}, context.part()));
    if (!is_partial && context.top >= tracked_slots)
      assembler_.emit({Opcode::literal, context.top}, context.site());
    Slot count = 0;
    for (const Expression& argument : arguments)
      plan.push_back(evaluating(argument, context.above(++count).part()));
    plan.emplace_back([=, this, entry = known.entry] {
      if (is_partial) return give({Opcode::partial, 0, context.top, count + 1}, context, count + 1);
      assembler_.emit({Opcode::call, context.top, context.top + 1, count},
                      context.above(count + 1).site(origin), entry);
      deliver(context.top, context);
    });
    schedule(std::move(plan));
  }

  /// An argument goes straight to its slot in this frame, unless what is there is still needed.
  void tail_call(Label entry, const std::vector<Expression>& arguments, Context context) {
    const auto count = static_cast<Slot>(arguments.size());
    context.top = std::max(context.top, count + 1);
    std::vector<SlotSet> read_from(arguments.size() + 1);
    for (std::size_t index = arguments.size(); index-- > 0;)
      read_from[index] = read_from[index + 1] | slots_read_by(arguments[index]);

    Plan plan;
    std::vector<std::pair<Slot, Slot>> moves;
    SlotSet to_be_moved = 0;
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      const Slot slot = static_cast<Slot>(index) + 1;
      if (!slot_of(arguments[index]) && ((read_from[index + 1] | to_be_moved) & only(slot)) == 0) {
        plan.push_back(evaluating(arguments[index], {context.top, slot}));
      } else {
        to_be_moved |= only(moves.emplace_back(slot, in_a_slot(arguments[index], context, plan)).second);
      }
    }
    plan.emplace_back([=, this] {
      for (const auto& [to, from] : one_at_a_time(moves, context.top))
        assembler_.emit({Opcode::move, to, from}, context.site());
      assembler_.emit({Opcode::tail_call, 0, 1, count}, context.site(), entry);
    });
    schedule(std::move(plan));
  }

  // Control.

  /// Capturing moves the frames to the heap and leaves a copy of this one, in which the body runs in tail
  /// position: to return from it is to resume the continuation.
  void letcc(const Term& term, const Context& context) {
    const Task body = evaluating_body(term, {context.top, std::nullopt});
    if (!context.into) {
      assembler_.emit({Opcode::tail_capture, context.top}, context.site());
      return schedule({body});
    }
    const Label landing = assembler_.new_label();
    assembler_.emit({Opcode::capture, context.top}, context.site(), landing);
    schedule({body, [=, this] {
                assembler_.place(landing);
                assembler_.emit({Opcode::landing, context.top}, context.site());
                deliver(context.top, context);
              }});
  }

  /// Entering a `try` or a `handle` costs nothing: each site names its handlers, and unwinding looks there.
  void protect(const Term& term, const Context& context) {
    const Label handler = assembler_.new_label();
    Context inside{context.top, context.result(), context.handlers};
    (term.is(Kind::handle) ? inside.handlers.on_raise : inside.handlers.on_error) = handler;
    const Task recovering = [=, this] {
      assembler_.emit({Opcode::landing, context.top}, context.site());
      schedule({term.is(Kind::handle) ? evaluating_body(term, context) : evaluating(term.second(), context)});
    };
    schedule({evaluating(term.first(), inside), [=, this] { deliver(context.result(), context); },
              instead(handler, recovering, context)});
  }

  // The agenda, and what the clauses share.

  void schedule(Plan plan) { std::move(plan.rbegin(), plan.rend(), std::back_inserter(agenda_)); }

  Task evaluating(Expression expression, const Context& context) {
    return [this, expression = std::move(expression), context] { evaluate(expression, context); };
  }
  Task evaluating(const Term& term, const Context& context) {
    return [=, this] { evaluate(expression_for(term), context); };
  }
  /// The value of the binder's variable is in the first free slot.
  Task evaluating_body(const Term& binder, const Context& context) {
    return [=, this] {
      bind_to_slot(binder.name(), context.top);
      schedule({evaluating(in_a_small_frame(binder.body(), context.top), context.above()),
                [=, this] { names_.unbind(binder.name()); }});
    };
  }

  /// For an instruction that cannot fail, and reads `operands` slots from the first free one.
  void give(Instruction instruction, const Context& context, Slot operands = 0, Label target = Label::none) {
    instruction.a = context.result();
    assembler_.emit(instruction, context.above(operands).site(), target);
    deliver(instruction.a, context);
  }

  void deliver(Slot value, const Context& context) {
    if (context.into == value) return;
    assembler_.emit({context.into ? Opcode::move : Opcode::give_back, context.result(), value},
                    context.site());
  }

  void bind_to_slot(Symbol name, Slot slot) {
    const Holder holder = names_.new_holder();
    places_[holder] = {false, slot};
    names_.bind(name, {holder});
  }

  [[nodiscard]] Expression expression_for(const Term& term) const { return {term, names_.meaning_of(term)}; }

  [[nodiscard]] Place place_of(const Meaning& meaning) const {
    if (!meaning.holder) unreachable();
    return places_.at(*meaning.holder);
  }

  /// If the value itself is in one already.
  [[nodiscard]] std::optional<Slot> slot_of(const Meaning& meaning) const {
    const bool is_the_value =
        meaning.known == nullptr || (!meaning.known->has_siblings && !meaning.known->is_delayed());
    if (!meaning.holder || !is_the_value || place_of(meaning).is_captured) return std::nullopt;
    return place_of(meaning).index;
  }
  [[nodiscard]] std::optional<Slot> slot_of(const Expression& expression) const {
    return expression.meaning ? slot_of(*expression.meaning) : std::nullopt;
  }

  [[nodiscard]] SlotSet slots_read_by(const Expression& expression) const {
    std::vector<Holder> holders;
    if (!expression.meaning) holders = names_.holders_used_by(expression.term);
    if (expression.meaning && expression.meaning->holder) holders.push_back(*expression.meaning->holder);
    SlotSet slots = 0;
    for (const Holder holder : holders) {
      const Place place = places_.at(holder);
      slots |= only(place.is_captured ? closure_slot_ : place.index);
    }
    return slots;
  }

  bool checks_every_result_;  // since even a small integer can be past the limit
  bool is_scheme_;
  Assembler assembler_;
  Names names_{assembler_};
  std::deque<Group> waiting_;
  std::vector<Task> agenda_;
  std::unordered_map<Holder, Place> places_;
  Slot closure_slot_ = 0;
};

}  // namespace

Code compile(const Term& program, std::size_t integer_bits) {
  if (!program.is(scheme::Form::program)) return Compiler(integer_bits, false).program(program);
  const Lowered lowered = lower(program);
  Code code = Compiler(integer_bits, true).program(lowered.term);
  code.is_scheme = true;
  for (auto& [entry, source] : code.lambdas) source = lowered.source_of(source);
  return code;
}

}  // namespace kmachine::fast
