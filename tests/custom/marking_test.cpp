#include <algorithm>
#include <random>

#include "checker/answer.hpp"
#include "checker/check.hpp"
#include "machine/custom/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/machine_generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

check::CheckOptions marking_on(std::string_view machine) {
  return {.machine_file = custom::shipped_machine(machine)};
}

/// Each derivation's verdict, with the line and the kind of each finding.
std::string findings_on_file(const check::FileReport& report) {
  if (report.failure) return report.failure->what();
  std::string shown;
  for (const check::Derivation& derivation : report.derivations) {
    shown.append(shown.empty() ? "" : ", ").append(name_of(derivation.verdict()));
    for (const check::Finding& finding : derivation.findings)
      shown.append(" ").append(std::to_string(finding.line)).append(":").append(name_of(finding.kind));
  }
  return shown;
}

std::string first_slip_on(std::string_view machine, const std::string& work) {
  const check::FileReport report = check::check_file("work.txt", work, marking_on(machine));
  return report.derivations.at(0).findings.at(0).message.in(Locale::english);
}

std::string state_as_text(const custom::MachineFile& machine, const Term& state) {
  return to_text(print(state, {.idiom = machine.idiom()}).pieces, Charset::unicode);
}

/// The state with a number changed or a frame doubled, if it has either.
Term with_a_part_miscopied(const Term& state, std::mt19937& random) {
  std::vector<Term> parts;
  for_each_subterm(state, [&](const Term& part) {
    if (part.is(Kind::integer) || part.is(Kind::stack)) parts.push_back(part);
    return part.is_environment() ? Walk::past : Walk::into;
  });
  if (parts.empty()) return {};
  const Term chosen = parts[random() % parts.size()];
  const Term wrong = chosen.is(Kind::integer) ? Term::integer(chosen.number() + Integer(1000))
                                              : Term::stack(chosen.first(), chosen);
  return rewrite(state, [&](const Term& part, const Term&, std::size_t) {
    return part.identity() == chosen.identity() ? Rewrite::done(wrong) : Rewrite::inside(part);
  });
}

TEST_CASE("the habits of other courses are read", "[marking-machines]") {
  const std::string cases = contents_of(in_source("tests/custom/habits.txt"));
  std::size_t count = 0;
  for (std::size_t at = cases.find("\n=== "); at != std::string::npos; ++count) {
    const std::size_t body = cases.find('\n', at + 1) + 1;
    const std::vector<std::string> head =
        lines_of(replaced(cases.substr(at + 5, body - at - 5), " / ", "\n"));
    at = cases.find("\n=== ", body);
    INFO(head.at(0));
    const std::string work = cases.substr(body, at - std::min(at, body));
    CHECK(findings_on_file(check::check_file(head.at(2), work, marking_on(head.at(1)))) == head.at(3));
  }
  CHECK(count > 40);
}

TEST_CASE("a trace on a shipped machine passes a strict check, in each format",
          "[marking-machines][round-trip]") {
  constexpr std::array<std::pair<Format, const char*>, 4> formats{{{Format::text, "run.txt"},
                                                                   {Format::plain, "run.txt"},
                                                                   {Format::markdown, "run.md"},
                                                                   {Format::latex, "run.tex"}}};
  std::mt19937 random(20);
  for (const custom::ShippedMachine& shipped : custom::shipped_machines()) {
    check::CheckOptions options = marking_on(shipped.name);
    options.strictness = check::Strictness::strict;
    const custom::MachineFile& machine = *options.machine_file;
    for (std::size_t round = 0; round < 3 * formats.size(); ++round) {
      const RandomRun run = random_run(machine, random);
      const auto [format, file] = formats.at(round % formats.size());
      const std::size_t variant = round / formats.size();
      // A narrow page gives the long parts names.
      TraceOptions trace{.page = {.format = format,
                                  .framing = variant == 0 ? Framing::fragment : Framing::standalone,
                                  .notation = {.charset = variant == 2 ? Charset::ascii : Charset::unicode,
                                               .idiom = machine.idiom()},
                                  .width = variant == 0 ? 0 : 50}};
      trace.run.semantics.file = &machine;
      std::string text;
      print_trace(State::initial(run.program), trace, [&](std::string_view piece) { text += piece; });
      INFO(shipped.name << "\n" << text);
      const check::FileReport report = check::check_file(file, text, options);
      REQUIRE(findings_on_file(report) == "correct");
      CHECK(report.derivations[0].steps.size() == run.states.size() - 1);
    }
  }
}

TEST_CASE("one slip on a shipped machine gets one error, on its line", "[marking-machines][planted]") {
  std::mt19937 random(21);
  for (const custom::ShippedMachine& shipped : custom::shipped_machines()) {
    const check::CheckOptions options = marking_on(shipped.name);
    for (std::size_t planted = 0; planted < 8;) {
      std::vector<Term> states = random_run(*options.machine_file, random).states;
      const std::size_t slip = 1 + random() % (states.size() - 1);
      const Term wrong = with_a_part_miscopied(states[slip], random);
      if (!wrong) continue;
      ++planted;
      states[slip] = wrong;
      std::string text;
      for (const Term& state : states)
        text += (text.empty() ? "" : "→ ") + state_as_text(*options.machine_file, state) + "\n";
      INFO(shipped.name << ", line " << slip + 1 << "\n" << text);
      const check::FileReport report = check::check_file("work.txt", text, options);
      REQUIRE(report.derivations.size() == 1);
      const std::vector<check::Finding>& findings = report.derivations[0].findings;
      REQUIRE(findings.size() == 1);
      CHECK(findings[0].severity == Severity::error);
      CHECK(findings[0].line == slip + 1);
    }
  }
}

