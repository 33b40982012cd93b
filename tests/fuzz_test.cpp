#include "tests/fuzz/targets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {

// A file of tests/fuzz/finds is named for its target, and then for what went wrong.
TEST_CASE("what fuzzing has found stays mended", "[fuzz]") {
  for (const auto& file : files_in("tests/fuzz/finds", "")) {
    INFO(file);
    const std::string name = file.filename();
    CHECK_NOTHROW(fuzz(name.substr(0, name.find('-')), contents_of(file)));
  }
}

TEST_CASE("each fuzzing target takes the example of its own language, and those of the others", "[fuzz]") {
  const std::string target = GENERATE("k", "lisp", "scheme", "while", "pcode", "grammar", "homework",
                                      "assignment", "engines", "machine");
  for (const auto& file : files_in("docs/examples", "")) {
    INFO(target << " " << file);
    CHECK_NOTHROW(fuzz(target, contents_of(file)));
  }
}

}  // namespace kmachine::test
