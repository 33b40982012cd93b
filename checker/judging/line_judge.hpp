#pragma once

#include <unordered_set>

#include "checker/judging/marking.hpp"
#include "checker/judging/run_start.hpp"

namespace kmachine::check {

/// Marks the lines of one derivation, one after another. Each is verified, a slip, or in doubt.
class LineJudge {
 public:
  LineJudge(Marking& marking, const RunStart& start);

  /// The first line to be marked is the one after the starting state.
  void take_start_as_written() {
    is_first_ = false;
    stack_above_ = start_.start.stack.term();
  }

  /// The state that a line is right as, if it is right as it stands, or but for its brackets.
  std::optional<Candidate> find_right(std::size_t index);
  /// Marks a line, given what `find_right` said of it.
  void mark(std::size_t index, std::optional<Candidate> right);
  /// Whether a line is anything like a state that could come next.
  bool resembles_next(std::size_t index);

  [[nodiscard]] const PossibleRuns& tracks() const { return runs_; }
  /// Whether the last line ends the run, as written or as it should have been.
  [[nodiscard]] bool has_ended() const { return meant_to_end_ || runs_.has_ended(); }
  /// The focus of the last line, if that says that the run ends in it.
  [[nodiscard]] const Term& written_result() const { return written_result_; }
  /// Whether it is known where in a run the last line is.
  [[nodiscard]] bool knows_its_place() const { return !is_adrift_; }
  /// Whether the lines have come back to a state that they showed before, so that the run never ends.
  [[nodiscard]] bool shows_a_loop() const { return shows_a_loop_; }

 private:
  /// A misunderstanding that shows anew on line after line.
  enum class Habit : std::uint8_t { none, returns_exceptions, pushes_at_the_bottom };

  // line_judge.cpp: which state a line is, or is meant for
  [[nodiscard]] Repeats repeats_at(std::size_t index) const;
  std::optional<Candidate> find_as_written(std::size_t index, const std::vector<Pattern>& patterns);
  std::optional<Candidate> find_further_in_a_chain(const std::vector<Pattern>& patterns);
  std::optional<Candidate> find_out_of_turn(std::size_t index, const std::vector<Candidate>& near);
  std::optional<Candidate> find_with_top_flipped(std::size_t index);
  std::optional<Candidate> find_repeat(std::size_t index, const std::vector<Pattern>& patterns);
  std::optional<Candidate> find_on_any_stack(std::size_t index, std::vector<Pattern> patterns);
  std::optional<Candidate> find_spelt(std::size_t index, const std::vector<Pattern>& patterns);
  std::optional<Candidate> find_repaired(std::size_t index, std::vector<Pattern>& patterns,
                                         const Candidate* nearest);
  void add_spelt_but_for_direction(std::size_t index, std::vector<Pattern>& patterns);
  bool is_contradicted(std::size_t index, const Candidate& right);
  [[nodiscard]] bool is_a_named_slip(const Pattern& pattern) const;
  void mark_unmatched(std::size_t index);
  Candidate likeliest(std::size_t index, std::vector<Candidate> candidates);
  void doubt_a_definition(std::size_t index, Candidate& meant);
  bool is_out_of_turn(const Comparison& comparison);
  bool is_sensible(const Term& meaning);
  [[nodiscard]] bool names_a_thing_twice(const Candidate& candidate) const;

  // verified_lines.cpp
  void accept(std::size_t index, const Candidate& right);
  void settle_names(std::size_t index, const Candidate& candidate);
  void name_slip_in_definition(std::size_t index, const Candidate& candidate, const Name& name);
  void warn_of_notation(std::size_t index, const Candidate& right);
  void follow_faulty_definitions(std::size_t index, const Candidate& right);
  void note_skips(std::size_t index, const Candidate& right, std::span<const Rule> rules);
  void check_rule_name(std::size_t index, const Candidate& right, std::span<const Rule> rules);
  void note_loop(const Candidate& right);
  /// Whether an earlier line had this state of the true run.
  [[nodiscard]] bool was_shown(const State& state) const;
  [[nodiscard]] std::vector<Rule> rules_up_to(const Candidate& candidate) const;
  void record(std::size_t index, LineOutcome outcome, const Candidate* candidate,
              const std::optional<State>& read_as);

  // slips.cpp
  void blame(std::size_t index, const Candidate& meant);
  Finding wrong_order(std::size_t index, const Candidate& meant);
  void blame_with_nothing_ahead(std::size_t index, const Pattern& pattern);
  Basis basis_after(std::size_t index, const Candidate& meant);
  [[nodiscard]] bool is_echo(const Comparison& comparison) const;
  static Habit habit_shown_by(const Candidate& meant);

  // doubts.cpp
  /// Why a line that differs from `meant`, or has no state ahead of it, may still be right.
  std::optional<Finding> reason_to_doubt(std::size_t index, const Pattern& pattern, const Candidate* meant);
  [[nodiscard]] std::optional<Symbol> unknown_word_ahead() const;
  void leave_in_doubt(std::size_t index, Finding finding, const Pattern& pattern, const Candidate* meant);
  void leave_unread(std::size_t index, const Finding& finding);

  Marking& marking_;
  Session& session_;
  RunStart start_;
  PossibleRuns runs_;
  bool is_first_ = true;
  bool meant_to_end_ = false;
  bool shows_a_loop_ = false;
  /// A continuation of the chain has been written with operands that the machine had evaluated already.
  bool has_operands_as_written_ = false;
  Habit habit_ = Habit::none;
  LineOutcome last_outcome_ = LineOutcome::verified;
  /// The last line could not be tied to a run. It may have held a slip that the next lines carry on.
  bool is_adrift_ = false;
  Term stack_above_ = Term::empty_stack();
  Term written_result_;
  /// What has been blamed since the derivation was last on the true run.
  std::vector<Difference> blamed_;
  // Names that the language lacks. Each is reported once.
  std::unordered_set<std::string_view> names_understood_;
  std::unordered_set<std::string_view> names_in_doubt_;
  std::unordered_set<std::uint32_t> hashes_in_true_run_;
  std::unordered_multimap<std::uint32_t, State> states_shown_;
};

}  // namespace kmachine::check
