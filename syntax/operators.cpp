#include "syntax/operators.hpp"

#include <unordered_map>

#include "text/words.hpp"

namespace kmachine {
namespace {

constexpr Signature unary(Sort operand, Sort result) { return {1, {operand, Sort::any}, result}; }
constexpr Signature binary(Sort left, Sort right, Sort result) { return {2, {left, right}, result}; }

constexpr Signature arithmetic = binary(Sort::integer, Sort::integer, Sort::integer);
constexpr Signature ordering = binary(Sort::integer, Sort::integer, Sort::boolean);
constexpr Signature equality = binary(Sort::data, Sort::data, Sort::boolean);
constexpr Signature logic = binary(Sort::boolean, Sort::boolean, Sort::boolean);

constexpr Concrete left(Precedence level, Glyph symbol, std::string_view others = {}) {
  return {Fixity::infix_left, level, symbol, others};
}
constexpr Concrete right(Precedence level, Glyph symbol) { return {Fixity::infix_right, level, symbol}; }
constexpr Concrete prefix(Precedence level, Glyph symbol) { return {Fixity::prefix, level, symbol}; }
constexpr Concrete compares(Glyph symbol, std::string_view others = {}) {
  return {Fixity::infix_alone, Precedence::comparison, symbol, others};
}

using enum Sort;
using P = Precedence;

// clang-format off
constexpr auto table = std::to_array<Operator>({
  {Op::add,           "suma",       "plus",     "sum add",      arithmetic, left(P::sum, {"+", "+", "+", 78})},
  {Op::subtract,      "resta",      "minus",    "res rest sub", arithmetic, left(P::sum, {"-", "-", "-", 78}, "− – — ‐ ‑ ‒")},
  {Op::multiply,      "prod",       "times",    "mul",          arithmetic, left(P::product, {"*", "*", "*", 50}, "× ∗ · ⋅")},
  {Op::divide,        "div",        "div",      "",             arithmetic, left(P::product, {"/", "/", "/", 50}, "÷")},
  {Op::modulo,        "mod",        "mod",      "",             arithmetic, left(P::product, {"mod", "mod", "\\bmod", 190})},
  {Op::power,         "expt",       "expt",     "",             arithmetic},
  {Op::less,          "menor",      "lt",       "",             ordering,   compares({"<", "<", "<", 78})},
  {Op::greater,       "mayor",      "gt",       "",             ordering,   compares({">", ">", ">", 78})},
  {Op::less_equal,    "menorigual", "le",       "leq",          ordering,   compares({"≤", "<=", "\\leq", 78}, "⩽")},
  {Op::greater_equal, "mayorigual", "ge",       "geq",          ordering,   compares({"≥", ">=", "\\geq", 78}, "⩾")},
  {Op::equal,         "igual",      "eq",       "",             equality,   compares({"=", "=", "=", 78}, "==")},
  {Op::not_equal,     "distinto",   "ne",       "neq",          equality,   compares({"≠", "!=", "\\neq", 78}, "<> =\u0338")},
  {Op::conjunction,   "and",        "and",      "",             logic,      left(P::conjunction, {"and", "and", "\\land", 67}, "∧")},
  {Op::disjunction,   "or",         "or",       "",             logic,      left(P::disjunction, {"or", "or", "\\lor", 67}, "∨")},
  {Op::pair,          "pair",       "pair",     "",             binary(any, any, pair)},
  {Op::cons,          "cons",       "cons",     "",             binary(any, any, list),      right(P::cons, {"::", "::", "::", 56})},
  {Op::assign,        "assign",     "assign",   "",             binary(location, any, unit), right(P::assignment, {":=", ":=", ":=", 106})},
  {Op::negation,      "not",        "not",      "neg",          unary(boolean, boolean),     prefix(P::prefix, {"¬", "", "\\neg ", 67})},
  {Op::successor,     "suc",        "succ",     "",             unary(integer, integer)},
  {Op::predecessor,   "pred",       "pred",     "",             unary(integer, integer)},
  {Op::is_zero,       "iszero",     "iszero",   "",             unary(integer, boolean)},
  {Op::square_root,   "sqrt",       "sqrt",     "",             unary(integer, integer)},
  {Op::first,         "fst",        "fst",      "",             unary(pair, any)},
  {Op::second,        "snd",        "snd",      "",             unary(pair, any)},
  {Op::head,          "head",       "head",     "",             unary(list, any)},
  {Op::tail,          "tail",       "tail",     "",             unary(list, any)},
  {Op::is_null,       "null",       "null",     "",             unary(list, boolean)},
  {Op::ref,           "ref",        "ref",      "",             unary(any, location)},
  {Op::deref,         "deref",      "deref",    "",             unary(location, any),        prefix(P::deref, {"!", "!", "{!}", 28})},
  {Op::print,         "print",      "print",    "",             unary(any, unit)},
  {Op::apply,         "app",        "app",      "ap",           binary(function, any, any),  left(P::application, {})},
  {Op::resume,        "continue",   "continue", "",             binary(continuation, any, any)},
  {Op::sequence,      "seq",        "seq",      "",             binary(any, any, any),       right(P::sequence, {";", ";", ";", 28})},
  {Op::raise,         "raise",      "raise",    "",             unary(any, any)},
});
// clang-format on

constexpr bool rows_follow_the_enum() {
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (table.at(row).op != static_cast<Op>(row)) return false;
  }
  return true;
}
static_assert(rows_follow_the_enum());

}  // namespace

std::span<const Operator> operators() { return table; }

const Operator& describe(Op op) { return table.at(static_cast<std::size_t>(op)); }

std::optional<Op> operator_named(std::string_view word) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, Op> names;
    for (const Operator& row : table) {
      names.emplace(row.name, row.op);
      names.emplace(row.english, row.op);
      for (const std::string_view synonym : split(row.synonyms)) names.emplace(synonym, row.op);
    }
    return names;
  }();
  const auto found = by_name.find(word);
  return found == by_name.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace kmachine
