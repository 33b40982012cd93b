#pragma once

#include "checker/judging/hand.hpp"
#include "checker/judging/tracks.hpp"

namespace kmachine::check {

/// What every stage of marking one derivation works with: its names, and its findings so far.
class Marking {
 public:
  explicit Marking(Session& its_session) : session(its_session), names(session.outline, session.reading) {}

  [[nodiscard]] const Entry& entry(std::size_t index) const { return session.outline.entries[index]; }
  [[nodiscard]] bool has_entry(std::size_t index) const { return index < session.outline.entries.size(); }
  [[nodiscard]] Hand hand(std::size_t index, const Reading* reading = nullptr) {
    return {session.outline, index, names, session.reading.top, reading};
  }

  /// Every state that a reading could mean. `above` is the stack of the line before, if it is known.
  void add_patterns(std::vector<Pattern>& patterns, const Reading& reading, std::size_t index,
                    const Term& above);
  /// The same for all the readings of a line that need no repair.
  std::vector<Pattern> patterns_of(std::size_t index, const Term& above);

  /// How well the next few lines follow from a state, to choose between ways of taking the line `index`.
  double support_for(const State& state, std::size_t index);

  /// A use on the line `index` needs this value of a name: binds it, and says what is to be said of that.
  void settle(Name& name, const Term& value, std::size_t index);
  /// A right line has used these names.
  void prove_names(const Pattern& pattern);
  /// A warning that the line before also got is added to that one.
  void warn_of_syntax(std::size_t index, const Message& message, const State& read_as);

  Session& session;
  Names names;
  std::vector<Finding> findings;
  std::uint64_t steps_written = 0;
  std::uint64_t steps_skipped = 0;
  /// Names of the program whose meaning no line gives.
  std::unordered_set<Symbol> unexplained;

 private:
  struct RunOfWarnings {
    std::size_t finding;
    std::size_t last_entry;
    Message message;
  };
  std::vector<RunOfWarnings> runs_;
};

}  // namespace kmachine::check
