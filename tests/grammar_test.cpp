#include <set>

#include <nlohmann/json.hpp>

#include "extras/ll1/parser.hpp"
#include "extras/ll1/reports.hpp"
#include "extras/ll1/transform.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;
using grammar::Grammar;
using Sentences = std::set<std::string>;

constexpr std::size_t longest_sentence = 5;

Sentences concatenations(const Sentences& fronts, const Sentences& backs) {
  Sentences all;
  for (const std::string& front : fronts) {
    for (const std::string& back : backs) {
      if (front.size() + back.size() <= longest_sentence) all.insert(front + back);
    }
  }
  return all;
}

/// By brute force. Each terminal is one letter.
Sentences short_sentences_of(const Grammar& grammar) {
  std::vector<Sentences> derived(grammar.nonterminals.size());
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (std::size_t head = 0; head < derived.size(); ++head) {
      for (const grammar::Body& body : grammar.nonterminals[head].bodies) {
        Sentences sentences{""};
        for (const grammar::Item item : body)
          sentences = concatenations(
              sentences, item.is_terminal ? Sentences{grammar.terminals[item.index]} : derived[item.index]);
        for (const std::string& sentence : sentences)
          has_grown = derived[head].insert(sentence).second || has_grown;
      }
    }
  }
  return derived[0];
}

std::string random_grammar(Dice& dice) {
  std::string text;
  for (const char head : std::string("SAB")) {
    for (std::size_t bodies = 1 + dice.below(3); bodies > 0; --bodies) {
      text += std::string{head} + " ->";
      for (std::size_t length = dice.below(4); length > 0; --length)
        text += std::string{' ', dice.pick<char>({'S', 'A', 'B', 'a', 'b', 'a', 'b'})};
      text += "\n";
    }
  }
  return text;
}

bool is_accepted(const std::string& sentence, const Grammar& grammar, const grammar::Analysis& analysis) {
  const std::vector<grammar::Token> tokens = read_sentence(sentence, grammar);
  grammar::PredictiveParser parser(grammar, analysis, tokens);
  using enum grammar::Move::Kind;
  while (parser.next_move().kind == expand || parser.next_move().kind == match)
    parser.make(parser.next_move());
  return parser.next_move().kind == accept;
}

std::string analysed(const std::string& text) {
  return kmachine({"grammar", "-e", text, "--format", "plain"}).out;
}

}  // namespace

TEST_CASE(
    "a transformed grammar reads back, has the same short sentences, and no left recursion or common prefix",
    "[grammar]") {
  Dice dice(92);
  int left_recursive = 0;
  for (int round = 0; round < 300; ++round) {
    const std::string text = random_grammar(dice);
    INFO(text);
    const Grammar original = grammar::read_grammar(text);
    if (!productive_in(original)[0]) {
      CHECK_THROWS_WITH(transformed(original), Contains("derives no sentence"));
      continue;
    }
    left_recursive += left_corners(original)[0][0] ? 1 : 0;
    std::string printed;
    write_grammar(transformed(original), {}, [&](std::string_view part) { printed += part; });
    INFO(printed);
    const Grammar result = grammar::read_grammar(printed);
    REQUIRE(short_sentences_of(result) == short_sentences_of(original));
    const grammar::Sets corners = left_corners(result);
    for (std::size_t head = 0; head < corners.size(); ++head) {
      REQUIRE(!corners[head][head]);
      std::set<grammar::Item> starts;
      for (const grammar::Body& body : result.nonterminals[head].bodies)
        REQUIRE((body.empty() || starts.insert(body[0]).second));
    }
  }
  CHECK(left_recursive > 60);
}

TEST_CASE("with no conflict, the predictive parser accepts just the grammar's sentences", "[grammar]") {
  Sentences all{""};
  for (std::size_t length = 0; length < longest_sentence; ++length) all = concatenations(all, {"", "a", "b"});
  Dice dice(93);
  int parsed = 0;
  for (int round = 0; round < 1000; ++round) {
    const std::string text = random_grammar(dice);
    INFO(text);
    const Grammar grammar = grammar::read_grammar(text);
    const grammar::Analysis analysis(grammar);
    if (!analysis.conflicts.empty()) continue;
    ++parsed;
    const Sentences language = short_sentences_of(grammar);
    for (const std::string& sentence : all)
      REQUIRE(is_accepted(sentence, grammar, analysis) == language.contains(sentence));
  }
  CHECK(parsed > 100);
}

TEST_CASE("the sets of binary numerals, of expressions and of nested lists", "[grammar]") {
  CHECK(analysed("N → B R\nR → B R | ε\nB → 0 | 1") ==
        "N\t{0, 1}\t{⊢}\nR\t{0, 1, ε}\t{⊢}\nB\t{0, 1}\t{0, 1, ⊢}\n"
        "N → B R\t{0, 1}\nR → B R\t{0, 1}\nR → ε\t{⊢}\nB → 0\t{0}\nB → 1\t{1}\n\nThe grammar is LL(1).\n");
  CHECK(
      shell(
          "kmachine grammar docs/examples/expressions.grammar --transform | kmachine grammar --format plain")
          .out ==
      "E\t{num, (}\t{), ⊢}\nE'\t{+, ε}\t{), ⊢}\nT\t{num, (}\t{+, ), ⊢}\nT'\t{*, ε}\t{+, ), ⊢}\nF\t{num, "
      "(}\t{+, *, ), ⊢}\n"
      "E → T E'\t{num, (}\nE' → + T E'\t{+}\nE' → ε\t{), ⊢}\nT → F T'\t{num, (}\nT' → * T\t{*}\nT' → ε\t{+, "
      "), ⊢}\n"
      "F → num\t{num}\nF → ( E )\t{(}\n\nThe grammar is LL(1).\n");
  CHECK_THAT(analysed("L -> [ E ]\nE -> I R | ε\nR -> , I R | ε\nI -> a | L"),
             Catch::StartsWith("L\t{[}\t{], ',', ⊢}\nE\t{[, a, ε}\t{]}\n"));
}

