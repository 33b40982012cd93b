#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "teaching/grade.hpp"
#include "teaching/grade_reports.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/student.hpp"

namespace kmachine::test::scores {
namespace {

using Catch::Contains;
using Lines = std::vector<std::string>;

/// Its run has 13 steps. Step 4 is the capture, and step 12 is the jump.
constexpr const char* escape = "2 + letcc(k.3 + continue(k, 0))";

Lines lines_for(const std::vector<State>& states) {
  Lines lines;
  for (const State& state : states) lines.push_back((lines.empty() ? "" : "→ ") + to_text(state.written()));
  return lines;
}

Lines run_of(const std::string& program, const Semantics& semantics = {}) {
  return lines_for(history_of(k::read_program(program).term, semantics).states);
}

std::string text_for(const Lines& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

/// Leaves out the states from `first` to `last`, and writes this arrow on the next.
Lines without(Lines lines, std::ptrdiff_t first, std::ptrdiff_t last, const std::string& arrow = "→*") {
  const auto next = lines.erase(lines.begin() + first, lines.begin() + last + 1);
  *next = replaced(*next, "→", arrow);
  return lines;
}

Lines with(Lines lines, std::size_t index, const std::string& line) {
  lines.at(index) = line;
  return lines;
}

std::string assigning(const std::string& program, const std::string& keys = "", int version = 2) {
  return R"({"version": )" + std::to_string(version) + R"(, "programs": [")" + program + "\"]" +
         (keys.empty() ? "" : ", " + keys) + "}";
}

teach::Submission marked(const Lines& lines, const std::string& assignment) {
  return teach::grade("t.txt", text_for(lines), {}, teach::read_assignment(assignment));
}

double score(const Lines& lines, const std::string& keys = "") {
  return marked(lines, assigning(escape, keys)).score();
}

std::string account(const Lines& lines, const std::string& assignment) {
  return text_for(teach::grade_lines(marked(lines, assignment), Locale::english));
}

constexpr double routine_step = 5.0 / 11;
constexpr double key_step = 2.5;

}  // namespace

TEST_CASE("routine steps may be left out, as many at a time as the teacher allows", "[scores]") {
  const Lines right = run_of(escape);
  CHECK(score(right) == 10);
  CHECK(score(run_of(escape, {Results::evaluated})) == 10);
  CHECK(score(without(right, 5, 8)) == 10);
  CHECK(marked(without(right, 5, 8), assigning(escape)).passes());
  CHECK(score(without(right, 5, 9)) == Approx(10 - 5 * routine_step));
  CHECK_FALSE(marked(without(right, 5, 9), assigning(escape)).passes());
  CHECK(score(without(right, 5, 9), R"("max_skip": 5)") == 10);
  CHECK(score(without(right, 5, 5), R"("max_skip": 0)") == Approx(10 - routine_step));
  CHECK(score(without(right, 5, 6, "→")) == 10);
  CHECK(score(without(right, 5, 7, "→")) == Approx(10 - 3 * routine_step));
  CHECK_THAT(account(without(right, 5, 7, "→"), assigning(escape)),
             Contains("line 6 leaves out 3 steps with no star"));
}

TEST_CASE("a key step needs a line of its own, and costs far more than a routine step", "[scores]") {
  const Lines right = run_of(escape);
  CHECK(score(without(right, 12, 12)) == Approx(10 - key_step));
  CHECK(score(without(right, 10, 11)) == Approx(10 - key_step - 2 * routine_step));
  CHECK(score(without(right, 11, 11, "→")) == Approx(10 - routine_step));
  CHECK(score(without(right, 1, 12)) == Approx(routine_step));
  CHECK(score(with(right, 12, "→ suma(3, -); suma(2, -); □ ≺ 0")) <= 10 - key_step);
  CHECK(score(with(right, 11, replaced(right[11], "≺ 0", "≺ 9"))) == Approx(10 - routine_step));
  CHECK_THAT(account(without(right, 12, 12), assigning(escape)),
             Contains("7.5/10 (derivation 1; 1/2 key steps for 50% + 11/11 routine steps for 50%; line 13 "
                      "takes the key step `jump`"));

  CHECK(score(without(right, 12, 12), R"("no_skip": [])") == 10);
  CHECK(score(without(right, 12, 12), R"("no_skip": ["letcc"])") == 10);
  CHECK(score(without(right, 11, 12), R"("no_skip": ["jump"])") < 7.5);

  const std::string two_jumps = "letcc(k.continue(k, continue(k, 5)))";
  Lines late = run_of(two_jumps);
  late.insert(late.end() - 1, "→ continue(cont(□), -); □ ≺ 5");
  CHECK(marked(late, assigning(two_jumps)).score() == Approx(10 - key_step));

  const std::string handler = "handle 1 + raise 2 with x => x";
  const Lines raised = run_of(handler);
  const auto fired = static_cast<std::ptrdiff_t>(raised.size()) - 2;
  CHECK(marked(without(raised, fired, fired), assigning(handler)).score() == Approx(7.5));
}

TEST_CASE("a slip that is carried forward costs one step, and another program earns nothing", "[scores]") {
  Lines carried = run_of("7 + letcc(k.3 + continue(k, 0))");
  std::copy_n(run_of(escape).begin(), 3, carried.begin());
  CHECK(score(carried) == Approx(10 - routine_step));
  const int version = GENERATE(1, 2);
  CHECK(marked(run_of("(λx.x + 4) (1 + 2)"), assigning(escape, "", version)).score_at_most() == 0);
  const Lines another = with(run_of("(λx.x + 4) (1 + 2)"), 0, run_of(escape)[0]);
  CHECK(marked(another, assigning(escape, "", version)).score() == 0);
}

TEST_CASE("no more steps of a kind are earned than the true run has", "[scores]") {
  Lines round = run_of(escape);
  round.resize(8);
  const Lines loop(round.begin() + 1, round.end());
  round.insert(round.end(), loop.begin(), loop.end());
  const double twice = score(round);
  CHECK(twice < 10 - key_step);
  for (int turn = 0; turn < 5; ++turn) round.insert(round.end(), loop.begin(), loop.end());
  CHECK(score(round) <= twice);
}

TEST_CASE("spare steps do not make up for a missing end", "[scores]") {
  Lines lines = run_of("1 + 2", {Results::evaluated});
  lines.pop_back();
  CHECK(marked(lines, assigning("1 + 2", "", GENERATE(1, 2))).score() == Approx(8));
}

TEST_CASE("a run that is shown to loop scores in full", "[scores]") {
  const std::string omega = "(λx.x x) (λx.x x)";
  Lines lines = run_of(omega);
  lines.resize(7);
  lines.insert(lines.end(), {"⋮", "La máquina no termina: vuelve al estado inicial."});
  CHECK(marked(lines, assigning(omega, "", GENERATE(1, 2))).score() == 10);
}

TEST_CASE("in version 2 a demanded construct counts only if the run executes it", "[scores]") {
  const auto [program, demand, is_met] = GENERATE(table<std::string, std::string, bool>({
      {"λx.letcc(k.continue(k, 1))", "letcc", false},
      {"λx.letcc(k.continue(k, 1))", "lambda", true},
      {"if true then 1 else letcc(k.2)", "letcc", false},
      {"if false then 1 else letcc(k.2)", "letcc", true},
      {"letcc(k.continue(k, 1) + (if true then 1 else 2))", "if", false},
      {"letcc(k.continue(k, 1) + 2)", "continue", true},
      {"try letcc(k.continue(k, error)) catch 1", "continue", false},
      {"let x = 1 in x", "variable", true},
      {"head [1, 2]", "nil", true},
  }));
  INFO(program << ", " << demand);
  for (const std::string key : {"each_uses", "cover"}) {
    const std::string rest = fmt::format(R"(, "count": 1, "{}": ["{}"]}})", key, demand);
    CHECK(marked(run_of(program), R"({"version": 2)" + rest).score() == (is_met ? 10 : 0));
    CHECK(marked(run_of(program), R"({"version": 1)" + rest).score() == 10);
  }
}

TEST_CASE("work in doubt has a verified score and a highest one, in every format", "[scores]") {
  const Scratch folder;
  const std::string files = folder.write("t.txt", text_for(with(run_of(escape), 12, "→ … ≺ …"))) +
                            " --assignment " + folder.write("a.json", assigning(escape));
  const auto report = [&](const std::string& format) {
    const Finished run = shell("kmachine check " + files + " --format " + format);
    CHECK(run.exit == 1);
    return run.out;
  };
  CHECK_THAT(report("text"), Contains("Needs review: 1 doubt.") && Contains("0 of 1 correct, 1 to review") &&
                                 Contains("Score: 7.5 of 10, up to 10 after review"));
  CHECK_THAT(report("text --lang es"), Contains("7.5 de 10, hasta 10 tras la revisión"));
  CHECK_THAT(report("csv"), Contains(",remarks,score_at_most,to_review,doubts,verdicts,rules\r\n") &&
                                Contains("t.txt,7.5,10,1,0,0,0,,,") && Contains(",10,1,1,review,\r\n"));
  CHECK_THAT(report("html"), Contains("<td>7.5 / 10<td>10<td>0 / 1<td>1") &&
                                 Contains("class=\"finding review\"") &&
                                 Contains("class=\"verdict review\""));

  const auto file = nlohmann::json::parse(report("json")).at("files").at(0);
  CHECK(file.at("score") == 7.5);
  CHECK(file.at("score_at_most") == 10);
  CHECK(file.at("exercises").at(0).at("score_at_most") == 10);
  CHECK(file.at("derivations").at(0).at("verdict") == "review");
  CHECK(file.at("derivations").at(0).at("correct") == false);

  const auto test = nlohmann::json::parse(report("gradescope")).at("tests").at(0);
  CHECK(test.at("score") == 7.5);
  CHECK(test.at("extra_data") == nlohmann::json{{"verdict", "review"}, {"score_at_most", 10}});
}

TEST_CASE("a first state in doubt does not cost the whole exercise", "[scores]") {
  const teach::Submission submission =
      marked(with(run_of(escape), 0, "□ ≻ …"), assigning(escape, "", GENERATE(1, 2)));
  CHECK(submission.score() > 8);
  CHECK(submission.score_at_most() == Approx(10));
}

TEST_CASE("the frames and the rules take their share of the points", "[scores]") {
  const Lines rules{"Marcos: not(-)",
                    "",
                    "Reglas:",
                    "P ≻ v → P ≺ v",
                    "",
                    "P ≻ not(e) → not(-); P ≻ e",
                    "",
                    "not(-); P ≺ true → P ≺ false",
                    "",
                    "not(-); P ≺ false → P ≺ true",
                    "",
                    "Ejercicio 1"};
  const Lines derivation = run_of("¬true");
  const std::string assignment = assigning("¬true", R"("rules_share": 0.4)");
  Lines both = rules;
  both.insert(both.end(), derivation.begin(), derivation.end());
  CHECK(marked(both, assignment).score() == 10);
  CHECK(marked(both, assignment).passes());

  const teach::Submission bare = marked(derivation, assignment);
  CHECK(bare.score() == 6);
  CHECK(bare.max_score() == 10);
  CHECK_FALSE(bare.passes());
  const double with_a_slip = marked(with(both, 5, "P ≻ not(e) → not(-); P ≺ e"), assignment).score();
  CHECK((with_a_slip > 6 && with_a_slip < 10));

  for (const std::string format : {"text", "json", "csv", "html", "gradescope"}) {
    const Finished run = shell("kmachine check --rules --format " + format, text_for(derivation));
    CHECK(run.exit == 1);
    CHECK_THAT(run.out, Contains("is missing") && !Contains(":0:") && !Contains("line 0"));
  }
}

TEST_CASE("check --explain gives an account of each line", "[scores]") {
  const std::string page = "Sea e = ¬true.\n□ ≻ e\n→ not(-); □ ≻ false\n";
  CHECK_THAT(shell("kmachine check --explain", page).out,
             Contains("1  definition") && Contains("3  state       slip") && Contains("read as:"));
  const auto lines = nlohmann::json::parse(shell("kmachine check --explain --format json", page).out)
                         .at("files")
                         .at(0)
                         .at("lines");
  CHECK(lines.back().at("line") == 3);
  CHECK(lines.back().at("role") == "state");
  CHECK(lines.back().at("outcome") == "slip");
}

namespace {

enum class Filler : std::uint8_t { dots, undefined_name, repeat, noise, another_program };

std::string filler_for(const Lines& lines, std::size_t index, Filler filler, const Lines& another,
                       Dice& dice) {
  const std::string arrow = index == 0 ? "" : "→ ";
  const std::string direction = lines[index].find("≺") == std::string::npos ? " ≻ " : " ≺ ";
  switch (filler) {
    case Filler::dots: return arrow + "…" + direction + "…";
    case Filler::undefined_name:
      return arrow + "Q" + std::to_string(index) + direction + "w" + std::to_string(index);
    case Filler::repeat: return index == 0 ? lines[0] : arrow + replaced(lines[index - 1], "→ ", "");
    case Filler::noise:
      return arrow + dice.pick<std::string>({"qwe ) rty", "?? ((", "7 7 7 ,"}) + direction +
             dice.pick<std::string>({"@@ ) (", "zz ? zz", "+ * +"});
    case Filler::another_program: return arrow + replaced(another[index % another.size()], "→ ", "");
  }
  unreachable();
}

/// Whether the line is one that the student could rightly have written, so that it is no filler.
bool is_among_states(const std::string& line, const Lines& lines) {
  return std::any_of(lines.begin(), lines.end(), [&](const std::string& each) {
    return replaced(each, "→ ", "") == replaced(line, "→ ", "");
  });
}

}  // namespace

TEST_CASE("replacing lines by filler never raises a score", "[scores][filler]") {
  Dice dice(1604);
  for (std::size_t round = 0; round < 400; ++round) {
    const Attempt right = right_attempt(dice);
    const auto mistake = static_cast<Mistake>(dice.below(kinds_of_mistake));
    const Attempt attempt = dice.one_in(4) ? right : spoiled(right, mistake, dice).value_or(right);
    const Lines lines = lines_for(attempt.states);
    const Attempt other = right_attempt(dice);
    const Lines another = lines_for(other.states);
    const Lines true_lines = lines_for(history_of(right.states[0].focus, {Results::evaluated}).states);

    // Half of the time the slip itself is replaced, since hiding a slip is what could pay.
    const auto filler = static_cast<Filler>(round % 5);
    const std::size_t first = attempt.slip && dice.one_in(2) ? *attempt.slip : dice.below(lines.size());
    const std::size_t end = std::min(lines.size(), first + 1 + dice.below(dice.one_in(3) ? lines.size() : 2));
    // One convention for results does without some states. Work is right once a slip in one of those is gone.
    const bool slip_is_in_a_spare_state =
        attempt.slip && !is_among_states(to_text(right.states[*attempt.slip].written()),
                                         lines_for(history_of(right.states[0].focus).states));
    if (filler == Filler::repeat && slip_is_in_a_spare_state) continue;
    Lines filled = lines;
    for (std::size_t index = first; index < end; ++index) {
      const std::string line = filler_for(filled, index, filler, another, dice);
      if (filler != Filler::another_program || !is_among_states(line, true_lines)) filled[index] = line;
    }
    for (const int version : {1, 2}) {
      const std::string assignment = assigning(to_text(right.states[0].focus), "", version);
      const teach::Submission before = marked(lines, assignment);
      const teach::Submission after = marked(filled, assignment);
      INFO("round " << round << ", version " << version << "\n"
                    << text_for(lines) << "\n"
                    << text_for(filled));
      CHECK(after.score() <= before.score() + 1e-9);
      CHECK(after.score_at_most() <= 10 + 1e-9);
      const std::string not_theirs = assigning(to_text(other.states[0].focus), "", version);
      if (filler != Filler::another_program)
        CHECK(marked(filled, not_theirs).score() <= marked(lines, not_theirs).score() + 1e-9);
      CHECK((before.score() > 10 - 1e-9) == !attempt.slip);
    }
  }
}

}  // namespace kmachine::test::scores
