#include "syntax/limits.hpp"

#include <fmt/format.h>

#include "extras/ll1/grammar.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

#ifdef __SANITIZE_ADDRESS__
// The sanitizer reserves terabytes of addresses, and takes ten times as long. So the largest inputs are
// smaller here.
const std::string caps = "export ASAN_OPTIONS=$ASAN_OPTIONS:hard_rss_limit_mb=3000; ulimit -t 120; ";
constexpr std::size_t chain_length = 6'000;
constexpr std::size_t largest_file = 64 * std::size_t{1024};
#else
const std::string caps = "ulimit -v 1500000 -t 30; ";
constexpr std::size_t chain_length = 100'000;
constexpr std::size_t largest_file = 16 * mebibyte;
#endif

/// `FILE` in the command has the text, and a stepper is told to go to the end. Both outputs are in `out`.
Finished capped(std::string command, const std::string& text) {
  const Scratch scratch;
  command.replace(command.find("FILE"), 4, scratch.write("input", text));
  return shell(caps + "exec kmachine " + command + " 2>&1", command.starts_with("step") ? "continue\n" : "");
}

/// The commands that end well even so say which limit it was, in a finding or at their prompt.
void check_limit(const std::string& command, const std::string& inside, const std::string& past,
                 const std::string& message, int exit = 3) {
  INFO(command << ": " << past.substr(0, 40));
  const Finished accepted = capped(command, inside);
  CHECK(accepted.exit == 0);
  CHECK(accepted.out.find("limit reached") == std::string::npos);
  const Finished refused = capped(command, past);
  CHECK(refused.exit == exit);
  INFO(refused.out.substr(refused.out.size() - std::min<std::size_t>(refused.out.size(), 400)));
  CHECK(refused.out.find(message) != std::string::npos);
}

std::string as_homework(const std::string& program, const std::string& value) {
  return "□ ≻ " + program + "\n→* □ ≺ " + value + "\n";
}

}  // namespace

TEST_CASE("the limit on a file holds for every command that reads one", "[limits]") {
  const auto [command, text] = GENERATE(table<std::string, std::string>(
      {{"run FILE", "1"},
       {"trace FILE", "1"},
       {"step FILE --format plain", "1"},
       {"type FILE", "1"},
       {"inspect FILE", "1"},
       {"rules FILE", "1"},
       {"repl FILE", "1"},
       {"grammar FILE", "S -> a"},
       {"check FILE", as_homework("1", "1")},
       {"check -e '□ ≻ 1 → □ ≺ 1' --against FILE", "1"},
       {"check -e '□ ≻ 1 → □ ≺ 1' --assignment FILE", R"({"version": 1, "count": 1})"},
       {"run -e 'read x' --language while < FILE", "1"}}));
  const std::string flag =
      largest_file == Limits{}.input_bytes ? "" : " --max-input " + std::to_string(largest_file);
  const std::string full = text + std::string(largest_file - text.size(), ' ');
  check_limit(command + flag, full, full + " ", "--max-input", command.starts_with("repl") ? 0 : 3);
}

TEST_CASE("endless input is refused", "[limits]") {
  for (const std::string command : {"run", "check", "repl", "step -e 1", "step -e 'read x' --language while"})
    CHECK(shell(fmt::format("{}exec kmachine {} --max-input 1M < /dev/zero", caps, command)).exit == 3);
}

TEST_CASE("the limit on nesting holds in every language and command", "[limits]") {
  const auto [command, before, opener, core, closer] =
      GENERATE(table<std::string, std::string, std::string, std::string, std::string>(
          {{"run FILE", "", "(", "1", ")"},
           {"run FILE", "", "suma(1, ", "1", ")"},
           {"run FILE --machine cek", "", "let(1, x.", "1", ")"},
           {"run FILE", "", "[", "1", "]"},
           {"run FILE", "", "if true then ", "1", " else 2"},
           {"trace FILE --max-steps 20000 --from 19999", "", "suc(", "1", ")"},
           {"step FILE --format plain", "", "suc(", "1", ")"},
           {"type FILE", "", "suc(", "1", ")"},
           {"inspect FILE", "", "suc(", "1", ")"},
           {"rules FILE", "", "suc(", "1", ")"},
           {"check -e '□ ≻ 1 → □ ≺ 1' --against FILE", "", "(", "1", ")"},
           {"run FILE", "", "(+ 1 ", "1", ")"},
           {"type FILE", "", "{+ 1 ", "1", "}"},
           {"inspect FILE --show indices", "", "(+ 1 ", "1", ")"},
           {"run FILE --language while", "x := ", "(", "1", ")"},
           {"run FILE --language while", "", "if true then ", "x := 1", ""},
           {"step FILE --language while --format plain", "", "{", "x := 1", "}"}}));
  const auto nested = [before = before, opener = opener, core = core, closer = closer](std::size_t depth) {
    return before + repeated(opener, depth) + core + repeated(closer, depth);
  };
  check_limit(command, nested(max_nesting), nested(max_nesting + 1), "nesting limit");
  CHECK(capped(command, before + repeated(opener, 10 * max_nesting)).exit == 3);
}

