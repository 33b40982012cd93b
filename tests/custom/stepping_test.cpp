#include <nlohmann/json.hpp>

#include "machine/custom/reader.hpp"
#include "stepper/quiz.hpp"
#include "stepper/screen.hpp"
#include "stepper/viewer/recording.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/machine_generator.hpp"
#include "tests/support/process.hpp"
#include "text/unicode.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

TraceOptions stepping_on(const custom::MachineFile& machine) {
  TraceOptions options;
  options.run.semantics.file = &machine;
  options.page.notation.idiom = machine.idiom();
  return options;
}

Driver driver_on(const std::string& name, const std::string& program) {
  const custom::MachineFile& machine = *custom::shipped_machine(name);
  return {State::initial(machine.read_program(program).term), stepping_on(machine).run};
}

/// The state after some commands.
std::string stepped_on(const std::string& machine, const std::string& program, const std::string& commands) {
  return lines_of(kmachine({"step", "--machine", machine, "-e", program, "--format", "plain"}, commands).out)
      .back();
}

std::string screens_on(const std::string& machine, const std::string& program, const std::string& commands) {
  const Finished run = kmachine({"step", "--machine", machine, "-e", program}, commands);
  return run.out + run.err;
}

const std::string kfae_escape = "7 + (vcc q in 4 * q 6)";
const std::string unsw_call = "Plus (Num 1) (Apply (Fun (f.x.Times x (Num 2))) (Num 3))";

}  // namespace

TEST_CASE("on each shipped machine, every stop is the run's state and fits the window", "[stepping]") {
  std::mt19937 random(20);
  for (const custom::ShippedMachine& shipped : custom::shipped_machines()) {
    const custom::MachineFile& machine = *custom::shipped_machine(shipped.name);
    const TraceOptions options = stepping_on(machine);
    for (int round = 0; round < 3; ++round) {
      const RandomRun run = random_run(machine, random, 5, 30);
      const Source source("<program>", to_text(run.program, options.page.notation));
      INFO(shipped.name << ": " << source.text());
      const Term program = machine.read_program(source.text()).term;
      Driver driver(State::initial(program), options.run);
      Stage stage(program, options.page, options.run.semantics);
      for (std::size_t step = run.states.size(); step-- > 0;) {
        driver.go_to(step);
        REQUIRE(alpha_equivalent(driver.now().state().focus, run.states[step]));
        REQUIRE(driver.now().whereabouts.origins.height() == driver.now().state().stack.height());
        const std::string screen = screen_of(driver, stage, source, {80, 30});
        INFO(screen);
        REQUIRE(lines_of(screen).size() < 30);
        for (const std::string& line : lines_of(screen)) REQUIRE(display_width(line) <= 80);
      }
    }
  }
}

TEST_CASE("the source is marked where a machine file is at work", "[stepping]") {
  const auto places = [](const std::string& machine, const std::string& program) {
    Driver driver = driver_on(machine, program);
    std::vector<std::string> all;
    do {
      all.push_back(program.substr(driver.place().begin, driver.place().end - driver.place().begin));
    } while (driver.forward(1) == Arrival::as_asked);
    return all;
  };
  CHECK(places("kfae", "1 + 2 * 3") ==
        std::vector<std::string>{"1 + 2 * 3", "1", "2 * 3", "2", "3", "2 * 3", "1 + 2 * 3", "1 + 2 * 3"});
  CHECK(places("unsw-c", "Not (Bool True)") ==
        std::vector<std::string>{"Not (Bool True)", "Bool True", "Bool True", "Not (Bool True)"});
}

TEST_CASE("next and finish work with two modes, with one, and with a stack of work", "[stepping]") {
  CHECK(stepped_on("unsw-c", "Plus (Times (Num 2) (Num 3)) (Num 1)", "step\nnext\n") ==
        "Plus □ (Num 1) ▷ ◦ ≺ 6");
  CHECK(stepped_on("unsw-c", "Plus (Times (Num 2) (Num 3)) (Num 1)", "step 2\nfinish\n") ==
        "Plus □ (Num 1) ▷ ◦ ≺ 6");
  CHECK(stepped_on("cek-triple", "((λx.x) (λy.y)) (λz.z)", "step\nnext\n") == "⟨λy.y, ∅, ar(λz.z, ∅, mt)⟩");
  CHECK(stepped_on("kfae", "2 * 3 + 1", "step\nnext\n") == "∅ ⊢ 1 :: (+) :: □ || 6 :: ■");
  CHECK(stepped_on("kfae", "2 * 3 + 1", "step 2\nfinish\n") == "∅ ⊢ 1 :: (+) :: □ || 6 :: ■");
  CHECK(stepped_on("docs/examples/secd.machine", "2 * 3 + 1", "step 2\nnext\n") ==
        "(6 : 1 : nil, ∅, + : nil, nil)");
  // The jump leaves `q 6`.
  CHECK(stepped_on("kfae", kfae_escape, "step 5\nnext\n") == "(+) :: □ || 6 :: 7 :: ■");
}

