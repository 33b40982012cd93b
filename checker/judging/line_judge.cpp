#include "checker/judging/line_judge.hpp"

#include <algorithm>
#include <limits>

#include "checker/cek/environments.hpp"
#include "checker/judging/explanation.hpp"
#include "checker/judging/weights.hpp"
#include "checker/messages.hpp"
#include "machine/outcome.hpp"
#include "syntax/traversal.hpp"

// Which state a line is, or is meant for. What follows from that is in `verified_lines.cpp`, `slips.cpp` and
// `doubts.cpp`.

namespace kmachine::check {

namespace {

/// After `e1 = x + 4` and a step that puts 3 for `x`, people go on calling that part of the program `e1`.
bool keeps_names_through_a_substitution(const Candidate& meant) {
  const WrittenState& line = meant.pattern.reading.state;
  const auto is_inside_a_name = [&](const Difference& difference) {
    if (!difference.written.is(Kind::variable) || !difference.expected.is_value()) return false;
    const auto has_it = [&](const Term& part) {
      return part && part.free_variables().contains(difference.written.name());
    };
    return !has_it(line.stack) && !has_it(line.focus) && !is_string(difference.written.name().text());
  };
  const std::vector<Difference>& differences = meant.comparison.differences;
  return !meant.pattern.has_environments && meant.pattern.is_ground() &&
         !meant.comparison.direction_differs && !differences.empty() &&
         differences.size() < Comparison::most_differences &&
         std::all_of(differences.begin(), differences.end(), is_inside_a_name);
}

}  // namespace

LineJudge::LineJudge(Marking& marking, const RunStart& start)
    : marking_(marking), session_(marking.session), start_(start), runs_(session_, start.start) {}

Repeats LineJudge::repeats_at(std::size_t index) const {
  return is_first_ || marking_.entry(index).clause.link == Link::restates ? Repeats::yes : Repeats::no;
}

std::optional<Candidate> LineJudge::find_right(std::size_t index) {
  session_.search_lacked.reset();
  const std::vector<Pattern> patterns = marking_.patterns_of(index, stack_above_);
  if (!patterns.empty() && says_nothing(patterns[0])) return std::nullopt;
  std::optional<Candidate> right = find_as_written(index, patterns);
  if (right && right->skipped == 0) return right;

  // A freer reading has to do better with the lines that follow than a skip does.
  for (std::optional<Candidate> freer : {find_on_any_stack(index, patterns), find_spelt(index, patterns)}) {
    if (freer &&
        (!right || (freer->skipped < right->skipped && marking_.support_for(freer->stop.state, index) >
                                                           marking_.support_for(right->stop.state, index))))
      right = std::move(freer);
  }
  return right && is_contradicted(index, *right) ? std::nullopt : right;
}

std::optional<Candidate> LineJudge::find_as_written(std::size_t index, const std::vector<Pattern>& patterns) {
  if (patterns.empty()) return std::nullopt;
  std::optional<Candidate> right = runs_.find(patterns, repeats_at(index), 0);
  if (right && names_a_thing_twice(*right))
    right = runs_.find(patterns, repeats_at(index), 0, right->track + 1).value_or(*right);
  // A jump can take a run that had strayed back to the true one.
  if (right && right->pattern.is_ground() && runs_.basis_of(right->track) > Basis::near_miss) {
    std::optional<Candidate> older = runs_.find(patterns, Repeats::no, 0, right->track + 1);
    if (older && runs_.basis_of(older->track) <= Basis::near_miss) right = std::move(older);
  }
  if (!right) right = find_repeat(index, patterns);
  if (!right && session_.model->reduces_in_any_order()) return find_further_in_a_chain(patterns);
  if (!right) right = find_with_top_flipped(index);
  if (!right && marking_.entry(index).clause.direction)
    right = runs_.find(patterns, Repeats::no,
                       patterns[0].is_ground() ? session_.step_limit() : weight::skip_with_blanks);
  return right;
}

// A route is not always the shortest, so the nearest states come first.
std::optional<Candidate> LineJudge::find_further_in_a_chain(const std::vector<Pattern>& patterns) {
  std::optional<Candidate> right = runs_.find(patterns, Repeats::no, 2);
  if (!right) right = runs_.find_by_route(patterns);
  return right ? right : runs_.find(patterns, Repeats::no, weight::skip_in_a_chain);
}

// A part that has the right value only by chance is no part of the run.
bool LineJudge::is_out_of_turn(const Comparison& comparison) {
  const auto is_of_the_run = [&](const Difference& difference) {
    return difference.written.is_value() || is_sensible(difference.written);
  };
  return is_only_out_of_turn(comparison, *session_.model) &&
         std::all_of(comparison.differences.begin(), comparison.differences.end(), is_of_the_run);
}

// An equation may reduce its parts in any order, and a continuation may hold operands as they were written.
std::optional<Candidate> LineJudge::find_out_of_turn(std::size_t index, const std::vector<Candidate>& near) {
  const Clause& clause = marking_.entry(index).clause;
  const auto is_an_escape = [](const Word& word) { return word.text == "λ↑"; };
  const bool follows_a_capture =
      has_operands_as_written_ || std::any_of(clause.focus.begin(), clause.focus.end(), is_an_escape);
  if (!session_.model->reduces_in_any_order() || (clause.link == Link::step && !follows_a_capture))
    return std::nullopt;
  for (Candidate candidate : near) {
    if (follows_a_capture ? !is_only_out_of_turn(candidate.comparison, *session_.model)
                          : !is_out_of_turn(candidate.comparison))
      continue;
    if (!follows_a_capture) marking_.warn_of_syntax(index, say::true_but_out_of_turn(), candidate.stop.state);
    has_operands_as_written_ = follows_a_capture;
    candidate.comparison = {};
    return candidate;
  }
  return std::nullopt;
}

// `≺ true` after a pop leaves out a stack that is neither the one above nor empty.
std::optional<Candidate> LineJudge::find_on_any_stack(std::size_t index, std::vector<Pattern> patterns) {
  const Clause& clause = marking_.entry(index).clause;
  if (!clause.stack.empty() || !clause.direction || is_first_ || session_.model->reads_lines_whole())
    return std::nullopt;
  for (Pattern& pattern : patterns) pattern.state.stack = {};
  return runs_.find(patterns, repeats_at(index),
                    clause.link == Link::many_steps ? weight::skip_with_repair : weight::skip_without_stack);
}

// Brackets in other places are a slip only if the next lines go on from where they were put.
std::optional<Candidate> LineJudge::find_spelt(std::size_t index, const std::vector<Pattern>& patterns) {
  if (session_.model->reads_lines_whole()) return std::nullopt;
  const std::array spelling{marking_.spelling_of(index, stack_above_)};
  std::optional<Candidate> right = runs_.find(spelling, repeats_at(index), weight::skip_with_repair);
  if (!right && !is_first_ && patterns.empty()) right = runs_.find(spelling, Repeats::yes, 0);
  if (!right) return right;
  if (!patterns.empty() && patterns[0].is_ground()) {
    const State as_written = state_written(patterns[0], {}, right->stop.state).value();
    if (marking_.support_for(as_written, index) > marking_.support_for(right->stop.state, index))
      return std::nullopt;
  }
  // A repair that can be named makes a better warning.
  Message repair = say::symbols_misplaced();
  search_repaired_readings(
      marking_.entry(index).clause, session_.reading, session_.parses,
      [&](const Reading& reading) {
        const Pattern pattern = marking_.names.expand(reading, marking_.entry(index));
        const bool is_it = pattern.is_ground() && match(pattern, right->stop.state, *session_.model);
        if (is_it) repair = reading.repair;
        return is_it;
      },
      *session_.model);
  right->pattern = {{right->stop.state.written(), {}, repair},
                    right->stop.state.written(),
                    patterns.empty() ? std::vector<Name*>{} : patterns[0].names};
  right->pattern.state.store = {};
  std::erase_if(right->pattern.names, [](const Name* name) { return !name->is_proven; });
  return right;
}

// A blank can often be filled from more than one run, but people do not give one thing two names.
bool LineJudge::names_a_thing_twice(const Candidate& candidate) const {
  const auto& bindings = candidate.comparison.bindings;
  return std::any_of(bindings.begin(), bindings.end(),
                     [&](const auto& binding) { return marking_.names.has_name_for(binding.second); });
}

// With `□` left out of every line, only the rules tell which end of the stack is its top.
std::optional<Candidate> LineJudge::find_with_top_flipped(std::size_t index) {
  if (session_.top_is_known) return std::nullopt;
  const auto flip = [&top = session_.reading.top] {
    top = top == StackTop::left ? StackTop::right : StackTop::left;
  };
  flip();
  std::optional<Candidate> right = runs_.find(marking_.patterns_of(index, stack_above_), Repeats::no, 0);
  if (!right) flip();
  return right;
}

// The same state again is harmless, unless it stands where the next one should.
std::optional<Candidate> LineJudge::find_repeat(std::size_t index, const std::vector<Pattern>& patterns) {
  if (is_first_) return std::nullopt;
  std::optional<Candidate> again = runs_.find(patterns, Repeats::yes, 0);
  const Entry& entry = marking_.entry(index);
  if (!again || entry.pause >= Pause::prose || entry.in_prose || runs_.has_ended() ||
      !same_words(entry.clause, marking_.entry(index - 1).clause))
    return again;
  const bool next_follows = marking_.has_entry(index + 1) &&
                            runs_.find(marking_.patterns_of(index + 1, stack_above_), Repeats::no, 0);
  return next_follows ? again : std::nullopt;
}

// A slip can happen to lie ahead, as `≺ 2` for `≻ 2` does. The next line shows it, by going back.
bool LineJudge::is_contradicted(std::size_t index, const Candidate& right) {
  if (right.skipped == 0 || marking_.entry(index).clause.link == Link::many_steps ||
      !marking_.has_entry(index + 1))
    return false;
  const Entry& next = marking_.entry(index + 1);
  if (next.pause >= Pause::prose || next.clause.link == Link::restates) return false;
  std::vector<Pattern> patterns = marking_.patterns_of(index + 1, right.stop.state.stack.term());
  if (patterns.empty()) patterns.push_back(marking_.spelling_of(index + 1, right.stop.state.stack.term()));
  const std::optional<Candidate> behind = runs_.find(patterns, Repeats::no, 1);
  return behind && behind->skipped == 1 && behind->pattern.is_ground() &&
         !PossibleRuns(session_, right.stop.state).find(patterns, Repeats::no, 0);
}

bool LineJudge::resembles_next(std::size_t index) {
  const std::vector<Pattern> patterns = marking_.patterns_of(index, stack_above_);
  if (patterns.empty()) return false;
  const std::vector<Candidate> near = runs_.nearest(patterns, Repeats::no, Link::none);
  if (near.empty() || near[0].skipped > 1) return false;
  const std::vector<Difference>& differences = near[0].comparison.differences;
  const bool has_other_focus =
      std::any_of(differences.begin(), differences.end(), [](const Difference& difference) {
        return difference.is_whole_part && difference.part == Part::expression;
      });
  return (!has_other_focus && near[0].comparison.distance() < weight::resemblance) ||
         is_sensible(near[0].pattern.state.focus);
}

// Brackets that no repair can mend need not hide a wrong direction.
void LineJudge::add_spelt_but_for_direction(std::size_t index, std::vector<Pattern>& patterns) {
  const std::optional<Word>& direction = marking_.entry(index).clause.direction;
  if (!direction || session_.model->reads_lines_whole() || !marking_.readings_at(index).all.empty()) return;
  Pattern any_direction;
  any_direction.spells = [spells = marking_.spelling_of(index, stack_above_).spells,
                          mode = mode_of(*direction)](State state) {
    state.mode = mode;
    return spells(state);
  };
  const std::optional<Candidate> found = runs_.find({&any_direction, 1}, repeats_at(index), 1);
  if (!found) return;
  const WrittenState written{found->stop.state.stack.term(), mode_of(*direction), found->stop.state.focus};
  patterns.insert(patterns.begin(), Pattern{{written, {}, say::symbols_misplaced()}, written, {}});
}

void LineJudge::mark(std::size_t index, std::optional<Candidate> right) {
  right ? accept(index, *right) : mark_unmatched(index);
  is_first_ = false;
}

// A slip that the model knows by name was made on the line above, however near a later term may look.
bool LineJudge::is_a_named_slip(const Pattern& pattern) const {
  if (!session_.model->marks_chains() || is_first_) return false;
  const std::optional<StateAhead> next = runs_.next();
  const Quoter unsaid = [](const Term&) { return std::string(); };
  return next && !session_.model->name_of_slip(next->before, next->state, pattern.state, unsaid).empty();
}

void LineJudge::mark_unmatched(std::size_t index) {
  const Entry& entry = marking_.entry(index);
  std::vector<Pattern> patterns = marking_.patterns_of(index, stack_above_);
  if (!patterns.empty() && says_nothing(patterns[0]))
    return leave_unread(index, {entry.line, Slip::vague, say::says_too_little()});
  // A line with no stack is compared on what it has.
  for (std::size_t at = 0, end = patterns.size();
       at < end && entry.clause.stack.empty() && !is_first_ && !session_.model->reads_lines_whole(); ++at)
    patterns.emplace_back(Pattern(patterns[at])).state.stack = {};

  std::vector<Candidate> near = runs_.nearest(patterns, repeats_at(index), entry.clause.link);
  if (const std::optional<Candidate> right = find_out_of_turn(index, near)) return accept(index, *right);
  if (const std::optional<Candidate> right =
          find_repaired(index, patterns, near.empty() ? nullptr : near.data());
      right && !is_contradicted(index, *right))
    return accept(index, *right);
  add_spelt_but_for_direction(index, patterns);
  if (patterns.empty())
    return leave_unread(index,
                        {entry.line, Slip::unreadable, say::unreadable(marking_.readings_at(index).error)});
  if (marking_.readings_at(index).all.empty())
    near = runs_.nearest(patterns, repeats_at(index), entry.clause.link);
  if (is_a_named_slip(patterns[0])) near = runs_.nearest(patterns, repeats_at(index), entry.clause.link, 0);
  if (near.empty()) {
    std::optional<Finding> doubt = reason_to_doubt(index, patterns[0], nullptr);
    return doubt ? leave_in_doubt(index, std::move(*doubt), patterns[0], nullptr)
                 : blame_with_nothing_ahead(index, patterns[0]);
  }

  Candidate meant = likeliest(index, std::move(near));
  if (!session_.model->reads_lines_whole() && keeps_names_through_a_substitution(meant)) {
    meant.pattern.state = meant.stop.state.written();
    meant.comparison = {};
    marking_.warn_of_syntax(index, say::name_outlives_substitution(), meant.stop.state);
    return accept(index, meant);
  }
  doubt_a_definition(index, meant);
  if (meant.comparison.matches() && (!meant.pattern.is_ground() || !meant.pattern.state.stack))
    return accept(index, meant);
  std::optional<Finding> doubt = reason_to_doubt(index, meant.pattern, &meant);
  doubt ? leave_in_doubt(index, std::move(*doubt), meant.pattern, &meant) : blame(index, meant);
}

// If no repair makes the line right and it has no reading of its own, `patterns` gets those of its repairs.
std::optional<Candidate> LineJudge::find_repaired(std::size_t index, std::vector<Pattern>& patterns,
                                                  const Candidate* nearest) {
  constexpr std::size_t most_kept = 30;
  const bool is_readable = !patterns.empty();
  // `find_spelt` has tried the brackets of a line with no blanks.
  if (is_readable &&
      (nearest == nullptr || !nearest->pattern.has_unknown || nearest->comparison.direction_differs))
    return std::nullopt;
  std::optional<Candidate> best;
  std::size_t tried = 0;
  search_repaired_readings(
      marking_.entry(index).clause, session_.reading, session_.parses,
      [&](const Reading& reading) {
        std::vector<Pattern> repaired;
        marking_.add_patterns(repaired, reading, index, stack_above_);
        if (!is_readable && patterns.size() < most_kept)
          patterns.insert(patterns.end(), repaired.begin(), repaired.end());
        best = runs_.find(repaired, repeats_at(index),
                          is_readable ? nearest->skipped : weight::skip_with_repair);
        return best || (!is_readable && ++tried > 10 * most_kept);
      },
      *session_.model);
  return best;
}

// Among states that a line is about as near to, an old slip or the next lines tell which it was meant for.
Candidate LineJudge::likeliest(std::size_t index, std::vector<Candidate> candidates) {
  std::size_t best = 0;
  double least = std::numeric_limits<double>::max();
  for (std::size_t at = 0; at < candidates.size() && candidates.size() > 1; ++at) {
    const Candidate& candidate = candidates[at];
    const double cost = cost_of(candidate, marking_.entry(index).clause.link) +
                        weight::later_in_shortlist * static_cast<double>(at) +
                        (names_a_thing_twice(candidate) ? weight::second_name : 0) -
                        (is_echo(candidate.comparison) ? weight::one_slip : 0) -
                        weight::per_support * marking_.support_for(candidate.stop.state, index);
    if (cost < least) best = at;
    least = std::min(least, cost);
  }
  return std::move(candidates[best]);
}

// If a line would be right but for a name that no line has used yet, the definition is at fault; unless it
// describes something in the run, and then the line has the wrong name.
void LineJudge::doubt_a_definition(std::size_t index, Candidate& meant) {
  constexpr std::size_t most_doubted = 8;
  std::vector<Name*> doubtful = Names::unproven_in(meant.pattern);
  // Environments are much alike, so one that is defined beside the line was meant for it, whatever else it
  // fits.
  const auto is_made_here = [&](const Name& name) {
    const std::uint32_t line = name.definition->name.line;
    return name.part == Part::environment && index > 0 && line > marking_.entry(index - 1).line &&
           (!marking_.has_entry(index + 1) || line < marking_.entry(index + 1).line);
  };
  std::erase_if(doubtful, [&](Name* name) {
    return name->status != Name::Status::defined ||
           (!is_made_here(*name) && is_sensible(marking_.names.expansion_of(*name)));
  });
  if (doubtful.size() > most_doubted) doubtful.resize(most_doubted);

  // Each by itself, and then all together.
  for (std::size_t trial = 0; trial < doubtful.size() + (doubtful.size() > 1 ? 1 : 0); ++trial) {
    const std::span<Name* const> freed =
        trial < doubtful.size() ? std::span(doubtful).subspan(trial, 1) : std::span(doubtful);
    for (Name* name : freed) marking_.names.set_status(*name, Name::Status::unknown);
    std::vector<Pattern> patterns;
    marking_.add_patterns(patterns, meant.pattern.reading, index, stack_above_);
    const std::optional<Candidate> right =
        runs_.find(patterns, repeats_at(index),
                   std::max<std::uint64_t>(
                       meant.skipped,
                       marking_.entry(index).clause.link == Link::many_steps ? weight::skip_with_repair : 0));
    for (Name* name : freed) marking_.names.set_status(*name, Name::Status::defined);
    if (!right) continue;
    meant = *right;
    return;
  }
}

bool LineJudge::is_sensible(const Term& meaning) {
  constexpr std::size_t steps_searched = 2000;
  const auto learn = [this](const State& state) {
    if (state.environment) hashes_in_true_run_.insert(state.environment.hash());
    for (const Term& part : {state.stack.term(), state.focus}) {
      for_each_subterm(part, [this](const Term& inner) {
        spend_work(4);
        // A definition's environment is a map, and a machine file keeps its own in the order of their making.
        if (inner.is_environment() && session_.model->has_whole_states())
          hashes_in_true_run_.insert(in_normal_form(inner, Scope::lexical).hash());
        return hashes_in_true_run_.insert(inner.hash()).second && !inner.is_environment() ? Walk::into
                                                                                          : Walk::past;
      });
    }
  };
  if (hashes_in_true_run_.empty()) {
    session_.look_ahead([&] {
      MachineModel::Successors next{{{}, start_.start}};
      for (std::size_t steps = 0; !next.empty() && steps < steps_searched; ++steps) {
        const State state = next.front().state;
        learn(state);
        next = session_.model->successors(state);
      }
    });
  }
  for (const State& state : runs_.states()) learn(state);
  return hashes_in_true_run_.contains(meaning.hash());
}

}  // namespace kmachine::check
