#pragma once

#include "checker/judging/marking.hpp"

namespace kmachine::check {

/// Where the true run of a derivation starts.
struct RunStart {
  enum class Source : std::uint8_t { first_line, stated, assigned };

  State start;
  Source source = Source::first_line;
  std::uint32_t stated_on = 0;
  /// False if the program had to be guessed, so that a line which does not follow from it may still be right.
  bool is_sure = true;
};

/// The program that is assigned, or else one that the text states for the derivation that starts at the
/// line `first`, or else that line itself. Nothing if it cannot be read and there is no other.
std::optional<RunStart> find_run_start(Marking& marking, std::size_t first);

/// The whole program that a state stands for, if all its frames are frames.
Term program_of(const State& state);

}  // namespace kmachine::check
