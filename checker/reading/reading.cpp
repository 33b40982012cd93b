#include "checker/reading/reading.hpp"

#include "syntax/work.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::check {
namespace {

using k::TokenKind;

/// A parse that fails throws, which takes as long as reading many tokens.
void spend_on_parsing(const Tokens& tokens) {
  constexpr std::uint64_t work_to_start = 200;
  constexpr std::uint64_t work_for_a_token = 4;
  spend_work(work_to_start + work_for_a_token * tokens.size());
}

/// The parser needs a stack and a direction; where the line has none, any will do.
Tokens tokens_of_state(const Clause& clause, std::size_t focus_length) {
  Tokens tokens;
  tokens.reserve(clause.stack.size() + 2 + focus_length);
  tokens.assign(clause.stack.begin(), clause.stack.end());
  if (tokens.empty()) tokens.push_back({TokenKind::empty_stack, "□"});
  if (!clause.environment.empty()) tokens.push_back({TokenKind::bar, "|"});
  tokens.insert(tokens.end(), clause.environment.begin(), clause.environment.end());
  tokens.push_back(clause.direction.value_or(Word{{TokenKind::evaluates, "≻"}}));
  tokens.insert(tokens.end(), clause.focus.begin(),
                clause.focus.begin() + static_cast<std::ptrdiff_t>(focus_length));
  renumber(tokens);
  return tokens;
}

std::vector<Reading> readings_in(const Clause& clause, const Tokens& tokens, const ReadOptions& options,
                                 const MachineModel& model) {
  spend_on_parsing(tokens);
  std::vector<Reading> readings = model.read(tokens, options);
  for (Reading& reading : readings) {
    if (clause.stack.empty()) reading.state.stack = {};
  }
  return readings;
}

}  // namespace

Readings readings_of(const Clause& clause, const ReadOptions& options, const MachineModel& model) {
  Readings readings;
  for (const std::size_t length : {clause.least_focus, clause.focus.size()}) {
    try {
      for (Reading& reading : readings_in(clause, tokens_of_state(clause, length), options, model))
        readings.all.push_back(std::move(reading));
    } catch (const Failure& failure) {
      readings.error = failure.diagnostic().message;
    }
    if (length == clause.focus.size()) break;
  }
  return readings;
}

bool search_repaired_readings(const Clause& clause, const ReadOptions& options, ParseBudget& budget,
                              const std::function<bool(const Reading&)>& accept, const MachineModel& model) {
  return search_repairs(tokens_of_state(clause, clause.least_focus), budget,
                        [&](const Tokens& tokens, const Message& change) {
                          for (Reading& reading : readings_in(clause, tokens, options, model)) {
                            reading.repair = change;
                            if (!change.empty() && accept(reading)) return true;
                          }
                          return false;
                        });
}

Term parse_part(const Tokens& tokens, Part part, const ReadOptions& options, const MachineModel& model) {
  spend_on_parsing(tokens);
  return model.read_part(tokens, part, options);
}

Mode mode_of(const Word& direction) {
  if (direction.is(TokenKind::evaluates)) return Mode::evaluating;
  return direction.is(TokenKind::returns) ? Mode::returning : Mode::unwinding;
}

std::optional<StackTop> top_shown_by(const Clause& clause) {
  const Words stack = clause.stack;
  if (stack.size() < 4) return std::nullopt;
  const bool starts_at_bottom =
      stack[0].is(TokenKind::empty_stack) || (stack[0].is(TokenKind::open_bracket) && stack[1].closes());
  const bool ends_at_bottom = stack.back().is(TokenKind::empty_stack) ||
                              (stack.back().closes() && stack[stack.size() - 2].is(TokenKind::open_bracket));
  const bool starts_with_name = stack[0].is_name() && stack[1].separates_frames();
  const bool ends_with_name = stack.back().is_name() && stack[stack.size() - 2].separates_frames();
  if (!starts_at_bottom && !ends_at_bottom && starts_with_name != ends_with_name)
    return starts_with_name ? StackTop::right : StackTop::left;
  if (starts_at_bottom == ends_at_bottom) return std::nullopt;
  return starts_at_bottom ? StackTop::right : StackTop::left;
}

}  // namespace kmachine::check