TEST_CASE("a slip on a machine file is named", "[marking-machines]") {
  const std::string start = "ε ▷ s(s(z))\n↦ ε; s(–) ▷ s(z)\n↦ ";
  CHECK(first_slip_on("harper", start + "ε; s(–); s(–) ◁ z\n↦ ε; s(–); s(–) ◁ z") == "`◁` should be `▷`");
  CHECK(first_slip_on("harper", start + "ε; s(–) ▷ z") == "`s(–)` is missing from the stack");
  CHECK(first_slip_on("harper", start + "ε; s(–); s(–); raise(–) ▷ z") ==
        "`raise(–)` should not be on the stack");
  CHECK(first_slip_on("harper", start + "ε; s(–); raise(–) ▷ z") ==
        "on the stack, `raise(–)` should be `s(–)`");

  const std::string call = "⟨(λx.x) 1, ∅, mt⟩_E\n→* ⟨fun((λx.x, ∅), mt), 1⟩_R\n→ ";
  CHECK(first_slip_on("cek-modes", call + "⟨x, ∅, mt⟩_E") == "the environment should also bind `x`, to `1`");
  CHECK(first_slip_on("cek-modes", call + "⟨x, [x ↦ 2], mt⟩_E") ==
        "the environment should bind `x` to `1`, not to `2`");
}

TEST_CASE("the flags of check work on a machine file", "[marking-machines]") {
  const std::string work = "ε ▷ s(z) ↦* ε ◁ s(z)";
  const auto checked = [&](std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"check", "--machine", "harper", "-e", work});
    return kmachine(flags);
  };
  CHECK(checked({"--against", "s(z)"}).exit == 0);
  CHECK_THAT(checked({"--against", "s(s(z))"}).out,
             Catch::Contains("does not start from the assigned program"));
  CHECK_THAT(checked({"--against", "s(z"}).err, Catch::Contains("<--against>:1:4"));
  CHECK_THAT(checked({"--no-skip", "succ"}).out, Catch::Contains("the rule `succ` may not be skipped"));
  CHECK(checked({"--no-skip", "throw"}).exit == 0);
  CHECK_THAT(checked({"--no-skip", "jump"}).err, Catch::Contains("there is no rule `jump`"));
  CHECK_THAT(checked({"--explain"}).out, Catch::Contains("verified"));
}

TEST_CASE("work in another notation is told the machine that reads it", "[marking-machines]") {
  std::mt19937 random(22);
  for (const std::string_view name : {"harper", "unsw-c", "kfae", "cek-modes", "krivine"}) {
    const custom::MachineFile& machine = *custom::shipped_machine(name);
    std::string text;
    for (const Term& state : random_run(machine, random, 8, 20).states)
      text += (text.empty() ? "" : "→ ") + state_as_text(machine, state) + "\n";
    INFO(text);
    const check::FileReport report = check::check_file("work.txt", text);
    CHECK(report.failure.value_or(Failure::bad_input(Message())).diagnostic().machine == name);
  }
  const Finished other = kmachine({"check", "--machine", "krivine", "-e", "ε ▷ z ↦ ε ◁ z"});
  CHECK(other.exit == 2);
  CHECK_THAT(other.err + other.out, Catch::Contains("`⟨t, ∅, []⟩`") && Catch::Contains("`--machine harper`"));
}

// Each PDF was made by pdflatex from the source beside it.
TEST_CASE("a PDF keeps the signs of other machines", "[marking-machines][pdf]") {
  for (const std::string name : {"kfae", "unsw-e"}) {
    for (const std::string ending : {".tex", ".pdf"}) {
      const Finished checked =
          kmachine({"check", "--machine", name, in_source("tests/custom") / (name + ending)});
      INFO(checked.out << checked.err);
      CHECK(checked.exit == 0);
      CHECK_THAT(checked.out,
                 Catch::Contains("True result: 3. Written result: 3.") && Catch::Contains("1 of 1 correct"));
    }
  }
}

TEST_CASE("an answer of the quiz is judged on a machine file", "[marking-machines]") {
  const check::CheckOptions options = marking_on("harper");
  const custom::MachineFile& machine = *options.machine_file;
  const State current = machine.as_state(machine.start(machine.read_program("s(z)").term));
  const auto answer = [&](const std::string& typed) {
    return check::judge_answer(current, "ε ▷ s(z)\n", typed, options);
  };
  using Verdict = check::Answer::Verdict;
  CHECK(answer("eps; s(-) |> z").verdict == Verdict::right);
  CHECK(answer("eps; s(-) |> z").reached.stack.height() == 1);
  CHECK(answer("ε ◁ s(z)").skipped == 2);
  CHECK(answer("ε ▷ z").verdict == Verdict::wrong);
  CHECK(answer("k1 = ε; s(–)").verdict == Verdict::definition);
  CHECK(answer("no idea").verdict == Verdict::no_state);
}

}  // namespace
}  // namespace kmachine::test
