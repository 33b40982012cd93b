#pragma once

#include "machine/step.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::scheme {

/// The part of `step` for Scheme's forms, variables and frames.
std::optional<Step> step(const State& state, const Semantics& semantics);

/// Why a state that evaluates has no step.
Diagnostic objection_at(const State& state, ExpressionSyntax syntax = ExpressionSyntax::scheme);

/// A value with what its boxes and its changed pairs hold now.
Term snapshot_in(const Store& store, const Term& value);

}  // namespace kmachine::scheme
