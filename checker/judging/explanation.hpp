#pragma once

#include "checker/judging/possible_runs.hpp"
#include "checker/judging/student_notation.hpp"

namespace kmachine::check {

struct Diagnosis {
  Slip kind;
  Message message;
};

/// In our own notation, or as a term of a chain, and cut short if it is very long.
std::string shortened_text(const WrittenState& state,
                           const std::optional<Notation>& of_chains = std::nullopt);

/// Whether a line differs from a state of a chain only in which of its parts have been reduced.
bool is_only_out_of_turn(const Comparison& comparison, const MachineModel& model);

/// The finding for a line that should have been `meant`: what differs, and why it should be so.
Finding explain_slip(const Entry& entry, const Candidate& meant, const StudentNotation& student,
                     const MachineModel& model = KModel());

/// A finding that shows the state at a stop, and its rule.
Finding finding_at(std::uint32_t line, Slip kind, Message message, const std::optional<StateAhead>& stop,
                   const StudentNotation& student, const MachineModel& model = KModel());

}  // namespace kmachine::check
