#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {

using Catch::Contains;

TEST_CASE("every command has help with an example that works", "[cli]") {
  const std::string command = GENERATE("run", "trace", "rules", "check", "step", "repl", "inspect", "type",
                                       "exercise", "grammar", "machines", "manual");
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
