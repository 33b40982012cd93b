#include <iostream>

#include "machine/run.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"

int main(int count, char** words) {
  using namespace kmachine;
  const Source source("program", count > 1 ? words[1] : "1 + 2");
  try {
    Run run(k::read_program(source.text()).term, {});
    while (const std::optional<Rule> rule = run.advance())
      std::cout << name_of(*rule) << ": " << to_text(run.state().written()) << '\n';
    if (run.outcome().value) return 0;
    std::cerr << render(run.outcome().reason, source, {});
  } catch (const Failure& syntax_error) {
    std::cerr << render(syntax_error.diagnostic(), source, {});
  }
  return 1;
}
