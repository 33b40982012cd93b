#include <nlohmann/json.hpp>

#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/types/inference.hpp"
#include "teaching/exercise.hpp"
#include "teaching/grade.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

/// One state a line.
std::vector<std::string> derivation_of(const std::string& program, const Semantics& semantics = {}) {
  std::vector<std::string> lines;
  for (const State& state : history_of(k::read_program(program).term, semantics).states)
    lines.push_back((lines.empty() ? "" : "→ ") + to_text(state.written()) + "\n");
  return lines;
}

std::string page_of(const std::vector<std::string>& lines) {
  std::string page;
  for (const std::string& line : lines) page += line;
  return page + "\n";
}

teach::Submission graded(const std::string& page, const std::string& assignment = "") {
  return teach::grade("t.txt", page, {},
                      assignment.empty() ? std::nullopt : std::optional(teach::read_assignment(assignment)));
}

}  // namespace

TEST_CASE("an exercise is closed, well typed and of the length asked for, and its jump discards a frame",
          "[teaching]") {
  std::set<std::string> different;
  for (const Term& made :
       teach::make_exercises({.seed = 7, .count = 40, .fewest_steps = 20, .most_steps = 24})) {
    const Term program = k::read_program(*different.insert(to_text(made)).first).term;
    INFO(to_text(program));
    CHECK(std::get<Message>(infer_type(program)).in(Locale::english) == "Int");
    const History history = history_of(program);
    CHECK((history.complete && history.rules.size() >= 20 && history.rules.size() <= 24));
    const auto jump = static_cast<std::size_t>(
        std::find(history.rules.begin(), history.rules.end(), Rule{RuleKind::jump}) - history.rules.begin());
    CHECK(history.states.at(jump).stack.height() >= history.states.at(jump + 1).stack.height() + 2);
  }
  CHECK(different.size() == 40);
}

TEST_CASE("every operator can be asked for, and is executed", "[teaching]") {
  for (const Operator& row : operators()) {
    const Term program =
        teach::make_exercises({.constructs = {teach::Construct::of(row.op)}, .fewest_steps = 1}).at(0);
    INFO(row.name << ": " << to_text(program));
    const std::vector<Rule> rules = history_of(program).rules;
    CHECK(std::count(rules.begin(), rules.end(), Rule{RuleKind::push, row.op}) > 0);
    CHECK(std::holds_alternative<Message>(infer_type(program)));
  }
  for (const std::string_view name :
       split("number boolean unit nil variable error lambda if let fix letcc try handle")) {
    const teach::Construct form = teach::construct_named(name);
    const Term program = teach::make_exercises({.constructs = {form}, .most_steps = 70}).at(0);
    INFO(name << ": " << to_text(program));
    CHECK(teach::constructs_in(program).contains(form));
    CHECK(std::holds_alternative<Message>(infer_type(program)));
  }
}

TEST_CASE("an impossible exercise is refused", "[teaching]") {
  const auto [flags, message] =
      GENERATE(table<std::string, std::string>({{"--steps 1..5", "the shortest that was found"},
                                                {"--steps 900..999", "more than 300"},
                                                {"--steps 9..3", "MIN..MAX"},
                                                {"--use while", "`while` is not a construct"}}));
  const Finished run = shell("kmachine exercise " + flags);
  CHECK(run.exit == 2);
  CHECK_THAT(run.err, Contains(message));
}

TEST_CASE("a slip costs once, and leaving steps out never pays", "[teaching]") {
  const Semantics style{.results = GENERATE(Results::returned, Results::evaluated)};
  const std::vector<std::string> right = derivation_of("(1 + 2) + letcc k in 4 + continue k 5", style);
  REQUIRE(graded(page_of(right)).score() == 1);
  const double one_step = 1.0 / static_cast<double>(right.size() - 1);
  for (std::size_t index = 1; index < right.size(); ++index) {
    INFO(right[index]);
    std::vector<std::string> lines = right;
    const std::size_t direction = lines[index].find("≻");
    const bool is_optional = style.results == Results::evaluated && direction != std::string::npos &&
                             lines[index - 1].find("≺") != std::string::npos;
    if (is_optional) continue;
    lines[index].insert(lines[index].size() - 1, " + 77");
    const double with_slip = graded(page_of(lines)).score();
    CHECK(with_slip == Approx(1 - one_step));
    lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(index));
    CHECK(graded(page_of(lines)).score() <= with_slip + 1e-9);
  }
  CHECK(graded(right.front() + "→* □ ≺ 8\n").score() < 0.1);
  CHECK(graded(right.front() + "→ □ ≺ 9\n").score() < 0.1);
}

