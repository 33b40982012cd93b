#pragma once

#include <span>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "syntax/limits.hpp"
#include "syntax/print/notation.hpp"
#include "text/diagnostic.hpp"

// What every reader takes and gives.

namespace kmachine {

/// What to make of a `let`-bound function that mentions its own, otherwise unbound, name.
enum class SelfReference : std::uint8_t { means_letrec, stays_free };

/// Whose variables a function sees: those around its text, or its caller's.
enum class Scope : std::uint8_t { lexical, dynamic };

struct ReadOptions {
  SelfReference self_reference = SelfReference::means_letrec;
  std::size_t integer_bits = Limits{}.integer_bits;

  // For parts of a derivation.
  StackTop top = StackTop::left;  ///< of a stack whose bottom is not written
  /// Names that the derivation binds or defines somewhere. A definition is read apart from the binders
  /// around its uses, so these shadow an operator unless they are written as a call to it.
  const std::unordered_set<std::string_view>* bound_elsewhere = nullptr;

  /// Lisp: `{f {3 4}}` is a call with two arguments.
  bool argument_lists = false;
  Scope scope = Scope::lexical;
  bool lists_identifiers = false;
};

/// One occurrence of a name in the source.
struct Identifier {
  enum class Role : std::uint8_t { binding, bound, free };

  Symbol name;
  Span span;
  Role role;
};

struct Program {
  Term term;
  std::vector<Diagnostic> warnings;
  /// If it only defines names: its value is that of the one name, or a list with one for each.
  std::vector<Symbol> defines = {};
  Idiom idiom = {};
  std::vector<Identifier> identifiers = {};  ///< if they were asked for
  bool reads_input = false;

  /// If it `reads_input`, its term starts by binding a reference to the list of integers. They become part of
  /// the term, so that `step` stays pure.
  void set_input(std::span<const Integer> integers);
};

/// Adds a warning for each unbound name, and puts all the warnings in order. The names `defined` are in
/// scope, and `words` are the language's own.
void add_scope_warnings(Program& program, std::span<const Symbol> defined,
                        std::span<const std::string_view> words, const ReadOptions& options);

Diagnostic letrec_warning(std::string_view name, Span span);
Failure bound_twice(std::string_view name, Span span, Span first);

}  // namespace kmachine
