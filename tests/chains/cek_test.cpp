#include <algorithm>
#include <cstdlib>
#include <optional>
#include <set>
#include <span>
#include <unordered_map>

#include <fmt/format.h>

#include "checker/check.hpp"
#include "checker/report_formats.hpp"
#include "frames/environment.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/printer.hpp"
#include "syntax/print/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"

namespace kmachine::test::cek {
namespace {

using check::FileReport;
using check::Finding;

FileReport marked(const std::string& text, const Semantics& semantics = {},
                  check::Strictness strictness = check::Strictness::lenient) {
  return check::check_file("-", text,
                           {.strictness = strictness,
                            .strategy = semantics.strategy,
                            .machine = Machine::cek,
                            .scope = semantics.scope});
}

std::vector<Finding> findings_of(const FileReport& report) {
  std::vector<Finding> all;
  for (const check::Derivation& derivation : report.derivations)
    all.insert(all.end(), derivation.findings.begin(), derivation.findings.end());
  return all;
}

void check_flawless(const std::string& text, const Semantics& semantics = {}) {
  const FileReport report = marked(text, semantics, check::Strictness::strict);
  INFO(check::text_report(report, {}) << text);
  CHECK((report.derivations.size() == 1 && findings_of(report).empty() && report.remarks.empty()));
}

void check_one_finding(const std::string& text, std::uint32_t line, Severity severity,
                       const std::string& words, const Semantics& semantics = {}) {
  const FileReport report = marked(text, semantics);
  INFO(check::text_report(report, {}) << text);
  const std::vector<Finding> findings = findings_of(report);
  CHECK(findings.size() == 1);
  if (findings.empty()) return;
  CHECK(findings[0].line == line);
  CHECK(findings[0].severity == severity);
  CHECK_THAT(std::string(findings[0].in_full().in(Locale::english)), Catch::Contains(words));
}

Semantics any_semantics(Dice& dice) {
  return {.strategy = dice.pick<Strategy>({Strategy::by_value, Strategy::by_name, Strategy::by_need}),
          .machine = Machine::cek,
          .scope = dice.one_in(3) ? Scope::dynamic : Scope::lexical};
}

std::size_t number_of_cases(std::size_t by_default) {
  const char* wanted = std::getenv("KMACHINE_CASES");
  return wanted == nullptr ? by_default : std::stoul(wanted);
}

/// The states from this one on, if the run has a value within so many.
std::vector<State> states_from(State state, const Semantics& semantics, std::size_t most) {
  std::vector<State> states{std::move(state)};
  while (states.size() <= most) {
    const std::optional<Step> taken = step(states.back(), semantics);
    if (!taken) break;
    states.push_back(taken->next);
  }
  const bool has_ended = states.back().stack.empty() && states.back().mode != Mode::evaluating;
  return has_ended ? states : std::vector<State>{};
}

void check_trace(const std::string& source, Dice& dice) {
  TraceOptions options;
  Semantics& semantics = options.run.semantics = any_semantics(dice);
  if (dice.one_in(4)) semantics.results = Results::evaluated;
  const Term program = k::read_program(source, {.scope = semantics.scope}).term;
  if (!history_of(program, semantics, 150).complete) return;
  Page& page = options.page;
  page.format = dice.pick<Format>({Format::text, Format::plain, Format::latex, Format::markdown});
  page.notation = dice.pick<Notation>({{}, {}, Notation::abstract(), Notation::pfpl()});
  page.notation.charset = dice.one_in(3) ? Charset::ascii : Charset::unicode;
  page.audience.locale = dice.pick<Locale>({Locale::english, Locale::spanish});
  page.width = dice.one_in(3) ? 0 : 1 + dice.below(120);

  std::string text;
  write_trace(program, options, [&](std::string_view part) { text += part; });
  INFO(source << "\nstrategy " << static_cast<int>(semantics.strategy) << ", scope "
              << static_cast<int>(semantics.scope));
  check_flawless(text, semantics);
}

/// A derivation as a student writes it, with each environment named just above its first use.
class Sheet {
 public:
  void add(const State& state) {
    const std::string line = text_of(state.written());
    add_line((lines_ == 0 ? "" : "→ ") + line);
  }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::uint32_t lines() const { return lines_; }

 private:
  void add_line(const std::string& line) {
    text_ += line + "\n";
    ++lines_;
  }

