#pragma once

#include <functional>
#include <optional>

#include "checker/machine_model.hpp"
#include "text/message.hpp"

namespace kmachine::check {

/// The words as the parser takes them. A token's span is its index, so an error tells where it stopped.
Tokens tokens_of(Words words);
/// Gives each token its index for a span.
void renumber(Tokens& tokens);

/// How many more parses a file may spend on repairs.
struct ParseBudget {
  std::size_t left = 0;
  std::size_t most_for_a_line = 2500;
};

/// Parses some tokens, throwing a `Failure` if it cannot, and says whether they are what is sought.
/// It is told what was changed to get them.
using RepairTrial = std::function<bool(const Tokens&, const Message& change)>;

/// Tries adding, dropping and moving up to two brackets or separators, the smallest changes first, until the
/// trial is satisfied or the budget spent.
bool search_repairs(const Tokens& tokens, ParseBudget& budget, const RepairTrial& trial);

}  // namespace kmachine::check
