#include "checker/judging/run_start.hpp"

#include <algorithm>

#include "checker/judging/first_line.hpp"
#include "checker/judging/stated_program.hpp"
#include "checker/judging/weights.hpp"
#include "checker/messages.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check {
namespace {

/// Every frame that a nameless one could be.
std::vector<Term> frames_like(const Term& nameless) {
  const std::span<const Term> parts = nameless.children();
  if (nameless.name() != Symbol())
    return parts.size() == 2 ? std::vector{Term::let(parts[0], {nameless.name()}, parts[1]),
                                           Term::handle(parts[0], {nameless.name()}, parts[1])}
                             : std::vector<Term>{};
  if (parts.size() == 3) return {Term::conditional(parts[0], parts[1], parts[2])};
  std::vector<Term> frames;
  for (const Operator& row : operators()) {
    if (row.signature.arity == parts.size())
      frames.push_back(parts.size() == 1 ? Term::operation(row.op, parts[0])
                                         : Term::operation(row.op, parts[0], parts[1]));
  }
  if (parts.size() == 2) frames.push_back(Term::try_catch(parts[0], parts[1]));
  return frames;
}

/// `(not x) true`, `1 3`
bool applies_what_is_no_function(const Term& program) {
  bool found = false;
  for_each_subterm(program, [&](const Term& part) {
    spend_work(1);
    if (!part.is(Op::apply)) return Walk::into;
    const Term& head = part.first();
    found = head.is(Kind::integer) || head.is(Kind::boolean) ||
            (head.is(Kind::operation) && describe(head.op()).signature.result != Sort::any);
    return found ? Walk::stop : Walk::into;
  });
  return found;
}

class StartFinder {
 public:
  StartFinder(Marking& marking, std::size_t first)
      : marking_(marking), session_(marking.session), first_(first) {}

  std::optional<RunStart> find() {
    if (session_.options.against)
      return RunStart{session_.model->start(session_.options.against), RunStart::Source::assigned};
    if (session_.model->marks_chains()) return first_term();
    std::optional<RunStart> start = find_stated_program(marking_, first_);
    if (session_.model->has_whole_states()) return start ? start : first_whole_state();
    if (!start) start = first_state();
    if (start) rebracket(*start);
    return start;
  }

 private:
  /// Of the readings or the repairs of a chain's first line, the one that most lines follow from.
  std::optional<RunStart> first_term() {
    std::vector<State> states;
    for (const Pattern& pattern : patterns_of_first_line(marking_, first_)) {
      if (!pattern.has_unknown) states.push_back(session_.model->start(pattern.state.focus));
    }
    if (states.size() <= 1 && !marking_.readings_at(first_).all.empty())
      return states.empty() ? std::nullopt : std::optional(RunStart{states[0]});
    if (states.empty()) return std::nullopt;
    const auto [best, lines] = best_supported(states);
    return lines == 0 && marking_.readings_at(first_).all.empty() ? std::nullopt
                                                                  : std::optional(RunStart{best});
  }

  /// The same on a machine file. The line may also be a miscopy of the first state of the program in it.
  std::optional<RunStart> first_whole_state() {
    const State any_start = session_.model->start(any_program());
    std::vector<Pattern> patterns = patterns_of_first_line(marking_, first_);
    while (!patterns.empty() && patterns[0].has_unknown && !says_nothing(patterns[0]) &&
           fill_a_blank(patterns[0], any_start))
      patterns = patterns_of_first_line(marking_, first_);
    std::vector<State> states;
    for (const Pattern& pattern : patterns) {
      if (pattern.has_unknown) continue;
      const State written = State::initial(pattern.state.focus);
      const bool is_stuck = session_.model->successors(written).empty() && !session_.model->is_final(written);
      states.push_back(written);
      for (const Difference& difference : compare(pattern, any_start, *session_.model).differences) {
        if (!alpha_equivalent(difference.expected, any_program())) continue;
        const State start = session_.model->start(difference.written);
        if (!alpha_equivalent(start.focus, written.focus))
          states.insert(states.end() - (is_stuck ? 1 : 0), start);
      }
    }
    const bool is_readable = !marking_.readings_at(first_).all.empty();
    if (states.empty()) return std::nullopt;
    if (is_readable && states.size() == 1) return RunStart{states[0]};
    const auto [best, lines] = best_supported(states);
    return !is_readable && lines == 0 && marking_.has_entry(first_ + 1) ? std::nullopt
                                                                        : std::optional(RunStart{best});
  }

