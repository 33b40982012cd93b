#pragma once

#include <cstddef>
#include <cstdint>

// Every number by which the judging chooses between ways of taking a line.

namespace kmachine::check::weight {

// How far a written state is from a true one. The unit is one slip of the pen.

/// A direction, a number, an operator's name, or one frame too many or too few.
inline constexpr double one_slip = 1;
/// Frames that are left on or off together are one mistake, so each after the first adds little.
inline constexpr double further_frame = 0.2;
/// However many frames are left on or off, it is no worse than two slips.
inline constexpr double most_for_frames = 2;
/// A subterm that differs below its head too may still be one slip, such as the wrong name.
inline constexpr double other_subterm = 1.3;
/// When it is a whole frame or the whole focus, nothing around it agrees either.
inline constexpr double other_whole = 1.7;
/// One slip in a substitution shows again at each occurrence of the variable.
inline constexpr double same_again = 0.1;
/// Frames in the wrong order all differ, for one slip.
inline constexpr double most_inside_frames = 1.8;

// What a distance means.

/// Below this, a line has a single slip.
inline constexpr double single_slip = 1.5;
/// Below this, the slips are few enough for the rest of the line to tell what its names stand for, for a
/// repaired line to be blamed, and for the work that follows to count.
inline constexpr double near_miss = 2.05;
/// Below this, a line is more like a wrong step than like the start of other work.
inline constexpr double resemblance = 2.5;
/// Below this, a first state is a miscopy of the program that the text states.
inline constexpr double miscopy = 2.7;

// What it costs to take a wrong line for one state rather than another, in the same unit.

/// A skip with no star is believed if it leaves a single slip to explain. It costs a little less than a
/// second slip.
inline constexpr double quiet_skip = 0.9;
/// A skip and several slips at once are unlikely.
inline constexpr double quiet_skip_with_slips = 3;
/// For each doubling of the states left out, so that the nearer of two equal states wins.
inline constexpr double longer_skip = 0.05;
/// For each line by which the student would lag behind a run that they left, up to `most_for_lagging`.
inline constexpr double lagging = 0.3;
inline constexpr double most_for_lagging = 0.6;
/// These two only break ties, for the run that was followed last and for the nearest state.
inline constexpr double older_run = 0.01;
inline constexpr double later_in_shortlist = 0.02;
/// States that cost this much more than the best are still weighed against the next lines.
inline constexpr double shortlist_margin = 0.5;
/// People do not give one thing two names.
inline constexpr double second_name = 0.2;
/// For each unit of support, so that three lines that follow outweigh about half a slip.
inline constexpr double per_support = 0.25;

// Support: how well the next lines follow from a state. The line `n` places on counts `1 / n`.

inline constexpr std::size_t lines_that_support = 3;
inline constexpr double full_support = 1 + 1.0 / 2 + 1.0 / 3;
/// A line that follows only after a skip with no star is weaker evidence.
inline constexpr double support_after_skip = 0.5;
/// A choice of program may show only when the part in question is evaluated, so more lines are asked.
inline constexpr std::size_t lines_that_show_a_program = 60;

/// How many repairs of a program are weighed against the lines that follow.
inline constexpr std::size_t repairs_weighed = 40;

// How doubtful it is that a stated program is a derivation's. The least doubtful one is taken.

inline constexpr double first_states_missing = 1;
inline constexpr double miscopied = 2;
inline constexpr double first_state_unreadable = 3;

// How many states a line may leave out.

/// When it is evidence for another line.
inline constexpr std::uint64_t skip_in_support = 12;
/// When it also needs a repair.
inline constexpr std::uint64_t skip_with_repair = 40;
/// When it has no stack, since the same value may be returned again later.
inline constexpr std::uint64_t skip_without_stack = 6;
/// When it has blanks to fill.
inline constexpr std::uint64_t skip_with_blanks = 1000;
/// In a chain, where each state costs as much as the whole term.
inline constexpr std::uint64_t skip_in_a_chain = 3000;
/// When it is wrong, with no star and with one.
inline constexpr std::uint64_t skip_of_a_slip = 120;
inline constexpr std::uint64_t starred_skip_of_a_slip = 3000;
/// When it is the first, and the program was stated just above.
inline constexpr std::uint64_t skip_at_the_start = 200;

}  // namespace kmachine::check::weight
