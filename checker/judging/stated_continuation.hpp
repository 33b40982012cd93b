#pragma once

#include "checker/judging/session.hpp"

// The course asks for the continuation that a program captures, as a term of its own: (λ↑ (v) (* 2 v)).

namespace kmachine::check {

/// Keeps the run of the entry `index`, if that captures a continuation.
void note_capture(Session& session, std::size_t index, const State& start);

/// Marks the entry `index`, if it is such an answer about the program just above it.
std::optional<Derivation> judge_stated_continuation(Session& session, std::size_t index);

}  // namespace kmachine::check
