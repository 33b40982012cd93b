#include <algorithm>
#include <map>
#include <random>
#include <regex>

#include "checker/check.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

check::FileReport rules_marked(const std::string& text, const std::string& path = "answer.txt",
                               Strategy strategy = Strategy::by_value) {
  return check::check_file(path, text, {.strategy = strategy, .marks_rules = true});
}

/// "4:wrong 7:missing 9:doubt 12:mended"
std::string rule_findings(const check::FileReport& report, bool with_missing = true) {
  std::string found;
  for (const check::Finding& finding : report.rules.value()) {
    if (finding.kind == check::Slip::missing && !with_missing) continue;
    std::string word = finding.kind == check::Slip::missing ? "missing" : "wrong";
    if (finding.severity != Severity::error) word = finding.severity == Severity::review ? "doubt" : "mended";
    found += (found.empty() ? "" : " ") + std::to_string(finding.line) + ":" + word;
  }
  return found;
}

/// What is said of some lines by themselves, whatever else they need.
std::string said_of_rules(const std::string& text) { return rule_findings(rules_marked(text + "\n"), false); }

/// The rules and the frames that an answer lacks.
std::string lacked_by(const std::string& text) {
  const check::FileReport report = rules_marked(text + "\n");
  std::string lacked;
  for (const check::Finding& finding : report.rules.value()) {
    if (finding.kind != check::Slip::missing) continue;
    lacked += (lacked.empty() ? "" : " ") + (finding.rule.empty() ? finding.expected.text : finding.rule) +
              (finding.severity == Severity::review ? "?" : "");
  }
  return lacked;
}

std::string printed_rules(std::vector<std::string> flags) {
  flags.insert(flags.begin(), "rules");
  const Finished printed = kmachine(flags);
  REQUIRE(printed.exit == 0);
  return printed.out;
}

std::string joined_lines(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

/// The lines of the sheet for the constructs of the course, without the names of the rules.
std::vector<std::string> course_sheet() {
  std::vector<std::string> lines =
      lines_of(printed_rules({"--format", "plain", "-e",
                              "let x = catch(error, 1 + 2) in if not (x < 1) then letcc k in continue k 1 "
                              "else handle raise 1 with y "
                              "=> (fix f => λz.z) y"}));
  for (std::string& line : lines) line = std::regex_replace(line, std::regex("^[a-z-]+: "), "");
  return lines;
}

/// Each metavariable of the line gets another name, and no two get the same.
std::string with_other_metavariables(const std::string& line, std::mt19937& random) {
  std::map<char, std::vector<std::string_view>> pools{{'P', split("P Q S K P' P1")},
                                                      {'e', split("e e1 e2 e' e_3 t t1 a c M")},
                                                      {'v', split("v v1 v2 v' w u")},
                                                      {'n', split("n m n1 n2 i j")},
                                                      {'b', split("b b1 b' p")},
                                                      {'x', split("x z x1")},
                                                      {'k', split("k r")},
                                                      {'f', split("f g F")}};
  const std::regex name(R"(\b([Pevnbxkf])(\d|'|\b))");
  std::map<std::string, std::string> names;
  std::string renamed;
  std::string rest = line;
  for (std::smatch found; std::regex_search(rest, found, name); rest = found.suffix()) {
    std::string& other = names[found.str()];
    std::vector<std::string_view>& pool = pools.at(found.str()[0]);
    if (other.empty()) {
      std::swap(pool[random() % pool.size()], pool.back());
      other = pool.back();
      pool.pop_back();
    }
    renamed += found.prefix().str() + other;
  }
  return renamed + rest;
}

}  // namespace

