#include "checker/judging/marking.hpp"

#include "checker/judging/weights.hpp"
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
  for (const Reading& reading : readings_at(index).all) add_patterns(patterns, reading, index, above);
  return patterns;
}

const Readings& Marking::readings_at(std::size_t index) {
  // Lines are marked in order, and a look ahead never goes far.
  while (readings_.size() > 4 * weight::lines_that_show_a_program && readings_.begin()->first.first < index)
    readings_.erase(readings_.begin());
  const auto [place, is_new] = readings_.try_emplace({index, session.reading.top});
  if (is_new) place->second = readings_of(entry(index).clause, session.reading, *session.model);
  return place->second;
}

Glossary Marking::glossary_at(std::size_t index) {
  const Entry& where = entry(index);
  const auto definition = [this, &where](std::string_view name) {
    const Definition* found = session.outline.definition_of(name, where.section, where.line);
    return found == nullptr ? Words{} : found->body;
  };
  return {[this, &where](std::string_view name) { return names.meaning_of(name, where); }, definition,
          session.reading.top};
}

Pattern Marking::spelling_of(std::size_t index, const Term& above) {
  const Clause& clause = entry(index).clause;
  Pattern pattern;
  pattern.spells = [&clause, above, &model = *session.model,
                    glossary = glossary_at(index)](const State& state) {
    if (!clause.direction || mode_of(*clause.direction) != state.mode) return false;
    const Term& stack = state.stack.term();
    const auto has_focus = [&](std::size_t length) {
      return model.is_spelt_by(state.focus, clause.focus.first(length), glossary);
    };
    return (has_focus(clause.least_focus) ||
            (clause.least_focus < clause.focus.size() && has_focus(clause.focus.size()))) &&
           ((clause.stack.empty() && above && alpha_equivalent(above, stack)) ||
            model.is_spelt_by(stack, clause.stack, glossary));
  };
  return pattern;
}

template <class Credit>
void Marking::follow_lines(const State& state, std::size_t index, std::size_t most_lines, Credit credit) {
  PossibleRuns trial(session, state);
  std::size_t misses = 0;
  for (std::size_t next = index + 1;
       next <= index + most_lines && has_entry(next) && misses <= weight::lines_that_support; ++next) {
    const Link link = entry(next).clause.link;
    if (link == Link::none && entry(next).pause == Pause::heading) break;
    std::vector<Pattern> patterns = patterns_of(next, trial.latest().stack.term());
    const Repeats repeats = link == Link::restates ? Repeats::yes : Repeats::no;
    std::optional<Candidate> found = trial.find(patterns, repeats, 0);
    if (!found) {
      if (!session.model->reads_lines_whole())
        patterns.push_back(spelling_of(next, trial.latest().stack.term()));
      found = trial.find(patterns, repeats, weight::skip_in_support);
    }
    misses = found ? 0 : misses + 1;
    if (!found) {
      trial.stray(nullptr, std::nullopt);
      continue;
    }
    credit(found->skipped == 0 || link == Link::many_steps ? 1 : weight::support_after_skip, next - index);
    trial.follow(*found);
  }
}

double Marking::support_for(const State& state, std::size_t index) {
  double support = 0;
  follow_lines(state, index, weight::lines_that_support,
               [&](double share, std::size_t place) { support += share / static_cast<double>(place); });
  return support;
}

double Marking::lines_following(const State& state, std::size_t index) {
  double lines = 0;
  follow_lines(state, index, weight::lines_that_show_a_program,
               [&](double share, std::size_t) { lines += share; });
  return lines;
}

void Marking::settle(Name& name, const Term& value, std::size_t index) {
  const std::string quoted_name = quote(as_written(name.symbol.text()));
  const std::uint32_t line = entry(index).line;
  if (name.is_guessed) return;
  // One `…` of a machine file may stand for many parts, so a line gets one warning for all.
  if (name.symbol.text() == "…" && session.model->has_whole_states()) return names.bind(name, value);
  if (name.symbol.text() == "…") {
    findings.push_back({line, Slip::syntax, say::elided(hand(index).quoted(value))});
    return names.bind(name, value);
  }
  // A definition that an earlier exercise used is that exercise's, and not at fault for not fitting this one.
  if (name.definition == nullptr ||
      session.outline.has_states_in(name.definition->section, entry(index).section)) {
    findings.push_back({line, Slip::unknown,
                        (name.definition == nullptr ? say::undefined_name : say::not_redefined)(
                            quoted_name, hand(index).quoted(value))});
    name.is_guessed = true;
    return names.bind(name, value);
  }

  const Words body = name.definition->body;
  Term repaired;
  Message repair = say::symbols_misplaced();
  const auto gives_the_value = [&](const Tokens& tokens, const Message& change) {
    const Term parsed = parse_part(tokens, name.part, session.reading, *session.model);
    if (!alpha_equivalent(names.expand_as(name, parsed), value)) return false;
    repaired = parsed;
    repair = change;
    return true;
  };
  if (!name.is_circular && !search_repairs(tokens_of(body), session.parses, gives_the_value) &&
      session.model->is_spelt_by(value, body, glossary_at(index)))
    repaired = value;

  StudentNotation student = hand(index);
  student.without(name);
  Finding finding{name.definition->name.line, Slip::syntax, say::right_once_repaired(repair)};
  if (name.is_circular) {
    finding = {finding.line, Slip::definition, say::definition_circular(quoted_name)};
  } else if (!repaired && !name.parsed) {
    finding = {finding.line, Slip::unreadable,
               say::definition_unreadable(quoted_name, session.places.name_of(line), student.quoted(value),
                                          name.error)};
  } else if (!repaired) {
    const bool is_understood =
        !name.definition->may_go_on && unknown_words_in(names.expansion_of(name), session.outline).empty();
    finding = {
        finding.line, is_understood ? Slip::definition : Slip::unknown,
        say::definition_does_not_fit(quoted_name, session.places.name_of(line), student.quoted(value))};
  }
  const std::string head = std::string(as_written(name.symbol.text())) + " = ";
  finding.written = {head + text_of(body)};
  finding.expected = {head + student.text(value)};
  name.is_guessed = finding.severity == Severity::review;
  findings.push_back(std::move(finding));
  repaired ? names.redefine(name, repaired) : names.bind(name, value);
}

void Marking::name_the_stack(Name& name, const Term& stack, std::size_t index) {
  findings.push_back({entry(index).line, Slip::syntax,
                      say::undefined_name(quote(name.symbol.text()), hand(index).quoted(stack))});
  names.bind(name, stack);
}

void Marking::account_for(LineAccount account) const {
  if (session.options.explains) session.accounts.push_back(std::move(account));
}

void Marking::prove_names(const Pattern& pattern) {
  for (Name* name : Names::unproven_in(pattern)) {
    name->is_guessed =
        name->is_guessed || (name->status == Name::Status::defined && uses_a_guess(name->uses));
    name->is_proven = !names.has_blank(names.expansion_of(*name));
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
      findings[run.finding].message = say::and_through(message, session.places.name_of(entry(index).line));
    return;
  }
  runs_.push_back({findings.size(), index, message});
  findings.push_back({.line = entry(index).line,
                      .message = message,
                      .written = {text_of(entry(index).clause)},
                      .expected = {hand(index).text(read_as.written())}});
}

}  // namespace kmachine::check
