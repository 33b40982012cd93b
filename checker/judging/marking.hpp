#pragma once

#include "checker/judging/possible_runs.hpp"
#include "checker/judging/student_notation.hpp"

namespace kmachine::check {

/// What every stage of marking one derivation works with: its names, and its findings so far.
class Marking {
 public:
  explicit Marking(Session& its_session)
      : session(its_session), names(session.outline, session.reading, session.model) {}

  [[nodiscard]] const Entry& entry(std::size_t index) const { return session.outline.entries[index]; }
  [[nodiscard]] bool has_entry(std::size_t index) const { return index < session.outline.entries.size(); }
  [[nodiscard]] StudentNotation hand(std::size_t index, const Reading* reading = nullptr) {
    return {session.outline, index, names, session.reading.top, reading, session.model->notation()};
  }

  /// Every state that a reading could mean. `above` is the stack of the line before, if it is known.
  void add_patterns(std::vector<Pattern>& patterns, const Reading& reading, std::size_t index,
                    const Term& above);
  /// The same for all the readings of a line that need no repair.
  std::vector<Pattern> patterns_of(std::size_t index, const Term& above);

  /// The same for a line that is not parsed, but matched with any state that it spells once its brackets and
  /// separators are ignored.
  Pattern spelling_of(std::size_t index, const Term& above);
  [[nodiscard]] Glossary glossary_at(std::size_t index);
  const Readings& readings_at(std::size_t index);

  /// How well the next few lines follow from a state, to choose between ways of taking the line `index`.
  double support_for(const State& state, std::size_t index);
  /// How many of the lines after `index`, as far as the derivation may go, follow from a state.
  double lines_following(const State& state, std::size_t index);

  /// A use on the line `index` needs this value of a name: binds it, and says what is to be said of that.
  void settle(Name& name, const Term& value, std::size_t index);
  /// The same for a name that is given to a stack as it is captured or shown, and so needs no definition.
  void name_the_stack(Name& name, const Term& stack, std::size_t index);
  /// A right line has used these names.
  void prove_names(const Pattern& pattern);
  /// Records what a line was taken for, if the options ask for that.
  void account_for(LineAccount account) const;
  /// A warning that the line before also got is added to that one.
  void warn_of_syntax(std::size_t index, const Message& message, const State& read_as);

  Session& session;
  Names names;
  std::vector<Finding> findings;
  std::uint64_t steps_written = 0;
  std::uint64_t steps_skipped = 0;
  /// Names of the program whose meaning no line gives.
  std::unordered_set<Symbol> unexplained;
  std::vector<MarkedStep> steps;
  std::vector<std::uint32_t> lines_in_doubt;
  std::size_t lines_unread = 0;

 private:
  struct RunOfWarnings {
    std::size_t finding;
    std::size_t last_entry;
    Message message;
  };
  /// Calls `credit(share, place)` for each of the next lines that follows.
  template <class Credit>
  void follow_lines(const State& state, std::size_t index, std::size_t most_lines, Credit credit);

  std::vector<RunOfWarnings> runs_;
  std::map<std::pair<std::size_t, StackTop>, Readings> readings_;
};

}  // namespace kmachine::check
