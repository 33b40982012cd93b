#include "checker/judging/marking.hpp"

#include "checker/messages.hpp"

namespace kmachine::check {

void Marking::add_patterns(std::vector<Pattern>& patterns, const Reading& reading, std::size_t index,
                           const Term& above) {
  const Clause& clause = entry(index).clause;
  const std::size_t first = patterns.size();
  patterns.push_back(names.expand(reading, entry(index)));
  if (names.has_faulty_definition() && !patterns.back().names.empty())
    patterns.push_back(names.expand(reading, entry(index), Sense::written));

  // A bare `≺ 2` has the stack above, or has left out `□`. With no direction either, it may have any.
  const bool leaves_out_stack = clause.stack.empty() && clause.direction;
  for (std::size_t at = first, end = patterns.size(); at < end && leaves_out_stack; ++at) {
    patterns[at].state.stack = Term::empty_stack();
    if (above && above.is(Kind::empty_stack)) continue;
    patterns.push_back(patterns[at]);
    (entry(index).has_empty_stack ? patterns.back() : patterns[at]).state.stack = above;
  }
  for (std::size_t at = first, end = patterns.size(); at < end && !clause.direction; ++at) {
    for (const Mode mode : {Mode::returning, Mode::unwinding})
      patterns.emplace_back(Pattern(patterns[at])).state.mode = mode;
  }
}

std::vector<Pattern> Marking::patterns_of(std::size_t index, const Term& above) {
  std::vector<Pattern> patterns;
  for (const Reading& reading : readings_of(entry(index).clause, session.reading).all)
    add_patterns(patterns, reading, index, above);
  return patterns;
}

double Marking::support_for(const State& state, std::size_t index) {
  constexpr std::size_t lines_ahead = 3;
  constexpr std::uint64_t most_skipped = 12;
  Tracks trial(session, state);
  double support = 0;
  for (std::size_t next = index + 1; next <= index + lines_ahead && has_entry(next); ++next) {
    const Link link = entry(next).clause.link;
    const std::optional<Candidate> found =
        trial.find(patterns_of(next, trial.latest().stack.term()),
                   link == Link::restates ? Repeats::yes : Repeats::no, most_skipped);
    if (!found) {
      trial.stray(nullptr, std::nullopt);
      continue;
    }
    support +=
        (found->skipped == 0 || link == Link::many_steps ? 1.0 : 0.5) / static_cast<double>(next - index);
    trial.follow(*found);
  }
  return support;
}

void Marking::settle(Name& name, const Term& value, std::size_t index) {
  const std::string quoted_name = quote(name.symbol.text());
  const std::uint32_t line = entry(index).line;
  // A definition that an earlier exercise used is that exercise's, and not at fault for not fitting this one.
  if (name.definition == nullptr ||
      session.outline.has_states_in(name.definition->section, entry(index).section)) {
    const std::string meaning = hand(index).quoted(value);
    findings.push_back({line, Slip::syntax,
                        name.symbol.text() == "…"
                            ? say::elided(meaning)
                            : (name.definition == nullptr ? say::undefined_name : say::not_redefined)(
                                  quoted_name, meaning)});
    return names.bind(name, value);
  }

  Term repaired;
  Message repair;
  const auto gives_the_value = [&](const Tokens& tokens, const Message& change) {
    repaired = parse_part(tokens, name.part, session.reading);
    repair = change;
    return alpha_equivalent(names.expand_as(name, repaired), value);
  };
  const bool is_repairable =
      !name.is_circular && search_repairs(tokens_of(name.definition->body), session.parses, gives_the_value);

  Hand student = hand(index);
  student.without(name);
  const std::string head = std::string(name.symbol.text()) + " = ";
  Finding finding{name.definition->name.line, is_repairable ? Slip::syntax : Slip::definition,
                  say::right_once_repaired(repair)};
  if (!is_repairable && name.parsed)
    finding.message = say::definition_does_not_fit(quoted_name, line, student.quoted(value));
  if (!is_repairable && !name.parsed)
    finding.message = say::definition_unreadable(quoted_name, line, student.quoted(value), name.error);
  if (name.is_circular) finding.message = say::definition_circular(quoted_name);
  finding.written = {head + text_of(name.definition->body)};
  finding.expected = {head + student.text(value)};
  findings.push_back(std::move(finding));
  is_repairable ? names.redefine(name, repaired) : names.bind(name, value);
}

void Marking::prove_names(const Pattern& pattern) {
  for (Name* name : Names::unproven_in(pattern)) {
    name->is_proven = !has_unknown(names.expansion_of(*name));
    if (!name->is_proven || name->definition == nullptr || name->definition->surplus.empty()) continue;
    findings.push_back(
        {name->definition->name.line, Slip::syntax,
         say::only_the_stack_named(quote(name->symbol.text()), quote(text_of(name->definition->surplus)))});
  }
}

void Marking::warn_of_syntax(std::size_t index, const Message& message, const State& read_as) {
  std::erase_if(runs_, [&](const RunOfWarnings& run) { return run.last_entry + 1 < index; });
  for (RunOfWarnings& run : runs_) {
    if (run.message.in(Locale::english) != message.in(Locale::english)) continue;
    run.last_entry = index;
    if (entry(index).line > findings[run.finding].line)
      findings[run.finding].message = say::and_through(message, entry(index).line);
    return;
  }
  runs_.push_back({findings.size(), index, message});
  findings.push_back({.line = entry(index).line,
                      .message = message,
                      .written = {text_of(entry(index).clause)},
                      .expected = {hand(index).text(read_as.written())}});
}

}  // namespace kmachine::check
