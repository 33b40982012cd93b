#include "syntax/k/reader.hpp"

#include <algorithm>

#include "syntax/k/parser.hpp"
#include "syntax/messages/reading.hpp"
#include "syntax/scope.hpp"

namespace kmachine::k {

Program read_program(std::string_view text, const ReadOptions& options) {
  const std::vector<Token> tokens = tokenise(text, Dialect::program);
  if (tokens.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
  Parser parser(tokens, Dialect::program, options);
  Program program{parser.whole_expression(), parser.warnings()};

  for (Diagnostic& warning : unbound_names(program.term, built_in_words()))
    program.warnings.push_back(std::move(warning));
  const auto place = [](const Diagnostic& warning) { return warning.span.value_or(Span{}).begin; };
  std::stable_sort(program.warnings.begin(), program.warnings.end(),
                   [&](const auto& a, const auto& b) { return place(a) < place(b); });
  return program;
}

Term read_term(std::string_view text) {
  const std::vector<Token> tokens = tokenise(text, Dialect::derivation);
  return Parser(tokens, Dialect::derivation, {SelfReference::stays_free}).whole_expression();
}

WrittenState read_state(std::string_view text) {
  const std::vector<Token> tokens = tokenise(text, Dialect::derivation);
  return Parser(tokens, Dialect::derivation, {SelfReference::stays_free}).whole_state();
}

}  // namespace kmachine::k
