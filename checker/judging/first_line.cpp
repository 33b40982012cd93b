#include "checker/judging/first_line.hpp"

#include "checker/judging/weights.hpp"

namespace kmachine::check {

std::vector<Pattern> patterns_of_first_line(Marking& marking, std::size_t first) {
  std::vector<Pattern> patterns = marking.patterns_of(first, Term::empty_stack());
  if (!patterns.empty()) return patterns;
  search_repaired_readings(
      marking.entry(first).clause, marking.session.reading, marking.session.parses,
      [&](const Reading& reading) {
        marking.add_patterns(patterns, reading, first, Term::empty_stack());
        return patterns.size() >= weight::repairs_weighed;
      },
      *marking.session.model);
  return patterns;
}

State as_start(const Pattern& pattern, const MachineModel& model) {
  const WrittenState& written = pattern.state;
  State state = {Stack(written.stack ? written.stack : Term::empty_stack()), written.mode, written.focus};
  if (written.store) state.store = store_of(written.store, {});
  state.environment = written.environment;
  const bool is_exception = state.focus.is(Kind::error) || state.focus.is(Op::raise);
  if (state.mode == Mode::returning ? !counts_as_a_value(state.focus) : !is_exception)
    state.mode = Mode::evaluating;
  return model.completed(std::move(state));
}

}  // namespace kmachine::check
