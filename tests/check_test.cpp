#include "checker/check.hpp"

#include <nlohmann/json.hpp>

#include "checker/report_formats.hpp"
#include "syntax/k/reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "text/decoding.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;
using check::FileReport;

std::string results_in(const FileReport& report) {
  std::string results;
  for (const check::Derivation& derivation : report.derivations)
    results += (results.empty() ? "" : ",") + derivation.result.value_or("None");
  return results;
}

enum class Warnings : std::uint8_t { listed, left_out };

/// "4:frame 7:skipped 9:unfinished(review)", with the severity where it is not the usual one
std::string findings_in(const FileReport& report, Warnings warnings = Warnings::listed) {
  std::string found;
  for (const check::Derivation& derivation : report.derivations) {
    for (const check::Finding& finding : derivation.findings) {
      if (warnings == Warnings::left_out && finding.severity == Severity::warning) continue;
      found += (found.empty() ? "" : " ") + std::to_string(finding.line) + ":" +
               std::string(name_of(finding.kind));
      if (finding.severity != usual_severity(finding.kind))
        found += "(" + std::string(name_of(finding.severity)) + ")";
    }
  }
  return found;
}

std::string in_utf16(const std::string& text) {
  std::string bytes = "\xFF\xFE";
  for (const char32_t code : code_points(text)) {
    if (code < 0x10000) bytes += {static_cast<char>(code & 0xFFU), static_cast<char>(code >> 8U)};
  }
  return bytes;
}

std::string with_line_ends(const std::string& text, const std::string& line_end) {
  std::string other;
  for (const std::string& line : lines_of(text)) other += line + line_end;
  return other;
}

const std::string sum = "□ ≻ 1 + 2\nsuma(-, 2) ≻ 1\nsuma(-, 2) ≺ 1\nsuma(1, -) ≻ 2\nsuma(1, -) ≺ 2\n□ ≺ 3\n";

}  // namespace

// expected.tsv is model-labelled.
TEST_CASE("whole submissions get their findings, however they were saved", "[check]") {
  const std::vector<std::string> rows = lines_of(contents_of(in_source("tests/homework/expected.tsv")));
  REQUIRE(rows.size() > 40);
  for (const std::string& row : std::span(rows).subspan(1)) {
    const std::vector<std::string_view> cells = split(row, '\t');
    const std::string name(cells[0]);
    const std::string text = contents_of(in_source("tests/homework/" + name));
    const FileReport report = check::check_file(name, text);
    INFO(name << "\n" << check::text_report(report, {}));
    CHECK(results_in(report) == cells[1]);
    CHECK(findings_in(report, Warnings::left_out) == (cells.size() > 2 ? cells[2] : ""));
    for (const std::string& saved :
         {in_utf16(decode(with_line_ends(text, "\n"))), with_line_ends(text, "\r\n"),
          "\xEF\xBB\xBF" + with_line_ends(text, "\r")}) {
      CHECK(check::text_report(check::check_file(name, saved), {}) == check::text_report(report, {}));
    }
  }
}

// In tests/homework/cases.txt each case is a heading, `== NAME: RESULTS; FINDINGS`, and a file.
TEST_CASE("each way of writing, and each slip, gets just its findings", "[check]") {
  const std::vector<std::string> lines = lines_of(contents_of(in_source("tests/homework/cases.txt")));
  REQUIRE(lines.at(0).starts_with("== "));
  for (std::size_t at = 0; at < lines.size();) {
    const std::string& heading = lines[at];
    std::string text;
    for (++at; at < lines.size() && !lines[at].starts_with("== "); ++at) text += lines[at] + "\n";
    const std::string name = heading.substr(3, heading.find(": ") - 3);
    const FileReport report = check::check_file(name, text);
    INFO(text << check::text_report(report, {}));
    const std::string findings = findings_in(report);
    CHECK("== " + name + ": " + results_in(report) + (findings.empty() ? "" : "; " + findings) == heading);
  }
}

TEST_CASE("a finding shows the state in the student's names and notation, and says why", "[check]") {
  const Finished run =
      kmachine({"check", "-"},
               "Let K = []; times(2, -)\n[] |> 2 * letcc(k.5 + continue(k, 0))\n->* K; plus(5, _); "
               "continue(cont(K), _) <| 0\n-> K; plus(5, _) <| 0\n->* [] <| 10\n");
  CHECK(run.exit == 1);
  CHECK(run.out ==
        "Derivation 1, lines 2–5\n"
        "     program: 2 * letcc(k.5 + continue(k, 0))\n"
        "\n"
        "<stdin>:4: error: after the jump the stack should be `K` [continuation]\n"
        "     written: K; plus(5, -) <| 0\n"
        "                 ^^^^^^^^^^\n"
        "    expected: K <| 0\n"
        "        rule: jump. `continue` discards the current stack and returns `0` to the one that the "
        "continuation holds.\n"
        "\n"
        "Not correct: 1 error. True result: 0. Written result: 10.\n"
        "\n"
        "<stdin>: 0 of 1 correct\n");
}