  /// A stack or an environment that is never defined is the one that every run starts with.
  bool fill_a_blank(const Pattern& pattern, const State& any_start) {
    for (Name* name : Names::unproven_in(pattern)) {
      if (name->status == Name::Status::unknown && name->definition != nullptr && !name->is_circular &&
          repair_definition(*name))
        return true;
    }
    for (const auto& [unknown, value] : compare(pattern, any_start, *session_.model).bindings) {
      Name& name = marking_.names.behind(unknown);
      if (name.definition != nullptr || value.free_variables().contains(any_program().name())) continue;
      marking_.findings.push_back(
          {marking_.entry(first_).line, Slip::syntax,
           say::undefined_name(quote(name.symbol.text()), marking_.hand(first_).quoted(value))});
      marking_.names.bind(name, value);
      return true;
    }
    return false;
  }

  std::optional<RunStart> first_state() {
    std::vector<Pattern> patterns = patterns_of_first_line(marking_, first_);
    if (!patterns.empty() && says_nothing(patterns[0])) return std::nullopt;
    constexpr std::size_t most_names = 50;
    for (std::size_t round = 0;
         round < most_names && !patterns.empty() && patterns[0].has_unknown && patterns[0].state.stack;
         ++round) {
      explain_a_name(patterns[0]);
      patterns = patterns_of_first_line(marking_, first_);
    }
    std::vector<State> states;
    for (const Pattern& pattern : patterns) {
      if (!pattern.has_unknown) states.push_back(with_frames_named(as_start(pattern, *session_.model)));
    }
    const bool is_readable = !marking_.readings_at(first_).all.empty();
    if (!is_readable) add_state_shown_by_next_line(states);
    std::erase_if(states, [](const State& state) { return !program_of(state); });
    if (states.empty()) return std::nullopt;
    if (is_readable && is_contradicted_by_known_words(states[0])) return std::nullopt;
    if (is_readable && states.size() == 1) return RunStart{states[0]};

    const auto [best, lines] = best_supported(states);
    // A repair that no later line bears out is only a guess.
    if (!is_readable && lines == 0 && marking_.has_entry(first_ + 1)) return std::nullopt;
    return RunStart{best};
  }

  /// A state with a word that is not known was probably misread, if the next line has none and does not
  /// follow.
  bool is_contradicted_by_known_words(const State& state) {
    if (unknown_words_in(program_of(state), session_.outline).empty() || !marking_.has_entry(first_ + 1) ||
        !marking_.findings.empty())
      return false;
    const std::vector<Pattern> next = marking_.patterns_of(first_ + 1, {});
    const Term program =
        next.empty() || !next[0].is_ground() ? Term() : program_of(as_start(next[0], *session_.model));
    return program && !program.is_value() && unknown_words_in(program, session_.outline).empty() &&
           marking_.support_for(state, first_) == 0;
  }

  /// The first of the states from which most lines follow, and how many do.
  std::pair<State, double> best_supported(const std::vector<State>& states) {
    std::pair<State, double> best{states.front(), -1};
    for (const State& state : states) {
      const double lines = marking_.lines_following(state, first_);
      if (lines > best.second) best = {state, lines};
    }
    return best;
  }

