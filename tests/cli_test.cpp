#include <catch2/catch.hpp>

#include "syntax/limits.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {

using Catch::Contains;

TEST_CASE("every command has help with an example that works", "[cli]") {
  const std::string command = GENERATE("run", "trace", "rules", "check", "step", "repl", "inspect", "type",
                                       "exercise", "grammar", "manual");
  CHECK_THAT(kmachine({"--help"}).out, Contains("\n  " + command + " "));
  const Finished help = kmachine({command, "--help"});
  CHECK(help.exit == 0);
  CHECK(shell(lines_of(help.out).back()).exit == 0);
  CHECK_THAT(kmachine({"--lang", "es", "help", command}).out, Contains("Ejemplo"));
  CHECK_THAT(kmachine({"--version"}).out, Catch::StartsWith("kmachine 0."));
}

TEST_CASE("bad usage is exit 2, with the cause", "[cli]") {
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"tarce x.k", "did you mean `trace`?"},
      {"x.k", "did you mean `kmachine run x.k`?"},
      {"trace -e 1 --fromat latex", "did you mean `--format`?"},
      {"trace -e 1 --format pdf", "`--format` takes `text`, `plain`"},
      {"trace -e 1 --width -3", "`--width` takes a whole number"},
      {"trace -e 1 --width", "`--width` needs a value"},
      {"trace -e 1 --ascii=no", "`--ascii` takes no value"},
      {"trace -e 1 --format json --standalone", "goes with `--format latex`"},
      {"run -e 1 --max-memory 2X", "a size such as"},
      {"run -e 1 + 2", "in single quotes"},
      {"run nowhere.k", "nowhere.k: error: there is no such file"},
      {"run docs", "is a folder"},
      {"run nowhere.k --lang es", "no existe ese archivo"},
  }));
  INFO(arguments);
  const Finished run = shell("kmachine " + arguments);
  CHECK(run.exit == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Contains(message));
}

TEST_CASE("a program comes from a file, standard input or -e", "[cli]") {
  const Scratch scratch;
  CHECK(kmachine({"run", scratch.write("año 1.k", "1 + 1")}).out == "2\n");
  CHECK(kmachine({"run"}, "1 + 2").out == "3\n");
  CHECK(kmachine({"run", "-e", "-7 / 2"}).out == "-4\n");
  CHECK(kmachine({"run", "-e", "-- a comment\n5"}).out == "5\n");
}

TEST_CASE("messages follow the locale unless --lang says otherwise", "[cli]") {
  CHECK_THAT(shell("LANG=es_MX.UTF-8 kmachine run -e 1/0").err, Contains("división entre cero"));
  CHECK_THAT(shell("LANG=es_MX.UTF-8 LC_ALL=C kmachine run -e 1/0").err, Contains("division by zero"));
  CHECK_THAT(shell("LANG=es_MX.UTF-8 kmachine run -e 1/0 --lang en").err, Contains("division by zero"));
}

TEST_CASE("each limit lets through what is just inside it and refuses what is just past it", "[cli]") {
  const auto nested = [](const std::string& opener, std::size_t depth) {
    return repeated(opener, depth) + "1" + repeated(")", depth);
  };
  const std::string padded = "1" + std::string(1023, ' ');
  const auto [flags, inside, past, message] =
      GENERATE_COPY(table<std::string, std::string, std::string, std::string>({
          {"run --machine k --max-steps 5", "1 + 2", "1 + suc 2", "--max-steps"},
          {"run --max-steps 3", "let f x = x in f (f 1)", "let f x = x in f (f (f 1))", "--max-steps"},
          {"trace --max-steps 5", "1 + 2", "1 + suc 2", "--max-steps"},
          {"run", nested("(", max_nesting), nested("(", max_nesting + 1), "nesting limit"},
          {"run", nested("suma(1, ", max_nesting), nested("suma(1, ", max_nesting + 1), "nesting limit"},
          {"run", nested("let(1, x.", max_nesting), nested("let(1, x.", max_nesting + 1), "nesting limit"},
          {"run", "expt(2, 999999) > 0", "expt(2, 1000000) > 0", "--max-bits"},
          {"run", "expt(1, expt(10, 30))", "expt(2, expt(10, 30))", "--max-bits"},
          {"run --max-bits 64", "18446744073709551615", "18446744073709551616", "--max-bits"},
          {"run --max-input 1K", padded, padded + " ", "--max-input"},
          {"run --max-memory 1M", "letrec f n = n < 1 || ¬f (n - 1) in f 1000", "letrec f n = ¬f n in f 1",
           "--max-memory"},
          {"trace --width 0 --max-state 10", "12", "123", "--max-state"},
      }));
  INFO(flags << " " << past.substr(0, 40));
  CHECK(shell("kmachine " + flags, inside).exit == 0);
  const Finished refused = shell("kmachine " + flags, past);
  CHECK(refused.exit == 3);
  CHECK_THAT(refused.err, Contains(message));
}

TEST_CASE("a trace stops after 10,000 steps, counted from --from, and keeps what it printed", "[cli]") {
  const Finished run = kmachine({"trace", "-e", "fix(x.x)", "--format", "plain", "--from", "5"});
  CHECK(run.exit == 3);
  CHECK(lines_of(run.out).size() == 10'001);
  CHECK_THAT(run.err, Contains("by step 10005"));
}

TEST_CASE("a start past the end shows the last state", "[cli]") {
  const Finished run = kmachine({"trace", "-e", "1 + 2", "--format", "plain", "--from", "9"});
  CHECK(run.out == "□ ≺ 3\n");
  CHECK_THAT(run.err, Contains("ends at step 5"));
}

TEST_CASE("lost output is never a success, and a closed pipe is quiet", "[cli]") {
  const Finished piped =
      shell("set -o pipefail; kmachine run -e 'letrec f n = print n; f (n + 1) in f 0' | head -1");
  CHECK(piped.out == "0\n");
  CHECK(piped.err.empty());
  CHECK(piped.exit == 141);
  for (const std::string command : {"run -e 1", "trace -e 1", "rules", "--help"}) {
    const Finished full = shell("kmachine " + command + " >/dev/full");
    CHECK(full.exit == 2);
    CHECK_THAT(full.err, Contains("cannot write"));
  }
}

TEST_CASE("Ctrl-C stops a run with a message", "[cli]") {
  // The first line of output shows that the run has begun.
  const Finished run = shell(
      "set -m; coproc exec kmachine run -e 'letrec f n = print n; f (n + 1) in f 0'; pid=$COPROC_PID; exec "
      "3<&${COPROC[0]}\n"
      "read -r <&3; kill -INT $pid; cat <&3 >/dev/null; wait $pid");
  CHECK(run.exit == 130);
  CHECK_THAT(run.err, Contains("interrupted at step"));
}

}  // namespace kmachine::test
