#include "checker/judging/opening.hpp"

#include <algorithm>

#include "checker/messages.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check {
namespace {

constexpr std::size_t most_repairs_weighed = 40;
constexpr double full_support = 1.8;

bool occurs_in(const Term& part, const Term& whole) {
  bool found = false;
  for_each_subterm(whole, [&](const Term& inner) {
    found = alpha_equivalent(inner, part);
    return found ? Walk::stop : Walk::into;
  });
  return found;
}

/// Only a value is returned and only an exception unwinds, whatever the line says.
State as_start(const Pattern& pattern) {
  const WrittenState& written = pattern.state;
  State state = {Stack(written.stack ? written.stack : Term::empty_stack()), written.mode, written.focus};
  if (written.store) state.store = store_of(written.store, {});
  const bool is_exception = state.focus.is(Kind::error) || state.focus.is(Op::raise);
  if (state.mode == Mode::returning ? !state.focus.is_value() : !is_exception) state.mode = Mode::evaluating;
  return state;
}

class Opener {
 public:
  Opener(Marking& marking, std::size_t first) : marking_(marking), session_(marking.session), first_(first) {}

  std::optional<Opening> find() {
    if (session_.options.against)
      return Opening{State::initial(session_.options.against), Opening::Source::assigned};
    if (std::optional<Opening> stated = stated_program()) return stated;

    std::vector<Pattern> patterns = first_patterns();
    for (std::size_t round = 0;
         round < 50 && !patterns.empty() && patterns[0].has_unknown && patterns[0].state.stack; ++round) {
      explain_a_name(patterns[0]);
      patterns = first_patterns();
    }
    std::erase_if(patterns, [](const Pattern& pattern) { return pattern.has_unknown; });
    std::optional<State> best;
    double most = -1;
    for (const Pattern& pattern : patterns) {
      const State state = as_start(pattern);
      const double support = patterns.size() == 1 ? 0 : marking_.support_for(state, first_);
      if (support > most && program_of(state)) best = state;
      if (program_of(state)) most = std::max(most, support);
    }
    return best ? std::optional(Opening{*best}) : std::nullopt;
  }

 private:
  /// The first line's readings, or those of its repairs if it has none.
  std::vector<Pattern> first_patterns() {
    std::vector<Pattern> patterns = marking_.patterns_of(first_, Term::empty_stack());
    if (!patterns.empty()) return patterns;
    search_repaired_readings(marking_.entry(first_).clause, session_.reading, session_.parses,
                             [&](const Reading& reading) {
                               marking_.add_patterns(patterns, reading, first_, Term::empty_stack());
                               return patterns.size() >= most_repairs_weighed;
                             });
    return patterns;
  }

  /// What a statement could be, as written or, if it is clearly meant as a program, once repaired.
  std::vector<Term> programs_in(const Statement& statement) {
    ReadOptions options = session_.reading;
    options.self_reference = SelfReference::means_letrec;
    std::vector<Term> programs;
    const auto add = [&](const Tokens& tokens) {
      const Pattern pattern = marking_.names.expand({{{}, {}, parse_part(tokens, Part::expression, options)}},
                                                    marking_.entry(first_));
      if (pattern.state.focus.free_variables().empty() && !pattern.state.focus.is_value())
        programs.push_back(pattern.state.focus);
      return programs.size() >= most_repairs_weighed;
    };
    try {
      add(tokens_of(statement.words));
    } catch (const Failure&) {
      if (statement.standing != Statement::Standing::mentioned && open_brackets(statement.words) != 0) {
        search_repairs(tokens_of(statement.words), session_.parses,
                       [&](const Tokens& tokens, const Message&) { return add(tokens); });
      }
    }
    return programs;
  }