TEST_CASE("the JSON report has every file, and one bad file does not stop the rest", "[check]") {
  const Scratch scratch;
  const Finished run =
      kmachine({"check", "--format", "json", "--lang", "es", scratch.write("a.pdf", "%PDF-1.4"),
                "nowhere.tex", scratch.write("b.txt", "hola"), scratch.write("c.txt", "□ ≻ 1\n□ ≺ 2")});
  CHECK(run.exit == 2);
  const auto report = nlohmann::json::parse(run.out);
  const auto& files = report.at("files");
  CHECK(report.at("version") == 1);
  CHECK_THAT(files.at(0).at("error").get<std::string>(), Contains("este PDF está dañado"));
  CHECK_THAT(files.at(1).at("error").get<std::string>(), Contains("no existe"));
  CHECK_THAT(files.at(2).at("error").get<std::string>(), Contains("ninguna derivación"));
  CHECK(
      files.at(3).at("derivations") ==
      nlohmann::json::parse(R"([{"name": "1", "first_line": 1, "last_line": 2, "program": "1", "result": "1",
      "written_result": "2", "correct": false, "verdict": "incorrect", "lines_in_doubt": [],
      "findings": [{"line": 2, "severity": "error", "kind": "term", "rule": "value", "written": "□ ≺ 2", "expected": "□ ≺ 1",
      "message": "`2` debería ser `1`. `1` es un valor, así que se devuelve a la misma pila."}]}])"));
}

TEST_CASE("flags make the marking stricter", "[check]") {
  const Scratch scratch;
  const std::string skipping = "□ ≻ 1 + letcc k in 2\nsuma(1, -) ≻ letcc k in 2\nsuma(1, -) ≻ 2\n→* □ ≺ 3\n";
  CHECK(kmachine({"check"}, skipping).exit == 0);
  CHECK(kmachine({"check", "--strict"}, skipping).exit == 1);
  CHECK(kmachine({"check", "--no-skip", "letcc,jump"}, skipping).exit == 0);
  CHECK_THAT(kmachine({"check", "--no-skip", "letcc,plus-result"}, skipping).out,
             Contains(":4: error: the rule `suma-result` may not be skipped"));
  CHECK_THAT(kmachine({"check", "--no-skip", "lettc"}, skipping).err, Contains("there is no rule `lettc`"));

  CHECK(kmachine({"check", "--against", "suma(1, 2)"}, sum).exit == 0);
  CHECK(kmachine({"check", "--against", scratch.write("p.k", "1 + 2 -- the sheet's")}, sum).exit == 0);
  CHECK(kmachine({"check", "--against", "1 + 2"}, sum.substr(sum.find('\n') + 1)).exit == 0);
  for (const char* other : {"1 + 5", "if true then 7 else 8"}) {
    CHECK_THAT(
        kmachine({"check", "--against", other}, sum).out,
        Contains(":1: error: the derivation does not start from the assigned") && Contains("1 error."));
  }
  CHECK_THAT(shell("kmachine trace -e '1 + 2 * 3' | kmachine check --against '(1 + 2) * 3'").out,
             Contains(":1: error: the derivation does not start from the assigned") && Contains("1 error."));
  CHECK_THAT(kmachine({"check", "--against", "nowhere.k"}, sum).err, Contains("no such file"));
  CHECK(kmachine({"check", "--against", "1 +"}, sum).exit == 2);
}

TEST_CASE("a rule that may not be skipped shows the state that is left out", "[check]") {
  const std::string program = "□ ≻ 1 + letcc k in 2 * 3\n";
  const auto left_out = [&](const std::string& lines) {
    const FileReport report =
        check::check_file("a.txt", program + lines + "→* □ ≺ 7", {.no_skip = {{RuleKind::letcc}}});
    return report.derivations.at(0).findings.at(0).expected.text;
  };
  CHECK(left_out("→* suma(1, -); □ ≻ 2 * 3\n") == "suma(1, -); □ ≻ letcc(k.2 * 3)");
  CHECK(left_out("→* suma(1, -); □ ≻ letcc k in 2 * 3\n") == "suma(1, -); □ ≻ 2 * 3");
}

TEST_CASE("work in doubt is neither correct nor blamed, and another notation is said to be one", "[check]") {
  const Finished doubted = kmachine({"check", "--strict", "--format", "json"}, replaced(sum, "≺ 1", "≺ ?1"));
  CHECK(doubted.exit == 1);
  const auto derivation = nlohmann::json::parse(doubted.out).at("files").at(0).at("derivations").at(0);
  CHECK(derivation.at("verdict") == "review");
  CHECK(derivation.at("correct") == false);
  CHECK(derivation.at("lines_in_doubt") == nlohmann::json::array({3}));

  for (const char* other : {"◦ ≻ Plus (N 1) (N 2)\nPlus □ (N 2) ▷ ◦ ≻ N 1\nPlus □ (N 2) ▷ ◦ ≺ 1\nPlus 1 □ ▷ "
                            "◦ ≻ N 2\nPlus 1 □ ▷ ◦ ≺ 2\n◦ ≺ 3",
                            "♢ ≻ ⟨x := 1, σ⟩\n♢ ≺ σ[x ↦ 1]"}) {
    const Finished refused = kmachine({"check"}, other);
    CHECK(refused.exit == 2);
    CHECK_THAT(refused.err, Contains("another notation"));
    CHECK_THAT(refused.out, !Contains("error") && !Contains("review"));
  }
}

