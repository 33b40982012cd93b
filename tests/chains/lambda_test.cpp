#include "checker/chains/lambda.hpp"

#include <string>
#include <vector>

#include "checker/check.hpp"
#include "machine/lambda/redexes.hpp"
#include "machine/lambda/reduction.hpp"
#include "machine/lambda/standard.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/lambda/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/substitution.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/lambda_generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

Term lambda_term(const std::string& text) { return lambda::unfolded(lambda::read_program(text).term); }

Outcome lambda_outcome(const Term& term, lambda::Order order) {
  lambda::Reduction reduction(term, order, {.limits = {.steps = 60}});
  while (reduction.advance()) continue;
  return reduction.outcome();
}

Finished lambda_command(const std::string& command, const std::string& term,
                        std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {command, "--language", "lambda", "-e", term});
  return kmachine(flags);
}

check::Derivation lambda_chain(const std::string& text) {
  const check::FileReport report =
      check::check_file("chain.txt", text, {.view = View::reductions, .language = Language::lambda});
  REQUIRE(report.derivations.size() == 1);
  return report.derivations[0];
}

TEST_CASE("Terms of the λ-calculus are read as people write them", "[lambda]") {
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"xz(yz)", "((x z) (y z))"},
      {"λxy.yx", "λx.(λy.(y x))"},
      {R"(\x y -> lambda z. [x z] y)", "λx.λy.λz.xzy"},
      {"λx λy.x", "λx.λy.x"},
      {"f λx.xy", "f(λx.(xy))"},
      {"λh_1.h_{1}h₁h1", "λh1.h1 h1 h1"},
      {"s^{2}s²x′x'", "s^2 s^2 x' x'"},
      {"K =def λxy.x\nKK", "(λx.λy.x)(λx.λy.x)"},
      {"o := λa.a; or = λb.b -- a word\n∧ = o\noro∧r", "(λb.b)(λa.a)(λa.a)r"},
      {"S = λn.\n  n\nS0", "(λn.n)(λs.λz.z)"},
      {"2 = λf.f\n2 T (λF.F)", "(λf.f)(λx.λy.x)(λF.F)"},
      {"M = xy\nλx.M", "λx.xy"},
  };
  for (const auto& spelling : spellings) {
    CAPTURE(spelling.first);
    CHECK(identical(lambda_term(spelling.first), lambda_term(spelling.second)));
  }
}

TEST_CASE("A mistake in a λ-term is shown with its place and its cause", "[lambda]") {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"(λx.x", "1:6: error: expected `)`"},
      {"λx.x]", "1:5: error: this `]` has nothing to close"},
      {"λ.x", "1:2: error: expected a name after `λ`"},
      {"λx.", "1:4: error: expected a term"},
      {"x + y", "1:3: error: the character `+`"},
      {"G = λn.Gn; G", "1:8: error: `G` is used before"},
      {"I = λx.x; I = λy.y; I", "1:11: error: `I` is defined twice"},
      {"I = λx.x", "no term to reduce"},
      {"x[x := y]", "1:2: error: a substitution is not"},
      {"99999999999999999999999", "the largest Church numeral"},
      {repeated("(", 5000), "4000"},
  };
  for (const auto& mistake : mistakes) {
    const Finished run = lambda_command("run", mistake.first);
    CAPTURE(run.err);
    CHECK(run.exit > 0);
    CHECK(run.err.find(mistake.second) != std::string::npos);
  }
}

TEST_CASE("A printed λ-term reads back", "[lambda]") {
  Dice dice(1);
  for (int round = 0; round < 300; ++round) {
    const Term term = random_lambda_term(dice, 5);
    for (const Charset charset : {Charset::unicode, Charset::ascii}) {
      const std::string text = to_text(term, lambda::notation_for({}, charset));
      CAPTURE(text);
      REQUIRE(identical(lambda_term(text), term));
    }
  }
  CHECK(lambda_command("run", "or = λx.x; o r (l a m b d a)").out == "o r(lam bda)\n");
}

TEST_CASE("Both orders agree with each other, and with plain substitution", "[lambda]") {
  Dice dice(2);
  int both_ended = 0;
  for (int round = 0; round < 300; ++round) {
    Term term = random_lambda_term(dice, 4);
    CAPTURE(lambda_text(term));
    const Outcome normal = lambda_outcome(term, lambda::Order::normal);
    const Outcome applicative = lambda_outcome(term, lambda::Order::applicative);
    if (!normal.value || !applicative.value) continue;
    ++both_ended;
    REQUIRE(alpha_equivalent(normal.value, applicative.value));
    for (std::uint64_t step = 0; step < normal.steps; ++step) {
      const lambda::Path first = lambda::redexes_in(term, 1).at(0);
      const Term redex = lambda::subterm_at(term, first);
      term = lambda::replaced_at(term, first, instantiate(redex.first(), redex.second()));
    }
    REQUIRE(alpha_equivalent(term, normal.value));
  }
  CHECK(both_ended > 250);
}