TEST_CASE("whatever `rules` prints is marked with no finding", "[rules]") {
  const auto is_faultless = [](const std::vector<std::string>& flags, const std::string& path,
                               Strategy strategy) {
    CAPTURE(flags);
    const check::FileReport report = rules_marked(printed_rules(flags), path, strategy);
    CHECK(rule_findings(report).empty());
    CHECK_FALSE(report.failure);
    CHECK(report.derivations.empty());
    CHECK(report.rules_needed > 0);
    CHECK(report.rules_right == report.rules_needed);
  };
  const std::map<std::string, std::string> paths{
      {"text", "a.txt"}, {"plain", "a.txt"}, {"latex", "a.tex"}, {"markdown", "a.md"}};
  for (const auto& [format, path] : paths) {
    for (const std::string notation : {"concrete", "abstract", "pfpl"}) {
      is_faultless({"--format", format, "--notation", notation}, path, Strategy::by_value);
      is_faultless({"--format", format, "--notation", notation, "--ascii", "--names", "english", "--results",
                    "evaluate", "--lang", "es"},
                   path, Strategy::by_value);
    }
  }
  is_faultless({"--format", "latex", "--standalone", "--lang", "es"}, "a.tex", Strategy::by_value);
  is_faultless({"--strategy", "name"}, "a.txt", Strategy::by_name);
  for (const std::string program :
       {"1", "suc 1", "λp.fst p", "1 / 0", "catch(1, 2)", "letcc k in 1", "λl.head l"})
    is_faultless({"-e", program}, "a.txt", Strategy::by_value);
}

// In these answers a comment at the end of a line says what is to be found on it.
TEST_CASE("whole answers get the findings that they are labelled with", "[rules]") {
  for (const std::string extension : {".tex", ".md", ".txt"}) {
    for (const std::filesystem::path& file : files_in("tests/rules", extension)) {
      const std::regex label(" +(%|#|<!--) (wrong|missing|doubt|mended)( -->)?$");
      std::vector<std::string> lines = lines_of(contents_of(file));
      std::string expected;
      for (std::size_t at = 0; at < lines.size(); ++at) {
        std::smatch found;
        if (!std::regex_search(lines[at], found, label)) continue;
        expected += (expected.empty() ? "" : " ") + std::to_string(at + 1) + ":" + found.str(2);
        lines[at] = found.prefix();
      }
      CAPTURE(file);
      CHECK(rule_findings(rules_marked(joined_lines(lines), file)) == expected);
    }
  }
}

TEST_CASE("a renaming changes nothing, and a planted slip is one error on its line", "[rules]") {
  const std::vector<std::pair<std::string, std::string>> slips{{"; P ≻ e", "; P ≺ e"},
                                                               {"; P ≺ v1  →", "; P ≻ v1  →"},
                                                               {"; P ≻ e1", "; P ≻ e2"},
                                                               {"P ≻ e2", "P ≻ e1"},
                                                               {"(v1, -); P ≻", "(-, v1); P ≻"},
                                                               {"→  suma(", "→  menor("},
                                                               {"→  app(", "→  if("},
                                                               {"[x := v]", ""},
                                                               {"[x := v]", "[v := x]"},
                                                               {"e2[x", "e[x"},
                                                               {"cont(P)]", "P]"},
                                                               {"→  P' ≺", "→  P ≺"},
                                                               {"n1 + n2", "n1 * n2"},
                                                               {"n1 < n2", "n2 < n1"},
                                                               {"= ¬b1", "= b1"},
                                                               {"(e1, e2)", "(e1, e1)"},
                                                               {"→  P ≪ x", "→  f; P ≪ x"},
                                                               {"; P ≻ e", " ≻ e"},
                                                               {"≺ true", "≺ v"},
                                                               {"→  P ≺ v", "→  P ≪ v"}};
  const std::vector<std::string> sheet = course_sheet();
  std::mt19937 random(16);
  for (int round = 0; round < 200; ++round) {
    std::vector<std::string> lines = sheet;
    std::string expected;
    while (round % 4 != 0 && expected.empty()) {
      const std::size_t at = random() % lines.size();
      const auto& [right, wrong] = slips[random() % slips.size()];
      const std::size_t place = lines[at].find(right);
      if (place == std::string::npos || lines[at].find("→") == std::string::npos) continue;
      lines[at].replace(place, right.size(), wrong);
      expected = std::to_string(at + 1) + ":wrong";
    }
    for (std::string& line : lines) line = with_other_metavariables(line, random);
    const std::string found = rule_findings(rules_marked(joined_lines(lines)));
    const std::string culprit = found.empty() ? expected : found;
    CAPTURE(round, culprit.empty() ? "" : lines[std::stoul(culprit) - 1]);
    CHECK(found == expected);
  }
}

