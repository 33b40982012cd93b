#pragma once

#include <functional>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "checker/outline/words.hpp"
#include "machine/run.hpp"
#include "traces/reasons.hpp"

// The seam between the checker and what it marks. The judging reaches a machine only through a
// `MachineModel`.

namespace kmachine::check {

using Tokens = std::vector<k::Token>;

/// What `e[x := v]` means when `e` itself binds `x`: nothing, or, as people also write it, the body's.
enum class Substitutions : std::uint8_t { as_written, into_the_binder };

/// One way to take a line. Its names are still names.
struct Reading {
  WrittenState state;  ///< with no stack if the line has none
  Substitutions substitutions = Substitutions::as_written;
  Message repair = {};
};

/// What a state is made of, and so what a name can stand for.
enum class Part : std::uint8_t { expression, stack, store, environment };

struct StatePart {
  Part part;
  Term term;  ///< none if the state leaves this part out
};

struct Successor {
  Rule rule;
  State state;
  /// It only leads on to the first successor, as `P ≻ n` does to `P ≺ n`, so a search need not go on from it.
  bool rejoins = false;
};

/// What the names of a line stand for there.
struct Glossary {
  std::function<Term(std::string_view)> meaning;      ///< no term if it is not known
  std::function<Words(std::string_view)> definition;  ///< no words if it has none
  StackTop top = StackTop::left;
};

/// What one line of a derivation shows.
enum class LineForm : std::uint8_t {
  stack_and_focus,  ///< `P ≻ e`. A line may leave out its stack or its direction, or misplace its brackets.
  term,             ///< A term of a chain. Any term could be the first, and prose mentions many.
  whole_state,      ///< A state in the grammar of a machine file.
};

/// A variable that no document can write. It shows where a first state has its program.
inline Term any_program() { return Term::variable(Symbol(" program")); }

class MachineModel {
 public:
  using Successors = boost::container::small_vector<Successor, 2>;
  using Parts = boost::container::small_vector<StatePart, 4>;

  virtual ~MachineModel() = default;

  /// The states that the tokens can mean, the likeliest first. Throws a `Failure` if there is none.
  [[nodiscard]] virtual std::vector<Reading> read(const Tokens& tokens, const ReadOptions& options) const = 0;
  /// Every state that may be written next. A run takes the first. The state may be nonsense, and then has
  /// none.
  [[nodiscard]] virtual Successors successors(const State& state) const = 0;
  /// In the order in which a difference between two states is best reported.
  [[nodiscard]] virtual Parts parts(const WrittenState& state) const = 0;
  /// Whether a run that reaches this state has its answer.
  [[nodiscard]] virtual bool is_final(const State& state) const = 0;
  /// One sentence on why a step is taken.
  [[nodiscard]] virtual Message why(const State& before, Rule rule, const State& after,
                                    const Quoter& quoted) const = 0;

  // The rest have the meaning that they have on K, unless a machine says otherwise.

  [[nodiscard]] virtual LineForm line_form() const { return LineForm::stack_and_focus; }
  /// Whether all that a line says is in the focus of its state.
  [[nodiscard]] bool reads_lines_whole() const { return line_form() != LineForm::stack_and_focus; }
  [[nodiscard]] bool marks_chains() const { return line_form() == LineForm::term; }
  [[nodiscard]] bool has_whole_states() const { return line_form() == LineForm::whole_state; }
  /// Whether a student may choose which part to reduce next, so that there is no one true run.
  [[nodiscard]] virtual bool reduces_in_any_order() const { return false; }
  /// An environment hides the variables in it and under it, so a blank there takes a search to find.
  [[nodiscard]] virtual bool has_environments() const { return false; }

  /// The body of a definition, or a program that the text states. Throws a `Failure` if it is no such part.
  [[nodiscard]] virtual Term read_part(const Tokens& tokens, Part part, const ReadOptions& options) const;
  /// What the child number `index` of a term is.
  [[nodiscard]] virtual Part part_at(const Term& parent, std::size_t index) const;
  /// Whether a word that nothing binds or defines is meant as the name of a part, and not as a free variable.
  [[nodiscard]] virtual bool may_name_a_part(std::string_view word) const;
  /// Whether dots or a name in a frame like this one may stand for several frames.
  [[nodiscard]] virtual bool may_hold_a_run(const Term& /*frame*/) const { return false; }
  /// A line's term once its names are spelt out, as `read` would have given it if it had no names.
  [[nodiscard]] virtual Term as_if_spelt_out(const Term& term) const { return term; }
  /// Where the run of a program starts.
  [[nodiscard]] virtual State start(const Term& program) const { return State::initial(program); }
  /// Whether a term that the text states could be a program, and not only some other part of a state.
  [[nodiscard]] virtual bool can_be_a_program(const Term& /*term*/) const { return true; }
  /// The program in the focus of a first state.
  [[nodiscard]] virtual Term program_in(const Term& focus) const { return focus; }
  /// A first line's state, with what the machine needs and the line may leave out.
  [[nodiscard]] virtual State completed(State first) const { return first; }
  /// Tells of a run in the document, whose definitions and assignments later ones may need.
  virtual void note_run(const State& /*start*/) const {}
  /// How a run ends at a state that has no successor.
  [[nodiscard]] virtual Outcome outcome(const State& last, const RunOptions& options) const;
  /// A final focus, as a result.
  [[nodiscard]] virtual std::string text_of_result(const Term& value) const;
  /// How terms are written. Nothing if that is to be learnt from the student's own states.
  [[nodiscard]] virtual std::optional<Notation> notation() const { return std::nullopt; }

  /// The rule that a word beside a step names, if it is one of the machine's own names.
  [[nodiscard]] virtual std::optional<Rule> rule_called(std::string_view name) const {
    return rule_named(name);
  }
  /// What is said of work of which most lines cannot be read.
  [[nodiscard]] virtual Message another_notation() const;

  /// What a teacher would call the slip of writing `written` after `before`, where `expected` is the nearest
  /// right state. Empty if there is no more to say than where they differ.
  [[nodiscard]] virtual Message name_of_slip(const State& /*before*/, const State& /*expected*/,
                                             const WrittenState& /*written*/,
                                             const Quoter& /*quoted*/) const {
    return {};
  }
  /// What is said of a derivation that stops at this state, which is not final.
  [[nodiscard]] virtual Message unfinished(const State& last, const Quoter& quoted) const;
  /// Whether a part comes to this value by itself, with no effect.
  [[nodiscard]] virtual bool comes_to(const Term& /*part*/, const Term& /*value*/) const { return false; }
  /// Where too many states lie ahead to try them all: the successor to take at each step, to get to a term.
  [[nodiscard]] virtual std::optional<std::vector<std::size_t>> route(const State& /*from*/,
                                                                      const Term& /*to*/) const {
    return std::nullopt;
  }
  /// After how many steps the run from a state can be seen never to end, although its states may all differ.
  [[nodiscard]] virtual std::optional<std::size_t> steps_to_recur(const State& /*start*/) const {
    return std::nullopt;
  }
  /// The name that a state with no successor waits for, if that is why it has none.
  [[nodiscard]] virtual std::optional<Symbol> missing_name(const State& last) const;

  /// Whether the words say just this part of a state, whatever their brackets and separators.
  [[nodiscard]] virtual bool is_spelt_by(const Term& /*part*/, Words /*words*/,
                                         const Glossary& /*glossary*/) const {
    return false;
  }
};

}  // namespace kmachine::check