  template <class Root>
  std::string text_of(const Root& root, bool is_a_definition = false) {
    const auto name_of = [&](const Term& term) -> const std::string* {
      if (std::exchange(is_a_definition, false) || !term.is_environment()) return nullptr;
      const auto [place, is_new] = names_.try_emplace(term, "ρ" + std::to_string(names_.size() + 1));
      const std::string& name = place->second;
      if (is_new) add_line(name + " = " + text_of(term, true));
      return &name;
    };
    return to_text(print(root, {}, {name_of}).pieces, Charset::unicode);
  }

  std::unordered_map<Term, std::string, ByText, ByText> names_;
  std::string text_;
  std::uint32_t lines_ = 0;
};

enum class Planted : std::uint8_t {
  direction,
  frame,
  value,
  binding,
  closure_environment,
  frame_environment
};
constexpr std::size_t kinds_planted = 6;

std::set<std::string_view> variables_of(const Term& environment) {
  std::set<std::string_view> variables;
  for (const Term* rest = &environment; rest->is_environment(); rest = &rest->first())
    variables.insert(rest->name().text());
  return variables;
}

/// The environment of an earlier state, if it has other variables than this one.
Term another_environment(const Term& right, std::span<const State> earlier, Dice& dice) {
  const Term& other = earlier[dice.below(earlier.size())].environment;
  return other && variables_of(other) != variables_of(right) ? other : Term();
}

Term one_more(const Term& number) { return Term::integer(number.number() + Integer(1)); }

Term with_wrong_binding(const Term& environment, Dice& dice) {
  if (!environment.is(Kind::environment) || look_up(environment.first(), environment.name())) return {};
  if (dice.one_in(3)) return environment.first();
  return environment.second().is(Kind::integer) ? environment.with_child(1, one_more(environment.second()))
                                                : Term();
}

std::optional<State> with_slip(Planted slip, State state, std::span<const State> earlier, Dice& dice) {
  const Term frames = state.stack.term();
  Term other;
  switch (slip) {
    case Planted::direction:
      // `≻ v` may be written for a result, and `≺ v` for it is only a skip.
      if (state.mode != Mode::evaluating || state.focus.is_value()) return std::nullopt;
      return State{state.stack, Mode::returning, state.focus, state.store};
    case Planted::frame:
      if (state.stack.empty()) return std::nullopt;
      state.stack = dice.one_in(2) ? state.stack.pop() : state.stack.push(state.stack.top());
      return state;
    case Planted::value:
      if (!state.focus.is(Kind::integer)) return std::nullopt;
      state.focus = one_more(state.focus);
      return state;
    case Planted::binding:
      if (state.environment &&
          (!earlier.back().environment || !identical(earlier.back().environment, state.environment)))
        other = with_wrong_binding(state.environment, dice);
      state.environment = other;
      break;
    case Planted::closure_environment:
      if (state.focus.is(Kind::closure)) other = another_environment(state.focus.second(), earlier, dice);
      if (other) state.focus = state.focus.with_child(1, other);
      break;
    case Planted::frame_environment:
      if (frames.children().size() == Term::max_children)
        other = another_environment(frames.third(), earlier, dice);
      if (other) state.stack = Stack(frames.with_child(2, other));
      break;
  }
  return other ? std::optional(state) : std::nullopt;
}

bool same_state(const State& a, const State& b) {
  return a.mode == b.mode && identical(a.focus, b.focus) && identical(a.stack.term(), b.stack.term()) &&
         (a.mode != Mode::evaluating || identical(a.environment, b.environment));
}

struct Spoiled {
  std::string text;
  std::uint32_t line;  ///< where the slip is first written
  Semantics semantics;
};

std::optional<Spoiled> try_to_spoil(Planted slip, Dice& dice) {
  constexpr std::size_t longest = 45;
  const Semantics semantics = any_semantics(dice);
  const Term program =
      k::read_program(random_program(dice, 3, dice.one_in(3) ? Vocabulary::everything : Vocabulary::course),
                      {.scope = semantics.scope})
          .term;
  const std::vector<State> right =
      states_from(on_machine(State::initial(program), semantics), semantics, longest);
  for (std::size_t tries = 0; right.size() > 5 && tries < 20; ++tries) {
    const std::size_t at = 1 + dice.below(right.size() - 1);
    const std::optional<State> wrong = with_slip(slip, right[at], std::span(right).first(at), dice);
    if (!wrong ||
        std::any_of(right.begin(), right.end(), [&](const State& any) { return same_state(any, *wrong); }))
      continue;
    std::vector<State> rest = slip != Planted::direction && dice.one_in(2)
                                  ? states_from(*wrong, semantics, longest)
                                  : std::vector<State>{};
    if (rest.empty()) rest.assign(right.begin() + static_cast<std::ptrdiff_t>(at), right.end());

    Sheet sheet;
    for (std::size_t index = 0; index < at; ++index) sheet.add(right[index]);
    const std::uint32_t above = sheet.lines();
    sheet.add(*wrong);
    const bool is_in_a_definition = slip == Planted::binding && sheet.lines() > above + 1;
    const std::uint32_t line = sheet.lines() - (is_in_a_definition ? 1 : 0);
    for (std::size_t index = 1; index < rest.size(); ++index) sheet.add(rest[index]);
    return Spoiled{sheet.text(), line, semantics};
  }
  return std::nullopt;
}

const Semantics dynamic{.scope = Scope::dynamic};

/// Up to the call of `f`, which was made where `y` was 1 and is called where it is 2.
const std::string before_the_call = R"(ρ1 = {y ↦ 1}
ρ2 = {y ↦ 2, f ↦ ⟨λx.y, ρ1⟩}
□ | ρ2 ≻ f 0
→ app(-, 0)[ρ2]; □ | ρ2 ≻ f
→ app(-, 0)[ρ2]; □ ≺ ⟨λx.y, ρ1⟩
→ app(⟨λx.y, ρ1⟩, -); □ | ρ2 ≻ 0
→ app(⟨λx.y, ρ1⟩, -); □ ≺ 0
)";

const std::string before_the_body = R"(□ | ∅ ≻ let x = 1 in x + 2
→ let(-, x.x + 2)[∅]; □ | ∅ ≻ 1
→ let(-, x.x + 2)[∅]; □ ≺ 1
)";

}  // namespace

