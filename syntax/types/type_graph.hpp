#pragma once

#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "text/source.hpp"

namespace kmachine::types {

enum class Head : std::uint8_t {
  unknown,
  integer,
  boolean,
  unit,
  list,
  continuation,
  reference,
  function,
  product
};

/// How many `let`s deep an unknown was made. One that nothing shallower mentions can be generalised.
using Level = std::uint32_t;

struct Node {
  Head head = Head::unknown;
  Span origin = {};  ///< what made it so; of an unknown, what compares it
  std::vector<Node*> parts = {};
  Level level = 0;
  bool is_compared = false;
  Node* same_as = nullptr;
  std::uint64_t last_walk = 0;
};

struct Clash {
  enum class Cause : std::uint8_t { different_heads, contains_itself, not_comparable };

  Cause cause;
  Node* found;
  Node* needed;  ///< or the unknown that is compared
};

/// Types that share their parts, made equal by union and find. They can be as deep as a program is long, so
/// nothing recurses on one; and exponentially large, so too much work throws a `Failure`.
class TypeGraph {
 public:
  Node* make(Head head, Span origin, std::vector<Node*> parts = {});
  Node* unknown(Level level);
  static Node* resolved(Node* type);

  std::optional<Clash> unify(Node* found, Node* needed);
  /// Its unknowns deeper than `level` now stand for any type.
  void generalise(Node* type, Level level);
  Node* instantiate(Node* scheme, Level level);

 private:
  std::optional<Clash> bind(Node* unknown, Node* type);
  std::optional<Clash> require_comparable(Node* type, Node* compared);
  /// Each node once, parts first. `enters` says whether to look at a node's parts.
  std::vector<Node*> nodes_of(Node* type, bool (*enters)(const Node&) = nullptr);
  void spend_work();

  std::deque<Node> nodes_;
  std::uint64_t walks_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace kmachine::types
