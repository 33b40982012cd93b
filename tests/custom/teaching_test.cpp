#include <filesystem>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "machine/custom/reader.hpp"
#include "teaching/exercise.hpp"
#include "teaching/grade.hpp"
#include "teaching/sheet.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

constexpr const char* tally_machine = R"(version 1
n ::= integer
e ::= n | e1 + e2 | twice(e)
f ::= - + e | n + - | twice(-)
k ::= ε | f; k
state ::= k ▷ e | k ◁ n
left +
start ε ▷ e
final ε ◁ n
num:    k ▷ n          → k ◁ n
first:  k ▷ e1 + e2    → - + e2; k ▷ e1
second: - + e; k ◁ n   → n + -; k ▷ e
add:    n1 + -; k ◁ n2 → k ◁ n where n = n1 + n2
enter:  k ▷ twice(e)   → twice(-); k ▷ e
double: twice(-); k ◁ n → k ◁ n * 2
)";

constexpr const char* tally_run = "ε ▷ twice(3)\n→ twice(-); ε ▷ 3\n→ twice(-); ε ◁ 3\n→ ε ◁ 6\n";

nlohmann::json tally_assignment() {
  return {{"version", 2},
          {"machine", "tally.machine"},
          {"machine_files", {{"tally.machine", lines_of(tally_machine)}}},
          {"programs", {"twice(3)"}}};
}

double score_on_machine(const nlohmann::json& assignment, const std::string& work) {
  return teach::grade("work.txt", work, {}, teach::read_assignment(assignment.dump())).score();
}

std::string refusal_of_assignment(const nlohmann::json& changes) {
  const Scratch scratch;
  nlohmann::json assignment = tally_assignment();
  assignment.merge_patch(changes);
  const Finished finished =
      kmachine({"check", "--assignment", scratch.write("a.json", assignment.dump()), "-e", tally_run});
  CHECK(finished.exit == 2);
  return finished.err;
}

}  // namespace

TEST_CASE("an assignment holds its machine, names a file beside it, or takes the flag's",
          "[machine-teaching]") {
  CHECK(score_on_machine(tally_assignment(), tally_run) == 10);

  const Scratch scratch;
  const std::string base = scratch.write("tally.machine", tally_machine);
  static_cast<void>(
      scratch.write("more.machine", "version 1\nextends tally.machine\nsymbol twice also doble\n"));
  const std::string beside =
      scratch.write("a.json", R"j({"version": 2, "machine": "more.machine", "programs": ["doble(3)"]})j");
  CHECK_THAT(kmachine({"check", "--assignment", beside, "-e", tally_run}).out, Contains("Score: 10 of 10"));
  const std::string old = scratch.write("b.json", R"j({"version": 1, "programs": ["twice(3)"]})j");
  CHECK_THAT(kmachine({"check", "--machine", base, "--assignment", old, "-e", tally_run}).out,
             Contains("Score: 10 of 10"));
}

TEST_CASE("the rules that an assignment names are the key steps of a machine file", "[machine-teaching]") {
  nlohmann::json assignment = tally_assignment();
  const std::string wrong_end = replaced(tally_run, "ε ◁ 6", "ε ◁ 7");
  const std::string skipping = "ε ▷ twice(3)\n→ twice(-); ε ▷ 3\n→* ε ◁ 6\n";
  CHECK(score_on_machine(assignment, wrong_end) == Approx(10.0 * 2 / 3));
  CHECK(score_on_machine(assignment, skipping) == 10);
  CHECK(score_on_machine(assignment, "ε ▷ 1\n→ ε ◁ 1\n") == 0);

  assignment["no_skip"] = {"num"};
  CHECK(score_on_machine(assignment, tally_run) == 10);
  CHECK(score_on_machine(assignment, skipping) < 7);

  const Scratch scratch;
  const std::string file = scratch.write("a.json", tally_assignment().dump());
  CHECK(kmachine({"check", "--assignment", file, "-e", skipping}).exit == 0);
  CHECK(kmachine({"check", "--assignment", file, "--no-skip", "num", "-e", skipping}).exit == 1);
}

TEST_CASE("a step that a machine only accepts costs nothing", "[machine-teaching]") {
  const nlohmann::json assignment{{"version", 2}, {"machine", "unsw-c"}, {"programs", {"Plus 1 2"}}};
  const std::string shorter = "◦ ≻ Plus 1 2\n↦ Plus 1 □ ▷ ◦ ≻ 2\n↦ Plus 1 □ ▷ ◦ ≺ 2\n↦ ◦ ≺ 3\n";
  CHECK(score_on_machine(assignment, shorter) == 10);
  CHECK(teach::grade("w.txt", shorter, {.machine_file = custom::shipped_machine("unsw-c")}, {}).score() == 1);
}

