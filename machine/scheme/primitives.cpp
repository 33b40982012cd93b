#include "machine/scheme/primitives.hpp"

#include <algorithm>

#include "machine/messages.hpp"
#include "machine/scheme/messages.hpp"
#include "machine/scheme/texts.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/literals.hpp"
#include "syntax/messages.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scheme/messages.hpp"
#include "syntax/scheme/terms.hpp"

namespace kmachine::scheme {
namespace {

/// Empty if the value will do.
Message lack_in(const Term& value, Needs needs) {
  switch (needs) {
    case Needs::anything: return {};
    case Needs::integer: return value.is(Kind::integer) ? Message() : say::an_integer();
    case Needs::pair: return value.is(Op::cons) ? Message() : say::a_pair();
    case Needs::box: return value.is(Kind::location) ? Message() : say::a_box();
    case Needs::string: return value.is(Kind::string) ? Message() : say::a_string();
    case Needs::symbol: return value.is(Kind::symbol) ? Message() : say::a_symbol();
  }
  unreachable();
}

/// A primitive with operands of the number and the kinds that its row asks for.
struct Call {
  std::span<const Term> operands;
  Span span;
  std::size_t integer_bits;

  [[nodiscard]] const Term& a() const { return operands[0]; }
  [[nodiscard]] const Integer& m() const { return operands[0].number(); }
  [[nodiscard]] const Integer& n() const { return operands[1].number(); }

  [[nodiscard]] Answer give(bool truth) const { return {Term::boolean(truth, span)}; }
  [[nodiscard]] Answer give(std::optional<Integer> number) const {
    if (!number || number->bits() > integer_bits) throw integer_limit(integer_bits, span);
    return {Term::integer(std::move(*number), span)};
  }
  [[nodiscard]] Answer beyond_integers(std::string_view name, const Phrase<>& feature) const {
    std::vector<Term> parts{Term::builtin(Symbol(name))};
    parts.insert(parts.end(), operands.begin(), operands.end());
    return {.objection = say::out_of_scope(quoted(with_parts(Form::call, parts, span)), feature())};
  }

  /// `(- n)` is `(- 0 n)`, and `(+)` is 0.
  template <class Combine>
  [[nodiscard]] Answer fold(std::int64_t neutral, Combine combine) const {
    const bool has_own_start = operands.size() > 1;
    Answer answer{has_own_start ? a() : Term::integer(Integer(neutral), span)};
    for (const Term& operand : operands.subspan(has_own_start ? 1 : 0)) {
      if (answer.value) answer = combine(answer.value.number(), operand.number());
    }
    return answer;
  }

  template <class Holds>
  [[nodiscard]] Answer in_order(Holds holds) const {
    const auto fails = [&](const Term& left, const Term& right) {
      return !holds(left.number(), right.number());
    };
    return give(std::adjacent_find(operands.begin(), operands.end(), fails) == operands.end());
  }

  [[nodiscard]] Answer divided(const Integer& dividend, const Integer& divisor) const {
    if (divisor.is_zero()) return {.objection = say::zero_divisor()};
    return dividend.modulo(divisor).is_zero() ? give(dividend.quotient(divisor))
                                              : beyond_integers("/", say::fractions);
  }

  [[nodiscard]] Answer divided_in_integers(Primitive primitive) const {
    if (n().is_zero()) return {.objection = say::zero_divisor()};
    if (primitive == Primitive::modulo) return give(m().modulo(n()));
    if (primitive == Primitive::floor_quotient) return give(m().quotient(n()));
    const Integer quotient = m().truncated_quotient(n());
    return give(primitive == Primitive::quotient ? quotient : m() - quotient * n());
  }

  [[nodiscard]] Answer power() const {
    if (!n().is_negative()) return give(m().power(n(), integer_bits));
    if (m().is_zero()) return {.objection = say::zero_divisor()};
    return m().bits() == 1 ? give(m().power(Integer(0) - n(), integer_bits))
                           : beyond_integers("expt", say::fractions);
  }