TEST_CASE("homework that nests too deeply is unreadable, on any thread", "[limits]") {
  const auto nested = [](std::size_t depth) {
    return as_homework(repeated("(", depth) + "1" + repeated(")", depth), "1");
  };
  check_limit("check FILE tests/homework/correct-mixed.txt", nested(max_nesting), nested(max_nesting + 1),
              "nesting limit", 1);
}

TEST_CASE("a long chain is not nesting, even if its bracket is never closed", "[limits]") {
  const auto [command, opener, link, end] =
      GENERATE(table<std::string, std::string, std::string, std::string>(
          {{"run FILE", "(", "1 + ", "1)"},
           {"run FILE --machine k", "head [", "1, ", "1]"},
           {"run FILE", "(", "let x = 1 in ", "x)"},
           {"run FILE", "(", "λx.", "1)"},
           {"type FILE", "(", "1 :: ", "[])"},
           {"inspect FILE", "(", "¬", "true)"},
           {"rules FILE", "(", "1; ", "1)"},
           {"trace FILE --from 1000000", "(", "if false then 0 else ", "1)"},
           {"step FILE --format plain", "(", "1 + ", "1)"},
           {"run FILE", "(+ ", "1 ", "1)"},
           {"run FILE --language while", "{", "x := 1; ", "}"},
           {"run FILE --language while", "x := (", "1 + ", "1)"}}));
  INFO(command << ": " << link);
  const std::string chain = opener + repeated(link, chain_length) + end;
  CHECK(capped(command, chain).exit == 0);
  const Finished unclosed = capped(command, chain.substr(0, chain.size() - 1));
  CHECK(unclosed.exit == 2);
  CHECK_THAT(unclosed.out, Contains(":1:"));
}

TEST_CASE("a long chain in homework is marked, even if its bracket is never closed", "[limits]") {
  const std::string sum = "(" + repeated("1 + ", chain_length) + "0";
  CHECK(capped("check FILE", as_homework(sum + ")", std::to_string(chain_length))).exit == 0);
  CHECK(capped("check FILE", as_homework(sum, std::to_string(chain_length))).exit == 1);
}

TEST_CASE("the limit on steps holds on every machine", "[limits]") {
  for (const std::string command :
       {"run FILE --machine k", "run FILE --machine cek", "trace FILE", "trace FILE --format html"})
    check_limit(command + " --max-steps 5", "1 + 2", "-(1) + suc 2", "--max-steps");
  check_limit("run FILE --max-steps 3", "let f x = x in f (f 1)", "let f x = x in f (f (f 1))",
              "--max-steps");
  check_limit("step FILE --max-steps 5", "1 + 2", "1 + suc 2", "step limit", 0);
  check_limit("repl FILE --max-steps 5", "1 + 2", "1 + suc 2", "--max-steps", 0);
  check_limit("run FILE --max-steps 2", "INT a INT b", "INT a INT b INT c", "--max-steps");
  check_limit("grammar FILE --parse a --max-steps 3", "S -> a", "S -> A; A -> a", "--max-steps");
}

TEST_CASE("a trace takes 10,000 steps and no more", "[limits]") {
  // Each `();` takes three steps, and `fix(x.1)` one more than `1`.
  const std::string lead = repeated("(); ", 3333);
  check_limit("trace FILE --format json --width 100", lead + "1", lead + "fix(x.1)", "by step 10000");
  check_limit("trace FILE", repeated("ECHO a\n", 10'000), repeated("ECHO a\n", 10'001), "by step 10000");
}

TEST_CASE("check follows a program for 1,000,000 steps and no more", "[limits]") {
  const std::uint64_t steps = 10 * chain_length;
  // A program this long needs more than the memory that a file gets.
  const std::string flag = steps == 1'000'000 ? " --max-memory 1G" : " --max-steps " + std::to_string(steps);
  const std::string lead = repeated("(); ", (steps - 1) / 3) + repeated("fix(x.", (steps - 1) % 3);
  const std::string end = repeated(")", (steps - 1) % 3);
  check_limit("check FILE" + flag, as_homework(lead + "1" + end, "1"),
              as_homework(lead + "fix(x.1)" + end, "1"), "step limit", 1);
}

