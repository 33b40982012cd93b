#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "machine/run.hpp"

namespace kmachine {

/// Where in the source the machine is. A substituted value keeps the span of its own origin, so this also
/// says whose child it now is: the program knows what variable stood there.
struct Whereabouts {
  Span own;
  Span parent = {};
  Kind parent_kind = Kind::hole;
  std::uint8_t child = 0;
  /// On a machine file, frames have no place of their own. This has one for each frame of the control stack,
  /// as the span of an integer. The frames that wait for one expression share that integer.
  Stack origins = {};
};

/// The frames at the bottom that two stacks share.
std::size_t shared_height(Stack a, Stack b);

Whereabouts whereabouts_after(const State& before, Rule rule, const State& after, const Whereabouts& earlier);

/// After the last step of a run. The library has no place, so its work is shown at the user's call of it.
Whereabouts whereabouts_in_scheme(const Run& run, Rule rule, const Whereabouts& earlier,
                                  std::optional<Span> earlier_library_call);

/// At the first state of a run on a machine file, and after its last step.
Whereabouts whereabouts_on(const custom::MachineFile& machine, const State& start);
Whereabouts whereabouts_on(const custom::MachineFile& machine, const Run& run, Rule rule,
                           const Whereabouts& earlier);

/// What the program's text has at each place.
class Places {
 public:
  explicit Places(const Term& program);

  [[nodiscard]] Span of(const Whereabouts& whereabouts) const;
  /// The expressions by which a run enters a line: the outermost that start on it, and functions' bodies.
  [[nodiscard]] std::vector<Span> entries_to(std::size_t line, const Source& source) const;

 private:
  Term program_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, Kind, std::uint8_t>, Span>
      variables_;  // by parent and child
};

}  // namespace kmachine