TEST_CASE("whatever trace prints on CEK passes a strict check", "[cek-marking]") {
  Dice dice(191);
  for (std::size_t round = 0; round < number_of_cases(100); ++round)
    check_trace(random_program(dice, 4), dice);
  for (const char* program : {"letrec sum n = if n < 1 then 0 else n + sum (n - 1) in sum 2",
                              "letrec f a b = if a > 0 then f (a - 1) b else b in f 1 2",
                              "let a = 1; b = 2; c = 3; d = 4; a = 5; f = fun x => x + a in f (b, c)",
                              "let env = 1; E = 2; rho1 = 3; k_1 = 4 in (fun x => (x, env)) (E < rho1 - k_1)",
                              "let f = fun x => x in (f, f) :: []"}) {
    for (std::size_t round = 0; round < number_of_cases(100) / 16; ++round) check_trace(program, dice);
  }
}

// The figure in docs/marking-cek.md is for `KMACHINE_CASES=1000`.
TEST_CASE("one slip planted on CEK gives exactly one error, on its line", "[cek-marking][cek-slips]") {
  const std::size_t cases = number_of_cases(102);
  Dice dice(192);
  std::size_t exact = 0;
  std::string misses;
  for (std::size_t index = 0; index < cases; ++index) {
    std::optional<Spoiled> spoiled;
    while (!spoiled) spoiled = try_to_spoil(static_cast<Planted>(index % kinds_planted), dice);
    const FileReport report = marked(spoiled->text, spoiled->semantics);
    std::vector<Finding> errors = findings_of(report);
    std::erase_if(errors, [](const Finding& finding) { return finding.severity != Severity::error; });
    if (errors.size() == 1 && errors[0].line == spoiled->line) {
      ++exact;
    } else {
      misses += "\nThe slip is on line " + std::to_string(spoiled->line) + ":\n" + spoiled->text +
                check::text_report(report, {});
    }
  }
  INFO(misses << exact << " of " << cases << " gave exactly that error");
  CHECK(exact * 100 >= cases * 99);
}

TEST_CASE("an environment is read however it is written", "[cek-marking]") {
  for (const std::string environment :
       {"{x ↦ 1}", "[x ↦ 1]", "{x → 1}", "[x -> 1]", "{x = 1}", "[x := 1]", "{x: 1}", "∅[x ↦ 1]", "{}[x ↦ 1]",
        "{x ↦ 7}[x ↦ 1]", "ρ1", "rho1", "ρ'", "E1", "env1", "σ", "ρ_1", "m"}) {
    const bool is_a_name = environment.find_first_of("{[") == std::string::npos;
    const std::string definition = is_a_name ? environment + " = {x ↦ 1}\n" : "";
    std::string rest;
    for (const char* part : {"→ □ | ", " ≻ x + 2\n→ suma(-, 2)[", "]; □ | ", " ≻ x\n→ suma(-, 2)[",
                             "]; □ ≺ 1\n→ suma(1, -); □ | "})
      rest.append(part).append(environment);
    rest += " ≻ 2\n→ suma(1, -); □ ≺ 2\n→ □ ≺ 3\n";
    check_flawless(std::string(definition).append(before_the_body).append(rest));
    if (is_a_name)
      check_flawless(std::string(before_the_body).append(rest).append("donde ").append(definition));
  }
}