TEST_CASE("There is a route to wherever any sequence of reductions leads", "[lambda]") {
  const auto model = check::lambda_models().front();
  const Term grows = lambda_term("(λx.xxx)(λx.xxx)");
  Dice dice(3);
  for (int round = 0; round < 300; ++round) {
    const Term term =
        dice.one_in(4) ? lambda::applied(random_lambda_term(dice, 3), grows) : random_lambda_term(dice, 4);
    State target = State::initial(term);
    for (std::size_t steps = dice.below(7); steps > 0 && !model->is_final(target); --steps) {
      const check::MachineModel::Successors next = model->successors(target);
      target = next[dice.below(next.size())].state;
    }
    CAPTURE(lambda_text(term), lambda_text(target.focus));
    State state = State::initial(term);
    const auto route = model->route(state, target.focus);
    REQUIRE(route);
    for (const std::size_t choice : route.value_or(std::vector<std::size_t>{}))
      state = model->successors(state).at(choice).state;
    REQUIRE(alpha_equivalent(state.focus, target.focus));
  }
  CHECK_FALSE(model->route(State::initial(grows), lambda_term("λx.x")));
  CHECK_FALSE(model->route(State::initial(lambda_term("2 2")), lambda_term("5")));
}

TEST_CASE("A term in which a redex recurs has no normal form", "[lambda]") {
  Dice dice(4);
  int recurring = 0;
  for (int round = 0; round < 150; ++round) {
    const Term x = Term::variable(Symbol("x"));
    const Term call = lambda::applied(x, x);
    const Term half = Term::lambda({x.name()}, substitute(random_lambda_term(dice, 3), Symbol("y"), call));
    const Term term = lambda::applied(half, half);
    if (!lambda::steps_to_recur(term)) continue;
    ++recurring;
    CAPTURE(lambda_text(term));
    REQUIRE_FALSE(lambda_outcome(term, lambda::Order::normal).value);
  }
  CHECK(recurring > 10);
  // The redex comes back with arguments, and then throws itself away.
  const Term ends = lambda_term("W = λx.λa.a(xx(λb.c)); WW");
  CHECK(lambda_outcome(ends, lambda::Order::normal).value);
  CHECK_FALSE(lambda::steps_to_recur(ends));
}

TEST_CASE("A λ-trace shows each renaming, each unfolding and each redex", "[lambda]") {
  CHECK(
      lambda_command("trace", "(λf.λa.f(fa))(λb.ba)", {"--format", "plain"}).out ==
      "(λf.λa.f(fa))(λb.ba)\n≡α (λf.λc.f(fc))(λb.ba)\n→β λc.(λb.ba)((λb.ba)c)\n→β λc.(λb.ba)ca\n→β λc.caa\n");
  CHECK(lambda_command("trace", "I = λx.x; M = yI; (λy.M)I", {"--format", "plain"}).out ==
        "I = λx.x\nM = yI\n(λy.M)I\n=def (λy.yI)I\n→β II\n=def (λx.x)I\n→β I\n=def λx.x\n");
  const auto shows = [](const std::string& format, const std::string& part) {
    return lambda_command("trace", "λy.y((λx.x)y)z", {"--format", format}).out.find(part) !=
           std::string::npos;
  };
  CHECK(shows("text", "0      λy.y((λx.x)y)z\n           ^^^^^^^^^\n"));
  CHECK(shows("latex", R"(\lambda y.y\underline{((\lambda x.x)y)}z)"));
  CHECK(shows("markdown", R"(\underline{((\lambda x.x)y)})"));
  CHECK(shows("json", R"("redex":{"begin":4,"end":13})"));
}

TEST_CASE("A λ-trace with abbreviations passes the checker", "[lambda]") {
  for (const char* term : {"mult = λmnf.m(nf); mult 2 3", "∧ = λpq.pqF; ∧T(λα.s^2 α h_1)", "Ω"}) {
    for (const std::string format : {"text", "plain", "latex", "markdown"}) {
      const std::string trace = lambda_command("trace", term, {"--format", format, "--width", "40"}).out;
      CAPTURE(trace);
      const check::FileReport report = check::check_file(
          format == "latex" ? "a.tex" : "a.md", trace,
          {.strictness = check::Strictness::strict, .view = View::reductions, .language = Language::lambda});
      CHECK(report.derivations.size() == 1);
      CHECK(report.count_correct() == 1);
    }
  }
}

TEST_CASE("A reduction that never ends says why it stops", "[lambda]") {
  CHECK(lambda_command("run", "Ω").err.find("step 1 gives the term of step 0 again, so there is no") !=
        std::string::npos);
  CHECK(lambda_command("run", "FΩ").out == "λy.y\n");
  CHECK(lambda_command("run", "FΩ", {"--order", "applicative"}).err.find("applicative order never ends") !=
        std::string::npos);
  const std::string grows = "(λx.xxx)(λx.xxx)";
  CHECK(lambda_command("run", grows, {"--max-steps", "50"}).exit == 3);
  CHECK(lambda_command("run", grows, {"--max-memory", "1M", "--order", "applicative"}).exit == 3);
  CHECK(lambda_command("run", grows).err.find("a redex keeps coming back") != std::string::npos);
  CHECK(lines_of(lambda_command("trace", grows, {"--format", "plain"}).out).size() == 4);
  CHECK(lambda_command("trace", grows, {"--max-steps", "50", "--max-state", "100", "--width", "0"}).exit ==
        3);
  // Its normal form is small in memory, and too long to print.
  CHECK(lambda_command("run", "(λn.n(λx.xx)y) 60", {"--order", "applicative", "--max-memory", "4M"}).exit ==
        3);
}

