#include "machine/schemas.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "machine/cek_schemas.hpp"
#include "machine/messages.hpp"
#include "machine/scheme/schemas.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/traversal.hpp"

namespace kmachine {
namespace {

using enum RuleKind;

/// The constructs that a rulebook is to cover.
struct Coverage {
  bool all = false;
  std::set<Kind> kinds = {};
  std::set<Op> ops = {};

  [[nodiscard]] bool has(Kind kind) const { return all || kinds.contains(kind); }
  [[nodiscard]] bool has(Op op) const { return all || ops.contains(op); }
};

std::string_view letter_for(Sort sort) {
  if (sort == Sort::integer) return "n";
  if (sort == Sort::location) return "ℓ";
  return sort == Sort::boolean ? "b" : "v";
}

class Rulebook {
 public:
  Rulebook(Coverage wanted, const Semantics& semantics) : wanted_(std::move(wanted)), semantics_(semantics) {}

  std::vector<Schema> write() && {
    add({value}, "P ≻ v", "P ≺ v");
    for (const Operator& row : operators()) {
      if (wanted_.has(row.op)) operator_rules(row);
    }
    binding_rules();
    exception_rules();
    return semantics_.machine == Machine::cek ? with_environments(std::move(schemas_), semantics_)
                                              : std::move(schemas_);
  }

 private:
  Schema& add(Rule rule, std::string_view from, std::string_view to) {
    return schemas_.emplace_back(Schema{rule, k::read_state(from), k::read_state(to)});
  }

  [[nodiscard]] bool by_name() const { return semantics_.strategy != Strategy::by_value; }

  void operator_rules(const Operator& row) {
    const Op op = row.op;
    if (row.signature.arity == 1) {
      add({push, op}, fmt::format("P ≻ {}(e)", row.name), fmt::format("{}(-); P ≻ e", row.name));
    } else {
      Schema& first = add({push, op}, fmt::format("P ≻ {}(e1, e2)", row.name),
                          fmt::format("{}(-, e2); P ≻ e1", row.name));
      if (op == Op::pair || op == Op::cons) first.remark = say::unless_a_value();
      if (op == Op::apply && by_name()) add({beta}, "app(-, e2); P ≺ λx.e", "P ≻ e[x := e2]");
      add({next, op}, fmt::format("{}(-, e2); P ≺ v1", row.name),
          op == Op::sequence ? "P ≻ e2" : fmt::format("{}(v1, -); P ≻ e2", row.name));
    }

    if (op == Op::apply) {
      if (!by_name()) add({beta}, "app(λx.e, -); P ≺ v", "P ≻ e[x := v]");
      if (wanted_.has(Kind::letcc)) add({jump}, "app(cont(P'), -); P ≺ v", "P' ≺ v");
    } else if (op == Op::resume) {
      add({jump}, "continue(cont(P'), -); P ≺ v", "P' ≺ v");
    } else if (op == Op::raise) {
      add({raise}, "raise(-); P ≺ v", "P ≪ raise(v)");
    } else if (op != Op::sequence) {
      failure_rules(op);
      if (!data_rules(op)) equation_rule(row);
    }
  }

  Schema& add_result(Op op, std::string_view from, std::string_view answer) {
    Schema& schema = add({result, op}, from, fmt::format("P ≺ {}", answer));
    schema.to.mode = mode_of_result(op, semantics_.results);
    return schema;
  }

  void failure_rules(Op op) {
    const auto fails = [&](std::string_view from) -> Schema& {
      return add({result, op}, fmt::format("{}{}", describe(op).name, from), "P ≪ error");
    };
    if (op == Op::divide || op == Op::modulo) fails("(n1, -); P ≺ 0");
    if (op == Op::power) fails("(n1, -); P ≺ n2").where = k::read_term("n2 < 0");
    if (op == Op::square_root) fails("(-); P ≺ n1").where = k::read_term("n1 < 0");
    if (op == Op::head || op == Op::tail) fails("(-); P ≺ []");
  }

  /// The results that are told by the shape of their operands. False for any other operator.
  bool data_rules(Op op) {
    const std::size_t before = schemas_.size();
    if (op == Op::pair) add_result(op, "pair(v1, -); P ≺ v2", "(v1, v2)");
    if (op == Op::cons) add_result(op, "cons(v1, -); P ≺ v2", "v1 :: v2");
    if (op == Op::first) add_result(op, "fst(-); P ≺ (v1, v2)", "v1");
    if (op == Op::second) add_result(op, "snd(-); P ≺ (v1, v2)", "v2");
    if (op == Op::head) add_result(op, "head(-); P ≺ v1 :: v2", "v1");
    if (op == Op::tail) add_result(op, "tail(-); P ≺ v1 :: v2", "v2");
    if (op == Op::is_null) add_result(op, "null(-); P ≺ []", "true");
    if (op == Op::is_null) add_result(op, "null(-); P ≺ v1 :: v2", "false");
    if (op == Op::ref) add_result(op, "ref(-); P ≺ v | μ", "ℓ | μ[ℓ ↦ v]").remark = say::new_location();
    if (op == Op::deref) add_result(op, "deref(-); P ≺ ℓ | μ[ℓ ↦ v]", "v | μ[ℓ ↦ v]");
    if (op == Op::assign) add_result(op, "assign(ℓ, -); P ≺ v | μ", "() | μ[ℓ ↦ v]");
    if (op == Op::print) add_result(op, "print(-); P ≺ v", "()").remark = say::prints_the_value();
    return schemas_.size() > before;
  }