TEST_CASE("what a machine file cannot give an assignment is refused at its key", "[machine-teaching]") {
  CHECK_THAT(refusal_of_assignment({{"each_uses", {"letcc"}}}),
             Contains("`each_uses` counts constructs only in K"));
  CHECK_THAT(refusal_of_assignment({{"strategy", "name"}}), Contains("`strategy` is only for K and CEK"));
  CHECK_THAT(refusal_of_assignment({{"view", "reductions"}}), Contains("its own language and rules"));
  CHECK_THAT(refusal_of_assignment({{"no_skip", {"jump"}}}), Contains("`num`, `first`"));
  CHECK_THAT(refusal_of_assignment({{"programs", {"twice("}}}), Contains("program 1"));
  CHECK_THAT(refusal_of_assignment({{"machine", "kfea"}}), Contains("`kfae`"));
  CHECK_THAT(refusal_of_assignment({{"machine", "gone.machine"}}), Contains("gone.machine"));
  CHECK_THAT(refusal_of_assignment({{"machine", nullptr}}), Contains("which of the `machine_files`"));
  CHECK_THAT(refusal_of_assignment({{"machine_files", {{"tally.machine", 3}}}}),
             Contains("a list of its lines"));
  CHECK_THAT(refusal_of_assignment({{"version", 1}}), Contains(R"("version": 2)"));
  const std::string unbound = replaced(tally_machine, "→ k ◁ n\n", "→ k ◁ n3\n");
  CHECK_THAT(refusal_of_assignment({{"machine_files", {{"tally.machine", unbound}}}}),
             Contains("line 10 of `tally.machine`") && Contains("`n3`"));
}

TEST_CASE("the key to an exercise on any shipped machine gets full marks", "[machine-teaching]") {
  for (const custom::ShippedMachine& machine : custom::shipped_machines()) {
    INFO(machine.name);
    teach::Subject subject;
    subject.set("machine", machine.name);
    if (!subject.machine_file) continue;
    const std::vector<Term> programs = teach::make_exercises(teach::exercise_on(subject));
    std::string key;
    teach::write_sheet(
        programs, teach::Solutions::shown, {}, [&](std::string_view text) { key += text; }, subject);
    INFO(key);
    const nlohmann::json assignment{{"version", 2},
                                    {"machine", machine.name},
                                    {"programs", {teach::assigned_text(programs[0], subject)}}};
    CHECK(score_on_machine(assignment, key) == 10);
  }
}

TEST_CASE("exercises take the rules that are asked for, or are refused", "[machine-teaching]") {
  const Finished sheet = kmachine({"exercise", "--machine", "kfae", "--use", "App2,κ,Mul2", "--solutions"});
  CHECK_THAT(sheet.out, Contains("App2,κ") && Contains("Mul2"));

  const Scratch scratch;
  const std::string endless =
      scratch.write("endless.machine", replaced(tally_machine, "→ k ◁ n\n", "→ k ▷ n + n\n"));
  const Finished refused = kmachine({"exercise", "--machine", endless, "--steps", "1..2"});
  CHECK(refused.exit == 2);
  CHECK_THAT(refused.err, Contains("not enough random programs"));
}

TEST_CASE("a class on a machine file goes from its roster to its grades and feedback", "[machine-teaching]") {
  const Scratch scratch;
  const std::vector<std::string> names{"Ana", "Beto", "Caro", "Dani", "Eli", "Fer"};
  std::string roster;
  for (const std::string& name : names) roster += name + "\n";
  const std::string machine = scratch.write("tally.machine", tally_machine);
  REQUIRE(kmachine({"exercise", "--machine", machine, "--roster", scratch.write("roster.txt", roster),
                    "--output", scratch.path("out")})
              .exit == 0);
  const std::string assignment = scratch.path("out/assignment.json");
  const auto students = nlohmann::json::parse(contents_of(assignment))["students"];

  std::vector<std::string> words{"check", "--assignment", assignment,           "--format",
                                 "csv",   "--feedback",   scratch.path("pages")};
  for (std::size_t at = 0; at < names.size(); ++at) {
    // The last student hands in the first one's program.
    const std::string program = students[at % (names.size() - 1)]["programs"][0];
    words.push_back(
        scratch.write(names[at] + ".txt", kmachine({"trace", "--machine", machine, "-e", program}).out));
  }
  std::filesystem::remove(machine);
  const std::vector<std::string> rows = lines_of(kmachine(words).out);
  REQUIRE(rows.size() == names.size() + 1);
  for (std::size_t at = 0; at + 1 < names.size(); ++at)
    CHECK_THAT(rows[at + 1], Contains(names[at]) && Contains(",10,10,"));
  CHECK_THAT(rows.back(), Contains("Fer") && Contains("Ana") && !Contains(",10,10,"));
  CHECK_THAT(contents_of(scratch.path("pages/ana.html")),
             Contains("10 / 10") && Contains("formula verified"));
}

}  // namespace kmachine::test
