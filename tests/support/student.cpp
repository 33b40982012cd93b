#include "tests/support/student.hpp"

#include <algorithm>

#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/latex.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "syntax/traversal.hpp"
#include "tests/support/process.hpp"
#include "traces/fitting.hpp"

namespace kmachine::test {
namespace {

/// The term with one occurrence, chosen at random, of what `change` can change; no term if there is none.
Term changed_somewhere(const Term& term, Dice& dice, const std::function<Term(const Term&)>& change) {
  std::size_t places = 0;
  const auto visit = [&](std::size_t chosen) {
    places = 0;
    return rewrite(term, [&](const Term& part, const Term&, std::size_t) {
      const Term other = change(part);
      return other && places++ == chosen ? Rewrite::done(other) : Rewrite::inside(part);
    });
  };
  visit(std::numeric_limits<std::size_t>::max());
  return places == 0 ? Term() : visit(dice.below(places));
}

Term other_literal(const Term& term) {
  if (term.is(Kind::boolean)) return Term::boolean(!term.truth());
  return term.is(Kind::integer) ? Term::integer(term.number() + Integer(1)) : Term();
}

Term wrong_stack(const Stack& stack, Dice& dice) {
  if (stack.empty()) return {};
  const Term top = stack.top().term();
  Term rest = stack.pop().term();
  switch (dice.below(5)) {
    case 0: return rest;
    case 1: return Term::stack(top, stack.term());
    case 2:
      return top.is(Op::add) ? Term::stack(Term::operation(Op::multiply, top.first(), top.second()), rest)
                             : Term();
    case 3: return stack.height() > 1 ? Term::stack(top, stack.pop().pop().term()) : Term();
    default: return changed_somewhere(stack.term(), dice, other_literal);
  }
}

/// The variable is left in one place, or gets the wrong value there.
Term wrong_substitution(const State& before, const State& after, Dice& dice) {
  if (before.mode != Mode::returning || after.mode != Mode::evaluating) return {};
  const Term frame = before.stack.top().term();
  const Term binder = frame.is(Op::apply) ? frame.first() : frame;
  if (!binder.binds()) return {};
  const Term instead = dice.one_in(2) || !other_literal(before.focus) ? Term::variable(binder.name())
                                                                      : other_literal(before.focus);
  return changed_somewhere(after.focus, dice, [&](const Term& part) {
    return part.identity() == before.focus.identity() ? instead : Term();
  });
}

std::optional<State> with_mistake(const State& before, State state, Mistake mistake, Dice& dice) {
  Term focus = state.focus;
  Term stack = state.stack.term();
  if (mistake == Mistake::direction)
    state.mode = state.mode == Mode::evaluating ? Mode::returning : Mode::evaluating;
  if (mistake == Mistake::frame) stack = wrong_stack(state.stack, dice);
  if (mistake == Mistake::value) focus = changed_somewhere(focus, dice, other_literal);
  if (mistake == Mistake::substitution) focus = wrong_substitution(before, state, dice);
  if (mistake == Mistake::captured_stack && before.focus.is(Kind::letcc)) {
    const Term wrong =
        state.stack.empty() ? Term() : (dice.one_in(2) ? Term::empty_stack() : state.stack.pop().term());
    focus = changed_somewhere(focus, dice, [&](const Term& part) {
      return wrong && part.is(Kind::continuation) && part.first().identity() == stack.identity()
                 ? Term::continuation(wrong)
                 : Term();
    });
  } else if (mistake == Mistake::captured_stack) {
    stack = step(before)->rule == Rule{RuleKind::jump} ? before.stack.pop().term() : Term();
  }
  return focus && stack ? std::optional(State{Stack(stack), state.mode, focus}) : std::nullopt;
}

bool is_in(const std::vector<State>& states, const State& wanted) {
  return std::any_of(states.begin(), states.end(), [&](const State& state) {
    return state.mode == wanted.mode && alpha_equivalent(state.focus, wanted.focus) &&
           alpha_equivalent(state.stack.term(), wanted.stack.term());
  });
}

std::vector<State> states_from(const State& start) {
  std::vector<State> states{start};
  while (const std::optional<Step> taken =
             states.size() < 120 ? step(states.back(), {Results::evaluated}) : std::nullopt)
    states.push_back(taken->next);
  return states;
}

class Scribe {
 public:
  Submission write(const Attempt& attempt, Style style) && {
    switch (style) {
      case Style::latex_align: latex_align(attempt); break;
      case Style::latex_macros: latex_macros(attempt); break;
      case Style::markdown_display: markdown_display(attempt); break;
      case Style::markdown_table: markdown_table(attempt); break;
      case Style::chat: chat(attempt); break;
      case Style::harper: harper(attempt); break;
      case Style::named: named(attempt); break;
    }
    return std::move(submission_);
  }