  [[nodiscard]] Answer root(Primitive primitive) const {
    if (m().is_negative()) return {.objection = say::negative_root()};
    const Integer root = m().square_root();
    return primitive == Primitive::floor_square_root || root * root == m()
               ? give(root)
               : beyond_integers("sqrt", say::floats);
  }

  [[nodiscard]] Answer of(Primitive primitive) const {
    using Number = const Integer&;
    switch (primitive) {
      case Primitive::add: return fold(0, [&](Number x, Number y) { return give(x + y); });
      case Primitive::subtract: return fold(0, [&](Number x, Number y) { return give(x - y); });
      case Primitive::multiply: return fold(1, [&](Number x, Number y) { return give(x * y); });
      case Primitive::divide: return fold(1, [&](Number x, Number y) { return divided(x, y); });
      case Primitive::quotient:
      case Primitive::floor_quotient:
      case Primitive::remainder:
      case Primitive::modulo: return divided_in_integers(primitive);
      case Primitive::power: return power();
      case Primitive::square_root:
      case Primitive::floor_square_root: return root(primitive);
      case Primitive::successor: return give(m() + Integer(1));
      case Primitive::predecessor: return give(m() - Integer(1));
      case Primitive::is_zero: return give(m().is_zero());
      case Primitive::equal: return in_order(std::equal_to<>());
      case Primitive::less: return in_order(std::less<>());
      case Primitive::greater: return in_order(std::greater<>());
      case Primitive::less_equal: return in_order(std::less_equal<>());
      case Primitive::greater_equal: return in_order(std::greater_equal<>());

      case Primitive::negation: return give(!is_true(a()));
      case Primitive::is_same: return give(are_same(a(), operands[1]));
      case Primitive::is_null: return give(a().is(Kind::nil));
      case Primitive::is_pair: return give(a().is(Op::cons));
      case Primitive::is_number: return give(a().is(Kind::integer));
      case Primitive::is_symbol: return give(a().is(Kind::symbol));
      case Primitive::is_string: return give(a().is(Kind::string));
      case Primitive::is_boolean: return give(a().is(Kind::boolean));
      case Primitive::is_procedure: return give(is_procedure(a()));
      case Primitive::is_box: return give(a().is(Kind::location));
      case Primitive::is_void: return give(a().is(Kind::unit));

      case Primitive::make_void: return {Term::unit(span)};
      case Primitive::cons: return {Term::operation(Op::cons, a(), operands[1], span)};
      case Primitive::list: return {list_of(operands, span, Term::nil(span))};
      default: return compute_with_text(primitive, operands, span, integer_bits);
    }
  }
};

}  // namespace

std::string quoted(const Term& term, ExpressionSyntax syntax) { return quote(term, {.expressions = syntax}); }

bool are_same(const Term& left, const Term& right) {
  const Term& a = without_name(left);
  const Term& b = without_name(right);
  if (a.identity() == b.identity()) return true;
  return a.children().empty() && !a.is(Kind::string) && same_head(a, b);
}

Message objection_to_count(const std::string& callee, Arity arity, std::size_t given) {
  const auto counted = [](std::size_t count) {
    return count == 1 ? say::one_argument() : say::arguments(count);
  };
  Message wanted = counted(arity.least);
  if (arity.most > arity.least)
    wanted = arity.most == Arity::unlimited ? say::at_least(wanted)
                                            : say::either(arity.least, counted(arity.most));
  return given == 1 ? say::got_one_argument(callee, wanted)
                    : say::wrong_argument_count(callee, wanted, given);
}

Message objection_to(const PrimitiveRow& row, Symbol name, std::span<const Term> operands,
                     ExpressionSyntax syntax) {
  if (!row.arity.allows(operands.size()))
    return objection_to_count(quote(name.text()), row.arity, operands.size());
  for (const Term& operand : operands) {
    const Message lack = lack_in(operand, &operand == operands.data() ? row.first : row.others);
    if (!lack.empty())
      return say::needs_but_got(quoted(Term::builtin(name), syntax), lack, quoted(operand, syntax));
  }
  return {};
}

Answer compute(Primitive primitive, std::span<const Term> operands, Span span, std::size_t integer_bits) {
  return Call{operands, span, integer_bits}.of(primitive);
}

}  // namespace kmachine::scheme
