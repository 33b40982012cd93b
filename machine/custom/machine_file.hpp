#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "machine/outcome.hpp"
#include "machine/step.hpp"
#include "syntax/custom/grammar.hpp"
#include "syntax/program.hpp"

namespace kmachine::custom {

/// What follows `where`. Each side is computed, unless it is the `pattern` of an equation.
struct Condition {
  enum class Test : std::uint8_t { equals, differs, compares, is_bound, is_unbound, is_fresh };

  Test test = Test::equals;
  Template left = {};
  Template right = {};
  Op comparison = Op::less;
  Template Condition::*pattern = &Condition::left;
  bool is_recursive = false;  ///< `ρ' = ρ[x ↦ ⟨e, ρ'⟩]`
};

/// Text, with terms to quote in it.
using Sentence = std::vector<std::variant<std::string, Template>>;

/// A rule, or the first or a final state, which have a part of a state for one side.
struct FileRule {
  Symbol name;
  Template from = {};
  Template to = {};
  std::vector<Condition> where = {};
  std::vector<std::string> metavariables = {};
  Sentence why = {};
  Sentence why_in_spanish = {};
  Message note = {};              ///< for the sheet of rules
  bool is_only_accepted = false;  ///< a student may take it, but a run never does
  std::size_t layer = 0;          ///< how many files lie under its own
  Span place = {};
  bool is_unlisted = false;  ///< a case that another rule's note tells of, and that the sheet leaves out
  /// `op-push` is `suma-push` when `op` is `suma`. These are that metavariable, and the rule's name for each
  /// operator, by the operator's constructor.
  std::size_t family = 0;
  std::vector<std::pair<std::size_t, Symbol>> names = {};

  [[nodiscard]] Rule rule() const { return {.kind = RuleKind::custom, .name = name}; }
  /// The names that a step by it can have.
  [[nodiscard]] std::vector<Symbol> step_names() const;
  [[nodiscard]] bool is_called(Symbol wanted) const;
};

struct FinalState {
  FileRule rule;  ///< from the state to its result
  Ending ending = Ending::value;
};

/// A machine that a file describes. It never changes and holds no `Term`, so threads may share it.
///
/// A whole state is one term. In a `State` it is the focus, and the stack is the state's own control stack,
/// for those who count or draw frames.
class MachineFile {
 public:
  struct Contents {
    std::string name;
    Message title = {};
    std::string text = {};  ///< of the file itself, without those that it extends
    std::shared_ptr<const Grammar> grammar = {};
    FileRule start = {};  ///< from the program to the first state
    SortId program_sort = 0;
    std::vector<FinalState> finals = {};
    std::vector<FileRule> rules = {};  ///< in the order in which they are written
    std::size_t layer = 0;             ///< how many files lie under it
  };

  explicit MachineFile(Contents contents);

  [[nodiscard]] const Contents& contents() const { return contents_; }
  [[nodiscard]] const std::string& name() const { return contents_.name; }
  [[nodiscard]] const Grammar& grammar() const { return *contents_.grammar; }
  /// In the order in which they are tried: the newest file's first.
  [[nodiscard]] const std::vector<const FileRule*>& rules_in_turn() const { return in_turn_; }
  /// With it, the printer writes this machine's terms.
  [[nodiscard]] Idiom idiom() const { return {.language = Language::custom, .grammar = &grammar()}; }
  [[nodiscard]] std::optional<Rule> rule_named(std::string_view name) const;

  /// Throws a `Failure` at the first syntax error.
  [[nodiscard]] Program read_program(std::string_view text, const ReadOptions& options = {}) const;
  /// The first state of a program. No term if the file cannot build one for it.
  [[nodiscard]] Term start(const Term& program) const;
  /// The program whose first state this is. No term if it is not a first state.
  [[nodiscard]] Term program_of(const Term& state) const;
  [[nodiscard]] State as_state(Term state) const;
  /// The slot of the first state that the program goes into. Null if there is none.
  [[nodiscard]] const Element* slot_of_program() const { return slot_of_program_; }
  /// Where a form of state has its control stack: the stack that the program starts on, or else the first.
  /// Null if it has no stack.
  [[nodiscard]] const Element* control_stack_of(const Constructor& state) const;

  /// By the first rule that applies. Nothing if the state is final or stuck. Throws a `Failure` if an integer
  /// is past the limit.
  [[nodiscard]] std::optional<Step> step(const State& state, std::size_t integer_bits) const;
  /// The steps by the rules that are only accepted.
  [[nodiscard]] std::vector<Step> accepted_steps(const State& state, std::size_t integer_bits) const;
  [[nodiscard]] bool is_final(const Term& state) const;
  /// How a run ends at a state with no step.
  [[nodiscard]] Outcome outcome(const Term& state, std::uint64_t steps,
                                Charset charset = Charset::unicode) const;

  /// Of the rules with this name, the one that applies to the state. Null if none does.
  [[nodiscard]] const FileRule* rule_applied(const Term& state, Rule rule) const;
  /// One sentence on why a rule is taken from a state.
  [[nodiscard]] Message why(const Term& state, Rule rule,
                            const std::function<std::string(const Term&)>& quoted) const;

 private:
  Contents contents_;
  std::vector<const FileRule*> in_turn_;
  const Element* slot_of_program_ = nullptr;
};

}  // namespace kmachine::custom
