#include "teaching/exercise.hpp"

#include <algorithm>
#include <map>

#include "checker/models.hpp"
#include "machine/step.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"
#include "teaching/assignment.hpp"
#include "teaching/choices.hpp"
#include "teaching/lambda_exercise.hpp"
#include "teaching/machine_exercise.hpp"
#include "teaching/messages.hpp"
#include "teaching/selection.hpp"
#include "teaching/translation.hpp"
#include "text/words.hpp"

// A program is put together from one pattern for each construct and some filling, and then run to see whether
// it is what was asked for.

namespace kmachine::teach {
namespace {

// Each pattern is an integer. `I` is a part that is evaluated, `J` one that may not be, `N` a digit and `B` a
// boolean. `X` is the pattern's own variable, which the parts after a `:` may use; `K` is a continuation.
constexpr auto patterns = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"number", "N + I"},
     {"boolean", "I + (if B then J else J)"},
     {"variable", "let X = I in :X + I"},
     {"unit", "(λX.I) ()"},
     {"nil", "if null [] then I else J"},
     {"if", "if I < I then J else J"},
     {"let", "let X = I in :X + I"},
     {"let", "let X = I in :I + X"},
     {"lambda", "(λX.:X + I) N"},
     {"app", "(λX.:I + X) N"},
     {"app", "(λX.X + N) I"},
     {"fix", "letrec f X = if X < 1 then N else N + f (X - 1) in f 1 + I"},
     {"letcc", "letcc K in :I"},
     {"continue", "N + continue K I"},
     {"continue", "continue K I + J"},
     {"continue", "if continue K I < N then J else J"},
     {"try", "try N + error catch I"},
     {"error", "try I + error catch I"},
     {"handle", "handle N + raise I with X => :X + I"},
     {"raise", "handle raise I + J with X => :I + X"},
     {"+", "I + I"},
     {"-", "I + 9 - N"},
     {"*", "I * N"},
     {"/", "I / N"},
     {"mod", "I mod N"},
     {"expt", "expt(N, 2) + I"},
     {"suc", "suc I"},
     {"pred", "pred I"},
     {"sqrt", "sqrt I"},
     {"<", "if I < I then J else J"},
     {">", "if I > I then J else J"},
     {"<=", "if I <= I then J else J"},
     {">=", "if I >= I then J else J"},
     {"=", "if I = I then J else J"},
     {"≠", "if I ≠ I then J else J"},
     {"iszero", "if iszero I then J else J"},
     {"not", "if ¬(I < N) then J else J"},
     {"and", "if true and I < N then J else J"},
     {"or", "if false or I < N then J else J"},
     {"pair", "fst (N + I, N)"},
     {"fst", "fst (I, I)"},
     {"snd", "snd (I, I)"},
     {"cons", "head [N + I]"},
     {"head", "head [I, N]"},
     {"tail", "head (tail [N, I])"},
     {"null", "if null [I] then J else J"},
     {"ref", "let X = ref I in !X + I"},
     {"deref", "let X = ref I in I + !X"},
     {"assign", "let X = ref N in X := I; !X + I"},
     {"print", "print I; I"},
     {"seq", "let X = ref N in X := I; !X"}});

/// For an operator that the table above does not have.
std::string plain_pattern_for(const Operator& row) {
  const auto operand = [&](std::size_t index) {
    return std::string(row.signature.operands.at(index) == Sort::boolean ? "I < N" : "I");
  };
  const std::string call =
      std::string(row.name) + "(" + operand(0) + (row.signature.arity == 2 ? ", " + operand(1) : "") + ")";
  return row.signature.result == Sort::boolean ? "if " + call + " then J else J" : call;
}

/// On CEK a function is about its closure, so this one is called where its variable means something else.
constexpr std::string_view closure_pattern = "let X = I in let g = λv.v + X in let X = N in g :I";

constexpr std::string_view filling = "+ + + let if app not";
/// The course's constructors have no `let`, and nothing to compare numbers with.
constexpr std::string_view filling_of_constructors = "+ + - app";
/// A bigger program is mostly code that a jump discards, which a chain would copy from line to line.
constexpr std::size_t parts_for_each_step = 4;
constexpr std::uint64_t longest_demand = 300;
constexpr std::int64_t largest_number = 999;