TEST_CASE("The commands for machines refuse a λ-term", "[lambda]") {
  for (const char* command : {"step", "type", "inspect", "rules"})
    CHECK(lambda_command(command, "λx.x").err.find("does not take terms of the λ-calculus") !=
          std::string::npos);
  CHECK(kmachine({"repl", "--language", "lambda"}).exit == 2);
  CHECK(lambda_command("trace", "λx.x", {"--format", "html"}).exit == 2);
  CHECK(lambda_command("run", "λx.x", {"--machine", "cek"}).exit == 2);
  CHECK(kmachine({"run", "-e", "1", "--order", "normal"}).exit == 2);
}

TEST_CASE("Right chains of β-reductions are correct", "[lambda]") {
  for (const char* chain : {
           "(λx.xx)((λy.y)z)\n→β (λx.xx)z\n→β zz\n",
           "(λx.λy.xy)y\n→β λw.yw\n",
           "(λx.fxx)a\n→β fxx[x := a]\n→β fx[x := a]x[x := a]\n→β faa\n",
           "(λx.λy.yx)a\n→β [x := a]λy.yx\n→β λy.(yx)[a/x]\n→β λy.ya\n",
           "S =def λn.λs.λz.s(nsz)\n\nS 1\n→β λs.λz.s(1sz)\n→β* λs.λz.s(sz)\n= 2\n",
           "∧ =def λxy.xyF\n\n∧TF\n→β* TFF\n→β* F\n",
           "(λx.xx)(λx.xx)\n→β (λx.xx)(λx.xx)\n",
           "(λx.xxx)(λx.xxx)\n→β (λx.xxx)(λx.xxx)(λx.xxx)\n",
           ("Y = λf.(λx.f(xx))(λx.f(xx))\n\nYF\n→β (λx.F(xx))(λx.F(xx))\n→β F((λx.F(xx))(λx.F(xx)))\n= "
            "F(YF)\n= F(F(YF))\n"),
           "Fab\n=def (λx.λy.y)ab\n→β* b\n",
           "(λx.xyx)a\n→β (λx.xyx)[x := a]\n→β aya\n",
       }) {
    CAPTURE(chain);
    CHECK(lambda_chain(chain).verdict() == check::Verdict::correct);
  }
}

TEST_CASE("A slip in a chain of β-reductions is named, once, on its line", "[lambda]") {
  struct Case {
    std::string chain;
    std::uint32_t line;
    std::string said;
  };
  const std::vector<Case> cases{
      {"(λx.λy.xy)y\n→β λy.yy\n", 2, "capture"},
      {"(λx.λy.xyz)a\n≡α (λx.λz.xzz)a\n→β λz.azz\n", 2, "capture"},
      {"(λx.λy.xy)a\n≡α (λx.λz.xy)a\n→β λz.ay\n", 2, "an occurrence of `y` that it binds"},
      {"(λx.xx)ab\n→β ab(ab)\n", 2, "wrong association"},
      {"f(λx.x)((λy.y)a)\n→β f(λx.x)a\n→β fa\n", 3, "wrong association"},
      {"(λx.fx)(ab)\n→β fab\n", 2, "`ab` is one argument"},
      {"I =def λx.x\n\nIa\n=def λx.xa\n", 4, "unfolded without its brackets"},
      {"(λx.x)(λy.yy)(λz.z)\n→β (λx.x)((λz.z)(λz.z))\n→β (λx.x)(λz.z)\n→β λz.z\n", 2, "wrong association"},
      {"(λx.λy.fxyx)ab\n→β (λw.fawa)b\n→β fawa\n", 3, "an occurrence of `w` is left"},
      {"(λx.y)Ω\n→β (λx.y)Ω\n", 2, "not yet normal"},
      {"(λx.fxx)a\n→β fax\n", 2, "an occurrence of `x` is left"},
      {"(λx.x(λx.x))a\n→β a(λx.a)\n", 2, "an inner `λx` binds it"},
      {"(λx.kx)((λy.y)a)\n→β k((λy.y)a)\n", 2, "not yet normal: `(λy.y)a`"},
  };
  for (const Case& slip : cases) {
    const check::Derivation derivation = lambda_chain(slip.chain);
    std::string said;
    for (const check::Finding& finding : derivation.findings) said += finding.in_full().in(Locale::english);
    CAPTURE(slip.chain, said);
    REQUIRE(derivation.findings.size() == 1);
    CHECK(derivation.findings[0].line == slip.line);
    CHECK(said.find(slip.said) != std::string::npos);
  }
}

}  // namespace
}  // namespace kmachine::test
