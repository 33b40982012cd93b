#include "extras/ll1/grammar.hpp"

#include <unordered_set>

#include "extras/ll1/reader.hpp"

namespace kmachine::grammar {

std::size_t Grammar::size() const {
  std::size_t symbols = nonterminals.size();
  for (const Nonterminal& nonterminal : nonterminals) {
    for (const Body& body : nonterminal.bodies) symbols += std::max<std::size_t>(body.size(), 1);
  }
  return symbols;
}

Spelling::Spelling(const Grammar& grammar) : grammar_(grammar) {
  std::unordered_set<std::string_view> nonterminals;
  for (const Nonterminal& nonterminal : grammar.nonterminals) nonterminals.insert(nonterminal.name);
  for (const std::string& name : grammar.terminals) {
    const char mark = name.find('\'') == std::string::npos ? '\'' : '"';
    const bool needs_quotes = nonterminals.contains(name) || !reads_as_itself(name);
    terminals_.push_back(needs_quotes ? mark + name + mark : name);
  }
}

const std::string& Spelling::of(Item item) const {
  return item.is_terminal ? terminals_[item.index] : grammar_.nonterminals[item.index].name;
}

std::string Spelling::of(std::span<const Item> body) const {
  std::string text;
  for (const Item item : body) text += (text.empty() ? "" : " ") + of(item);
  return body.empty() ? std::string(epsilon) : text;
}

std::string Spelling::of_production(std::size_t head, std::size_t body) const {
  return grammar_.nonterminals[head].name + " → " + of(grammar_.nonterminals[head].bodies[body]);
}

std::string Spelling::of_alternatives(std::size_t head) const {
  std::string text;
  for (const Body& body : grammar_.nonterminals[head].bodies) text += (text.empty() ? "" : " | ") + of(body);
  return text;
}

}  // namespace kmachine::grammar