  /// A statement whose run the first line is on; failing that, one that it seems to be a miscopy of.
  std::optional<Opening> stated_program() {
    constexpr std::size_t most_kept = 12;
    std::vector<Statement>& statements = session_.unused_statements;
    const std::vector<Statement>& own = marking_.entry(first_).statements;
    statements.insert(statements.end(), own.begin(), own.end());
    if (statements.size() > most_kept) statements.erase(statements.begin(), statements.end() - most_kept);
    if (statements.empty()) return std::nullopt;

    const std::vector<Pattern> patterns = first_patterns();
    std::optional<Opening> best;
    std::size_t chosen = 0;
    double least = 1e9;
    for (std::size_t index = statements.size(); index-- > 0;) {
      const bool is_own = index + own.size() >= statements.size();
      for (const Term& program : programs_in(statements[index])) {
        const std::optional<double> doubt = doubt_about(program, statements[index], is_own, patterns);
        if (!doubt || *doubt >= least) continue;
        best = {State::initial(program), Opening::Source::stated, statements[index].words[0].line};
        least = *doubt;
        chosen = index;
      }
    }
    if (best) statements.erase(statements.begin() + static_cast<std::ptrdiff_t>(chosen));
    return best;
  }

  /// Nothing if the program cannot be this derivation's.
  std::optional<double> doubt_about(const Term& program, const Statement& statement, bool is_own,
                                    const std::vector<Pattern>& patterns) {
    const State start = State::initial(program);
    const double lack_of_support = full_support - std::min(full_support, marking_.support_for(start, first_));
    if (patterns.empty())
      return is_own && lack_of_support < full_support ? std::optional(3 + lack_of_support) : std::nullopt;

    // `e = …` may only abbreviate a part of the program.
    const bool looks_initial = marking_.entry(first_).looks_initial();
    const bool is_blank = is_unknown(patterns[0].state.focus) && looks_initial;
    const bool is_a_part = !alpha_equivalent(program, patterns[0].state.focus) &&
                           occurs_in(program, patterns[0].state.focus) && looks_initial;
    if (is_a_part || (is_blank && !is_own)) return std::nullopt;

    const Tracks tracks(session_, start);
    if (const std::optional<Candidate> found = tracks.find(patterns, Repeats::yes, is_own ? 200 : 1)) {
      if (is_blank && lack_of_support == full_support) return std::nullopt;
      return (found->stop.steps > 1 ? 1 : 0) +
             (found->pattern.reading.repair.empty() && !is_blank ? 0 : lack_of_support / 2);
    }
    if (!is_own || statement.standing == Statement::Standing::mentioned) return std::nullopt;
    const std::vector<Candidate> near = tracks.nearest(patterns, Repeats::yes, Link::none);
    const Comparison& comparison = near.front().comparison;
    const bool is_unrelated = std::any_of(
        comparison.differences.begin(), comparison.differences.end(),
        [&](const Difference& difference) { return difference.expected.identity() == program.identity(); });
    const bool is_like = near.front().stop.steps <= 1 && comparison.distance() < 2.7 &&
                         (!is_unrelated || comparison.distance() <= 1);
    const bool is_labelled =
        statement.name.starts_with('p') && marking_.entry(first_).statements.size() == 1 && looks_initial;
    return is_like || is_labelled ? std::optional(2 + comparison.distance()) : std::nullopt;
  }

  /// Gives a meaning to one unknown name of the first line, or leaves it as a free variable.
  void explain_a_name(const Pattern& pattern) {
    std::vector<Symbol> unknowns =
        (pattern.state.focus.free_variables() | pattern.state.stack.free_variables()).members();
    std::erase_if(unknowns, [](Symbol symbol) { return !is_unknown(Term::variable(symbol)); });
    if (unknowns.empty()) return;
    Name& name = marking_.names.behind(unknowns[0]);
    if (name.definition != nullptr && !name.is_circular && repair_definition(name)) return;
    if (const auto spelt = first_name_spelt_out(pattern))
      return marking_.settle(marking_.names.behind(spelt->first), spelt->second, first_);

    const std::string quoted = quote(name.symbol.text());
    if (name.definition != nullptr) {
      marking_.findings.push_back(
          {name.definition->name.line, Slip::definition,
           (name.is_circular ? say::definition_circular : say::definition_unusable)(quoted)});
    } else if (name.part != Part::expression ||
               name.symbol.text().find_first_of("eE'…") != std::string_view::npos) {
      marking_.findings.push_back({marking_.entry(first_).line, Slip::syntax, say::never_explained(quoted)});
      marking_.unexplained.insert(name.symbol);
    }
    marking_.names.bind(name, name.part == Part::stack ? Term::empty_stack() : Term::variable(name.symbol));
  }