TEST_CASE("a breakpoint is on a rule of the machine file, or on a line", "[stepping]") {
  CHECK(stepped_on("kfae", kfae_escape, "break App2,kappa\ncontinue\n") == "(+) :: □ || 6 :: 7 :: ■");
  CHECK(stepped_on("kfae", "(λx.\n  x) 5", "break 2\ncontinue\ncontinue\n") == "[x ↦ 5] ⊢ x :: □ || ■");
  CHECK_THAT(screens_on("kfae", kfae_escape, "break Vc\n"), Contains("did you mean `Vcc`"));
}

TEST_CASE("a stop draws each stack and environment under its letter", "[stepping]") {
  const std::string call = screens_on("unsw-e", unsw_call, "goto 8\nshow eta\nwhy\n");
  CHECK_THAT(call,
             Contains("state   s | η ≻ Times x (Num 2)\n") && Contains("η + f = ") && Contains("+ x = 3\n"));
  CHECK_THAT(call, Contains("with `f` and `x`") && Contains("eta = f = ") && Contains("Next rule: op-push"));
  const std::string jump = screens_on("kfae", kfae_escape, "goto 9\n");
  CHECK_THAT(jump, Contains("k - (@)                           discarded") && Contains("s1 = 7 :: ■"));
}

TEST_CASE("at a stuck state of a machine file, why tells what the nearest rule lacks", "[stepping]") {
  const Finished run =
      kmachine({"step", "--machine", "krivine", "-e", "(λx.y) 1", "--ascii"}, "continue\nwhy\n");
  CHECK_THAT(run.out, Contains("`<y, ") && Contains("No rule applies: ") && Contains("`access`"));
}

TEST_CASE("the recording of a machine file has its parts, its captures and its jumps", "[stepping]") {
  const custom::MachineFile& machine = *custom::shipped_machine("kfae");
  std::string text;
  write_recording(State::initial(machine.read_program(kfae_escape).term), stepping_on(machine),
                  [&](std::string_view more) { text += more; });
  std::vector<nlohmann::json> steps;
  for (const nlohmann::json& record : nlohmann::json::parse(text)) {
    if (record["type"] == "step") steps.push_back(record);
  }
  REQUIRE(steps.size() == 11);
  CHECK(steps[3]["captured"] == "k1");
  CHECK(steps[9]["restored"] == "k1");
  CHECK(steps[9]["focus"] == "k || s");
  CHECK(steps[9]["parts"][1]["letter"] == "s");
  CHECK(steps[9]["parts"][1]["bottom"] == "■");
}

TEST_CASE("on each shipped machine, the quiz takes the states of a run, also in ASCII", "[stepping]") {
  std::mt19937 random(21);
  for (const custom::ShippedMachine& shipped : custom::shipped_machines()) {
    const custom::MachineFile& machine = *custom::shipped_machine(shipped.name);
    const TraceOptions options = stepping_on(machine);
    for (const Charset charset : {Charset::unicode, Charset::ascii}) {
      const RandomRun run = random_run(machine, random, 4, 12);
      Notation typed = options.page.notation;
      typed.charset = charset;
      Quiz quiz(State::initial(run.program), options);
      for (std::size_t step = 1; step < run.states.size(); ++step) {
        quiz.question(60);
        const std::string answer = to_text(run.states[step], typed);
        INFO(shipped.name << ": " << to_text(run.states[step - 1], typed) << " to " << answer);
        REQUIRE(quiz.answer(answer).verdict == Quiz::Reply::Verdict::right);
      }
      CHECK(quiz.is_over());
    }
  }
}

TEST_CASE("the quiz on a machine file says where to look, and hints with the file's rule", "[stepping]") {
  const std::string out =
      kmachine({"step", "--quiz", "--machine", "kfae", "-e", "1 + 2"},
               "hello\n∅ ⊢ 1 + 2 :: □ || ■\n∅ ⊢ 2 :: ∅ ⊢ 1 :: (+) :: □ || ■\nhint\nhint\nreveal\n"
               "reveal\nreveal\n□ || 3 :: ■\n")
          .out;
  CHECK_THAT(out, Contains("that is not a state: one looks like `∅ ⊢ e :: □ || ■`") &&
                      Contains("that is the same state"));
  CHECK_THAT(out, Contains("Not yet: look at") && Contains("Next rule: Add1") && Contains("`e1` is `1`"));
  CHECK_THAT(out, Contains("Right.") && Contains("Result: 3, in 4 steps."));
}

TEST_CASE("the stepper saves a machine file's trace, and the REPL refuses one", "[stepping]") {
  const Scratch scratch;
  screens_on("kfae", "1 + 2", "step\nsave " + scratch.path("so-far.txt") + "\n");
  CHECK_THAT(contents_of(scratch.path("so-far.txt")), Contains("∅ ⊢ 1 :: ∅ ⊢ 2 :: (+) :: □"));
  const Finished repl = kmachine({"repl", "--machine", "kfae"});
  CHECK(repl.exit != 0);
  CHECK_THAT(repl.err, Contains("`repl` is only for the machines `k` and `cek`"));
}

}  // namespace kmachine::test
