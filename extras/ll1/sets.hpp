#pragma once

#include <functional>

#include <boost/dynamic_bitset.hpp>

#include "extras/ll1/grammar.hpp"

namespace kmachine::grammar {

/// Of terminals, with one more member at the end for ε; or of nonterminals.
using Set = boost::dynamic_bitset<>;
/// One for each nonterminal.
using Sets = std::vector<Set>;

inline bool has_epsilon(const Set& set) { return set[set.size() - 1]; }
std::vector<std::size_t> members_of(const Set& set);

/// For each nonterminal, those that have it in a body.
std::vector<std::vector<std::size_t>> users_in(const Grammar& grammar);

/// Solves one equation for each nonterminal by successive approximation: from empty sets, each round is
/// worked out from the one before.
class Approximation {
 public:
  using Equation = std::function<Set(std::size_t nonterminal, const Sets& last_round)>;

  /// `readers` has, for each set, the equations that use it. Only those can change after it does.
  Approximation(std::size_t members, Equation equation, std::vector<std::vector<std::size_t>> readers);

  /// False if the new round is the same as the last: the fixed point.
  bool advance();
  [[nodiscard]] const Sets& round() const { return sets_; }
  Sets solution() &&;

 private:
  Equation equation_;
  std::vector<std::vector<std::size_t>> readers_;
  Sets sets_;
  Set may_change_;
};

// The grammar must outlive these two.
Approximation first_sets(const Grammar& grammar);
Approximation follow_sets(const Grammar& grammar, const Sets& first);

/// For each nonterminal, those that can start what it derives. It is left-recursive if it is among its own.
Sets left_corners(const Grammar& grammar);
std::vector<bool> reachable_from(std::size_t start, const Grammar& grammar);
/// Those that derive some sentence.
std::vector<bool> productive_in(const Grammar& grammar);

/// Productions of one nonterminal that the same terminals direct to.
struct Conflict {
  std::size_t nonterminal;
  std::vector<std::size_t> bodies;
  Set terminals;
};

struct Analysis {
  explicit Analysis(const Grammar& grammar);

  Sets first;
  Sets follow;
  std::vector<Sets> directors;  ///< by nonterminal and body
  std::vector<Conflict> conflicts;
};

}  // namespace kmachine::grammar
