#include "stepper/screen.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"
#include "tests/support/terminal.hpp"
#include "text/unicode.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

Driver driver_for(const std::string& program) { return {State::initial(k::read_program(program).term), {}}; }

std::string state_in(const Driver& driver) { return to_text(driver.now().state().written()); }

/// The states after each command.
std::string stepped(const std::string& program, const std::string& commands) {
  const Finished run = kmachine({"step", "-e", program, "--format", "plain"}, commands);
  return run.out + run.err;
}

const std::string escape = "2 + letcc k in 3 + continue k 0";

}  // namespace

TEST_CASE("any way of getting to a step gives the same state, store included", "[stepper]") {
  const std::string program =
      "let r = ref 0 in letrec f n = if n = 0 then !r else (r := !r + (letcc k in k n); f (n - 1)) in f 60";
  const std::vector<State> states = history_of(k::read_program(program).term, {}, 5000).states;
  REQUIRE(states.size() > 2000);
  Driver driver = driver_for(program);
  Dice dice(21);
  for (int round = 0; round < 200; ++round) {
    const std::uint64_t start = dice.below(states.size());
    const std::uint64_t distance = dice.below(states.size() - start);
    driver.go_to(start);
    driver.forward(distance);
    REQUIRE(state_in(driver) == to_text(states[start + distance].written()));
    driver.back(distance);
    REQUIRE(state_in(driver) == to_text(states[start].written()));
  }
}

