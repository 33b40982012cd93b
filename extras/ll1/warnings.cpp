#include "extras/ll1/warnings.hpp"

#include "extras/ll1/messages.hpp"
#include "extras/ll1/sets.hpp"

namespace kmachine::grammar {
namespace {

/// The nonterminals of one capital letter that no body has, as one string.
std::string unused_capitals(const Grammar& grammar) {
  const auto users = users_in(grammar);
  std::string capitals;
  for (std::size_t index = 0; index < users.size(); ++index) {
    const std::string& name = grammar.nonterminals[index].name;
    if (users[index].empty() && name.size() == 1 && name[0] >= 'A' && name[0] <= 'Z') capitals += name;
  }
  return capitals;
}

/// As `aSb` hides `S`. A keyword in capitals may well have the letter of the start symbol.
bool hides_a_nonterminal(const std::string& terminal, std::string unused, const std::string& start) {
  const bool is_a_keyword = terminal.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == std::string::npos;
  if (is_a_keyword && unused.starts_with(start)) unused.erase(0, 1);
  return terminal.size() > 1 && terminal.find_first_of(unused) != std::string::npos;
}

}  // namespace

std::vector<Diagnostic> warnings_about(const Grammar& grammar) {
  std::vector<Diagnostic> warnings;
  const std::string unused = unused_capitals(grammar);
  for (std::size_t index = 0; index < grammar.first_uses.size() && warnings.size() < screenful; ++index) {
    const std::string& terminal = grammar.terminals[index];
    if (hides_a_nonterminal(terminal, unused, grammar.nonterminals[0].name))
      warnings.push_back(warning_at(grammar.first_uses[index], say::read_as_one_terminal(quote(terminal)),
                                    say::symbols_go_apart()));
  }
  if (!warnings.empty()) return warnings;

  const std::vector<bool> is_reachable = reachable_from(0, grammar);
  const std::vector<bool> is_productive = productive_in(grammar);
  for (std::size_t index = 0; index < grammar.nonterminals.size() && warnings.size() < screenful; ++index) {
    const auto& [name, bodies, span] = grammar.nonterminals[index];
    if (!is_reachable[index]) {
      warnings.push_back(
          warning_at(span, say::unreachable_symbol(quote(name), quote(grammar.nonterminals[0].name))));
    } else if (!is_productive[index]) {
      warnings.push_back(warning_at(span, say::unproductive_symbol(quote(name))));
    }
  }
  return warnings;
}

}  // namespace kmachine::grammar
