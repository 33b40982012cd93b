#pragma once

#include <set>

#include "checker/rules/spelling.hpp"
#include "syntax/term.hpp"

// The side conditions and the premises of a rule.

namespace kmachine::check::sheet {

struct Conditions {
  /// `n = n1 + n2`, `n1 < n2`, `m ≠ catch(-, e)`
  std::vector<Term> relations = {};
  /// The names that the text says something else about, in words or in symbols that could not be read.
  std::set<std::string_view> explained = {};
  bool has_words = false;

  void add(Words words, const OwnNames& own);
};

/// Whether a line of its own may be a condition of the rule next to it.
bool may_be_a_condition(Words line);

bool is_relation(const Word& word);

}  // namespace kmachine::check::sheet