TEST_CASE("the limit on memory holds on every machine", "[limits]") {
  const std::string bounded = "letrec f n = n < 1 || ¬f (n - 1) in f 1000";
  const std::string endless = "letrec f n = ¬f n in f 1";
  for (const std::string command :
       {"run FILE", "run FILE --machine k", "run FILE --machine cek", "trace FILE --from 1000000"})
    check_limit(command + " --max-memory 1M", bounded, endless, "--max-memory");
  check_limit("step FILE --max-memory 1M", bounded, endless, "memory limit", 0);
  check_limit("repl FILE --max-memory 1M", bounded, endless, "--max-memory", 0);
  check_limit("check FILE --max-memory 1M", as_homework(bounded, "true"), as_homework(endless, "true"),
              "memory limit", 1);
  check_limit("run FILE --max-memory 1M", repeated("PUSHC 1\n", 30'000), "LABEL a PUSHC 1 GOTO a",
              "--max-memory");
}

TEST_CASE("the limit on integers holds for results and for literals", "[limits]") {
  for (const std::string command : {"run FILE", "run FILE --machine k", "trace FILE --from 100"})
    check_limit(command, "expt(2, 999999) > 0", "expt(2, 1000000) > 0", "--max-bits");
  check_limit("run FILE", "expt(1, expt(10, 30))", "expt(2, expt(10, 30))", "--max-bits");
  check_limit("step FILE --max-bits 8", "15 * 17", "16 * 16", "integer limit", 0);
  check_limit("check FILE --max-bits 8", as_homework("15 * 17", "255"), as_homework("16 * 16", "255"),
              "integer limit", 1);
  check_limit("run FILE --max-bits 8", "PUSHC 15 PUSHC 17 MUL", "PUSHC 16 PUSHC 16 MUL", "--max-bits");
  for (const auto& [command, before, after] :
       std::vector<std::array<std::string, 3>>{{"run FILE", "", ""},
                                               {"type FILE", "", ""},
                                               {"rules FILE", "", ""},
                                               {"run FILE", "(+ -", ")"},
                                               {"run FILE --language while", "x := ", ""},
                                               {"run FILE", "PUSHC ", ""},
                                               {"run -e 'INT x INPUT x' < FILE", "", ""}})
    check_limit(command + " --max-bits 64", fmt::format("{}18446744073709551615{}", before, after),
                fmt::format("{}18446744073709551616{}", before, after), "--max-bits");
  CHECK(capped("run FILE", repeated("9", 400'000)).exit == 3);
}

TEST_CASE("the limit on a printed state holds in every format", "[limits]") {
  const std::size_t digits = mebibyte - std::string_view("□ ≻ λx.").size();
  check_limit("trace FILE --width 0 --format plain", "λx." + std::string(digits, 'y'),
              "λx." + std::string(digits + 1, 'y'), "--max-state");
  for (const std::string format : {"text", "latex", "markdown", "json"})
    check_limit("trace FILE --width 0 --max-state 10 --format " + format, "12", "123", "--max-state");
  check_limit("step FILE --format plain --max-state 10", "12", "123", "--max-state", 0);
  check_limit("trace FILE --max-state 10", "PUSHC 123456789", "PUSHC 1234567890", "--max-state");
}

TEST_CASE("the limit on a grammar holds before and after it is transformed", "[limits]") {
  const auto body_of = [](std::size_t symbols) { return repeated(" a", symbols); };
  check_limit("grammar FILE", "S ->" + body_of(grammar::max_symbols - 1),
              "S ->" + body_of(grammar::max_symbols), "grammar limit");
  check_limit("grammar FILE --transform", "S -> b | S" + body_of(grammar::max_symbols - 6),
              "S -> b | S" + body_of(grammar::max_symbols - 5), "grammar limit");
  CHECK(capped("grammar FILE --transform", "S -> A S a |" + repeated(" A", 40) + "\nA -> a | ε").exit == 3);
}

TEST_CASE("lost output is never a success, and a closed pipe is quiet", "[limits]") {
  const Finished piped =
      shell("set -o pipefail; kmachine run -e 'letrec f n = print n; f (n + 1) in f 0' | head -1");
  CHECK(piped.out == "0\n");
  CHECK(piped.exit == 141);
  for (const std::string command :
       {"run -e 1", "run -e 'ECHO a'", "trace -e 1", "trace -e 1 --format html", "rules", "type -e 1",
        "inspect -e 1", "exercise", "manual", "--help", "grammar -e 'S -> a'", "step -e 1", "repl <<< 1",
        "check tests/homework/correct-mixed.txt", "check tests/homework/correct-* --format csv"}) {
    INFO(command);
    const Finished full = shell("kmachine " + command + " >/dev/full");
    CHECK(full.exit == 2);
    CHECK_THAT(full.err, Contains("cannot write"));
    const Finished unread = shell("exec 3> >(:); wait $!; kmachine " + command + " >&3");
    CHECK(unread.exit == 141);
    CHECK(unread.err.empty());
  }
}

TEST_CASE("a save that fails leaves the old file, and nothing else", "[limits]") {
  const Scratch scratch;
  const std::string file = scratch.write("trace.txt", "old");
  const Finished run =
      shell("ulimit -f 4; kmachine step -e 'fix(x.x)' --format plain", "goto 2000\nsave " + file + "\n");
  CHECK_THAT(run.err, Contains("so it is as it was"));
  CHECK(contents_of(file) == "old");
  CHECK(shell("ls " + scratch.path("")).out == "trace.txt\n");
}

}  // namespace kmachine::test
