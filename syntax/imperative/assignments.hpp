#pragma once

#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "syntax/symbol.hpp"

namespace kmachine::imperative {

/// Follows a program from top to bottom, to know what is assigned for certain at each point, and whether
/// every run first assigns the variables in the order of the text.
class Assignments {
 public:
  enum class Body : std::uint8_t { branch, loop };

  [[nodiscard]] bool is_certain(Symbol variable) const { return certain_.contains(variable); }
  /// Gives the variable's position in `order`.
  std::size_t note(Symbol variable);

  /// Around a body that may not run. `leave` takes back what was certain only inside it, and gives that.
  void enter(Body body);
  std::vector<Symbol> leave();
  /// What both branches assign is certain after them.
  void join(const std::vector<Symbol>& one, const std::vector<Symbol>& other);

  [[nodiscard]] const std::vector<Symbol>& order() const { return order_; }
  [[nodiscard]] bool order_is_evident() const { return order_is_evident_; }

 private:
  std::unordered_set<Symbol> certain_;
  std::vector<std::vector<Symbol>> made_certain_{{}};  // by each open body
  std::vector<Symbol> order_;
  std::unordered_map<Symbol, std::size_t> positions_;
  std::optional<std::size_t> depth_of_outer_loop_;
  bool may_wait_for_a_later_turn_ = false;  // some first assignment in that loop
  bool order_is_evident_ = true;
};

}  // namespace kmachine::imperative