TEST_CASE("environments are compared as maps, through their cycles", "[cek-marking]") {
  for (const std::string last : {"{n ↦ 1, f ↦ ⟨λn.n, ρ1⟩}", "ρ1[n ↦ 1]", "{f ↦ c, n ↦ 5}[n ↦ 1]",
                                 "{f ↦ ⟨λn.n, {f ↦ ⟨λn.n, ρ1⟩}⟩, n ↦ 1}"}) {
    check_flawless(R"(c = ⟨λn.n, ρ1⟩
ρ1 = {f ↦ c}
□ | ∅ ≻ letrec f n = n in f 1
→* app(c, -); □ | ρ1 ≻ 1
→ app(<λn.n, ρ1>, -); □ ≺ 1
→ □ | )" + last + " ≻ n\n→ □ ≺ 1\n");
  }
}

TEST_CASE("environments that share much are compared within the budget", "[cek-marking]") {
  // Written out as a tree, the last one would have 2^60 closures.
  std::string text = "ρ0 = {x ↦ 1}\nσ0 = {x ↦ 2}\n";
  for (int level = 0; level < 60; ++level) {
    for (const std::string name : {"ρ", "σ"})
      text += fmt::format("{0}{2} = {{f ↦ ⟨λy.y, {0}{1}⟩, g ↦ ⟨λy.0, {0}{1}⟩}}\n", name, level, level + 1);
  }
  check_flawless(text + "□ | ρ60 ≻ λz.z\n→ □ ≺ ⟨λz.z, ρ60⟩\n");
  const FileReport report = marked(text + "□ | ρ60 ≻ λz.z\n→ □ ≺ ⟨λz.z, σ60⟩\n");
  INFO(check::text_report(report, {}));
  REQUIRE(report.derivations.size() == 1);
  CHECK(report.derivations[0].count(Severity::error) == 1);
  CHECK(report.derivations[0].count(Severity::review) == 0);
}

TEST_CASE("slips with environments are named as a teacher would", "[cek-marking]") {
  const Severity error = Severity::error;
  check_flawless(before_the_call + "→ □ | ρ1[x ↦ 0] ≻ y\n→ □ ≺ 1\n");
  check_one_finding(before_the_call + "→ □ | ρ2[x ↦ 0] ≻ y\n→ □ ≺ 2\n", 8, error, "ran in the caller's");
  check_one_finding(before_the_call + "ρ3 = ρ2[x ↦ 0]\n→ □ | ρ3 ≻ y\n→ □ ≺ 2\n", 8, error,
                    "ran in the caller's");
  check_one_finding(before_the_call + "→ □ | ρ1 ≻ y\n→ □ ≺ 1\n", 8, error,
                    "binding of `x` to `0` is missing");
  check_one_finding(before_the_call + "→ □ | ρ1[x ↦ 3] ≻ y\n→ □ ≺ 1\n", 8, error,
                    "`x` should be bound to `0`");
  check_one_finding(before_the_call + "→ □ ≻ y\n→ □ ≺ 1\n", 8, error, "the environment is missing");
  check_one_finding("□ | {y ↦ 1} ≻ λx.y\n→ □ ≺ ⟨λx.y, ∅⟩\n", 2, error, "closure kept the wrong environment");
  check_one_finding("□ | {y ↦ 1} ≻ λx.y\n→ □ ≺ λx.y\n", 2, error, "the value of a function is a closure");
  check_one_finding("□ | {y ↦ 1} ≻ λx.y\n→ □ ≺ ⟨λx.y, {y ↦ 1}⟩\n", 2, error, "keeps no environment", dynamic);
  check_one_finding(R"(□ | {y ↦ 2, f ↦ λx.y} ≻ f 0
→* app(λx.y, -)[{y ↦ 2, f ↦ λx.y}]; □ ≺ 0
→ □ | {y ↦ 1, x ↦ 0} ≻ y
→ □ ≺ 1
)",
                    3, error, "under dynamic scope it runs in the caller's", dynamic);
  check_one_finding(R"(□ | {x ↦ 1} ≻ (let x = 2 in x) + x
→* suma(-, x)[{x ↦ 1}]; □ | {x ↦ 2} ≻ x
→ suma(-, x)[{x ↦ 1}]; □ ≺ 2
→ suma(2, -); □ | {x ↦ 2} ≻ x
→ suma(2, -); □ ≺ 2
→ □ ≺ 4
)",
                    4, error, "the frame resumed in the wrong environment");
  check_one_finding(before_the_body + "→ □ | ∅ ≻ 1 + 2\n→* □ ≺ 3\n", 4, error, "substituted into, as on K");
}

