#pragma once

#include "frames/frame.hpp"

namespace kmachine {

/// The control stack: an immutable linked list. Pushing and popping give a new stack that shares the rest,
/// so a continuation is just a pointer to one, and can be entered any number of times.
class Stack {
 public:
  /// □
  Stack() : frames_(Term::empty_stack()) {}
  explicit Stack(Term frames) : frames_(std::move(frames)) {}

  /// The `P` of `cont(P)`.
  static Stack held_by(const Term& continuation) { return Stack(continuation.first()); }
  /// cont(P)
  [[nodiscard]] Term as_continuation(Span captured_at) const {
    return Term::continuation(frames_, captured_at);
  }

  [[nodiscard]] bool empty() const { return !frames_.is(Kind::stack); }
  [[nodiscard]] std::size_t height() const { return frames_.height(); }
  [[nodiscard]] Frame top() const {
    return Frame(frames_.first(), frames_.children().size() == Term::max_children ? frames_.third() : Term());
  }
  [[nodiscard]] Stack pop() const { return Stack(frames_.second()); }
  [[nodiscard]] Stack push(const Frame& frame) const {
    return Stack(Term::stack(frame.term(), frames_, frame.environment()));
  }
  [[nodiscard]] const Term& term() const { return frames_; }

  /// The top frame with its environment, as a stack of one, for printing.
  [[nodiscard]] Term top_alone() const { return Stack().push(top()).term(); }

  /// The whole program that this stack and the part in its innermost hole stand for.
  [[nodiscard]] Term plug(Term part) const {
    for (Stack rest = *this; !rest.empty(); rest = rest.pop()) part = rest.top().plug(std::move(part));
    return part;
  }

 private:
  Term frames_;
};

}  // namespace kmachine