TEST_CASE("steps that are taken again, or of another program, earn nothing", "[check]") {
  const auto credited = [](const std::string& text, const check::CheckOptions& options = {}) {
    const std::vector<check::MarkedStep> steps =
        check::check_file("a.txt", text, options).derivations.at(0).steps;
    return std::count_if(steps.begin(), steps.end(), [](const check::MarkedStep& step) {
      return step.outcome == check::LineOutcome::verified && step.basis <= check::Basis::near_miss;
    });
  };
  const std::string round = "suma(-, 2) ≻ 1\nsuma(-, 2) ≺ 1\nsuma(1, -) ≻ 2\n";
  CHECK(credited("□ ≻ 1 + 2\n" + round) == 3);
  CHECK(credited("□ ≻ 1 + 2\n" + repeated(round, 3)) == 3);
  CHECK(credited(sum, {.against = k::read_term("1 + 3")}) == 5);
  CHECK(credited(sum, {.against = k::read_term("7 * 8")}) == 0);
}

TEST_CASE("each line is accounted for", "[check]") {
  using Role = check::LineAccount::Role;
  const FileReport report = check::check_file(
      "a.md",
      "# Tarea\nP ≻ v → P ≺ v\n\nEjecuta 1 + 2.\nSea e1 = 2\n□ ≻ 1 + e1\n(1 + 2) = 3\n→* □ ≺ 3\nDa 3.\nFin",
      {.explains = true});
  std::vector<Role> roles;
  for (const check::LineAccount& account : report.accounts) roles.push_back(account.role);
  CHECK(roles == std::vector{Role::heading, Role::rule, Role::program, Role::definition, Role::state,
                             Role::working, Role::state, Role::conclusion, Role::prose});
  CHECK(report.accounts.at(4).reading == "□ ≻ 1 + 2");
}

TEST_CASE("what could run for ever gets a finding or a refusal", "[check]") {
  const auto checked = [](const std::string& text) {
    return shell("kmachine check - --max-steps 20000 2>&1", text);
  };
  CHECK_THAT(checked("□ ≻ (λx.x x) (λx.x x)\n→* □ ≻ 3\n→ □ ≺ 3").out,
             Contains(":2: error") && Contains("step limit"));
  CHECK_THAT(checked("□ ≻ fix(x.1 + x)\n□ ≻ 1 + fix(x.1 + x)").out,
             Contains("[unfinished]") && Contains("does not reach one"));
  CHECK_THAT(checked("\\def\\a{\\a\\a}\n$\\Box \\succ \\a$\n" + sum).out,
             Contains("`\\a` is defined in terms of itself"));
  CHECK_THAT(checked("□ ≻ 1\n□ ≺ " + repeated("(", 1000) + "1").out,
             Contains(":2: review: this cannot be read"));
  CHECK_THAT(checked("□ ≻ 1\n" + repeated("suma(", 6000) + " ≺ 1").out, Contains(":2: review"));

  std::string doubling = R"(\documentclass{article}\def\a{x})";
  for (char letter = 'a'; letter < 'z'; ++letter)
    doubling += std::string("\\def\\") + char(letter + 1) + "{\\" + letter + "\\" + letter + "}";
  const Finished exploded = checked(doubling + "\\z");
  CHECK(exploded.exit == 2);
  CHECK_THAT(exploded.out, Contains("macros"));
}

TEST_CASE("another file is reported and never read, and control characters never reach the terminal",
          "[check]") {
  const Scratch scratch;
  const Finished run =
      kmachine({"check", scratch.write("main.tex", "\\input{" + scratch.write("part.tex", sum) + "}")});
  CHECK(run.exit == 2);
  CHECK_THAT(run.out, Contains("main.tex:1: note: `\\input{") && Contains("is not followed"));
  CHECK_THAT(kmachine({"check"}, "# \x1B[2J\u009B\n□ ≻ 1\n□ ≺ \x1B[31m1\u009B").out,
             Contains("[unreadable]") && !Contains("\x1B") && !Contains("\u009B"));
}

TEST_CASE("the library's JSON report has the notes on a file", "[check]") {
  const std::array reports{
      check::check_file("a.tex", "\\input{b}\n$\\square \\succ 1 \\to \\square \\prec 1$")};
  const auto file = nlohmann::json::parse(check::json_report(reports, Locale::english)).at("files").at(0);
  CHECK(file.at("notes").at(0).at("line") == 1);
  CHECK(file.at("derivations").at(0).at("correct") == true);
}

}  // namespace kmachine::test
