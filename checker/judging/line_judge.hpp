#pragma once

#include <unordered_set>

#include "checker/judging/marking.hpp"
#include "checker/judging/opening.hpp"

namespace kmachine::check {

/// Marks the lines of one derivation, one after another.
class LineJudge {
 public:
  LineJudge(Marking& marking, const Opening& opening);

  /// The first line to be marked is the one after the opening state.
  void take_start_as_written() {
    is_first_ = false;
    stack_above_ = opening_.start.stack.term();
  }

  /// The state that a line is right as, if it is right as it stands.
  std::optional<Candidate> find_right(std::size_t index);
  /// Marks a line, given what `find_right` said of it.
  void mark(std::size_t index, std::optional<Candidate> right);

  /// Whether a line is anything like a state that could come next.
  bool resembles_next(std::size_t index);
  [[nodiscard]] const Tracks& tracks() const { return tracks_; }
  /// Whether the last line ends the run, as written or as it should have been.
  [[nodiscard]] bool has_ended() const { return meant_to_end_ || tracks_.has_ended(); }
  /// The focus of the last line, if that says that the run ends in it.
  [[nodiscard]] const Term& written_result() const { return written_result_; }

 private:
  /// A misunderstanding that shows anew on line after line.
  enum class Habit : std::uint8_t { none, returns_exceptions, pushes_at_the_bottom };

  static Habit habit_shown_by(const Candidate& meant);
  [[nodiscard]] Repeats repeats_at(std::size_t index) const;
  std::optional<Candidate> find_with_top_flipped(std::size_t index);
  std::optional<Candidate> find_past_unexplained_name(const Pattern& pattern);
  std::optional<Candidate> find_repeat(std::size_t index, const std::vector<Pattern>& patterns);
  bool is_contradicted(std::size_t index, const Candidate& right);
  std::optional<Candidate> find_repaired(std::size_t index, std::vector<Pattern>& patterns,
                                         const Candidate* nearest);
  Candidate likeliest(std::size_t index, std::vector<Candidate> candidates);
  void doubt_a_definition(std::size_t index, Candidate& meant);
  bool is_sensible(const Term& meaning);

  bool blame_unknown_name(std::size_t index, const Candidate& right);
  void accept(std::size_t index, const Candidate& right);
  void follow_faulty_definitions(std::size_t index, const Candidate& right);
  void note_skips(std::size_t index, const Candidate& right);
  void blame(std::size_t index, const Candidate& meant);
  void blame_with_nothing_ahead(std::size_t index, const Pattern& pattern);
  void settle_names(std::size_t index, const Candidate& candidate);
  [[nodiscard]] bool names_a_thing_twice(const Candidate& candidate) const;
  [[nodiscard]] bool is_echo(const Comparison& comparison) const;

  Marking& marking_;
  Session& session_;
  Opening opening_;
  Tracks tracks_;
  bool is_first_ = true;
  bool meant_to_end_ = false;
  Habit habit_ = Habit::none;
  Term stack_above_ = Term::empty_stack();
  Term written_result_;
  /// What has been blamed since the derivation was last on the true run.
  std::vector<Difference> blamed_;
  std::unordered_set<std::string_view> blamed_names_;
  std::unordered_set<std::uint32_t> hashes_in_true_run_;
};

}  // namespace kmachine::check