  // OP(n1, -); P ≺ n2  →  P ≺ n, where n = OP(n1, n2)
  void equation_rule(const Operator& row) {
    const auto [arity, operands, sort] = row.signature;
    const std::string first = fmt::format("{}1", letter_for(operands[0]));
    const std::string second = fmt::format("{}2", letter_for(operands[1]));
    const std::string from = arity == 1 ? fmt::format("{}(-); P ≺ {}", row.name, first)
                                        : fmt::format("{}({}, -); P ≺ {}", row.name, first, second);
    std::string meaning = fmt::format("{}({})", row.name, arity == 1 ? first : first + ", " + second);
    if (row.op == Op::successor) meaning = "n1 + 1";
    if (row.op == Op::predecessor) meaning = "n1 - 1";
    if (row.op == Op::is_zero) meaning = "n1 = 0";

    Schema& schema = add_result(row.op, from, letter_for(sort));
    schema.where = k::read_term(fmt::format("{} = ({})", letter_for(sort), meaning));
    if (row.op == Op::divide || row.op == Op::square_root) schema.remark = say::rounded_down();
    if (row.op == Op::modulo) schema.remark = say::sign_of_divisor();
    if (operands[0] == Sort::data) schema.remark = say::on_data_only();
  }

  void binding_rules() {
    if (wanted_.has(Kind::conditional)) {
      add({if_push}, "P ≻ if(e, e1, e2)", "if(-, e1, e2); P ≻ e");
      add({if_true}, "if(-, e1, e2); P ≺ true", "P ≻ e1");
      add({if_false}, "if(-, e1, e2); P ≺ false", "P ≻ e2");
    }
    if (wanted_.has(Kind::let) && by_name()) {
      add({let_body}, "P ≻ let(e1, x.e2)", "P ≻ e2[x := e1]");
    } else if (wanted_.has(Kind::let)) {
      add({let_push}, "P ≻ let(e1, x.e2)", "let(-, x.e2); P ≻ e1");
      add({let_body}, "let(-, x.e2); P ≺ v", "P ≻ e2[x := v]");
    }
    if (wanted_.has(Kind::fix)) add({fix}, "P ≻ fix(x.e)", "P ≻ e[x := fix(x.e)]");
    if (wanted_.has(Kind::letcc)) add({letcc}, "P ≻ letcc(k.e)", "P ≻ e[k := cont(P)]");
  }

  void exception_rules() {
    if (wanted_.has(Kind::error)) add({error}, "P ≻ error", "P ≪ error");
    if (wanted_.has(Kind::try_catch)) {
      add({catch_push}, "P ≻ catch(e1, e2)", "catch(-, e2); P ≻ e1");
      add({catch_return}, "catch(-, e2); P ≺ v", "P ≺ v");
      add({catch_error}, "catch(-, e2); P ≪ error", "P ≻ e2");
    }
    if (wanted_.has(Kind::handle)) {
      add({handle_push}, "P ≻ handle(e1, x.e2)", "handle(-, x.e2); P ≻ e1");
      add({handle_return}, "handle(-, x.e2); P ≺ v", "P ≺ v");
      add({handle_raise}, "handle(-, x.e2); P ≪ raise(v)", "P ≻ e2[x := v]");
    }
    const bool can_unwind = std::any_of(schemas_.begin(), schemas_.end(), [](const Schema& schema) {
      return schema.to.mode == Mode::unwinding;
    });
    if (can_unwind) add({unwind}, "f; P ≪ x", "P ≪ x").remark = say::any_other_frame();
  }

  Coverage wanted_;
  const Semantics& semantics_;
  std::vector<Schema> schemas_;
};

}  // namespace

std::vector<Schema> schemas(const Semantics& semantics) { return Rulebook({.all = true}, semantics).write(); }

std::vector<Schema> schemas_for(const Term& program, const Semantics& semantics) {
  if (program.is(scheme::Form::program)) return scheme::schemas_for(program, semantics);
  Coverage used;
  for_each_subterm(program, [&](const Term& part) {
    used.kinds.insert(part.kind());
    if (part.is(Kind::operation)) used.ops.insert(part.op());
    return Walk::into;
  });
  return Rulebook(std::move(used), semantics).write();
}

const Schema& schema_of(const std::vector<Schema>& rules, const State& before, const Step& taken) {
  // A rule has several only for its failure, for the two frames that jump, for the two kinds of list, and
  // for what a variable is bound to.
  const auto fits = [&](const Schema& schema) {
    if (before.store.top_level() != nullptr) return schema.rule == taken.rule;
    if (schema.rule != taken.rule ||
        (schema.to.mode == Mode::unwinding) != (taken.next.mode == Mode::unwinding))
      return false;
    if (taken.rule.kind == RuleKind::lookup) return schema.to.mode == taken.next.mode;
    if (taken.rule.kind == RuleKind::jump) return schema.from.stack.first().op() == before.stack.top().op();
    return taken.rule != Rule{result, Op::is_null} || schema.from.focus.kind() == before.focus.kind();
  };
  const auto found = std::find_if(rules.begin(), rules.end(), fits);
  if (found == rules.end()) unreachable();
  return *found;
}

std::vector<Term> frames_of(const std::vector<Schema>& rules) {
  std::vector<Term> frames;
  for (const Schema& schema : rules) {
    if (schema.to.stack.is(Kind::stack)) frames.push_back(Stack(schema.to.stack).top_alone());
  }
  return frames;
}

}  // namespace kmachine
