#pragma once

#include "checker/judging/hand.hpp"
#include "checker/judging/tracks.hpp"

namespace kmachine::check {

/// The finding for a line that should have been `meant`: what differs, and why it should be so.
Finding explain_slip(const Entry& entry, const Candidate& meant, const Hand& hand);

/// A finding that shows the state at a stop, and its rule.
Finding finding_at(std::uint32_t line, Slip kind, Message message, const std::optional<Stop>& stop,
                   const Hand& hand);

}  // namespace kmachine::check
