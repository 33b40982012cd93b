#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "checker/outline/words.hpp"
#include "machine/custom/machine_file.hpp"

namespace kmachine::check::file_sheet {

/// Parses words as a part of a rule. A student's metavariables need not have the letters of the file.
class PatternReader {
 public:
  explicit PatternReader(const custom::Grammar& grammar) : grammar_(grammar) {}

  /// A longer word, such as `env`, is a metavariable if a sign follows it, or if both sides of the arrow have
  /// it.
  void expect_words_of(Words left, Words right);
  /// Notes the letters that a state has for its stacks and environments, and says whether any is new. With
  /// `K` and `S` for stacks, `⟨K, S⟩` is no closure.
  bool learn_letters_of(const Term& state);
  [[nodiscard]] std::vector<Term> read(Words words, custom::SortId sort) const;
  bool add_conditions(Words words, custom::FileRule& rule) const;

 private:
  template <class Read>
  [[nodiscard]] bool attempt(Words words, Read read) const;
  void spell_in_greek(std::string& word) const;

  const custom::Grammar& grammar_;
  std::set<std::string, std::less<>> long_names_;
  std::map<std::string, std::string, std::less<>> own_letters_;  // the file's letter for each
};

}  // namespace kmachine::check::file_sheet