  /// Takes the repair under which the next lines follow best.
  bool repair_definition(Name& name) {
    Term best;
    double most = 0;
    std::size_t weighed = 0;
    search_repairs(tokens_of(name.definition->body), session_.parses,
                   [&](const Tokens& tokens, const Message&) {
                     const Term parsed = parse_part(tokens, name.part, session_.reading);
                     marking_.names.redefine(name, parsed);
                     const Pattern pattern = first_patterns().front();
                     const double support =
                         0.1 + (pattern.has_unknown ? 0 : marking_.support_for(as_start(pattern), first_));
                     if (support > most) best = marking_.names.expansion_of(name);
                     most = std::max(most, support);
                     return ++weighed >= most_repairs_weighed || most >= full_support;
                   });
    marking_.names.redefine(name, {});
    if (best && !name.is_circular) marking_.settle(name, best, first_);
    return name.status != Name::Status::unknown;
  }

  /// Runs the machine with the unknown names as they are, beside the next lines, until one of those spells a
  /// name out or takes it apart: after `P ≻ e'`, `suma(-, 2); P ≻ 1` says that `e'` is `1 + 2`.
  std::optional<std::pair<Symbol, Term>> first_name_spelt_out(const Pattern& start) {
    constexpr std::size_t lines_ahead = 200;
    constexpr std::size_t most_skipped = 40;
    State state = as_start(start);
    for (std::size_t index = first_ + 1; index < first_ + lines_ahead && marking_.has_entry(index); ++index) {
      if (marking_.entry(index).section != marking_.entry(first_).section) break;
      const std::vector<Pattern> line = marking_.patterns_of(index, state.stack.term());
      if (line.empty() || !line[0].state.stack) continue;
      const State written{Stack(line[0].state.stack), line[0].state.mode, line[0].state.focus};
      State ahead = state;
      for (std::size_t steps = 0; steps < most_skipped; ++steps) {
        const std::optional<Step> taken = step_if_possible(ahead, session_.semantics);
        if (!taken) {
          if (const Term value = taken_apart(ahead, written)) return std::pair(ahead.focus.name(), value);
          break;
        }
        ahead = taken->next;
        const Mode mode = taken->rule.kind == RuleKind::result ? written.mode : ahead.mode;
        const std::optional<Comparison> same =
            match({{}, {ahead.stack.term(), mode, ahead.focus}, {}, false, true}, written);
        if (!same) continue;
        for (const auto& [unknown, value] : same->bindings) {
          if (!value.free_variables().contains(unknown)) return std::pair(unknown, value);
        }
        state = ahead;
        break;
      }
    }
    return std::nullopt;
  }

  static Term taken_apart(const State& stuck, const State& written) {
    if (stuck.mode != Mode::evaluating || !is_unknown(stuck.focus) ||
        written.stack.height() < stuck.stack.height())
      return {};
    Term value = written.focus;
    Term rest = written.stack.term();
    for (; value && rest.height() > stuck.stack.height(); rest = rest.second()) {
      value = Frame::is_well_formed(rest.first()) ? Frame(rest.first()).plug(value) : Term();
    }
    return value && alpha_equivalent(rest, stuck.stack.term()) &&
                   !value.free_variables().contains(stuck.focus.name())
               ? value
               : Term();
  }

  Marking& marking_;
  Session& session_;
  std::size_t first_;
};

}  // namespace

Term program_of(const State& state) {
  for (const Term* rest = &state.stack.term(); !rest->is(Kind::empty_stack); rest = &rest->second()) {
    if (!rest->is(Kind::stack) || !Frame::is_well_formed(rest->first())) return {};
  }
  return state.stack.plug(state.focus);
}

std::optional<Opening> find_opening(Marking& marking, std::size_t first) {
  return Opener(marking, first).find();
}

}  // namespace kmachine::check
