#pragma once

#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "syntax/source.hpp"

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

/// Writes types as annotations are written, with one letter for each unknown across all of them.
class TypeText {
 public:
  explicit TypeText(std::string_view integer_name) : integer_name_(integer_name) {}

  /// It ends in `…` past `max_bytes`.
  std::string of(Node* type, std::size_t max_bytes);
  /// The unknowns so far that are compared: "a, c".
  [[nodiscard]] const std::string& compared() const { return compared_; }

 private:
  std::string name_of(Node* unknown);

  std::string_view integer_name_;
  std::unordered_map<const Node*, std::string> names_;
  std::string compared_;
};

}  // namespace kmachine::types
