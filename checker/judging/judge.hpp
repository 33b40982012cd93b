#pragma once

#include "checker/judging/session.hpp"

namespace kmachine::check {

/// Marks the derivation that starts at the entry `next`, and moves `next` past it. Nothing if that entry
/// turns out to be a state that the text only mentions.
std::optional<Derivation> judge_derivation(Session& session, std::size_t& next);

}  // namespace kmachine::check
