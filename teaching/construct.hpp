#pragma once

#include <set>
#include <string>

#include "syntax/term.hpp"

namespace kmachine::teach {

/// A form of expression, as a sheet would list it.
struct Construct {
  Kind kind = Kind::operation;
  Op op = Op::add;  ///< of an operation

  static Construct of(Op op) { return {Kind::operation, op}; }
  static Construct of(const Term& term) {
    return term.is(Kind::operation) ? of(term.op()) : Construct{term.kind()};
  }
  bool operator==(const Construct&) const = default;
  bool operator<(const Construct& other) const {
    return kind != other.kind ? kind < other.kind : op < other.op;
  }
};

using Constructs = std::set<Construct>;

/// `letcc`, `if`, `number`, or an operator by any name or its symbol. Throws a `Failure` for anything else.
Construct construct_named(std::string_view name);

/// "`if`, `suma`"
std::string quoted_list(const Constructs& constructs);

Constructs constructs_in(const Term& program);

/// The size of a small term: how many numbers, names and forms it has.
std::size_t parts_in(const Term& program);

inline Constructs missing_from(const Constructs& used, Constructs wanted) {
  std::erase_if(wanted, [&](Construct construct) { return used.contains(construct); });
  return wanted;
}

}  // namespace kmachine::teach
