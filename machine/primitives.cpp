#include "machine/primitives.hpp"

#include <boost/container/small_vector.hpp>

#include "syntax/equivalence.hpp"
#include "syntax/literals.hpp"
#include "syntax/work.hpp"
#include "text/diagnostic.hpp"

namespace kmachine {
namespace {

/// An operator with all its operands, each of the sort that the operator table asks for. A unary operator
/// has only `a`.
struct Application {
  const Term& a;
  const Term& b;
  const Store& store;
  Span span;
  std::size_t integer_bits;

  [[nodiscard]] Computed give(Term value) const { return {std::move(value), store}; }
  [[nodiscard]] Computed give(bool truth) const { return give(Term::boolean(truth, span)); }
  [[nodiscard]] Computed fail(Fault fault) const { return give(Term::error(fault, span)); }
  [[nodiscard]] Computed give(std::optional<Integer> number) const {
    if (!number || number->bits() > integer_bits) throw integer_limit(integer_bits, span);
    return give(Term::integer(std::move(*number), span));
  }

  [[nodiscard]] std::optional<Computed> of(Op op) const {
    switch (op) {
      case Op::add: return give(a.number() + b.number());
      case Op::subtract: return give(a.number() - b.number());
      case Op::multiply: return give(a.number() * b.number());
      case Op::divide:
        return b.number().is_zero() ? fail(Fault::zero_divisor) : give(a.number().quotient(b.number()));
      case Op::modulo:
        return b.number().is_zero() ? fail(Fault::zero_divisor) : give(a.number().modulo(b.number()));
      case Op::power:
        return b.number().is_negative() ? fail(Fault::negative_exponent)
                                        : give(a.number().power(b.number(), integer_bits));
      case Op::successor: return give(a.number() + Integer(1));
      case Op::predecessor: return give(a.number() - Integer(1));
      case Op::square_root:
        return a.number().is_negative() ? fail(Fault::negative_root) : give(a.number().square_root());

      case Op::is_zero: return give(a.number().is_zero());
      case Op::less: return give(a.number() < b.number());
      case Op::greater: return give(a.number() > b.number());
      case Op::less_equal: return give(a.number() <= b.number());
      case Op::greater_equal: return give(a.number() >= b.number());
      case Op::equal:
      case Op::not_equal: {
        const std::optional<bool> equal = equal_values(a, b);
        return equal ? std::optional(give(*equal == (op == Op::equal))) : std::nullopt;
      }

      case Op::conjunction: return give(a.truth() && b.truth());
      case Op::disjunction: return give(a.truth() || b.truth());
      case Op::negation: return give(!a.truth());

      case Op::pair:
      case Op::cons: return give(Term::operation(op, a, b, span));
      case Op::first: return give(a.first());
      case Op::second: return give(a.second());
      case Op::head: return a.is(Kind::nil) ? fail(Fault::empty_list) : give(a.first());
      case Op::tail: return a.is(Kind::nil) ? fail(Fault::empty_list) : give(a.second());
      case Op::is_null: return give(a.is(Kind::nil));

      case Op::ref: {
        const Term location = Term::location(store.size(), span);
        return Computed{location, store.with(location, a)};
      }
      case Op::deref:
        if (a.address() >= store.size()) return std::nullopt;
        return give(store.at(a.address()));
      case Op::assign:
        if (a.address() >= store.size()) return std::nullopt;
        return Computed{Term::unit(span), store.with(a, b)};
      case Op::print: return give(Term::unit(span));

      // These pass control, and have rules of their own.
      case Op::apply:
      case Op::resume:
      case Op::sequence:
      case Op::raise: return std::nullopt;
    }
    unreachable();
  }
};

}  // namespace

std::optional<Computed> compute(const Frame& frame, const Term& last, const Store& store,
                                std::size_t integer_bits) {
  const Signature& signature = describe(frame.op()).signature;
  const Term& first = signature.arity == 1 ? last : frame.held_value();
  if (!is_of_sort(first, signature.operands[0]) || !is_of_sort(last, signature.operands[1]))
    return std::nullopt;
  return Application{first, last, store, frame.term().span(), integer_bits}.of(frame.op());
}

bool is_of_sort(const Term& value, Sort sort) {
  switch (sort) {
    case Sort::any: return true;
    case Sort::integer: return value.is(Kind::integer);
    case Sort::boolean: return value.is(Kind::boolean);
    case Sort::unit: return value.is(Kind::unit);
    case Sort::pair: return value.is(Op::pair);
    case Sort::list: return value.is(Op::cons) || value.is(Kind::nil);
    case Sort::location: return value.is(Kind::location);
    case Sort::data: return !is_of_sort(value, Sort::function);
    case Sort::function: return value.is_function() || value.is(Kind::continuation);
    case Sort::continuation: return value.is(Kind::continuation);
  }
  unreachable();
}

std::optional<bool> equal_values(const Term& a, const Term& b) {
  return equal_data(a, b, [](const Term& part) { return is_of_sort(part, Sort::data); });
}

std::optional<bool> equal_data(const Term& a, const Term& b,
                               const std::function<bool(const Term&)>& is_data) {
  boost::container::small_vector<std::pair<const Term*, const Term*>, 8> waiting{{&a, &b}};
  ComparedPairs compared;
  while (!waiting.empty()) {
    spend_work(1);
    const auto [left, right] = waiting.back();
    waiting.pop_back();
    if (!is_data(*left) || !is_data(*right)) return std::nullopt;
    if (!same_head(*left, *right) || (left->is(Kind::variable) && left->name() != right->name()))
      return false;
    if (!compared.is_new(*left, *right)) continue;
    for (std::size_t index = left->children().size(); index-- > 0;)
      waiting.emplace_back(&left->children()[index], &right->children()[index]);
  }
  return true;
}

}  // namespace kmachine