  /// Each nameless frame, from the top down, gets the name under which most lines follow.
  State with_frames_named(State state) {
    constexpr std::size_t most_frames = 8;
    for (std::size_t depth = 0; depth < std::min(state.stack.height(), most_frames); ++depth) {
      std::vector<Term> above;
      Term rest = state.stack.term();
      for (; above.size() < depth; rest = Term(rest.second())) above.push_back(rest.first());
      if (!rest.first().is(Kind::nameless_frame)) continue;
      std::vector<State> states;
      for (const Term& frame : frames_like(rest.first())) {
        Term stack = Term::stack(frame, rest.second());
        for (auto upper = above.rbegin(); upper != above.rend(); ++upper) stack = Term::stack(*upper, stack);
        states.emplace_back(state).stack = Stack(stack);
      }
      if (!states.empty()) state = best_supported(states).first;
    }
    return state;
  }

  /// A push only takes the program apart, so the next line may show how the first is to be bracketed.
  void add_state_shown_by_next_line(std::vector<State>& states) {
    if (!marking_.has_entry(first_ + 1)) return;
    for (const Pattern& pattern : marking_.patterns_of(first_ + 1, {})) {
      const Term program = pattern.is_ground() ? program_of(as_start(pattern, *session_.model)) : Term();
      if (program && marking_.spelling_of(first_, {}).spells(State::initial(program)))
        states.insert(states.begin(), State::initial(program));
    }
  }

  /// An exercise applies only functions, and does not soon get stuck or end in a function.
  [[nodiscard]] bool makes_sense(State state) const {
    if (applies_what_is_no_function(state.focus)) return false;
    bool has_ended = false;
    session_.look_ahead([&] {
      for (std::uint64_t steps = 0; steps < weight::skip_at_the_start && !has_ended; ++steps) {
        const MachineModel::Successors next = session_.model->successors(state);
        has_ended = next.empty();
        if (!has_ended) state = next.front().state;
      }
    });
    return !has_ended || (session_.model->is_final(state) && !state.focus.is(Kind::lambda));
  }

  /// `(λx.(not x) true)` is a function as it stands, and an application if the lines go on to treat it as
  /// one.
  void rebracket(RunStart& start) {
    constexpr std::size_t longest_program = 400;
    if (!start.start.stack.empty() || !start.start.focus.free_variables().empty() ||
        makes_sense(start.start) || follows_to_its_end(start.start))
      return;
    const Printed printed = print(start.start.focus, {}, {.max_bytes = longest_program});
    if (printed.cut_short) return;
    const std::string text = to_text(printed.pieces, Charset::unicode);
    std::vector<Word> words;
    for (const k::Token& token : k::tokenise(text, k::Dialect::derivation)) words.push_back({token});
    std::vector<State> states{start.start};
    search_repairs(tokens_of(words), session_.parses, [&](const Tokens& tokens, const Message&) {
      const State state = session_.model->start(parse_part(tokens, Part::expression, session_.reading));
      if (state.focus.free_variables().empty() && makes_sense(state)) states.push_back(state);
      return states.size() > weight::repairs_weighed;
    });
    start.start = best_supported(states).first;
  }

  /// Whether the lines are a right derivation of a program that has no answer.
  bool follows_to_its_end(const State& state) {
    std::size_t last = first_;
    while (last < first_ + weight::lines_that_show_a_program && marking_.has_entry(last + 1) &&
           marking_.entry(last + 1).section == marking_.entry(first_).section)
      ++last;
    return marking_.lines_following(state, first_) >= static_cast<double>(last - first_);
  }