class Composer {
 public:
  explicit Composer(Choices& choices) : choices_(choices) {}

  /// The first pattern is the root, and the rest are shared out among its parts.
  std::string compose(std::span<const std::string_view> parts) {
    if (parts.empty())
      return !variables_.empty() && choices_.below(3) == 0 ? choices_.one_of(variables_) : digit();
    const std::string_view pattern = parts.front();
    const bool binds_continuation = pattern.starts_with("letcc");
    std::string own = binds_continuation ? new_name("k", continuations_made_) : "";
    if (pattern.find('X') != std::string_view::npos) own = new_name("x y z u w", variables_made_);
    std::vector<std::string>& scope = binds_continuation ? continuations_ : variables_;
    const std::size_t in_scope = scope.size();
    auto evaluated_parts_left = static_cast<std::size_t>(std::count(pattern.begin(), pattern.end(), 'I'));
    parts = parts.subspan(1);

    std::string text = "(";
    for (const char symbol : pattern) {
      if (symbol == 'I') {
        const std::size_t share =
            --evaluated_parts_left == 0 ? parts.size() : choices_.below(parts.size() + 1);
        text += compose(std::exchange(parts, parts.subspan(share)).first(share));
      } else if (symbol == ':' && pattern.find(":=") == std::string_view::npos) {
        scope.push_back(own);
      } else {
        text += leaf(symbol, own, binds_continuation);
      }
    }
    scope.resize(in_scope);

    return text + ")";
  }

 private:
  std::string leaf(char symbol, const std::string& own, bool binds_continuation) {
    constexpr std::array<std::string_view, 1> sum{"I + I"};
    if (symbol == 'J') return compose(std::span(sum).first(choices_.below(3) == 0 ? 1 : 0));
    if (symbol == 'N') return digit();
    if (symbol == 'B') return choices_.below(2) == 0 ? "true" : "false";
    if (symbol == 'X' || (symbol == 'K' && binds_continuation)) return own;
    // With none in scope the program is not closed, and is turned down.
    if (symbol == 'K') return continuations_.empty() ? "none" : choices_.one_of(continuations_);
    return {symbol};
  }

  std::string digit() { return std::to_string(1 + choices_.below(9)); }

  static std::string new_name(std::string_view letters, std::size_t& made) {
    const std::size_t index = made++;
    const std::vector<std::string_view> names = split(letters);
    return std::string(names[index % names.size()]) +
           (index < names.size() ? "" : std::to_string(index / names.size()));
  }

  Choices& choices_;
  std::vector<std::string> variables_;
  std::vector<std::string> continuations_;
  std::size_t variables_made_ = 0;
  std::size_t continuations_made_ = 0;
};

/// The constructs that do their work in a step.
Constructs at_work(const State& before, const Step& taken) {
  switch (taken.rule.kind) {
    case RuleKind::value:
      return before.focus.children().empty() ? Constructs{Construct::of(before.focus)} : Constructs{};
    case RuleKind::result: return {Construct::of(taken.rule.op)};
    case RuleKind::next:
      return taken.rule.op == Op::sequence ? Constructs{Construct::of(Op::sequence)} : Constructs{};
    case RuleKind::if_true:
    case RuleKind::if_false: return {{Kind::conditional}};
    case RuleKind::let_body: return {{Kind::let}, {Kind::variable}};
    case RuleKind::beta: return {{Kind::lambda}, Construct::of(Op::apply)};
    case RuleKind::fix: return {{Kind::fix}};
    case RuleKind::catch_error: return {{Kind::try_catch}, {Kind::error}};
    case RuleKind::handle_raise: return {{Kind::handle}, Construct::of(Op::raise)};
    case RuleKind::jump:
      if (before.stack.height() <= taken.next.stack.height() + 1) return {};
      return {{Kind::letcc}, Construct::of(Op::resume)};
    default: return {};
  }
}

