#pragma once

#include <string_view>
#include <unordered_set>
#include <vector>

#include "checker/outline/words.hpp"

namespace kmachine::check {

/// The names that a document gives a meaning to. Any other word is prose.
struct Vocabulary {
  std::unordered_set<std::string_view> variables;   ///< bound somewhere in a term
  std::unordered_set<std::string_view> introduced;  ///< those, and the names that have a definition
  std::unordered_set<std::string_view> exceptions = {};
  std::unordered_set<std::string_view> equations = {};  ///< functions that are defined as Haskell does it
  /// Any other word in a term may be a free variable. Only a run that gets there shows that it needs a
  /// meaning.
  bool has_free_variables = false;
};

/// A letter with digits or primes: `e`, `P'`, `e1`, `P_a`.
bool looks_like_a_name(std::string_view word);

/// Learns the document's vocabulary, and with it tells prose from code and the arrows between states from
/// those inside terms.
Vocabulary assign_roles(std::vector<TextLine>& lines);

}  // namespace kmachine::check