TEST_CASE("an environment that is left out or never defined is not an error", "[cek-marking]") {
  check_one_finding(before_the_body + "→ □ | {x ↦ 1} ≻ x + 2\n→* suma(1, -); □ ≻ 2\n→* □ ≺ 3\n", 5,
                    Severity::warning, "an environment is left out");
  check_one_finding(before_the_body + "→ □ | ρ7 ≻ x + 2\n→ suma(-, 2)[ρ7]; □ | ρ7 ≻ x\n→* □ ≺ 3\n", 4,
                    Severity::review, "{x ↦ 1}");
}

TEST_CASE("an environment that only the first state names is the empty one", "[cek-marking]") {
  check_one_finding("□ | ρ0 ≻ let x = 1 in x\n→* □ | ρ0[x ↦ 1] ≻ x\n→ □ ≺ 1\n", 1, Severity::warning,
                    "`ρ0` is never defined");
}

TEST_CASE("delayed code is read as people write it", "[cek-marking]") {
  for (const char* thunk : {"θ0", "θ1", "θ", "theta_1", "#0"}) {
    check_flawless(fmt::format(R"(□ | ∅ ≻ let x = 2 + 3 in x
→ □ | {{x ↦ {0}}} ≻ x | μ = {{{0} ↦ ⟨2 + 3, ∅⟩}}
→ update({0}, -); □ | ∅ ≻ 2 + 3
→* □ ≺ 5 | μ = {{{0} ↦ 5}}
)",
                               thunk),
                   {.strategy = Strategy::by_need});
  }
  check_flawless("□ | ∅ ≻ let x = 2 + 3 in x\n→ □ | {x ↦ 2 + 3} ≻ x\n→ □ | ∅ ≻ 2 + 3\n→* □ ≺ 5\n",
                 {.strategy = Strategy::by_name});
}

TEST_CASE("a bracket that is left open around an environment is only a warning", "[cek-marking]") {
  check_one_finding(before_the_body + "→ □ | {x ↦ 1 ≻ x + 2\n→* □ ≺ 3\n", 4, Severity::warning, "`}`");
  check_one_finding(before_the_body + "→* suma(-, 2)[{x ↦ 1}; □ ≺ 1\n→* □ ≺ 3\n", 4, Severity::warning,
                    "`]`");
  check_one_finding("□ | ∅ ≻ (λx.x) 1\n→* app(⟨λx.x, ∅, -); □ ≺ 1\n→* □ ≺ 1\n", 2, Severity::warning, "`⟩`");
}

TEST_CASE("states of CEK that make no sense are marked all the same", "[cek-marking]") {
  for (const std::string state :
       {"□ | {x ↦ θ9} ≻ x", "update(θ4, -); □ ≺ 1", "update(3, -); □ ≺ 1", "app(λx.λy.x, -); □ ≺ 1",
        "□ | {x ↦ x + 1} ≻ x", "let(-, x.λy.x); □ ≺ 1", "□ | {x ↦ θ0} ≻ x | μ = {θ0 ↦ θ0}", "□ | ρ ≻ ⟨1, ρ⟩",
        "3[∅]; □ ≺ 1", "□ | {x ↦ ≻ x", "(-, 2)[{y ↦ 1}]; □ ≺ ⟨…, …⟩"}) {
    const FileReport report =
        marked(std::string(before_the_body).append("→ ").append(state).append("\n→ □ ≺ 5\n→ □ ≺ 6\n"));
    INFO(state);
    CHECK_FALSE(findings_of(report).empty());
  }
}

TEST_CASE("the rules of CEK are refused, and not marked as those of K", "[cek-marking]") {
  const FileReport report =
      check::check_file("-", before_the_body, {.marks_rules = true, .machine = Machine::cek});
  CHECK(report.failure.has_value());
}

}  // namespace kmachine::test::cek