/// Nothing unless the run has only small natural numbers, ends in one, puts all of `wanted` to work, and has
/// no `if` whose branches are alike.
std::optional<std::uint64_t> steps_taken(const Term& program, Constructs wanted) {
  State state = State::initial(program);
  std::uint64_t steps = 0;
  for (; std::optional<Step> taken = step(state); ++steps) {
    if (state.focus.is(Kind::conditional) && identical(state.focus.second(), state.focus.third()))
      return std::nullopt;
    for (const Construct construct : at_work(state, *taken)) wanted.erase(construct);
    state = std::move(taken->next);
    if (state.focus.is(Kind::integer) &&
        (state.focus.number().is_negative() || state.focus.number() > Integer(largest_number)))
      return std::nullopt;
  }
  const bool ends_well = state.stack.empty() && state.focus.is(Kind::integer) && wanted.empty();
  return ends_well ? std::optional(steps) : std::nullopt;
}

class Search {
 public:
  explicit Search(const ExerciseRequest& request)
      : request_(request),
        options_(request.subject.options({.language = Language::k})),
        language_(options_.language.value_or(Language::k)),
        choices_(request.seed) {
    for (const auto& [name, pattern] : patterns) patterns_of_[construct_named(name)].emplace_back(pattern);
    for (const Operator& row : operators())
      patterns_of_.try_emplace(Construct::of(row.op), 1, plain_pattern_for(row));
    if (options_.machine == Machine::cek) patterns_of_[{Kind::lambda}] = {std::string(closure_pattern)};
    if (const std::optional<Constructs> available = constructs_available_in(language_)) {
      const Constructs lacking = missing_from(*available, request.constructs);
      if (!lacking.empty())
        throw Failure::bad_input(
            {say::not_in_this_language(quoted_list(lacking)), {}, say::it_can_use(quoted_list(*available))});
    }
  }

  Term next() {
    constexpr int patience = 3000;
    for (int attempt = 0; attempt < patience; ++attempt) {
      const std::string text = Composer(choices_).compose(chosen_patterns());
      Term program = k::read_program(text).term;
      auto steps =
          program.free_variables().empty() ? steps_taken(program, request_.constructs) : std::nullopt;
      if (steps && !request_.subject.words().empty()) {
        const std::size_t size = parts_in(program);
        program = check::program_for(options_, text_in(language_, program));
        steps = steps_as_marked(program);
        if (steps && size > parts_for_each_step * (*steps + 1)) continue;
      }
      if (!steps) continue;
      shortest_ = std::min(*steps, shortest_.value_or(*steps));
      if (*steps < request_.fewest_steps) ++filling_count_;
      if (*steps > request_.most_steps && filling_count_ > 0) --filling_count_;
      if (*steps >= request_.fewest_steps && *steps <= request_.most_steps && keep_if_new(text, program))
        return program;
    }
    throw Failure::bad_input(
        {say::no_such_exercise(found_.size(), request_.fewest_steps, request_.most_steps),
         {},
         shortest_ ? say::shortest_exercise(*shortest_) : say::ask_for_fewer_constructs()});
  }

 private:
  /// Under another strategy or scope the run is another, and it too must end in a number.
  [[nodiscard]] std::optional<std::uint64_t> steps_as_marked(const Term& program) const {
    const check::MachineModel& model = *models_.front();
    State state = model.start(program);
    for (std::uint64_t steps = 0; steps <= 4 * longest_demand; ++steps) {
      const check::MachineModel::Successors next = model.successors(state);
      if (next.empty())
        return model.is_final(state) && state.focus.is(Kind::integer) ? std::optional(steps) : std::nullopt;
      state = next.front().state;
    }
    return std::nullopt;
  }

  bool keep_if_new(const std::string& text, const Term& program) {
    if (request_.variety == Variety::far_apart) {
      // Marking takes one program for a miscopy of another only if they have the same constructs.
      std::vector<Term>& alike = by_constructs_[constructs_in(program)];
      if (std::any_of(alike.begin(), alike.end(),
                      [&](const Term& other) { return is_a_miscopy(program, other); }))
        return false;
      alike.push_back(program);
    }
    return found_.insert(text).second;
  }

