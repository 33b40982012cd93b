#include <map>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

/// A program and the comments that say what `run` does with it:
///
///     -- => 3            a line of standard output
///     -- says: 1:5: …    part of standard error, which is otherwise empty
///     -- exit: 1         the exit code, which is otherwise 0
///     -- flags: --strict
struct Example {
  std::string program;
  std::vector<std::string> flags;
  std::string output;
  std::vector<std::string> complaints;
  int exit = 0;

  Example(const std::string& text, const std::filesystem::path& file) : program(text) {
    // K and Lisp are told apart by their text.
    if (is_among(file.extension().string(), ".while .pcode"))
      flags = {"--language", file.extension().string().substr(1)};
    for (const std::string& line : lines_of(text)) {
      const auto after = [&](const std::string& mark) {
        const std::size_t at = line.find(mark);
        return at == std::string::npos ? "" : line.substr(at + mark.size());
      };
      if (!after("-- => ").empty()) output += after("-- => ") + "\n";
      if (!after("-- says: ").empty()) complaints.push_back(after("-- says: "));
      if (!after("-- exit: ").empty()) exit = std::stoi(after("-- exit: "));
      const std::string words = after("-- flags: ");
      for (const std::string_view flag : split(words)) flags.emplace_back(flag);
    }
  }

  void check() const {
    INFO(program);
    REQUIRE((!output.empty() || !complaints.empty()));
    std::vector<std::string> arguments{"run", "-"};
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    const Finished run = kmachine(arguments, program);
    CHECK(run.out == output);
    CHECK(run.exit == exit);
    if (complaints.empty()) CHECK(run.err.empty());
    // The excerpts would show the expectation itself, where it shares a line with the code.
    std::string headings;
    for (const std::string& line : lines_of(run.err)) headings += line.substr(0, line.find("-- says")) + "\n";
    for (const std::string& complaint : complaints) CHECK_THAT(headings, Catch::Contains(complaint));
  }
};

}  // namespace

// A file of tests/programs holds many, apart by blank lines.
TEST_CASE("programs do what their comments say", "[programs]") {
  for (const auto& file : files_in("tests/programs", GENERATE(".k", ".rkt", ".while", ".pcode"))) {
    INFO(file);
    std::string paragraph;
    for (const std::string& line : lines_of(contents_of(file) + "\n")) {
      paragraph += line + "\n";
      if (line.empty()) Example(std::exchange(paragraph, {}), file).check();
    }
  }
}

TEST_CASE("the examples do what their comments say", "[programs]") {
  for (const auto& file : files_in("docs/examples", GENERATE(".k", ".rkt", ".scm", ".while", ".pcode")))
    Example(contents_of(file), file).check();
}

// NAME.txt is the plain trace of NAME.k; NAME.VARIANT.txt is the trace with that variant's flags.
TEST_CASE("traces are as their golden files", "[programs]") {
  const std::map<std::string, std::string> variants{
      {"", "--format plain --width 0"},
      {".evaluate", "--format plain --width 0 --results evaluate"},
      {".text", ""},
      {".abstract", "--format plain --width 0 --notation abstract --names english --ascii"},
      {".pfpl", "--format plain --width 0 --notation pfpl"},
      {".reductions", "--format plain --width 0 --view reductions"},
      {".latex", "--format latex"},
      {".markdown", "--format markdown"},
      {".json", "--format json"}};
  for (const auto& golden : files_in("tests/golden", ".txt")) {
    INFO(golden);
    const std::string program = "tests/golden/" + golden.stem().stem().string() + ".k";
    const Finished traced = shell("kmachine trace " + program + " " + variants.at(golden.stem().extension()));
    CHECK(traced.out == contents_of(golden));
    CHECK(traced.exit == 0);
  }
}

// In a `console` block, each `$ ` line is run, and the lines under it are what it prints. `…` on a line of
// its own stands for any number of lines.
TEST_CASE("the commands in the docs print what the docs show", "[programs]") {
  std::vector<std::filesystem::path> pages = files_in("docs", ".md");
  pages.push_back(in_source("README.md"));
  std::size_t commands = 0;
  for (const auto& page : pages) {
    const std::vector<std::string> lines = lines_of(contents_of(page));
    bool in_console = false;
    for (std::size_t at = 0; at < lines.size(); ++at) {
      if (lines[at].starts_with("```")) in_console = lines[at] == "```console";
      if (!in_console || !lines[at].starts_with("$ ")) continue;
      INFO(page << ": " << lines[at]);
      ++commands;
      const std::vector<std::string> printed = lines_of(shell("exec 2>&1\n" + lines[at].substr(2)).out);
      auto next = printed.begin();
      for (; !lines[at + 1].starts_with("$ ") && lines[at + 1] != "```"; ++at) {
        if (lines[at + 1] == "…") {
          next = std::find(next, printed.end(), lines[at + 2]);
          continue;
        }
        REQUIRE(next != printed.end());
        CHECK(*next++ == lines[at + 1]);
      }
      CHECK(next == printed.end());
    }
  }
  CHECK(commands > 5);
}

TEST_CASE("the docs show the library example as it is built", "[programs]") {
  CHECK_THAT(contents_of(in_source("docs/install.md")),
             Catch::Contains(contents_of(in_source("docs/library/main.cpp"))));
}

}  // namespace kmachine::test
