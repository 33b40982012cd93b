#include <algorithm>
#include <set>

#include "machine/custom/reader.hpp"
#include "machine/run.hpp"
#include "syntax/custom/parser.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"
#include "syntax/work.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/machine_generator.hpp"
#include "tests/support/process.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

std::string sums_machine() { return contents_of(in_source("docs/examples/sums.machine")); }

std::shared_ptr<const custom::MachineFile> machine_in(const std::string& text) {
  Source source("test.machine", text);
  const custom::MachineReading reading = custom::read_machine(source);
  CHECK(reading.warnings.empty());
  return reading.machine;
}

/// The result, or why there is none.
std::string end_of_run(const std::shared_ptr<const custom::MachineFile>& machine,
                       const std::string& program) {
  Run run(machine->read_program(program).term,
          {.semantics = {.file = machine.get()}, .limits = {.steps = 10'000}});
  while (run.advance()) continue;
  const Outcome outcome = run.outcome();
  return outcome.value
             ? show_result(outcome.value, 200, machine->idiom())
             : outcome.reason.message.in(Locale::english) + "; " + outcome.reason.help.in(Locale::english);
}

/// All that is said of a file.
std::string said_of_machine(const std::string& text) {
  Source source("test.machine", text);
  std::string said;
  try {
    for (const Diagnostic& warning : custom::read_machine(source).warnings)
      said += render(warning, source, {});
  } catch (const Failure& failure) {
    said = render(failure.diagnostic(), source, {});
  }
  return said;
}

}  // namespace

TEST_CASE("each shipped machine gives the results that its rules promise", "[custom]") {
  const std::string factorial =
      "Apply (Fun (f.n.If (LEq n (N 0)) (N 1) (Times n (Apply f (Minus n (N 1)))))) (N 5)";
  const std::string scope = "ap (Fun (f.x.ap (ap (Fun (g.x.Fun (h.y.x))) (Num 2)) (Num 0))) (Num 1)";
  const std::string omega = "((λx.x x) (λx.x x))";
  const std::vector<std::array<std::string, 3>> cases{
      {"harper", "(fix f:nat → nat is λ(n:nat) ifz(n; z; m.s(s(f(m)))))(s(s(z)))", "s(s(s(s(z))))"},
      {"harper", "s(letcc[nat](k.s(s(throw z to k))))", "s(z)"},
      {"harper", "s(catch s(fail) ow z)", "s(z)"},
      {"harper", "try(catch(s(raise(s(z))); z); x.s(x))", "s(s(z))"},
      {"harper", "s(raise(z))", "the run ends in failure, at `ε ◀ z`; "},
      {"harper-by-name", "ap(lam(x.z); fail)", "z"},
      {"unsw-c", factorial, "120"},
      {"unsw-c", "And (Not (Bool False)) (Equal (Num -1) (sub (n 1) (n 2)))", "True"},
      {"unsw-e", factorial, "120"},
      {"unsw-e-tail", factorial, "120"},
      {"unsw-e", scope, "2"},
      {"unsw-e-dynamic", scope, "1"},
      {"unsw-e", "Quot (Num 1) (Num 0)",
       "the machine is stuck: no rule applies to `Quot 1 □ ▷ ◦ | • ≺ 0`; the rule `op` fits, but `1 Quot 0` "
       "has no result"},
      {"kfae", "val f = x => x - 1 - 2; 1 + {vcc k; 10 × k(f(7))}", "5"},
      {"kfae", "y",
       "the machine is stuck: no rule applies to `∅ ⊢ y :: □ || ■`; the rule `Id` fits, but `y` is not "
       "bound"},
      {"cek-triple", R"((\a.\b.a) (\c.c) (\d.d))", "λc.c"},
      {"cek-modes", "(λa.λb.a) 7", "(λb.a, [a ↦ 7])"},
      {"cek-modes", "(λa.λa.λb.a) 7 8", "(λb.a, [a ↦ 8])"},
      {"krivine", "(λa.λb.b) " + omega + " 8", "8"},
      {"delimited", "1 + reset(2 * shift(k.k (k 5)))", "21"},
      {"delimited", "reset(1 + reset(10 * shift(k.5)))", "6"},
  };
  for (const auto& [machine, program, result] : cases) {
    INFO(machine << ": " << program);
    CHECK(end_of_run(custom::shipped_machine(machine), program) == result);
  }
}

TEST_CASE("the examples of SECD and of effect handlers give the results that their rules promise",
          "[custom]") {
  const auto secd = machine_in(contents_of(in_source("docs/examples/secd.machine")));
  CHECK(end_of_run(secd, "1 + 2 * 3 - 4 - 1") == "2");
  CHECK(end_of_run(secd, "(λx.(λf.(λx.f 0) 100) (λy.x)) 1") == "1");

  // Each branch of the handler has a binder called `x`.
  const std::string text = contents_of(in_source("docs/examples/handlers.machine"));
  const auto handlers = machine_in(
      replaced(text, "op y k ↦ e2} (binds x in e1) (binds y,", "op x k ↦ e2} (binds x in e1) (binds x,"));
  const std::string flip = "(if perform flip 0 then 1 else 10)";
  CHECK(end_of_run(handlers, "handle " + flip + " + " + flip +
                                 " with {return x ↦ x; flip x k ↦ k true + k false}") == "44");
  CHECK(end_of_run(handlers,
                   "handle (handle perform a 1 + perform b 2 with {return x ↦ x + 1000; b x k ↦ k (x + 10)}) "
                   "with {return x ↦ x; a x k ↦ k (x + 100)}") == "1113");
  CHECK(end_of_run(handlers, "let x = 5 in handle perform a 1 with {return x ↦ x; a y k ↦ k (x + y)}") ==
        "6");
  CHECK(end_of_run(handlers, "handle (let a = 5 in perform a a) with {return x ↦ x; a y k ↦ k y}") == "5");
  CHECK_THAT(end_of_run(handlers, "perform b 1"), Catch::Contains("`unhandled b`"));

  CHECK_THAT(said_of_machine(replaced(text, " (binds x in e)", "")),
             Catch::Contains("write `(binds x in e)` after that form"));
  CHECK_THAT(said_of_machine(replaced(text, "h = {return x ↦ e1; op y", "h = {return x ↦ e1; op x")),
             Catch::Contains("stands for two bound variables"));
  CHECK_THAT(said_of_machine(replaced(text, "e[v/x]", "e[x ↦ v]")),
             Catch::Contains("a substitution is `e[v/x]`"));
}

TEST_CASE("a frame and an item of a stack are printed with the brackets that a reader needs", "[custom]") {
  const auto trace = [](const std::string& machine, const std::string& program) {
    return kmachine({"trace", "--machine", in_source("docs/examples/" + machine), "--format", "plain", "-e",
                     program})
        .out;
  };
  CHECK_THAT(trace("handlers.machine", "(λz.z + 1) (1 + (2 + 3))"),
             Catch::Contains("□ + (2 + 3) :: (λz.z + 1) □ :: ε"));
  CHECK_THAT(trace("secd.machine", "(λx.x + 1) 2"), Catch::Contains("2 : (λx.x + 1) : ap : nil"));
}

TEST_CASE("on the right of a rule, an operator between numbers is calculated", "[custom]") {
  const auto machine = machine_in(
      "version 1\nn ::= integer\nop ::= * | -\ne ::= n | e + e | e op e\nstate ::= ⟨e⟩\nleft + * -\n"
      "start ⟨e⟩\nfinal ⟨n⟩\nadd: ⟨n1 + n2⟩ → ⟨n1 + n2⟩\nop: ⟨n1 op n2⟩ → ⟨n1 op n2⟩\n"
      "zero: ⟨e1 op e2 + 0⟩ → ⟨e1 op e2⟩");
  CHECK(end_of_run(machine, "1 + 4") == "5");
  CHECK(end_of_run(machine, "2 * 4 + 0") == "8");
}

TEST_CASE("no shipped machine is ambiguous, or has a rule that is never taken", "[custom]") {
  for (const auto& [name, text] : custom::shipped_machines()) {
    INFO(name);
    CHECK(said_of_machine(std::string(text)).empty());
  }
}

TEST_CASE("each state of a random run reads back as it is printed, also in ASCII", "[custom]") {
  std::mt19937 random(20 + seed_offset());
  for (const std::string_view name :
       split("harper unsw-c unsw-e kfae cek-triple cek-modes krivine delimited")) {
    const auto machine = custom::shipped_machine(name);
    for (int trial = 0; trial < 6; ++trial) {
      const RandomRun run = random_run(*machine, random, 5, 30);
      const Notation notation{.charset = trial % 2 == 0 ? Charset::unicode : Charset::ascii,
                              .idiom = machine->idiom()};
      CHECK(identical(machine->program_of(run.states[0]), run.program));
      for (const Term& state : run.states) {
        const std::string text = to_text(state, notation);
        INFO(name << ": " << text);
        REQUIRE(identical(custom::parse(machine->grammar(), text, machine->grammar().state), state));
      }
    }
  }
}

TEST_CASE("precedence is read and printed as the file declares it", "[custom]") {
  const auto machine = machine_in(R"(version 1
x ::= name
n ::= integer
e ::= x | n | e + e | e - e | e * e | e :: e | e ^ e | ¬e | e! | λx.e | e e | if e then e else e | pair e e
state ::= ⟨e⟩
right ::
left + -
left *
prefix ¬
right ^
start ⟨e⟩
final ⟨e⟩
)");
  const auto [written, grouped] = GENERATE(table<std::string, std::string>({
      {"1 - 2 - 3 * 4", "(1 - 2) - (3 * 4)"},
      {"1 :: 2 + 3 :: a", "1 :: ((2 + 3) :: a)"},
      {"a ^ b ^ ¬c * d", "(a ^ (b ^ (¬c))) * d"},
      {"1 + λx.x + f y z!", "1 + (λx.(x + (((f y) z)!)))"},
      {"if a then b else c + 1", "if a then b else (c + 1)"},
      {"a -1 - -2", "(a - 1) - (-2)"},
      {"pair a b + f (-1)", "(pair a b) + (f (-1))"},
      {"(1 + (λx.x)) + 2", "((1 + (λx.x)) + 2)"},
  }));
  const Term term = machine->read_program(written).term;
  CHECK(identical(term, machine->read_program(grouped).term));
  CHECK(identical(term, machine->read_program(to_text(term, {.idiom = machine->idiom()})).term));
  CHECK_FALSE(identical(term, machine->read_program("1 - (2 - 3) * 4").term));
}

TEST_CASE("a rule can make locations, bind in several parts, and match equal terms", "[custom]") {
  const auto machine = machine_in(R"(version 1
x ::= name
n ::= integer
ℓ ::= location
v ::= n | ℓ
e ::= x | v | new(e) | get(e) | same(e, e) | rec x = e1 in e2 (binds x in e1 e2) | five(e, e, e, e, e)
environment σ ::= • | σ, ℓ: v
f ::= new(-) | get(-) | same(-, e) | same(v, -)
k ::= ε | f :: k
state ::= k ▷ e / σ | k ◁ v / σ
start ε ▷ e / •
final ε ◁ v / σ
value: k ▷ v / σ → k ◁ v / σ
push: k ▷ new(e) / σ → new(-) :: k ▷ e / σ
push: k ▷ get(e) / σ → get(-) :: k ▷ e / σ
push: k ▷ same(e1, e2) / σ → same(-, e2) :: k ▷ e1 / σ
next: same(-, e) :: k ◁ v / σ → same(v, -) :: k ▷ e / σ
new: new(-) :: k ◁ v / σ → k ◁ ℓ / σ, ℓ: v   where ℓ ∉ dom(σ)
get: get(-) :: k ◁ ℓ / σ → k ◁ σ(ℓ) / σ
yes: same(v, -) :: k ◁ v / σ → k ◁ 1 / σ
no: same(v1, -) :: k ◁ v2 / σ → k ◁ 0 / σ
rec: k ▷ rec x = e1 in e2 / σ → k ▷ five(e1, e1, e1, e1[7/x], e2[8/x]) / σ
sum: k ▷ five(e1, e2, e3, n1, n2) / σ → k ◁ n / σ   where n1 < n2, n = (n1 + n2) * 2 mod 16
)");
  CHECK(end_of_run(machine, "new(new(5))") == "ℓ1");
  CHECK(end_of_run(machine, "get(get(new(new(5))))") == "5");
  CHECK(end_of_run(machine, "same(new(1), new(1))") == "0");
  CHECK(end_of_run(machine, "same(get(new(1)), 1)") == "1");
  CHECK(end_of_run(machine, "rec a = a in a") == "14");
}

TEST_CASE("a mistake in a machine file is reported at its place", "[custom]") {
  const std::vector<std::array<std::string, 3>> cases{
      {"version 1\n", "", "1:1: error: a machine file starts with the line `version 1`"},
      {"version 1", "version 2", "1:9: error: this machine file has version `2`"},
      {"result:", "result 1:", "the name of a rule is one word"},
      {"→ k ◁ n\n", "→ k ◁ n if n > 0\n", "a condition goes after `where`"},
      {"start", "strat", "did you mean `start`?"},
      {"title Sums and products", "extends kfe", "2:9: error: there is no machine called `kfe`"},
      {"left +\n", "", "6:12: error: the grammar is ambiguous: it does not say how `a + b + c` is grouped"},
      {"left *", "left * /", "11:8: error: no form of the grammar has `/`"},
      {"n | e1 op e2", "n | e1 op e2 | if e then e | if e then e else e",
       "or as `if 1 then (if 1 then 1) else 1`"},
      {"n | e1 op e2", "n | e1 op e2 | pair(n, e) | pair(e, n)", "are written alike"},
      {"n | e1 op e2", "n | | e1 op e2", "a form is missing"},
      {"n | e1 op e2", "n | e1 op e2 | sum(e, …)", "write a list as a sort of its own"},
      {"n | e1 op e2", "n | e1 op e2 also plus(e1)", "this spelling lacks the `op` of `e1 op e2`"},
      {"n | e1 op e2", "n | e1 op e2 | twice(e) means e + e1", "`e1` is not a part of `twice(e)`"},
      {"ε | f; k", "f; k", "8:1: error: no `k` can be written"},
      {"k  ::=", "e ::= zero\nk ::=", "8:1: error: `e` is already the letter of a sort"},
      {"k  ::=", "environment ρ ::= ∅ | ρ + ρ\nk ::=", "this is not a way to write an environment"},
      {"state ::=", "s ::=", "does not say what a state is"},
      {"start ε ▷ e", "start k ▷ e", "just one metavariable"},
      {"final ε ◁ n", "", "does not give a final state"},
      {"→ k ◁ n\n", "→ k ◁ n1\n", "16:33: error: `n1` has no value"},
      {"→ k ◁ n\n", "→ k ◁ n where n2 > 0\n", "`n2` has no value"},
      {"→ k ◁ n\n", "→ k ◁ n where n\n", "this is not a condition"},
      {"→ k ◁ n\n", "k ◁ n\n", "16:9: error: this rule has no arrow"},
      {"→ k ◁ n\n", "→ k ◁ m\n", "the letter of a sort with a number, primes or a subscript"},
      {"k ▷ e1\n", "k ◁ e1\n", "17:42: error: `e1` is not of the sort `n`"},
      {"□ op e2; k", "□ op e2, k", "17:36: error: expected `;`, but found `,`"},
      {"k ◁ n2 ", "k ◁ n2 + 1", "the left side of a rule is a pattern"},
      {"op n2} is", "op n3} is", "20:53: error: `n3` has no value"},
      {"number: k ▷ n             → k ◁ n", "all: k ▷ e → k ◁ 0",
       "17:1: warning: the rule `left` can never be taken"},
      {"right: ", "# right: ", "no program has `n op □`, and no rule that can be taken makes it"},
      {"number:", "again: ε ◁ 0 → ε ▷ 1\nnumber:", "every state that it fits is final"},
  };
  for (const auto& [right, wrong, message] : cases) {
    INFO(wrong);
    CHECK_THAT(said_of_machine(replaced(sums_machine(), right, wrong)), Catch::Contains(message));
  }
}

TEST_CASE("a mistake in a file that another extends is reported in that file", "[custom]") {
  const Scratch scratch;
  const std::string top = scratch.write("top.machine", "version 1\nextends base.machine\n");
  CHECK_THAT(kmachine({"rules", "--machine", top}).err,
             Catch::Contains("top.machine:2:9: error: there is no such file"));
  static_cast<void>(scratch.write("base.machine", replaced(sums_machine(), "k ▷ e1\n", "k ▷ e3\n")));
  CHECK_THAT(kmachine({"rules", "--machine", top}).err, Catch::StartsWith("base.machine:17:42: error: `e3`"));
  static_cast<void>(scratch.write("base.machine", "version 1\nextends top.machine\n"));
  CHECK_THAT(kmachine({"rules", "--machine", top}).err, Catch::Contains("may come to extend itself"));
}

TEST_CASE("a machine file reads the same however it was saved", "[custom]") {
  const Scratch scratch;
  std::string windows = "\xEF\xBB\xBF";
  for (const std::string& line : lines_of(sums_machine())) windows += "\t" + line + " \r\n";
  CHECK(kmachine({"run", "--machine", scratch.write("máquina 1.machine", windows), "-e", "1 + 2 * 3"}).out ==
        "7\n");
}

TEST_CASE("the usual limits stop a machine that loops, grows or has an explosive grammar", "[custom]") {
  const Scratch scratch;
  const auto run = [&](const std::string& rules, const std::string& program, const std::string& flag) {
    const std::string file =
        scratch.write("t.machine", "version 1\nn ::= integer\nstate ::= ⟨e⟩\nstart ⟨e⟩\nfinal ⟨0⟩\n" + rules);
    const Finished finished = kmachine({"run", "--machine", file, flag}, program);
    CHECK(finished.exit == 3);
    return finished.err;
  };
  CHECK_THAT(run("e ::= n\nloop: ⟨n⟩ → ⟨n⟩", "1", "--max-steps=99"), Catch::Contains("by step 99"));
  CHECK_THAT(run("e ::= n\nsquare: ⟨n⟩ → ⟨n * n⟩", "2", "--max-bits=999"), Catch::Contains("999 bits"));
  CHECK_THAT(run("e ::= n | two(e, e)\ngrow: ⟨e⟩ → ⟨two(e, e)⟩", "1", "--max-memory=1M"),
             Catch::Contains("1 MiB"));
  CHECK_THAT(run("e ::= n | n e also e n also e e n", repeated("1 ", 2000), "--lang=en"),
             Catch::Contains("too many readings"));
  CHECK_THAT(run("e ::= n\n" + repeated("# a comment\n", 22'000), "1", "--lang=en"),
             Catch::Contains("256 KiB at most"));
}

TEST_CASE("a step takes the same work on a tall stack as on a short one", "[custom]") {
  const auto machine = custom::shipped_machine("harper");
  const auto work_under = [&](std::size_t frames) {
    Run run(machine
                ->read_program(repeated("raise(", frames) + "letcc(k.ap(lam(x.throw(x; k)); z))" +
                               repeated(")", frames))
                .term,
            {.semantics = {.file = machine.get()}});
    while (run.steps() < frames) REQUIRE(run.advance());
    const std::int64_t before = resources_left.work;
    for (int step = 0; step < 10; ++step) REQUIRE(run.advance());
    return before - resources_left.work;
  };
  CHECK(work_under(500) == work_under(5));
}

TEST_CASE("the command lists the machines, prints one to start from, and refuses K's flags on one",
          "[custom]") {
  const Scratch scratch;
  const std::string copy = scratch.write("ours.machine", kmachine({"machines", "kfae"}).out);
  CHECK(kmachine({"trace", "--machine", copy, "-e", "1 + 2"}).out ==
        kmachine({"trace", "--machine", "kfae", "-e", "1 + 2"}).out);
  CHECK_THAT(kmachine({"machines", "--lang", "es"}).out, Catch::Contains("La máquina de Krivine"));
  CHECK_THAT(kmachine({"run", "--machine", "krivin", "-e", "1"}).err,
             Catch::Contains("did you mean `krivine`?"));
  CHECK_THAT(kmachine({"trace", "--machine", "kfae", "--strategy", "name", "-e", "1"}).err,
             Catch::Contains("`--strategy` is only for the machines `k` and `cek`"));
  const std::string rules = kmachine({"rules", "--machine", "kfae", "-e", "1 + 2"}).out;
  CHECK_THAT(rules, Catch::Contains("Add2") && !Catch::Contains("Mul2") && !Catch::Contains("Vcc"));
}

TEST_CASE("a trace names long parts by the letters of their sorts, and fits its width", "[custom]") {
  const Finished trace = kmachine({"trace", "--machine", "kfae", "--width", "60", "--format", "plain", "-e",
                                   "(λt.t t (λa.a + 1) 0) (λf.λx.f (f x))"});
  std::set<std::string> letters;
  for (const std::string& line : lines_of(trace.out)) {
    CHECK(display_width(line) <= 60);
    if (const std::size_t sign = line.find(" = "); sign != std::string::npos)
      letters.emplace(custom::stem_of(std::string_view(line).substr(0, sign)));
  }
  CHECK(letters.contains("σ"));
  CHECK(letters.contains("l"));
}

}  // namespace kmachine::test
