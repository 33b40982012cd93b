#pragma once

#include <span>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "syntax/diagnostic.hpp"
#include "syntax/limits.hpp"
#include "syntax/print/notation.hpp"
#include "syntax/written_state.hpp"

namespace kmachine {

/// What to make of a `let`-bound function that mentions its own, otherwise unbound, name.
enum class SelfReference : std::uint8_t { means_letrec, stays_free };

struct ReadOptions {
  SelfReference self_reference = SelfReference::means_letrec;
  std::size_t integer_bits = Limits{}.integer_bits;

  // For parts of a derivation.
  StackTop top = StackTop::left;  ///< of a stack whose bottom is not written
  /// Names that the derivation binds or defines somewhere. A definition is read apart from the binders
  /// around its uses, so these shadow an operator unless they are written as a call to it.
  const std::unordered_set<std::string_view>* bound_elsewhere = nullptr;
};

struct Program {
  Term term;
  std::vector<Diagnostic> warnings;
  /// If it is a definition with no `in`: its value is that of the one name, or a list with one for each.
  std::vector<Symbol> defines = {};
};

}  // namespace kmachine

// Each of these takes decoded text, and throws a `Failure` at the first syntax error.
namespace kmachine::k {

Program read_program(std::string_view text, const ReadOptions& options = {});

/// What is typed at a prompt, from the offset `from` on: a program, or a `let` with no `in`. The names
/// `defined` are in scope. No term if there are only comments.
Program read_entry(std::string_view text, std::size_t from, const std::vector<Symbol>& defined,
                   const ReadOptions& options);

/// An expression or a frame, as a derivation writes it.
Term read_term(std::string_view text);

/// A state in any notation that the printer has.
WrittenState read_state(std::string_view text);

}  // namespace kmachine::k
