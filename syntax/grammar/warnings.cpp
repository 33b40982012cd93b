#include "syntax/grammar/warnings.hpp"

#include <algorithm>

#include "syntax/grammar/sets.hpp"
#include "syntax/messages/grammars.hpp"

namespace kmachine::grammar {
namespace {

/// A terminal such as `aSb`, when `S` is a nonterminal that no body has.
std::optional<std::string_view> terminal_that_hides(std::size_t nonterminal, const Grammar& grammar) {
  const std::string& name = grammar.nonterminals[nonterminal].name;
  if (name.size() != 1 || name[0] < 'A' || name[0] > 'Z') return std::nullopt;
  for (const Nonterminal& other : grammar.nonterminals) {
    for (const Body& body : other.bodies) {
      if (std::find(body.begin(), body.end(), Item{false, nonterminal}) != body.end()) return std::nullopt;
    }
  }
  const auto found =
      std::find_if(grammar.terminals.begin(), grammar.terminals.end(), [&](const std::string& terminal) {
        const bool is_a_keyword =
            terminal.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == std::string::npos &&
            nonterminal == 0;
        return terminal.size() > 1 && terminal.find(name) != std::string::npos && !is_a_keyword;
      });
  return found == grammar.terminals.end() ? std::nullopt : std::optional<std::string_view>(*found);
}

}  // namespace

std::vector<Diagnostic> warnings_about(const Grammar& grammar) {
  constexpr std::size_t screenful = 10;
  const std::vector<bool> is_reachable = reachable_from(0, grammar);
  const std::vector<bool> is_productive = productive_in(grammar);
  std::vector<Diagnostic> warnings;
  for (std::size_t index = 0; index < grammar.nonterminals.size() && warnings.size() < screenful; ++index) {
    const auto& [name, bodies, span] = grammar.nonterminals[index];
    if (const auto terminal = terminal_that_hides(index, grammar)) {
      warnings.push_back(
          warning_at(span, say::read_as_one_terminal(quote(*terminal)), say::symbols_go_apart()));
    } else if (!is_reachable[index]) {
      warnings.push_back(
          warning_at(span, say::unreachable_symbol(quote(name), quote(grammar.nonterminals[0].name))));
    } else if (!is_productive[index]) {
      warnings.push_back(warning_at(span, say::unproductive_symbol(quote(name))));
    }
  }
  return warnings;
}

}  // namespace kmachine::grammar
