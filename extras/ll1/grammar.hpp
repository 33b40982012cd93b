#pragma once

#include <span>
#include <string>
#include <vector>

#include "text/source.hpp"

namespace kmachine::grammar {

/// Counting heads and bodies. The sets of a grammar can grow with the square of this.
inline constexpr std::size_t max_symbols = 10'000;

inline constexpr std::string_view epsilon = "ε";
inline constexpr std::string_view end_marker = "⊢";

/// A terminal or a nonterminal, by its position among the grammar's.
struct Item {
  bool is_terminal;
  std::size_t index;

  bool operator==(const Item&) const = default;
  bool operator<(const Item& other) const {
    return std::pair(is_terminal, index) < std::pair(other.is_terminal, other.index);
  }
};

using Body = std::vector<Item>;

struct Nonterminal {
  std::string name;
  std::vector<Body> bodies = {};
  Span span = {};  ///< of the head of its first rule
};

struct Grammar {
  std::vector<Nonterminal> nonterminals;  ///< the start symbol first
  std::vector<std::string> terminals;     ///< in the order of the text, and then the end marker
  std::vector<Span> first_uses = {};      ///< of each terminal, if the grammar was read

  [[nodiscard]] std::size_t end() const { return terminals.size() - 1; }
  [[nodiscard]] std::size_t size() const;
};

/// Writes the parts of a grammar so that they read back: in quotes, if a terminal would be taken for
/// something else.
class Spelling {
 public:
  /// The grammar must outlive it.
  explicit Spelling(const Grammar& grammar);

  [[nodiscard]] const std::string& of(Item item) const;
  [[nodiscard]] std::string of(std::span<const Item> body) const;
  /// `A → x B`
  [[nodiscard]] std::string of_production(std::size_t head, std::size_t body) const;
  /// `x B | ε`
  [[nodiscard]] std::string of_alternatives(std::size_t head) const;

 private:
  const Grammar& grammar_;
  std::vector<std::string> terminals_;
};

}  // namespace kmachine::grammar
