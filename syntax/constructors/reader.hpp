#pragma once

#include "syntax/program.hpp"

// `Add(Num(1), Id(x))`, or as Haskell writes it, `Add (Num 1) (Id "x")`.

namespace kmachine::constructors {

struct Token {
  enum class Kind : std::uint8_t { open, close, comma, number, name, end };

  Kind kind;
  std::string_view text;
  Span span;
};

/// The tokens point into the text.
std::vector<Token> tokenise(std::string_view text);

/// Whether the text starts as only this notation is likely to.
bool starts_with_a_constructor(std::string_view text);

/// The program as one of K's terms, which is what `inspect` analyses. It has no warnings.
Program read_tree(std::string_view text, const ReadOptions& options = {});

/// The term is a `Form::program` of Scheme, with one form.
Program read_program(std::string_view text, const ReadOptions& options = {});

/// One line of a chain of reductions, as a term of Scheme. A bare name such as `e1` is a variable, and
/// `Cont(v, e)` is a continuation.
Term read_term(std::string_view text, const ReadOptions& options = {});

}  // namespace kmachine::constructors
