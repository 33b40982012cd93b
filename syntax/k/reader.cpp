#include "syntax/k/reader.hpp"

#include "syntax/k/parser.hpp"
#include "syntax/messages.hpp"

namespace kmachine::k {

namespace {

Program finished(Program program, Parser& parser, const std::vector<Symbol>& defined,
                 const ReadOptions& options) {
  program.warnings = parser.warnings();
  program.identifiers = parser.identifiers();
  add_scope_warnings(program, defined, built_in_words(), options);
  return program;
}

}  // namespace

Program read_program(std::string_view text, const ReadOptions& options) {
  const std::vector<Token> tokens = tokenise(text, Dialect::program);
  if (tokens.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
  Parser parser(tokens, Dialect::program, options);
  return finished({parser.whole_expression(), {}}, parser, {}, options);
}

Program read_entry(std::string_view text, std::size_t from, const std::vector<Symbol>& defined,
                   const ReadOptions& options) {
  std::vector<Token> tokens = tokenise(text, Dialect::program, from);
  // People who know ML end an entry with `;;`, and put the `in` of a `let` on a line of its own.
  if (tokens.size() > 1 && tokens.back().is(Op::sequence) && tokens[tokens.size() - 2].is(Op::sequence))
    tokens.resize(tokens.size() - 2);
  if (tokens.size() > 1 && tokens[0].is(TokenKind::kw_in) && !defined.empty()) tokens.erase(tokens.begin());
  if (tokens.empty()) return {};
  Parser parser(tokens, Dialect::program, options);
  return finished(parser.whole_entry(defined), parser, defined, options);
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