 private:
  void line(const std::string& text) { submission_.text += text + "\n"; }

  void state(const std::string& text) {
    line(text);
    submission_.lines.push_back(
        static_cast<std::size_t>(std::count(submission_.text.begin(), submission_.text.end(), '\n')));
  }

  template <class Root>
  static std::string latex(const Root& root, const Notation& notation = {}) {
    return to_latex(print(root, notation).pieces, MathEngine::latex);
  }

  void latex_align(const Attempt& attempt) {
    submission_.file_name = "tarea.tex";
    line("\\section*{Ejercicio 1}\n\\begin{align*}");
    for (const State& each : attempt.states)
      state("  & " + replaced(latex(each.written()), "\\mathsf", "\\text") +
            R"( \rightarrow_{\mathcal{K}} \\)");
    line("\\end{align*}");
  }

  void latex_macros(const Attempt& attempt) {
    submission_.file_name = "tarea.tex";
    line(R"(\newcommand{\ev}[2]{#1 \succ #2} \def\ret#1#2{#1 \prec #2} \newcommand{\kw}[1]{\texttt{#1}})");
    for (const State& each : attempt.states) {
      const std::string parts = "{" + latex(each.stack.term(), Notation::abstract()) + "}{" +
                                latex(each.focus, Notation::abstract()) + "}";
      state((each.mode == Mode::evaluating ? R"(\[ \to \ev)" : R"(\[ \to \ret)") +
            replaced(replaced(parts, "\\mathsf", "\\kw"), "\\square", "\\Box") + " \\] % paso");
    }
  }

  void markdown_display(const Attempt& attempt) {
    submission_.file_name = "tarea.md";
    line("## Programa 1\n");
    for (const State& each : attempt.states) {
      state("$$" + replaced(latex(each.written(), {.bottom = StackBottom::left_out}), "\\ ", "\\quad ") +
            " \\to$$");
      line(submission_.lines.size() % 5 == 0 ? "\nSeguimos con el siguiente operando.\n" : "");
    }
  }

  void markdown_table(const Attempt& attempt) {
    submission_.file_name = "tarea.md";
    line("| paso | pila | | control | nota |\n| --- | --- | --- | --- | --- |");
    const Notation notation{.empty_stack = &glyph::empty_set, .separator = &glyph::comma};
    for (const State& each : attempt.states) {
      state("| " + std::to_string(submission_.lines.size()) + " | `" + to_text(each.stack.term(), notation) +
            "` | " + (each.mode == Mode::evaluating ? "≻" : "≺") + " | `" + to_text(each.focus, notation) +
            "` | por la regla |");
    }
  }

  void chat(const Attempt& attempt) {
    submission_.file_name = "chat.txt";
    line("hola, asi me quedo");
    for (const State& each : attempt.states) {
      const std::string text =
          to_text(each.written(), {.names = OperatorNames::english, .charset = Charset::ascii});
      state("-> " + replaced(replaced(replaced(text, "(-,", "(_,"), ", ", ","), "; ", ";"));
    }
  }

