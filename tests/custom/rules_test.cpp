#include <algorithm>

#include "checker/check.hpp"
#include "machine/custom/reachability.hpp"
#include "machine/custom/reader.hpp"
#include "syntax/print/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/machine_generator.hpp"
#include "tests/support/process.hpp"
#include "traces/rule_sheet.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

check::FileReport sheet_marked_on(std::string_view machine, const std::string& text,
                                  const std::string& path = "rules.txt") {
  return check::check_file(path, text,
                           {.marks_rules = true, .machine_file = custom::shipped_machine(machine)});
}

/// "3: error rule: …", a finding to a line.
std::string findings_on_sheet(const check::FileReport& report, bool with_missing = true) {
  std::string all;
  for (const check::Finding& finding : report.rules.value_or(std::vector<check::Finding>())) {
    if (finding.kind == check::Slip::missing && !with_missing) continue;
    all += std::to_string(finding.line) + (finding.severity == Severity::error ? ": error " : ": doubt ") +
           std::string(name_of(finding.kind)) + ": " + finding.in_full().in(Locale::english) + "\n";
  }
  return all;
}

/// What is said of one line, apart from what the answer lacks. It is empty if the line is right.
std::string verdict_on_line(std::string_view machine, const std::string& line) {
  const check::FileReport report = sheet_marked_on(machine, line + "\n");
  INFO(line);
  REQUIRE(!report.failure);
  REQUIRE(report.derivations.empty());
  return findings_on_sheet(report, false);
}

}  // namespace

TEST_CASE("the sheet of each shipped machine is right, in text, in ASCII and in LaTeX", "[file-rules]") {
  const Page ascii{.notation = {.charset = Charset::ascii}};
  for (const custom::ShippedMachine& shipped : custom::shipped_machines()) {
    const custom::MachineFile& machine = *custom::shipped_machine(shipped.name);
    for (const Page& page : {Page{}, ascii, Page{.format = Format::latex}}) {
      const std::string sheet = rule_sheet(machine, {}, page);
      const check::FileReport report =
          sheet_marked_on(shipped.name, sheet, page.is_text() ? "rules.txt" : "rules.tex");
      INFO(shipped.name << "\n" << findings_on_sheet(report));
      CHECK(findings_on_sheet(report).empty());
      CHECK(report.derivations.empty());
      CHECK(report.rules_right == report.rules_needed);
      CHECK(report.rules_needed >= custom::rules_for(machine).size());
    }
  }
}

TEST_CASE("the sheets of the machine files among the examples are right", "[file-rules]") {
  const Scratch scratch;
  for (const std::filesystem::path& file : files_in("docs/examples", ".machine")) {
    const std::string sheet = scratch.write("rules.txt", kmachine({"rules", "--machine", file}).out);
    const Finished marked = kmachine({"check", "--rules", "--machine", file, sheet});
    INFO(file << "\n" << marked.out << marked.err);
    CHECK(marked.exit == 0);
  }
}

TEST_CASE("the sheet for a program has all that its derivation needs", "[file-rules]") {
  std::mt19937 random(22);
  for (const custom::ShippedMachine& shipped : custom::shipped_machines()) {
    const custom::MachineFile& machine = *custom::shipped_machine(shipped.name);
    const RandomRun run = random_run(machine, random, 4, 10);
    std::string text = rule_sheet(machine, run.program, {}) + "\nThe run:\n\n";
    for (const Term& state : run.states)
      text += (&state == run.states.data() ? "" : "→ ") + to_text(state, {.idiom = machine.idiom()}) + "\n";
    const check::FileReport report = sheet_marked_on(shipped.name, text);
    INFO(shipped.name << ": " << to_text(run.program, {.idiom = machine.idiom()}) << "\n"
                      << findings_on_sheet(report));
    CHECK(findings_on_sheet(report).empty());
    REQUIRE(report.derivations.size() == 1);
    CHECK(report.derivations[0].is_correct());
  }
}

TEST_CASE("a rule with the right side of another is found on its line", "[file-rules]") {
  std::mt19937 random(23);
  for (const custom::ShippedMachine& shipped : custom::shipped_machines()) {
    const custom::MachineFile& machine = *custom::shipped_machine(shipped.name);
    const std::string arrow = "  " + machine.grammar().arrow->text + "  ";
    const std::vector<std::string> lines = lines_of(rule_sheet(machine, {}, {.format = Format::plain}));
    std::vector<std::size_t> rules;
    for (std::size_t at = 0; at < lines.size(); ++at) {
      if (lines[at].find(arrow) != std::string::npos && lines[at].find("where") == std::string::npos)
        rules.push_back(at);
    }
    for (int round = 0; round < 3; ++round) {
      const std::size_t wrong = rules[random() % rules.size()];
      const std::string& other = lines[rules[random() % rules.size()]];
      const std::string planted =
          lines[wrong].substr(0, lines[wrong].find(arrow)) + other.substr(other.find(arrow));
      if (planted == lines[wrong]) continue;
      std::string text;
      for (std::size_t at = 0; at < lines.size(); ++at) text += (at == wrong ? planted : lines[at]) + "\n";
      const check::FileReport report = sheet_marked_on(shipped.name, text);
      INFO(shipped.name << ": " << planted << "\n" << findings_on_sheet(report));
      CHECK(lines_of(findings_on_sheet(report)).size() == 1);
      CHECK(findings_on_sheet(report).starts_with(std::to_string(wrong + 1) + ": error rule"));
      CHECK(report.rules_right + 1 == report.rules_needed);
    }
  }
}

