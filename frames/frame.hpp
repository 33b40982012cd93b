#pragma once

#include <algorithm>
#include <cstdint>

#include "syntax/term.hpp"

namespace kmachine {

enum class FrameKind : std::uint8_t {
  only_operand,   ///< OP(-)
  left_operand,   ///< OP(-, e2)
  right_operand,  ///< OP(v, -)
  conditional,    ///< if(-, e1, e2)
  let,            ///< let(-, x.e2)
  try_catch,      ///< catch(-, e2)
  handle,         ///< handle(-, x.e2)
  update,         ///< update(θ, -)
  form,           ///< of Scheme, such as (+ 1 □)
};

/// An expression that waits for the value of one of its parts: a term with a hole in that part's place.
/// On CEK, one that holds code holds its environment too.
class Frame {
 public:
  explicit Frame(Term with_hole, Term environment = {})
      : term_(std::move(with_hole)), environment_(std::move(environment)) {
    assert(term_.is_frame());
  }

  /// Whether a term is a frame of the machine. What a student writes may not be.
  static bool is_well_formed(const Term& term) {
    const std::span<const Term> parts = term.children();
    if (std::count_if(parts.begin(), parts.end(), [](const Term& part) { return part.is(Kind::hole); }) != 1)
      return false;
    if (term.is(Kind::operation))
      return parts.size() == describe(term.op()).signature.arity &&
             (parts[0].is(Kind::hole) || !term.is(Op::sequence));
    return parts[0].is(Kind::hole) && (term.is(Kind::conditional) || term.is(Kind::let) ||
                                       term.is(Kind::try_catch) || term.is(Kind::handle));
  }

  /// `OP(e1, e2)` gives `OP(-, e2)`, and so on: evaluation always starts with the first part.
  static Frame awaiting_first_part_of(const Term& expression, const Term& environment) {
    return Frame(expression.with_child(0, Term::hole()),
                 expression.children().size() > 1 ? environment : Term());
  }

  /// `OP(-, e2)` gives `OP(v, -)`.
  [[nodiscard]] Frame holding(Term value, Term environment = {}) const {
    return Frame(term_.with_children({std::move(value), Term::hole()}), std::move(environment));
  }

  /// The expression again, with `part` in the hole.
  [[nodiscard]] Term plug(Term part) const {
    return term_.with_child(term_.first().is(Kind::hole) ? 0 : 1, std::move(part));
  }

  [[nodiscard]] FrameKind kind() const {
    if (term_.is(Kind::operation)) {
      if (term_.children().size() == 1) return FrameKind::only_operand;
      return term_.first().is(Kind::hole) ? FrameKind::left_operand : FrameKind::right_operand;
    }
    if (term_.is(Kind::conditional)) return FrameKind::conditional;
    if (term_.is(Kind::let)) return FrameKind::let;
    if (term_.is(Kind::form)) return FrameKind::form;
    if (term_.is(Kind::update)) return FrameKind::update;
    return term_.is(Kind::try_catch) ? FrameKind::try_catch : FrameKind::handle;
  }

  [[nodiscard]] const Term& term() const { return term_; }
  [[nodiscard]] const Term& environment() const { return environment_; }
  [[nodiscard]] Op op() const { return term_.op(); }
  /// The `v` of `OP(v, -)`.
  [[nodiscard]] const Term& held_value() const { return term_.first(); }
  /// The `e2` of `OP(-, e2)` or of `catch(-, e2)`.
  [[nodiscard]] const Term& waiting_code() const { return term_.second(); }
  /// The `e1` or the `e2` of `if(-, e1, e2)`.
  [[nodiscard]] const Term& branch(bool condition) const {
    return condition ? term_.second() : term_.third();
  }

 private:
  Term term_;
  Term environment_;
};

}  // namespace kmachine