TEST_CASE("a rule is right in any of its usual forms", "[rules]") {
  for (const std::string text : {
           "suma(n1, -); P ≺ n2 →_K P ≻ n1 +_N n2",
           "suma(v1, -); P ≺ v2 → P ≺ v2 + v1",
           "suma(num[n], -); P ≺ num[m] → P ≺ num[n + m]",
           "suma(n1, -); P ≺ n2 → P ≻ n → P ≺ n, donde n = n1 + n2",
           "Si n = n1 + n2 entonces suma(n1, -); P ≺ n2 → P ≺ n",
           "menor(n, -); P ≺ m → P ≺ bool[n < m]",
           "menor(n, -); P ≺ m → P ≺ b con b = n < m",
           "menor(n, -); P ≺ m → P ≺ true if n < m",
           "pred(-); P ≺ n + 1 → P ≺ n",
           "and(false, -); P ≺ b → P ≺ false",
           "P ≻ e1 ⊕ e2 → ⊕(-, e2); P ≻ e1",
           "binop(v1, -); P ≺ v2 → P ≺ binop(v1, v2)",
           "P ≻ e → P ≺ e si e es un valor",
           "P ≻ λx.e → P ≺ λx.e",
           "P ≻ cont(P') → P ≺ cont(P')",
           "app(v1, -); P ≺ v2 → P ≻ e[x := v2] donde v1 = λx.e",
           "app(lam(T, x.e), -); P ≺ v → P ≻ e[x ↦ v]",
           "let(-, x.e); P ≺ v → P ≻ e{x := v}",
           "P ≻ letcc(k.e) → P ≻ e[k := cont(p)]",
           "P ≻ throw e2 to e1 → continue(-, e2); P ≻ e1",
           "if - then e1 else e2; P ≺ true → P ≻ e1",
           "suma(-, e); P ≪ error → P ≪ error",
           "P; m ≪ error → P ≪ error",
           "P ≻ v → P ≺ v\n- e1 + e2\nP ≻ suma(e1, e2) → suma(-, e2); P ≻ e1",
           "P ≻ v\n------\nP ≺ v",
           "m ::= - + e | v + - | ¬- | if - then e else e | let x = - in e",
           "suma(-, e2) marco\nOjo: letcc(-) no es un marco.",
       }) {
    CAPTURE(text);
    CHECK(said_of_rules(text).empty());
    CHECK_FALSE(rules_marked(text).failure);
  }
}

TEST_CASE("a rule that is wrong under every reading is an error", "[rules]") {
  for (const std::string text : {
           "P ≻ v → P ≻ v",
           "suma(n, -); P ≺ n → P ≺ n + n",
           "resta(n1, -); P ≺ n2 → P ≺ n2 - n1",
           "suma(v1, -); P ≺ v2 → P ≺ v1 + v3",
           "suma(v1, -); P ≺ v2 → suma(v1, v2); P ≺ v2",
           "menor(n1, -); P ≺ n2 → P ≺ true",
           "menor(n1, -); P ≺ n2 → P ≺ true si n1 ≤ n2",
           "not(-); P ≺ v → P ≺ v",
           "not(-); P ≺ v →",
           "op(v1, -); P ≺ v2 → op(-, v1); P ≺ v2",
           "let(-, e2); P ≺ v → P ≻ e2[x := v]",
           "continue(v1, -); P ≺ v2 → P' ≺ v2",
           "catch(-, e2); P ≪ error → P ≪ error",
           "P ≻ suma(e1, e2) → suma(e1, -); P ≻ e2",
           "suma(e1, e2) marco",
           "if(v, -, e2) marco",
           "let(-, e2) marco",
       }) {
    CAPTURE(text);
    CHECK(said_of_rules(text) == "1:wrong");
  }
}

