// The files of K and CEK, held to `step`.
#include <algorithm>
#include <map>
#include <set>

#include "machine/custom/reader.hpp"
#include "machine/k_terms.hpp"
#include "machine/schemas.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"
#include "traces/reasons.hpp"

namespace kmachine::test {
namespace {

/// Says each term in a few words, which are the same for the file's and for `step`'s. An environment or a
/// store is a map, a location is its name, and a recursive binding has `↺` for its own environment.
class PlainWords {
 public:
  std::string of(const WrittenState& state) {
    return of(state.stack) + " | " + of(state.environment) + " " +
           std::to_string(static_cast<int>(state.mode)) + " " + of(state.focus) + " | " +
           (state.store && state.store.is(Kind::store) ? of(state.store) : "");
  }

 private:
  std::string of(const Term& term) {
    if (!term || term.children().empty()) return term ? to_text(term) : "";
    std::string words = std::to_string(static_cast<int>(term.kind()));
    if (term.is_environment() || term.is(Kind::store)) {
      words = "map";
      for (const auto& [key, value] : bindings_in(term))
        words.append(" ").append(key).append("=").append(value);
    } else {
      if (term.is(Kind::operation)) words = describe(term.op()).name;
      if (term.binds()) words.append(" ").append(term.name().text());
      for (const Term& child : term.children()) words.append(" ").append(of(child));
    }
    return "#" + std::to_string(numbers_.try_emplace(words, numbers_.size()).first->second);
  }

  std::map<std::string, std::string> bindings_in(const Term& whole) {
    std::map<std::string, std::string> bindings;
    for (const Term* rest = &whole; !rest->children().empty(); rest = &rest->first()) {
      const bool is_tied = rest->is(Kind::recursive_environment);
      const std::string key = rest->is(Kind::store) ? of(rest->second()) : std::string(rest->name().text());
      if (!bindings.contains(key))
        bindings[key] =
            of(is_tied ? Term::closure(rest->body(), Term::variable(Symbol(custom::itself))) : rest->body());
    }
    return bindings;
  }

