#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "machine/fast/word.hpp"
#include "syntax/term.hpp"

namespace kmachine::fast {

/// The symbols of one run of a Scheme program. Each has one word, and lasts until the run ends.
class Symbols {
 public:
  Word word_for(const Term& symbol) {
    constexpr std::size_t bookkeeping = 20;
    const auto [entry, is_new] = numbers_.try_emplace(symbol.text(), terms_.size());
    if (is_new) {
      terms_.push_back(symbol);
      words_ += symbol.text().size() / sizeof(Word) + bookkeeping;
    }
    return symbol_numbered(entry->second);
  }
  [[nodiscard]] const Term& term_for(Word symbol) const { return terms_[number_of_symbol(symbol)]; }
  /// The memory that they take.
  [[nodiscard]] std::size_t words() const { return words_; }

 private:
  std::vector<Term> terms_;
  std::unordered_map<std::string_view, std::size_t> numbers_;  // the texts belong to the terms
  std::size_t words_ = 0;
};

}  // namespace kmachine::fast
