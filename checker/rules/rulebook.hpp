#pragma once

#include <optional>
#include <tuple>

#include "machine/schemas.hpp"

// The rules and the frames that an answer is held to.

namespace kmachine::check::sheet {

/// `suma`, `if`, `letcc` …
struct Construct {
  Kind kind = Kind::variable;  ///< `variable` for the rules that speak of any value or any frame
  Op op = Op::add;

  static Construct of(const Term& term) {
    return {term.kind(), term.is(Kind::operation) ? term.op() : Op::add};
  }
  bool operator==(const Construct&) const = default;
  bool operator<(const Construct& other) const { return std::tie(kind, op) < std::tie(other.kind, other.op); }
};

struct TrueRule {
  Schema schema;
  Construct construct;
  bool is_computed = false;  ///< its result is a number or a boolean that the operator works out
  bool is_optional = false;  ///< courses leave it out: a failure, or a call of a continuation
};

/// Rules that another course has in the place of some of ours.
struct Variant {
  std::vector<TrueRule> rules;
  Message description;
  /// How many of them a file must state for that to be a choice, and not a slip.
  std::size_t least = 1;
};

struct Rulebook {
  std::vector<TrueRule> rules;
  std::vector<Term> frames;
  std::vector<Variant> variants;
};

Rulebook rulebook_for(Strategy strategy);

/// The frame that a rule pushes, if it pushes one.
Term frame_pushed_by(const Schema& schema);

}  // namespace kmachine::check::sheet
