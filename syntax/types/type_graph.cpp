#include "syntax/types/type_graph.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "syntax/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::types {
namespace {

constexpr Level generic = std::numeric_limits<Level>::max();

}  // namespace

void TypeGraph::spend_work() {
  constexpr std::uint64_t most_work = 50'000'000;
  constexpr std::size_t most_nodes = 4'000'000;
  if (++work_ > most_work || nodes_.size() > most_nodes) throw Failure::limit({say::types_too_big()});
}

Node* TypeGraph::make(Head head, Span origin, std::vector<Node*> parts) {
  spend_work();
  return &nodes_.emplace_back(Node{head, origin, std::move(parts)});
}

Node* TypeGraph::unknown(Level level) {
  Node* node = make(Head::unknown, {});
  node->level = level;
  return node;
}

Node* TypeGraph::resolved(Node* type) {
  Node* root = type;
  while (root->same_as != nullptr) root = root->same_as;
  while (type != root) type = std::exchange(type->same_as, root);
  return root;
}

std::vector<Node*> TypeGraph::nodes_of(Node* type, bool (*enters)(const Node&)) {
  std::vector<Node*> nodes;
  ++walks_;
  for (std::vector<Node*> path{resolved(type)}; !path.empty();) {
    spend_work();
    Node* node = path.back();
    const auto unseen = std::find_if(node->parts.begin(), node->parts.end(),
                                     [&](Node* part) { return resolved(part)->last_walk != walks_; });
    if (unseen != node->parts.end() && (enters == nullptr || enters(*node))) {
      path.push_back(resolved(*unseen));
      continue;
    }
    node->last_walk = walks_;
    nodes.push_back(node);
    path.pop_back();
  }
  return nodes;
}

std::optional<Clash> TypeGraph::unify(Node* found, Node* needed) {
  std::set<std::pair<Node*, Node*>> met;
  for (std::vector<std::pair<Node*, Node*>> waiting{{found, needed}}; !waiting.empty();) {
    spend_work();
    Node* left = resolved(waiting.back().first);
    Node* right = resolved(waiting.back().second);
    waiting.pop_back();
    if (left == right) continue;
    if (left->head == Head::unknown || right->head == Head::unknown) {
      if (auto clash = left->head == Head::unknown ? bind(left, right) : bind(right, left)) return clash;
    } else if (left->head != right->head) {
      return Clash{Clash::Cause::different_heads, left, right};
    } else if (!left->parts.empty() && met.emplace(left, right).second) {
      for (std::size_t index = left->parts.size(); index-- > 0;)
        waiting.emplace_back(left->parts[index], right->parts[index]);
    }
  }
  return std::nullopt;
}

std::optional<Clash> TypeGraph::bind(Node* unknown, Node* type) {
  for (Node* node : nodes_of(type)) {
    if (node == unknown) return Clash{Clash::Cause::contains_itself, unknown, type};
    node->level = std::min(node->level, unknown->level);
  }
  if (auto clash = unknown->is_compared ? require_comparable(type, unknown) : std::nullopt) return clash;
  unknown->same_as = type;
  return std::nullopt;
}

std::optional<Clash> TypeGraph::require_comparable(Node* type, Node* compared) {
  // References are compared by location, whatever they hold.
  for (Node* node : nodes_of(type, [](const Node& whole) { return whole.head != Head::reference; })) {
    if (node->head == Head::function || node->head == Head::continuation)
      return Clash{Clash::Cause::not_comparable, node, compared};
    if (node->head == Head::unknown && !std::exchange(node->is_compared, true))
      node->origin = compared->origin;
  }
  return std::nullopt;
}

void TypeGraph::generalise(Node* type, Level level) {
  for (Node* node : nodes_of(type)) {
    const auto is_generic = [](Node* part) { return resolved(part)->level == generic; };
    if (node->head == Head::unknown ? node->level > level
                                    : std::any_of(node->parts.begin(), node->parts.end(), is_generic))
      node->level = generic;
  }
}

Node* TypeGraph::instantiate(Node* scheme, Level level) {
  std::unordered_map<const Node*, Node*> copies;
  const auto copy_of = [&](Node* type) {
    return resolved(type)->level == generic ? copies.at(resolved(type)) : type;
  };
  for (Node* node : nodes_of(scheme, [](const Node& whole) { return whole.level == generic; })) {
    if (node->level != generic) continue;
    Node* copy = copies[node] = make(node->head, node->origin, node->parts);
    copy->level = level;
    copy->is_compared = node->is_compared;
    for (Node*& part : copy->parts) part = copy_of(part);
  }
  return copy_of(scheme);
}

}  // namespace kmachine::types