TEST_CASE("an assignment of the students' own programs counts, and asks of each and of all", "[teaching]") {
  const std::string jump = page_of(derivation_of("1 + letcc k in continue k 2"));
  const std::string sum = page_of(derivation_of("1 + 2"));
  const auto score = [](const std::string& page, const std::string& keys) {
    return graded(page, R"({"version": 1, "points": 12, )" + keys + "}").score();
  };
  CHECK(score(jump + sum, R"("count": 2)") == 12);
  CHECK(score(jump + sum, R"("count": 3)") == 8);
  CHECK(score(jump + jump, R"("count": 2)") == 6);
  CHECK(score(sum + jump, R"("count": 1, "each_uses": ["letcc"])") == 12);
  CHECK(score(jump + sum, R"("count": 2, "each_uses": ["letcc", "+"], "min_constructs": 4)") == 8);
  CHECK(score(jump + sum, R"("count": 2, "cover": ["if", "+", "continue"])") == 8);
  CHECK_THAT(graded(jump, R"({"version": 1, "count": 5})").shortfalls.at(0).in(Locale::english),
             Contains("only 1 of the 5"));
  CHECK_FALSE(
      graded("□ ≻ 1 + 2 →* □ ≺ 3", R"({"version": 1, "count": 1, "no_skip": ["suma-next"]})").passes());
}

TEST_CASE("one more derivation never lowers a score", "[teaching]") {
  const std::string assignment = R"({"version": 1, "count": 2, "cover": ["if", "+", "let"]})";
  const std::string with_a_skip = "□ ≻ if true then 1 else 2\n→* □ ≻ 1\n→ □ ≺ 1\n\n";
  std::vector<std::string> pages{with_a_skip};
  for (const char* program : {"1 + 2", "3 * 4", "let x = 1 in x", "let x = 1 in x + x", "5 - 1"})
    pages.push_back(page_of(derivation_of(program)) + "\n");
  Dice dice(71);
  for (int round = 0; round < 12; ++round) {
    std::swap(pages[dice.below(pages.size())], pages[dice.below(pages.size())]);
    std::string handed_in;
    double score = 0;
    for (const std::string& page : pages) {
      const double with_it = graded(handed_in += page, assignment).score();
      CHECK(with_it >= std::exchange(score, with_it) - 1e-9);
    }
    // All three constructs, with two of the four steps of the `if`.
    CHECK(score == Approx(5 + 5 * 2 / 4.0));
  }
}

TEST_CASE("a classmate's exercise is not a miscopy", "[teaching]") {
  const std::vector<std::string> programs =
      lines_of(kmachine({"exercise", "--seed", "2026", "--count", "12", "--use", "letcc,continue"}).out);
  REQUIRE(programs.size() == 12);
  for (const std::string& derived : programs) {
    const std::string page = page_of(derivation_of(derived));
    for (const std::string& assigned : programs) {
      INFO(derived << " for " << assigned);
      CHECK(graded(page, R"({"version": 1, "programs": [")" + assigned + "\"]}").score() ==
            (derived == assigned ? 10 : 0));
    }
  }
}

TEST_CASE("the grades file has a row for each student's folder, and says where steps are missing",
          "[teaching]") {
  const Scratch folder;
  for (const char* name : {"Ana/a.txt", "Ana/figures/f.png", "Ana María/foto.jpg"})
    REQUIRE(!folder.write(name, "□ ≻ 1 + 2 →* □ ≺ 3").empty());
  const auto rows = [&] {
    return lines_of(shell("cd " + folder.path("") + " && kmachine check . --format csv").out);
  };
  CHECK(rows().size() == 2);
  REQUIRE(!folder.write("Beto/main.tex", "\\input{uno}").empty());
  REQUIRE(rows().size() == 4);
  CHECK_THAT(rows()[1], Contains("./Ana María,0,") && Contains("this folder has no"));
  CHECK_THAT(rows()[2], Contains("1 of 5 steps"));
  CHECK_THAT(rows()[3], Contains("\\input"));
}

TEST_CASE("given programs are found in any order, also when miscopied", "[teaching]") {
  const std::string assignment = R"json({"version": 1, "programs": ["let x = 1 in x + 2", "¬(3 < 4)"]})json";
  const std::string first = page_of(derivation_of("let y = 1 in y + 2"));
  CHECK(graded(page_of(derivation_of("¬(3 < 4)")) + first, assignment).score() == 10);
  CHECK(graded(first + page_of(derivation_of("1 + 1")), assignment).score() == 5);
  const teach::Submission miscopied = graded(first + page_of(derivation_of("¬(3 < 5)")), assignment);
  CHECK(miscopied.score() == Approx(5 + 5 * 6 / 7.0));
  CHECK(miscopied.report.derivations.at(1).findings.at(0).kind == check::Slip::program);
  CHECK(
      graded(page_of(derivation_of("1 + 2 * 3")), R"({"version": 1, "programs": ["(1 + 2) * 3"]})").score() >
      5);
}