TEST_CASE("a rule that cannot be read, or that another course might have, is in doubt", "[rules]") {
  for (const std::string text : {
           "P ≻ e → P ≺ e",
           "P ≻ suma(v1, v2) → P ≺ v1 + v2",
           "□ ≻ v → □ ≺ v\nP ≻ v → P ≺ v",
           "P ≻ let(e1, x.e2) → P ≻ e2[x := e1]",
           "pred(-); P ≺ 0 → P ≺ 0",
           "suma(n1, -); P ≺ n2 → P ≺ calcula(n1, n2)",
           "menor(n1, -); P ≺ n2 → P ≺ true si n1 es menor que n2",
           "app(v1, -); P ≺ v2 → P ≻ e[x := v2] si v1 es una función de x con cuerpo e",
           "raise(-); P ≺ v → P ≪ v",
           "let(-, x.e); P ≺ v → P ≻ …",
           "let(-, x.e); P ≺ v → P ≻ e con v en lugar de x",
           "P ≻ if(e, e1, e2) → ¿?",
           "P ≻ foo(e1, e2) → foo(-, e2); P ≻ e1\nfoo(-, e2); P ≺ v → foo(v, -); P ≻ e2",
           "P ≻ suma(e1, e2) → (-, e2); P ≻ e1",
           "suma(e1, -) marco",
           "let(x, -, e2) marco",
       }) {
    CAPTURE(text);
    CHECK(said_of_rules(text) == "1:doubt");
  }
  CHECK(said_of_rules("P ≻ suma(e1, e2) → suma(e1, -); P ≻ e2\nsuma(e1, -); P ≺ v → suma(-, v); P ≻ e1") ==
        "1:doubt 2:doubt");
  const std::string with_environments = said_of_rules(printed_rules({"--machine", "cek"}));
  CHECK_THAT(with_environments, Catch::Contains("doubt") && !Catch::Contains("wrong"));
}

TEST_CASE("an answer needs the frames and the rules of the constructs that it uses", "[rules]") {
  const std::string value = "P ≻ v → P ≺ v\n";
  const std::string negation = value + "not(-) marco\nP ≻ not(e) → not(-); P ≻ e\n";
  CHECK(lacked_by(value).empty());
  CHECK(lacked_by("not(-) marco") == "value not-push not-result");
  CHECK(lacked_by(value + "\nEjercicio 1\n□ ≻ ¬true\n→* □ ≺ false") == "not-push not(-) not-result");
  CHECK(lacked_by(negation + "not(-); P ≺ true → P ≺ false") == "not-result");
  CHECK(lacked_by(negation + "not(-); P ≺ true → P ≺ false\nnot(-); P ≺ false → P ≺ true").empty());
  CHECK(lacked_by(negation + "not(-); P ≺ v → P ≺ v").empty());
  CHECK(lacked_by(negation + "not(-); P ≺ v → ¿?").empty());
  CHECK(lacked_by(negation + "Las otras reglas son análogas.") == "not-result?");
  CHECK(lacked_by(value + "P ≻ error → P ≪ error") == "unwind");

  const check::FileReport report = rules_marked(negation + "not(-); P ≺ v → P ≺ v\n");
  CHECK(report.rules_needed == 4);
  CHECK(report.rules_right == 3);
  CHECK(rules_marked("Un nombre usa [a-z, A-Z, _], como en f(char *).\n").failure);
  CHECK(rules_marked("e1 → e1'\n--------\nsuma(e1, e2) → suma(e1', e2)\n").failure);
  CHECK_FALSE(check::check_file("answer.txt", negation).rules);
}

TEST_CASE("a wrong rule is answered in its own names, with what differs", "[rules]") {
  const check::FileReport report = rules_marked("P ≻ v → P ≺ v\nk; let(-, y.t) ≺ w → k ≻ e[y := w]\n");
  const auto wrong =
      std::find_if(report.rules->begin(), report.rules->end(),
                   [](const check::Finding& finding) { return finding.kind == check::Slip::rule; });
  REQUIRE(wrong != report.rules->end());
  CHECK(wrong->rule == "let-body");
  CHECK(wrong->expected.text == "k; let(-, y.t) ≺ w → k ≻ t[y := w]");
  CHECK(wrong->in_full().in(Locale::english) ==
        "after the arrow, `e[y := w]` should be `t[y := w]`. `e` does not appear before the arrow, so it "
        "stands "
        "for nothing");
}

}  // namespace kmachine::test
