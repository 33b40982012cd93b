#pragma once

#include <string>
#include <vector>

#include "checker/outline/outline.hpp"
#include "machine/custom/machine_file.hpp"

// Finds the frames and the rules that a document states for a machine file, and reads them by its grammar.
//
//   rule    = [label] state arrow state [("where" | "if") conditions] [remark]
//   grammar = letter "::=" form ("|" form)*

namespace kmachine::check::file_sheet {

/// One way to read a rule. A frame is read as a rule with only a left side.
struct RuleReading {
  custom::FileRule rule;
  std::size_t bound = 0;  ///< the metavariables from this one on get their value from nowhere
  bool has_next_state = false;
};

struct Written {
  std::uint32_t line = 0;
  std::string text;
  std::vector<RuleReading> readings = {};  ///< none if it could not be read
  bool is_mentioned = false;               ///< in a sentence: it counts if it is right, and is never blamed
  std::string unread_condition = {};
  Words remark = {};  ///< the words after it, which may say what a name stands for
};

struct WrittenSheet {
  std::vector<Written> rules;
  std::vector<Written> frames;
  bool has_whole_grammar = false;  ///< it gives the expressions too
  bool argues_by_analogy = false;
};

/// For each row of an outline, whether it is plainly a part of a grammar or a rule, and so no part of a
/// derivation.
std::vector<bool> rows_of_a_sheet(const Outline& outline, const custom::MachineFile& machine);

WrittenSheet sheet_in(const Outline& outline, const custom::MachineFile& machine);

/// The control stack's sort, and that of its frames if they have one, as the `f` of `k; f` does.
struct FrameSorts {
  custom::SortId stack = 0;
  custom::SortId frame = 0;  ///< the stack's own, if its forms are the frames

  [[nodiscard]] bool has_frames_apart() const { return frame != stack; }
};
/// Nothing if the machine has no frames.
std::optional<FrameSorts> frame_sorts_of(const custom::MachineFile& machine);

}  // namespace kmachine::check::file_sheet