TEST_CASE("a bad assignment file is refused, at its place", "[teaching]") {
  const auto [json, message] = GENERATE(table<std::string, std::string>({
      {R"({"version": 1, "cuont": 2})", ":1:16: error: unknown key `cuont`"},
      {R"({"version": 3, "count": 2})", "version 3"},
      {R"({"version": 1, "count": 2, "max_skip": 1})", R"(`max_skip` needs `"version": 2`)"},
      {R"({"version": 2, "count": 2, "max_skips": 1})", "did you mean `max_skip`"},
      {R"({"version": 2, "count": 2, "max_skip": -1})", ":1:28: error: `max_skip` takes"},
      {R"({"version": 2, "count": 2, "rules_share": 30})", "`rules_share` takes a number from 0 to 1"},
      {R"({"count": 2})", R"("version": 2)"},
      {R"({"version": 1})", "either `programs` or `count`"},
      {R"({"version": 1, "count": -2})", "`count` takes"},
      {R"({"version": 1, "count": 1, "points": 0})", "`points` takes"},
      {R"({"version": 1, "programs": "1"})", "`programs` takes a list"},
      {R"({"version": 1, "programs": ["1 +"]})", "program 1: "},
      {R"({"version": 1, "count": 1, "cover": ["for"]})", "`for` is not a construct"},
      {"{\n\"version\": 1,}", ":2:14: error: this is not valid JSON"},
  }));
  const Finished run = shell("kmachine check docs/examples/homework.tex --assignment -", json);
  CHECK(run.exit == 2);
  CHECK_THAT(run.err, Contains(message));
}

TEST_CASE("a folder is marked in order, past bad files, and names stay text", "[teaching]") {
  const Scratch folder;
  const std::string right = page_of(derivation_of("1 + 2"));
  for (const char* name : {"=1+1.tex", "<b>a,\"ñ\".txt", "z.md", "z.pdf", ".hidden.txt", "logo.png"})
    REQUIRE(!folder.write(name, right).empty());
  REQUIRE(!folder.write("only.pdf", "%PDF-1.5\n").empty());
  REQUIRE(!folder.write("wrong.txt", "□ ≻ ¬true\n→ not(-) ≻ false\n→ not(-) ≺ false <script>\n").empty());
  const auto report = [&](const std::string& format) {
    return shell("cd " + folder.path("") + " && kmachine check --format " + format);
  };

  const Finished csv = report("csv .");
  CHECK(csv.exit == 2);
  const std::vector<std::string> rows = lines_of(csv.out);
  REQUIRE(rows.size() == 6);
  CHECK_THAT(rows[0], Catch::StartsWith("\xEF\xBB\xBF"
                                        "file,score"));
  CHECK_THAT(rows[1], Catch::StartsWith(R"("./<b>a,""ñ"".txt",1,1,1,1,0,0,,)"));
  CHECK_THAT(rows[3], Catch::StartsWith("./only.pdf,0,0,"));
  CHECK_THAT(rows[5], Catch::StartsWith("./z.md,1,1,"));
  CHECK_THAT(report("csv =1+1.tex").out, Contains("\r\n'=1+1.tex,1,1,"));
  CHECK_THAT(report("html .").out, Contains("Commonest slips") && Contains("&#60;script") &&
                                       !Contains("<script") && !Contains("<b>a"));

  const auto results = nlohmann::json::parse(report("gradescope wrong.txt z.md").out);
  CHECK(results.at("score") == Approx(results.at("tests").at(0).at("score").get<double>() + 1));
  CHECK(results.at("output_format") == "text");
  CHECK(results.at("test_output_format") == "text");
  CHECK(results.at("tests").at(0).at("status") == "failed");
  CHECK(results.at("tests").at(1) ==
        nlohmann::json{{"name", "Exercise 2"},
                       {"score", 1},
                       {"max_score", 1},
                       {"status", "passed"},
                       {"output", "derivation 2; 5 of 5 steps\n"},
                       {"extra_data", {{"verdict", "correct"}, {"score_at_most", 1}}}});
}

TEST_CASE("the guide's run_autograder writes Gradescope's results", "[teaching]") {
  const Scratch root;
  const Finished run = shell("export AUTOGRADER=" + root.path("") + R"sh(
    mkdir $AUTOGRADER/source $AUTOGRADER/submission $AUTOGRADER/results
    cp docs/examples/assignment.json $AUTOGRADER/source && cp docs/examples/homework.tex $AUTOGRADER/submission
    sh docs/examples/run_autograder && cat $AUTOGRADER/results/results.json)sh");
  CHECK(nlohmann::json::parse(run.out).at("tests").at(0).at("max_score") == 5);
  CHECK_THAT(contents_of(in_source("docs/classes.md")),
             Contains(contents_of(in_source("docs/examples/run_autograder"))));
}

}  // namespace kmachine::test