TEST_CASE("a rule of a machine file is right in other letters and spellings", "[file-rules]") {
  for (const auto& [machine, line] : std::vector<std::pair<std::string, std::string>>{
           {"kfae", "1. env ⊢ m :: K || S → K || m :: S"},
           {"kfae", "σ ⊢ x :: k || s → k || v :: s   where v = σ(x)"},
           {"kfae", "σ ⊢ λx.e :: k || s → k || ⟨λx.e, σ⟩ :: s"},
           {"kfae", "σ ⊢ vcc x in e :: K || S → σ[x ↦ ⟨K, S⟩] ⊢ e :: K || S   (captures the continuation)"},
           {"kfae", "(op) :: k || v2 :: v1 :: s → k || v1 op v2 :: s"},
           {"kfae", "(+) :: k || n2 :: n1 :: s → k || n2 + n1 :: s"},
           {"unsw-c", "Plus n1 □ ▷ s ≺ n2 ↦ s ≺ n1 + n2"},
           {"unsw-c", "s ≻ Op v e ↦ Op v □ ▷ s ≻ e"},
           {"unsw-c", "Apply ⟨⟨f.x.e⟩⟩ □ ▷ s ≺ v ↦ s ≻ e[f := ⟨⟨f.x.e⟩⟩][x := v]"},
           {"unsw-e", "Apply ⟨⟨η1; f.x.e⟩⟩ □ ▷ s | η ≺ v ↦ η ▷ s | x = v, f = ⟨⟨η1; f.x.e⟩⟩, η1 ≻ e"},
           {"harper", "K ▷ λ(x:τ) e ↦ K ◁ λ(x:τ) e"},
           {"cek-triple", "(x, ρ, K) -> (v, ρ', K) where (v, ρ') = ρ(x)"},
           {"delimited", "app(slice(R), -); P ≺ v → R; reset(-); P ≺ v"}}) {
    const std::string verdict = verdict_on_line(machine, line);
    INFO(line << "\n" << verdict);
    CHECK(verdict.empty());
  }
}

TEST_CASE("a wrong rule of a machine file is told what differs", "[file-rules]") {
  CHECK_THAT(verdict_on_line("kfae", "(op) :: k || n2 :: n1 :: s → k || n2 op n1 :: s"),
             Contains("error rule: after the arrow, `n2 - n1` should be `n1 - n2`"));
  CHECK_THAT(verdict_on_line("kfae", "(@) :: k || v :: ⟨λx.e, σ'⟩ :: s → σ[x ↦ v] ⊢ e :: k || s"),
             Contains("`σ` should be `σ'`") && Contains("stands for nothing"));
  CHECK_THAT(verdict_on_line("unsw-c", "s ≻ Times e e ↦ Times □ e ▷ s ≻ e"),
             Contains("error rule: `e` stands for two"));
  CHECK_THAT(verdict_on_line("unsw-c", "If □ e1 e2 ▷ s ≻ False ↦ s ≻ e2"),
             Contains("error rule: before the arrow"));
  // It is a case of `unwind`, but `catch` comes first.
  CHECK_THAT(verdict_on_line("harper", "k; catch(–; e) ◀ ↦ k ◀"),
             Contains("error rule") && Contains("`k ▷ e`"));
  CHECK_THAT(verdict_on_line("harper-by-name", "k; ap(–; e2) ◁ lam(x.e) ↦ k ▷ e"), Contains("error rule"));
}

TEST_CASE("what may be meant well on a machine file is in doubt", "[file-rules]") {
  CHECK_THAT(verdict_on_line("unsw-c", "s ≻ While e1 e2 ↦ s ≻ e1"), Contains("doubt unreadable"));
  CHECK_THAT(verdict_on_line("unsw-c", "s ≻ e ↦ s ≺ e"), Contains("doubt unknown: this rule also takes"));
  CHECK_THAT(verdict_on_line("unsw-c", "Times v1 □ ▷ s ≺ v2 ↦ s ≺ v3, where v3 is the product"),
             Contains("doubt unknown: this rule depends on"));
  CHECK_THAT(verdict_on_line("delimited", "P ≻ v1 + v2 → P ≺ v1 + v2"), Contains("doubt unknown"));
  CHECK_THAT(verdict_on_line("delimited", "f ::= reset(-) | shift(-)"), Contains("doubt unreadable"));
}

TEST_CASE("a machine file's frames and rules are needed for the constructs that an answer has",
          "[file-rules]") {
  const std::string sums =
      "Frames: Plus □ e, Plus v □\n\n"
      "s ≻ Num n ↦ s ≺ n\n"
      "s ≻ v ↦ s ≺ v\n"
      "s ≻ Op e1 e2 ↦ Op □ e2 ▷ s ≻ e1\n"
      "Op □ e2 ▷ s ≺ v ↦ Op v □ ▷ s ≻ e2\n"
      "Plus n1 □ ▷ s ≺ n2 ↦ s ≺ n1 + n2\n";
  const check::FileReport whole = sheet_marked_on("unsw-c", sums);
  CHECK(findings_on_sheet(whole).empty());
  CHECK(whole.rules_right == 7);
  CHECK(whole.rules_needed == 7);
  CHECK_THAT(findings_on_sheet(sheet_marked_on("unsw-c", sums + "\n◦ ≻ Times (Num 2) (Num 3)\n↦* ◦ ≺ 6\n")),
             Contains("error missing: the rule `op` is missing for `Times`"));
  const std::string with_if = sums + "If □ e1 e2 ▷ s ≺ True ↦ s ≻ e1\n";
  CHECK_THAT(findings_on_sheet(sheet_marked_on("unsw-c", with_if)),
             Contains("error missing: the rule `if-push`") && Contains("the frame `If □ e1 e2` is missing"));
  CHECK_THAT(findings_on_sheet(sheet_marked_on("unsw-c", with_if + "The others are similar.\n")),
             Contains("doubt missing: the rule `if-push`") && !Contains("error"));
}

}  // namespace kmachine::test