  /// Gives a meaning to one unknown name of the first line, or leaves it as a free variable.
  void explain_a_name(const Pattern& pattern) {
    std::vector<Symbol> unknowns =
        (pattern.state.focus.free_variables() | pattern.state.stack.free_variables()).members();
    std::erase_if(unknowns, [](Symbol symbol) { return !is_unknown(Term::variable(symbol)); });
    // An environment hides the names in it and under it.
    for (const Name* used : pattern.has_environments ? Names::unproven_in(pattern) : std::vector<Name*>{}) {
      if (used->status == Name::Status::unknown) unknowns.push_back(used->placeholder.name());
    }
    if (unknowns.empty()) return;
    Name& name = marking_.names.behind(unknowns[0]);
    if (name.definition != nullptr && !name.is_circular && repair_definition(name)) return;
    if (const auto spelt = name.part == Part::environment ? std::nullopt : first_name_spelt_out(pattern))
      return marking_.settle(marking_.names.behind(spelt->first), spelt->second, first_);

    // A stack that is never defined is any stack, and a variable with no binder is free. Whether the
    // derivation needs to know more of either shows in its later lines.
    const std::string quoted = quote(as_written(name.symbol.text()));
    if (name.definition != nullptr) {
      marking_.findings.push_back(
          {name.definition->name.line, name.is_circular ? Slip::definition : Slip::unreadable,
           (name.is_circular ? say::definition_circular : say::definition_unusable)(quoted)});
      marking_.unexplained.insert(name.symbol);
    } else if (name.part != Part::expression) {
      marking_.findings.push_back({marking_.entry(first_).line, Slip::syntax, say::never_explained(quoted)});
    }
    if (name.part == Part::environment) return marking_.names.bind(name, Term::empty_environment());
    marking_.names.bind(name, name.part == Part::stack ? Term::empty_stack() : Term::variable(name.symbol));
  }

  /// Takes the repair under which the next lines follow best.
  bool repair_definition(Name& name) {
    Term best;
    double most = -1;
    std::size_t weighed = 0;
    search_repairs(
        tokens_of(name.definition->body), session_.parses, [&](const Tokens& tokens, const Message&) {
          const Term parsed = parse_part(tokens, name.part, session_.reading, *session_.model);
          marking_.names.redefine(name, parsed);
          const Pattern pattern = patterns_of_first_line(marking_, first_).front();
          const double support =
              pattern.has_unknown ? 0 : marking_.lines_following(as_start(pattern, *session_.model), first_);
          if (support > most) best = marking_.names.expansion_of(name);
          most = std::max(most, support);
          return ++weighed >= weight::repairs_weighed;
        });
    marking_.names.redefine(name, {});
    if (best && !name.is_circular) marking_.settle(name, best, first_);
    return name.status != Name::Status::unknown;
  }

  /// Runs the machine with the unknown names as they are, beside the next lines, until one of those spells a
  /// name out or takes it apart: after `P ≻ e'`, `suma(-, 2); P ≻ 1` says that `e'` is `1 + 2`.
  std::optional<std::pair<Symbol, Term>> first_name_spelt_out(const Pattern& start) {
    constexpr std::size_t lines_ahead = 200;
    State state = as_start(start, *session_.model);
    for (std::size_t index = first_ + 1; index < first_ + lines_ahead && marking_.has_entry(index); ++index) {
      if (marking_.entry(index).section != marking_.entry(first_).section) break;
      const std::vector<Pattern> line = marking_.patterns_of(index, state.stack.term());
      if (line.empty() || !line[0].state.stack || says_nothing(line[0])) continue;
      const State written{Stack(line[0].state.stack), line[0].state.mode, line[0].state.focus};
      State ahead = state;
      for (std::size_t steps = 0; steps < weight::skip_with_repair; ++steps) {
        const MachineModel::Successors next = session_.model->successors(ahead);
        if (next.empty()) {
          if (const Term value = taken_apart(ahead, written)) return std::pair(ahead.focus.name(), value);
          break;
        }
        ahead = next.front().state;
        const Mode mode = next.back().rejoins ? written.mode : ahead.mode;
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
    spend_work(1);
    if (!rest->is(Kind::stack) || !Frame::is_well_formed(rest->first())) return {};
  }
  return state.stack.plug(state.focus);
}

std::optional<RunStart> find_run_start(Marking& marking, std::size_t first) {
  return StartFinder(marking, first).find();
}

}  // namespace kmachine::check