  void harper(const Attempt& attempt) {
    submission_.file_name = "lab.txt";
    for (const State& each : attempt.states)
      state(std::to_string(submission_.lines.size() + 1) + ". " + to_text(each.written(), Notation::pfpl()));
  }

  // The names are of what is right; the slip is spelt out on its line.
  void named(const Attempt& attempt) {
    submission_.file_name = "tarea.txt";
    std::vector<Row> right;
    for (const State& each : history_of(attempt.states[0].focus).states)
      right.push_back({0, {}, each.written()});
    Abbreviations names({}, names_in(attempt.states[0].focus), mebibyte);
    fit(right, {[](const Piece& piece) { return text_width(piece, Charset::unicode); }, 45, 70}, names);
    for (const State& each : attempt.states) {
      const Line spelt = names.spell({0, {}, each.written()});
      for (const Definition& definition : spelt.definitions)
        line("Sea " + to_text(definition.whole(), Charset::unicode));
      state(to_text(spelt.pieces, Charset::unicode));
    }
  }

  Submission submission_;
};

}  // namespace

Attempt right_attempt(Dice& dice) {
  while (true) {
    const Term program = k::read_program(random_program(dice, 4, Vocabulary::course)).term;
    History history = history_of(program, {dice.one_in(2) ? Results::returned : Results::evaluated}, 45);
    if (history.complete && history.states.size() >= 6 && history.states.back().stack.empty())
      return {std::move(history.states)};
  }
}

std::optional<Attempt> spoiled(const Attempt& right, Mistake mistake, Dice& dice) {
  const std::size_t at = 1 + dice.below(right.states.size() - 1);
  const std::optional<State> wrong = with_mistake(right.states[at - 1], right.states[at], mistake, dice);
  if (!wrong || is_in(history_of(right.states[0].focus, {Results::evaluated}).states, *wrong))
    return std::nullopt;

  Attempt attempt{right.states, at};
  attempt.states[at] = *wrong;
  if (dice.one_in(2)) return attempt;
  attempt.states.resize(at + 1);
  while (const std::optional<Step> taken = step(attempt.states.back())) {
    if (attempt.states.size() > 80) return std::nullopt;
    attempt.states.push_back(taken->next);
  }
  return attempt;
}

CarelessAttempt careless_attempt(Dice& dice, std::size_t fewest, std::size_t most) {
  const std::size_t wanted = fewest + dice.below(most - fewest + 1);
  while (true) {
    const Attempt right = right_attempt(dice);
    const Semantics semantics{dice.one_in(2) ? Results::returned : Results::evaluated};
    CarelessAttempt careless{{{right.states[0]}}, {}};
    std::vector<State>& written = careless.attempt.states;
    std::vector<State> fair = history_of(written[0].focus, {Results::evaluated}).states;
    State meant = written[0];
    while (const std::optional<Step> taken = written.size() < 80 ? step(meant, semantics) : std::nullopt) {
      const bool has_just_slipped = !careless.slips.empty() && careless.slips.back() + 1 == written.size();
      const bool slips = careless.slips.size() < wanted && (dice.below(right.states.size()) < 2 * wanted ||
                                                            (has_just_slipped && dice.one_in(2)));
      const std::optional<State> wrong =
          slips ? with_mistake(meant, taken->next, static_cast<Mistake>(dice.below(kinds_of_mistake)), dice)
                : std::nullopt;
      meant = taken->next;
      written.push_back(meant);
      if (!wrong || is_in(fair, *wrong)) continue;
      careless.slips.push_back(written.size() - 1);
      written.back() = *wrong;
      const std::vector<State> ahead = states_from(*wrong);
      fair.insert(fair.end(), ahead.begin(), ahead.end());
      if (ahead.back().stack.empty() && ahead.back().focus.is_value() && dice.one_in(2)) meant = *wrong;
    }
    if (careless.slips.size() == wanted && written.size() < 80) return careless;
  }
}

Submission written_out(const Attempt& attempt, Style style) { return Scribe().write(attempt, style); }

}  // namespace kmachine::test
