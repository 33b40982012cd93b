#include "checker/judging/stated_program.hpp"

#include <algorithm>
#include <limits>

#include "checker/judging/explanation.hpp"
#include "checker/judging/first_line.hpp"
#include "checker/judging/weights.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check {
namespace {

bool occurs_in(const Term& part, const Term& whole) {
  bool found = false;
  for_each_subterm(whole, [&](const Term& inner) {
    spend_work(1);
    found = alpha_equivalent(inner, part);
    return found ? Walk::stop : Walk::into;
  });
  return found;
}

class StatementChooser {
 public:
  StatementChooser(Marking& marking, std::size_t first)
      : marking_(marking), session_(marking.session), first_(first) {}

  std::optional<RunStart> find() {
    constexpr std::size_t most_kept = 24;
    std::vector<Statement>& statements = session_.unused_statements;
    const std::vector<Statement>& own = marking_.entry(first_).statements;
    statements.insert(statements.end(), own.begin(), own.end());
    // A listing may be pages before its derivation, so what a sentence only mentions is forgotten first.
    while (statements.size() > most_kept) {
      const auto newer = statements.end() - most_kept / 2;
      const auto mention = std::find_if(statements.begin(), newer, [](const Statement& statement) {
        return statement.standing == Statement::Standing::mentioned;
      });
      statements.erase(mention == newer ? statements.begin() : mention);
    }
    if (statements.empty()) return std::nullopt;

    const std::vector<Pattern> patterns = patterns_of_first_line(marking_, first_);
    std::optional<RunStart> best;
    std::size_t chosen = 0;
    double least = std::numeric_limits<double>::max();
    for (std::size_t index = statements.size(); index-- > 0;) {
      const bool is_own = index + own.size() >= statements.size();
      for (const Term& program : programs_in(statements[index])) {
        const std::optional<double> doubt = doubt_about(program, statements[index], is_own, patterns);
        if (!doubt || *doubt >= least) continue;
        best = {session_.model->start(program), RunStart::Source::stated, statements[index].words[0].line};
        least = *doubt;
        chosen = index;
      }
    }
    if (!best) return best;
    marking_.account_for({best->stated_on, LineAccount::Role::program, text_of(statements[chosen].words),
                          session_.model->has_whole_states()
                              ? shortened_text({{}, {}, session_.model->program_in(best->start.focus)},
                                               session_.model->notation())
                              : to_text(best->start.focus)});
    statements.erase(statements.begin() + static_cast<std::ptrdiff_t>(chosen));
    // In `□ ≻ p1`, the name is the listing's.
    if (!patterns.empty() && is_unknown(program_in(patterns[0])) && marking_.entry(first_).looks_initial()) {
      Name& name = marking_.names.behind(program_in(patterns[0]).name());
      if (name.definition == nullptr && name.symbol.text() != "…")
        marking_.names.bind(name, session_.model->program_in(best->start.focus));
    }
    return best;
  }

 private:
  [[nodiscard]] Term program_in(const Pattern& first) const {
    return session_.model->program_in(first.state.focus);
  }

  /// What a statement could be, as written or, if it is clearly meant as a program, once repaired.
  std::vector<Term> programs_in(const Statement& statement) {
    ReadOptions options = session_.reading;
    options.self_reference = SelfReference::means_letrec;
    std::vector<Term> programs;
    const auto add = [&](const Tokens& tokens) {
      const Pattern pattern = marking_.names.expand(
          {{{}, {}, parse_part(tokens, Part::expression, options, *session_.model)}}, marking_.entry(first_));
      const std::vector<Symbol> free = pattern.state.focus.free_variables().members();
      const bool is_closed =
          std::all_of(free.begin(), free.end(), [](Symbol name) { return is_string(name.text()); });
      if (is_closed && !counts_as_a_value(pattern.state.focus) && !pattern.state.focus.is_frame() &&
          session_.model->can_be_a_program(pattern.state.focus))
        programs.push_back(pattern.state.focus);
      return programs.size() >= weight::repairs_weighed;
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

  /// Nothing if the program cannot be this derivation's.
  std::optional<double> doubt_about(const Term& program, const Statement& statement, bool is_own,
                                    const std::vector<Pattern>& patterns) {
    const State start = session_.model->start(program);
    const double support = marking_.support_for(start, first_);
    const double lack_of_support = weight::full_support - support;
    if (patterns.empty())
      return support >= (is_own ? weight::support_after_skip : 1)
                 ? std::optional(weight::first_state_unreadable + lack_of_support)
                 : std::nullopt;

    // `e = …` may only abbreviate a part of the program.
    const bool looks_initial = marking_.entry(first_).looks_initial();
    const bool is_blank = is_unknown(program_in(patterns[0])) && looks_initial;
    const bool is_a_part = !alpha_equivalent(program, program_in(patterns[0])) &&
                           occurs_in(program, program_in(patterns[0])) && looks_initial;
    if (is_a_part || (is_blank && !is_own && support < weight::support_after_skip)) return std::nullopt;

    const PossibleRuns runs(session_, start);
    if (const std::optional<Candidate> found =
            runs.find(patterns, Repeats::yes, is_own ? weight::skip_at_the_start : 1)) {
      if (is_blank && support == 0) return std::nullopt;
      return (found->stop.steps > 1 ? weight::first_states_missing : 0) +
             (found->pattern.reading.repair.empty() && !is_blank ? 0 : lack_of_support / 2);
    }
    // The two differ only in their brackets, so the lines that follow say which has them right.
    if (marking_.spelling_of(first_, {}).spells(start)) {
      const bool is_better = !patterns[0].is_ground() ||
                             support > marking_.support_for(as_start(patterns[0], *session_.model), first_);
      return is_better ? std::optional(lack_of_support) : std::nullopt;
    }
    if (!is_own || statement.standing == Statement::Standing::mentioned ||
        open_brackets(statement.words) != 0)
      return std::nullopt;
    if (session_.model->is_spelt_by(patterns[0].state.focus, statement.words, marking_.glossary_at(first_)))
      return std::nullopt;
    return doubt_if_miscopied(program, statement, runs.nearest(patterns, Repeats::yes, Link::none).front());
  }

  /// Nothing if the first state, whose nearest on the program's run is `near`, is no copy of the program.
  std::optional<double> doubt_if_miscopied(const Term& program, const Statement& statement,
                                           const Candidate& near) {
    const Comparison& comparison = near.comparison;
    const bool is_unrelated = std::any_of(
        comparison.differences.begin(), comparison.differences.end(),
        [&](const Difference& difference) { return difference.expected.identity() == program.identity(); });
    const bool is_like = near.stop.steps <= 1 && comparison.distance() < weight::miscopy &&
                         (!is_unrelated || comparison.distance() <= weight::one_slip);
    const auto& first = marking_.entry(first_);
    const bool is_labelled =
        statement.name.starts_with('p') && first.statements.size() == 1 && first.looks_initial();
    return is_like || is_labelled ? std::optional(weight::miscopied + comparison.distance()) : std::nullopt;
  }

  Marking& marking_;
  Session& session_;
  std::size_t first_;
};

}  // namespace

std::optional<RunStart> find_stated_program(Marking& marking, std::size_t first) {
  return StatementChooser(marking, first).find();
}

}  // namespace kmachine::check