TEST_CASE("each way of writing a grammar is the same grammar", "[grammar]") {
  const std::string text = GENERATE("S→a T|\nT→b", "S ::= a T\n  | epsilon\n\n# note\nT ::= 'b'",
                                    "S -> a T | λ; T -> b", "S -> a T\nT -> b\nS -> ε");
  CHECK(analysed(text) == analysed("S -> a T | ε\nT -> b"));
  CHECK(kmachine({"grammar", "-e", "S -> '|' || -> 'S' λ \"'\" ⊢", "--transform"}).out ==
        "S -> '|' || '->' 'S' 'λ' ' ⊢\n");
}

TEST_CASE("what is wrong with a grammar or a sentence is said, with its exit code", "[grammar]") {
  const auto [arguments, exit, message] = GENERATE(table<std::string, int, std::string>({
      {"'S -> a | a b | c'", 1, "Conflict in `S` on `a`: between `S → a` and `S → a b`."},
      {"'S -> A a; A -> a | ε' --lang es", 1, "Conflicto en `A` con `a`"},
      {"'S -> A a; A -> S | b'", 1, "`A` is left-recursive"},
      {"'S -> a | a' --parse a", 1, "needs an LL(1) grammar"},
      {"'S -> a S | b' --parse 'a c'", 1, "<--parse>:1:3: error: expected `a` or `b`, but found `c`"},
      {"'S -> a S | b' --parse aa", 1, "but found the end of the text"},
      {"'S -> a' --parse 'a a'", 1, "expected the end of the text"},
      {"'S -> N ⊢; N -> 0 N | 1' --parse 001", 0, "accepted"},
      {"'S -> aSb | ε'", 0, "`aSb` is read as one terminal"},
      {"'S -> aA | bB; A -> a; B -> b'", 0, "1:11: warning: `bB` is read as one terminal"},
      {R"('S -> a S | \epsilon' --parse aa)", 0, "accepted"},
      {"'S -> a; Lost -> b'", 0, "1:9: warning: `Lost` cannot be reached"},
      {"'S -> S a' --transform", 2, "derives no sentence"},
      {"'S T -> a'", 2, "1:1: error: this line is not a rule"},
      {"'ε -> a'", 2, "cannot have a rule"},
      {"'# nothing'", 2, "no grammar here"},
  }));
  INFO(arguments);
  const Finished run = shell("kmachine grammar 2>&1 -e " + arguments);
  CHECK(run.exit == exit);
  CHECK_THAT(run.out, Contains(message));
}

TEST_CASE("each round of a fixed point is worked out from the one before", "[grammar]") {
  CHECK_THAT(kmachine({"grammar", "-e", "S -> A b; A -> a A | ε", "--rounds"}).out,
             Catch::StartsWith("FIRST, round by round:\n"
                               "FIRST  0   1       2       3\n"
                               "S      {}  {}      {b, a}  {b, a}\n"
                               "A      {}  {a, ε}  {a, ε}  {a, ε}\n"
                               "\n"
                               "FOLLOW, round by round:\n"
                               "FOLLOW  0   1    2\n"
                               "S       {}  {⊢}  {⊢}\n"
                               "A       {}  {b}  {b}\n"));
}

TEST_CASE("the JSON of a grammar has its sets, rounds and conflicts, and that of a parse its moves",
          "[grammar]") {
  const auto report = nlohmann::json::parse(
      kmachine({"grammar", "-e", "S -> A | a; A -> a", "--rounds", "--format", "json"}).out);
  CHECK(report["rounds"]["follow"].dump() ==
        R"([{"A":[],"S":[]},{"A":[],"S":["⊢"]},{"A":["⊢"],"S":["⊢"]},{"A":["⊢"],"S":["⊢"]}])");
  CHECK(report["productions"][0].dump() == R"({"body":["A"],"directors":["a"],"head":"S"})");
  CHECK(report["conflicts"].dump() ==
        R"([{"nonterminal":"S","productions":["S → A","S → a"],"terminals":["a"]}])");
  CHECK(lines_of(kmachine({"grammar", "-e", "S -> a", "--parse", "a", "--format", "json"}).out) ==
        std::vector<std::string>{
            R"({"step":1,"stack":["S","⊢"],"input":["a","⊢"],"move":"expand","production":"S → a"})",
            R"({"step":2,"stack":["a","⊢"],"input":["a","⊢"],"move":"match"})",
            R"({"step":3,"stack":["⊢"],"input":["⊢"],"move":"accept"})", R"({"outcome":"value","steps":3})"});
}

}  // namespace kmachine::test