  std::vector<std::string_view> chosen_patterns() {
    const Construct letcc{Kind::letcc};
    const Construct resume = Construct::of(Op::resume);
    const bool jumps = request_.constructs.contains(letcc) || request_.constructs.contains(resume);
    std::vector<std::string_view> chosen;
    const auto add = [&](Construct construct, std::size_t first_place) {
      const std::size_t place = first_place + choices_.below(chosen.size() - first_place + 1);
      const std::vector<std::string>& own = patterns_of_.at(construct);
      chosen.insert(chosen.begin() + static_cast<std::ptrdiff_t>(place), own[choices_.below(own.size())]);
      return place;
    };
    // One pattern often has several constructs, so a tight bound on steps may need some left to chance.
    const bool is_thrifty = filling_count_ == 0 && choices_.below(2) == 0;
    for (const Construct construct : request_.constructs) {
      if (construct != letcc && construct != resume && (!is_thrifty || choices_.below(2) == 0))
        add(construct, 0);
    }
    for (std::size_t count = filling_count_ + choices_.below(2); count > 0; --count)
      add(construct_named(choices_.one_of(
              split(language_ == Language::constructors ? filling_of_constructors : filling))),
          0);
    if (jumps) add(resume, add(letcc, 0) + 1);
    return chosen;
  }

  const ExerciseRequest& request_;
  check::CheckOptions options_;
  check::Models models_ = check::models_for(options_);
  Language language_;
  Choices choices_;
  std::map<Construct, std::vector<std::string>> patterns_of_;
  std::set<std::string> found_;
  std::map<Constructs, std::vector<Term>> by_constructs_;
  std::size_t filling_count_ = 0;
  std::optional<std::uint64_t> shortest_;
};

ExerciseRequest exercise_on_a_machine_file(const Subject& subject, std::string_view names) {
  return {.constructs = {},
          .fewest_steps = 8,
          .most_steps = 24,
          .subject = subject,
          .rules = rules_in(names, subject.options())};
}

}  // namespace

ExerciseRequest exercise_using(std::string_view names) {
  ExerciseRequest request{.constructs = {}};
  for (const std::string_view name : listed_in(names)) request.constructs.insert(construct_named(name));
  request.most_steps = std::max<std::uint64_t>(request.most_steps, 15 + 8 * request.constructs.size());
  if (request.constructs.contains({Kind::fix})) request.most_steps += 35;
  return request;
}

ExerciseRequest exercise_on(const Subject& subject, std::optional<std::string_view> names) {
  const check::CheckOptions options = subject.options();
  if (subject.machine_file) return exercise_on_a_machine_file(subject, names.value_or(""));
  // `trace` prints a machine's states in K's notation, so its programs are in K too.
  if (!is_a_chain(options) && options.language.value_or(Language::k) != Language::k)
    throw Failure::bad_input(say::machine_exercises_are_in_k());
  if (!names && options.machine == Machine::cek) names = "let,lambda";
  if (!names && options.language == Language::lisp) names = "let,lambda";
  if (!names && options.language == Language::constructors) names = "+,-,lambda";
  if (!names && options.language == Language::lambda) names = "";
  ExerciseRequest request = names ? exercise_using(*names) : ExerciseRequest{};
  request.subject = subject;
  if (options.machine == Machine::cek) request.most_steps += 10;
  if (!is_a_chain(options)) return request;

  if (!subject.language) request.subject.language = Language::k;
  // A reduction stands for about four steps of the machine.
  request.fewest_steps = 4;
  request.most_steps = (request.most_steps + 1) / 4;
  if (options.language != Language::lambda) return request;
  if (!request.constructs.empty())
    throw Failure::bad_input(say::not_in_this_language(quoted_list(request.constructs)));
  request.fewest_steps = 3;
  request.most_steps = 6;
  return request;
}

std::vector<Term> make_exercises(const ExerciseRequest& request) {
  if (request.fewest_steps > longest_demand) throw Failure::bad_input(say::too_long_by_hand(longest_demand));
  if (request.subject.language == Language::lambda) return make_lambda_exercises(request);
  if (request.subject.machine_file) return make_machine_exercises(request);
  Search search(request);
  std::vector<Term> programs;
  while (programs.size() < request.count) programs.push_back(search.next());
  return programs;
}

}  // namespace kmachine::teach