  std::map<std::string, std::size_t> numbers_;
};

/// Where the file's run of a program first differs from `step`'s, or nothing.
std::optional<std::string> difference_from_step(const custom::MachineFile& file, const Term& program,
                                                const Semantics& semantics,
                                                std::set<const custom::FileRule*>& fired) {
  const History history = history_of(program, semantics, 50);
  State state = file.as_state(
      file.start(file.read_program(to_text(program, {.expressions = ExpressionSyntax::abstract})).term));
  PlainWords words;
  for (std::size_t index = 0; index < history.states.size(); ++index) {
    const WrittenState wanted = history.states[index].written();
    const auto at = [&](const std::string& fault) { return fault + " at " + to_text(wanted); };
    if (words.of(state_in_k(file.grammar(), state.focus)) != words.of(wanted))
      return at(to_text(state.focus, {.idiom = file.idiom()}));
    std::optional<Step> taken = file.step(state, semantics.integer_bits);
    if (index == history.rules.size())
      return taken && history.complete ? std::optional(at("a step too many")) : std::nullopt;
    if (!taken) return at("no step");
    if (name_of(taken->rule) != name_of(history.rules[index])) return at(name_of(taken->rule));
    fired.insert(file.rule_applied(state.focus, taken->rule));
    state = std::move(taken->next);
  }
  return std::nullopt;
}

/// They take the rules that a random program seldom does, or get stuck.
std::vector<Term> rare_programs() {
  std::vector<Term> programs;
  for (const char* text :
       {"try 1 / 0 catch try 1 mod 0 catch try expt(1, 0 - 1) catch sqrt(0 - 1)", "try head [] catch tail []",
        "(null [], (null [1], (fst (λx.x, 1), (snd (1, 2), (head [1], tail [1])))))",
        "let f = λx.x in let y = suc 1 in let z = y in (λg.g z) (λa.a) + f y + f 1 + f (pred 3)",
        "let x=1 in let y=fix(f.x) in let x=2 in let g=fix(g.x+1) in fix(h.if x=2 then let x=3 in h else x)",
        "handle 1 + (try not (raise (iszero 0)) catch 2) with x => letcc k in k (expt(2, 3))",
        "let r = ref 1 in let s = ref r in r := 2; print (!(!s)); (r = r, r = s)",
        "([1, λx.x] = [2, 2], (λx.x) = 1)", "letcc k in k 1",
        "letrec go m = if not (m > 0 or m ≥ 1 and m ≤ 2) then 0 else go 0 in go 1", "1 + true"})
    programs.push_back(k::read_program(text).term);
  return programs;
}

}  // namespace

TEST_CASE("the files of K and CEK go through the states of step, by rules of the same names", "[k-files]") {
  const Semantics semantics = GENERATE(from_range(semantics_with_files()));
  const custom::MachineFile& file = *custom::shipped_machine(machine_file_for(semantics));
  INFO(file.name());
  std::vector<Term> programs = rare_programs();
  Dice dice(5);
  for (int round = 0; round < 120; ++round) programs.push_back(k::read_program(random_program(dice, 3)).term);
  std::set<const custom::FileRule*> fired;
  for (const Term& program : programs) {
    const std::optional<std::string> difference = difference_from_step(file, program, semantics, fired);
    INFO(difference.value_or(""));
    REQUIRE_FALSE(difference);
  }
  for (const custom::FileRule* rule : file.rules_in_turn()) {
    INFO(file.name() << ": " << rule->name.text());
    CHECK((fired.contains(rule) || rule->layer < file.contents().layer));
  }
}

TEST_CASE("the file of K has one rule that starts on each operator", "[k-files]") {
  const std::vector<Schema> rules = schemas({});
  for (const Operator& row : operators()) {
    INFO(row.name);
    CHECK(std::count_if(rules.begin(), rules.end(), [&](const Schema& schema) {
            return schema.rule == Rule{RuleKind::push, row.op};
          }) == 1);
  }
}

TEST_CASE("a mistake in the file of K is found", "[k-files]") {
  const std::string rule =
      GENERATE("if-true: if(-, e1, e2); P ≺ true → P ≻ e2", "jump: app(cont(P'), -); P ≺ v → P ≺ v",
               "call: app(λx.e, -); P ≺ v → P ≻ e[x := v]");
  const std::string text = "version 1\nextends k\n" + rule;
  Source source("mistaken.machine", text);
  const auto file = custom::read_machine(source).machine;
  std::set<const custom::FileRule*> fired;
  Dice dice(5);
  bool is_found = false;
  for (int round = 0; round < 120 && !is_found; ++round)
    is_found =
        difference_from_step(*file, k::read_program(random_program(dice, 3)).term, {}, fired).has_value();
  CHECK(is_found);
}

TEST_CASE("each step has a printed rule that ends in its mode, and a reason in the step's own terms",
          "[k-files]") {
  Semantics semantics = GENERATE(from_range(semantics_with_files()));
  semantics.results = GENERATE(Results::returned, Results::evaluated);
  const std::vector<Schema> rules = schemas(semantics);
  std::set<std::string_view> letters_quoted;
  const auto quoted = [&](const Term& term) {
    for (const char* letter :
         {"e", "e1", "e2", "v", "v1", "v2", "n", "n1", "n2", "b", "b1", "b2", "P", "ℓ", "θ"}) {
      if (term.free_variables().contains(Symbol(letter))) letters_quoted.insert(letter);
    }
    return to_text(term);
  };
  for (const Term& program : rare_programs()) {
    const History history = history_of(program, semantics, 60);
    for (std::size_t index = 0; index < history.rules.size(); ++index) {
      const State& before = history.states[index];
      const State& after = history.states[index + 1];
      const Schema& schema = schema_of(rules, before, {history.rules[index], after});
      REQUIRE(schema.to.mode == after.mode);
      REQUIRE(static_cast<bool>(schema.to.environment) == static_cast<bool>(after.environment));
      const Message reason = reason_for(before, history.rules[index], after, quoted);
      REQUIRE(reason.in(Locale::english) != reason.in(Locale::spanish));
    }
  }
  CHECK(letters_quoted.empty());
}

TEST_CASE("a file that extends K has its store, its notation and its names for rules", "[k-files]") {
  const auto run = kmachine({"trace", "--machine", "delimited", "--width", "0", "-e",
                             "let r = ref 1 in reset(r := 2 * shift(k.k 5; k 4); !r) + fst (1, ())"});
  CHECK_THAT(run.out, Catch::Contains("□ ≻ let r = ref(1) in reset(") && Catch::Contains("[prod-push]") &&
                          Catch::Contains("□ ≺ 9 | {ℓ0 ↦ 8}"));
}

TEST_CASE("a mistake in a notation, an implicit part or a shared reason is explained", "[k-files]") {
  const auto [lines, said] = GENERATE(table<std::string, std::string>({
      {"e ::= … | twice e shows suma(e, e)", "what follows `shows` is one form, with each slot once"},
      {"implicit e", "`implicit` takes the letter of the environment or the store"},
      {"error: P ≻ error | μ → P ≪ error", "a rule that has `μ` on its left needs it on its right too"},
      {"error: P ≻ error → P ≪ error\nwhy gives {error}",
       "the reason `gives` needs a term in braces for its `{2}`"},
  }));
  const std::string text = "version 1\nextends k\n" + lines;
  Source source("mistaken.machine", text);
  CHECK_THROWS_WITH(custom::read_machine(source), Catch::Contains(said));
}

}  // namespace kmachine::test