TEST_CASE("checkpoints stay few in a long run, and reverse finds a breakpoint among them", "[stepper]") {
  Driver driver = driver_for("letcc k in letrec f n = if n = 0 then 0 else f (n - 1) in f 100000");
  driver.go_to(130'000);
  const std::size_t at_first = metered_bytes;
  driver.go_to(600'000);
  CHECK(metered_bytes < at_first * 2);
  driver.breakpoints().emplace_back(Rule{RuleKind::letcc});
  CHECK(driver.reverse() == Arrival::breakpoint);
  CHECK(driver.now().step() == 1);
  CHECK(driver.reverse() == Arrival::start);
}

TEST_CASE("the marked source is where the machine is, also at a substituted variable", "[stepper]") {
  const std::string program = "let x = 4 in (λy.y * x) 5";
  Driver driver = driver_for(program);
  std::vector<std::string> places;
  do {
    places.push_back(program.substr(driver.place().begin, driver.place().end - driver.place().begin));
  } while (driver.forward(1) == Arrival::as_asked);
  CHECK(places == std::vector<std::string>{program, "4", "4", "(λy.y * x) 5", "λy.y * x", "λy.y * x", "5",
                                           "5", "y * x", "y", "y", "x", "x", "y * x"});
}

TEST_CASE("every stop fits the window", "[stepper]") {
  Dice dice(22);
  std::vector<std::string> programs{
      "letrec f n = if n = 0 then letcc k in [ref k, ref 1, ref 2, ref 3, k 0] else 1 + f (n - 1) in f 40",
      "expt(7, 300) + 1",
      // Each name for a part of it brings in another.
      "if true then 1 else " + repeated("1 + ", 2000) + "1"};
  for (int round = 0; round < 15; ++round) programs.push_back(random_program(dice, 5));
  for (const std::string& program : programs) {
    const Source source("p.k", program);
    Driver driver = driver_for(program);
    Stage stage(driver.now().state().focus,
                {.audience = {dice.pick<Locale>({Locale::english, Locale::spanish})}}, {});
    do {
      const std::string screen = screen_of(driver, stage, source, {80, 24});
      INFO(screen);
      REQUIRE(lines_of(screen).size() <= 22);
      for (const std::string& line : lines_of(screen)) REQUIRE(display_width(line) <= 80);
    } while (driver.forward(1 + dice.below(3)) == Arrival::as_asked && driver.now().step() < 1200);
  }
}

TEST_CASE("the stepper takes Spanish words for help and leaving, and its help fits the window", "[stepper]") {
  const Finished run = kmachine({"step", "-e", "1", "--lang", "es"}, "ayuda\nsalir\nnonsense\n");
  CHECK(run.err.empty());
  CHECK_THAT(run.out, Contains("retrocede"));
  for (const std::string& line : lines_of(run.out)) CHECK(display_width(line) <= 80);
}

TEST_CASE("the commands move as they say", "[stepper]") {
  CHECK(stepped(escape, "s 3\n\nb\ng 1\nback 9\n") ==
        "suma(2, -); □ ≻ letcc(k.3 + continue(k, 0))\nsuma(-, continue(cont(suma(2, -); □), 0)); suma(2, -); "
        "□ ≺ 3\n"
        "suma(-, continue(cont(suma(2, -); □), 0)); suma(2, -); □ ≻ 3\nsuma(-, letcc(k.3 + continue(k, 0))); "
        "□ ≻ 2\n□ ≻ 2 + letcc(k.3 + continue(k, 0))\n");
  const auto last = [](const std::string& program, const std::string& commands) {
    return lines_of(stepped(program, commands)).back();
  };
  CHECK(last("(1 + 2) * 3", "s\nnext\n") == "prod(-, 3); □ ≺ 3");
  CHECK(last("(1 + 2) * 3", "s 2\nfinish\n") == "prod(-, 3); □ ≺ 3");
  CHECK(last(escape, "g 7\nnext\n") == "suma(2, -); □ ≺ 0");
  CHECK(last("1 + (2 + error)", "s 3\nnext\n") == "suma(1, -); □ ≪ error");
  CHECK(last("1 + 2 * (letcc k in 3 + k 4)", "s 3\nnext\n") == "suma(1, -); □ ≺ 8");
  CHECK(last(escape, "break jump\nc\n") == "suma(2, -); □ ≺ 0");
  CHECK(last(escape, "break plus-next\nc\nc\nc\nr\nr\n") == "suma(2, -); □ ≻ letcc(k.3 + continue(k, 0))");
  CHECK(last(escape, "break jump\ndelete jump\nc\ns\n") == "□ ≺ 2");
  CHECK(last("1 + true", "c\ns\ngoto 99\n") == "suma(1, -); □ ≺ true");
  CHECK(last("let f x =\n  x + 1\nin f (f 5)", "break 2\nc\nc\n") == "□ ≻ 6 + 1");
  CHECK(stepped(escape, "quit\ns\n").empty());
}

TEST_CASE("a mistake in a command is explained, and the session goes on", "[stepper]") {
  const std::string said = stepped(
      escape,
      "contnue\nstep x\nbreak lettc\nbreak 7\ndelete jump\nshow P9\ngoto\nsave /nowhere/t.txt\nc\nwhy\n");
  for (const char* part : {"did you mean `continue`?", "`step` needs a whole number", "did you mean `letcc`?",
                           "no expression starts on line 7", "no breakpoint on jump", "called `P9`",
                           "`goto` needs", "cannot write", "□ ≺ 2", "state is final"}) {
    CHECK_THAT(said, Contains(part));
  }
  CHECK_THAT(stepped("1 + true", "why\nc\nwhy\n"),
             Contains("Next rule: suma-push") && Contains("No rule applies: the machine is stuck"));
}

TEST_CASE("print is not repeated, and save writes the trace so far", "[stepper]") {
  const std::vector<std::string> lines = lines_of(stepped("print 777; 1", "c\ng 0\nc\nr\nc\n"));
  CHECK(std::count(lines.begin(), lines.end(), "777") == 1);

  const Scratch scratch;
  const std::string file = scratch.write("so far.txt", "old");
  stepped(escape, "g 5\nback 3\nsave " + file + "\nsave " + scratch.path("t.tex") + "\n");
  CHECK(contents_of(file) == kmachine({"trace", "-e", escape, "--format", "plain", "--max-steps", "2"}).out);
  CHECK_THAT(contents_of(scratch.path("t.tex")), Contains("\\end{flalign*}"));
  // A save that fails half way leaves the old file.
  const std::string kept = scratch.write("kept.txt", "old");
  CHECK_THAT(
      shell("ulimit -f 8; kmachine step -e 'fix(x.x)' --format plain", "g 2000\nsave " + kept + "\n").err,
      Contains("cannot write"));
  CHECK(contents_of(kept) == "old");
}

TEST_CASE("the quiz takes both conventions and the student's names, and keeps a tally", "[stepper]") {
  const Finished quiz = kmachine({"step", "--quiz", "-e", "1 + 2"},
                                 "P = suma(-, 2); []\nP |> 1\nP <| 2\nhello\n<| 1\nhint\nreveal\nplus(1, _) "
                                 "<| 2\n[] |> 3\n[] <| 3\nnever read\n");
  CHECK_THAT(quiz.out, Contains("Noted.") && Contains("look at the expression or value") &&
                           Contains("not a state") && Contains("Next rule: suma-next") &&
                           Catch::EndsWith("Result: 3, in 5 steps.\n4 of 6 right at the first try. Wrong "
                                           "answers: 1.\nHints: 1. Revealed: 1. Left out: 0.\n"));
  CHECK_THAT(kmachine({"step", "--quiz", "-e", "1 + 2"}, "suma(1, -) |> 2\n").out,
             Catch::EndsWith("Left out: 2.\n"));
}

TEST_CASE("the REPL keeps definitions and the store, and outlives errors", "[stepper]") {
  const Scratch scratch;
  const std::string file = scratch.write("defs.k",
                                         "-- two\nlet inc x =\n  x + 1\nletrec even n = n = 0 || odd (n - "
                                         "1);\n  odd n = n > 0 && even (n - 1)\n");
  const Finished repl =
      kmachine({"repl"},
               "let x = 1\nlet f y = x + y\nlet x = 10\nf x\n1 +\n\n1 / 0\nnope\n:nope\nlet r = ref "
               "0;;\n:trace r := 5\n!r\nlet head l = 7\nhead []\n:load " +
                   file + "\nodd (inc 2)\n(2");
  CHECK(repl.exit == 0);
  CHECK_THAT(
      repl.out,
      Catch::StartsWith("x = 1\nf = <function>\nx = 10\n11\nr = <ref>\n") &&
          Catch::EndsWith(
              "\n0\nhead = <function>\n7\ninc = <function>\neven = <function>\nodd = <function>\ntrue\n"));
  CHECK_THAT(repl.err, Contains("after `+`") && Contains("<repl>:1:1: error: uncaught error: division") &&
                           Contains("`nope` is not bound") && Contains("no command `:nope`") &&
                           Contains("expected `)`"));
}

TEST_CASE("on a terminal the stepper has history, completion and Ctrl-C", "[stepper]") {
  Terminal terminal({"step", "-e", "letrec f n = if n = 0 then print 7; f 1 else f n in f 0"});
  const std::string prompt = "\n(step) ";
  CHECK_THAT(terminal.await(prompt), Contains("Step 0") && !Contains("\x1B[1m"));
  CHECK_THAT(terminal.enter("\n", prompt), Contains("Step 1: let-push"));
  CHECK_THAT(terminal.enter("got\t3\n", prompt), Contains("Step 3"));
  CHECK_THAT(terminal.enter("b\n", prompt), Contains("Step 2"));
  CHECK_THAT(terminal.enter("\x1B[A\x1B[A\n", prompt), Contains("Step 3"));
  terminal.enter("c\n", "prints 7");
  terminal.type("\x03");
  CHECK_THAT(terminal.await(prompt), Contains("Interrupted."));
  terminal.enter("half a line", "half a line");
  terminal.enter("\x03", prompt);
  CHECK_THAT(terminal.enter("g 2\n", prompt), Contains("Step 2") && !Contains("half"));
  terminal.enter("\x04", "\n");
  CHECK(terminal.exit_code() == 0);
}

TEST_CASE("alone on a terminal, kmachine is the REPL, in colour and with λ in any locale", "[stepper]") {
  Terminal terminal({}, "COLORTERM=");
  terminal.await("k> ");
  terminal.enter("let twice = λx.\n", "\n..  ");
  terminal.enter("2 * x\n", "\nk> ");
  CHECK_THAT(terminal.enter("twi\t21\n", "\nk> "), Contains("\n42\n"));
  CHECK_THAT(terminal.enter(":step\n", "\n(step) "), Contains("\x1B[1mStep 0"));
  terminal.enter("q\n", "\nk> ");
  terminal.enter(":q\n", "\n");
  CHECK(terminal.exit_code() == 0);
}

TEST_CASE("the stack, and a stack that has a name, are listed from the top", "[stepper]") {
  CHECK_THAT(kmachine({"step", "-e", escape}, "goto 8\nstack\nshow P1\n").out,
             Catch::EndsWith("  3  continue(-, 0)  (line 1)\n"
                             "  2  suma(3, -)  (line 1)\n"
                             "  1  suma(2, -)  (line 1)\n"
                             "     □\n"
                             "P1 =\n"
                             "  1  suma(2, -)  (line 1)\n"
                             "     □\n"));
}

TEST_CASE("a second hint says what the rule does here", "[stepper]") {
  CHECK_THAT(kmachine({"step", "--quiz", "-e", "1 + 2"}, "hint\npista\nquit\n").out,
             Contains("The machine evaluates `1` first") && Contains("Hints: 2."));
}

TEST_CASE("the REPL steps and traces with its definitions, in either language", "[stepper]") {
  CHECK(kmachine({"repl", "--language", "lisp"}, "(define a 1) (define b 2)\n(+ a b)\n").out ==
        "a = 1\nb = 2\n3\n");
  const Finished run = kmachine({"repl", "--machine", "cek"},
                                "let x = 2\nx + 1\n:trace\n:step x * 3\nstep 2\nquit\n:help\nx\n");
  CHECK_THAT(run.out, Contains("Result: 3, in 5 steps.") && Contains("The environment binds `x` to `2`.") &&
                          Contains(":load FILE") && Catch::EndsWith("\n2\n"));
}

}  // namespace kmachine::test
