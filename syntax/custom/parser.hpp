#pragma once

#include <string_view>
#include <unordered_set>
#include <vector>

#include "syntax/custom/grammar.hpp"
#include "syntax/limits.hpp"
#include "syntax/term.hpp"

namespace kmachine::custom {

struct ParseOptions {
  Dialect dialect = Dialect::program;
  std::size_t integer_bits = Limits{}.integer_bits;
  /// The names that a derivation defines. Each may stand for a part of any sort, as `…` may, and is read as a
  /// variable. So is a name that starts with a sort's letter, for a part of that sort. In a rule, these are
  /// the metavariables that need not have the letter of their sort.
  const std::unordered_set<std::string_view>* defined = nullptr;
  /// Whether a derivation may have a part of the wrong sort.
  bool takes_misfits = true;
};

/// The one term that the lexemes mean, or two if they are ambiguous. If a student's text has no such term, it
/// is read again with any term allowed where another sort belongs. Throws a `Failure` at the first lexeme
/// that cannot be read, or when the work is past its limit. The spans of the lexemes are places in `text`.
std::vector<Term> readings_of(const Grammar& grammar, std::string_view text, Lexemes lexemes, SortId sort,
                              const ParseOptions& options = {});

/// The same, but an ambiguous text is a `Failure` too.
Term parse(const Grammar& grammar, std::string_view text, Lexemes lexemes, SortId sort,
           const ParseOptions& options = {});
Term parse(const Grammar& grammar, std::string_view text, SortId sort, const ParseOptions& options = {});

}  // namespace kmachine::custom
