#include "syntax/types/type_graph.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <utility>
#include <variant>

#include "syntax/diagnostic.hpp"
#include "syntax/messages/typing.hpp"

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

std::string TypeText::name_of(Node* unknown) {
  constexpr std::size_t letters = 26;
  const std::size_t count = names_.size();
  const auto [entry, is_new] = names_.try_emplace(unknown, 1, static_cast<char>('a' + count % letters));
  if (is_new && count >= letters) entry->second += std::to_string(count / letters);
  if (is_new && unknown->is_compared) compared_ += (compared_.empty() ? "" : ", ") + entry->second;
  return entry->second;
}

std::string TypeText::of(Node* type, std::size_t max_bytes) {
  std::string text;
  std::vector<std::variant<std::string_view, Node*>> agenda{type};
  // `->` binds more loosely than `*`, and both group to the right.
  const auto add_operand = [&](Node* part, Head also_bracketed) {
    const Head head = TypeGraph::resolved(part)->head;
    const bool is_bracketed = head == Head::function || head == also_bracketed;
    agenda.insert(agenda.end(), {is_bracketed ? ")" : "", part, is_bracketed ? "(" : ""});
  };
  while (!agenda.empty()) {
    if (text.size() > max_bytes) return text + "…";
    const auto task = agenda.back();
    agenda.pop_back();
    if (const auto* words = std::get_if<std::string_view>(&task)) {
      text += *words;
      continue;
    }
    Node* node = TypeGraph::resolved(std::get<Node*>(task));
    switch (node->head) {
      case Head::unknown: text += name_of(node); break;
      case Head::integer: text += integer_name_; break;
      case Head::boolean: text += "Bool"; break;
      case Head::unit: text += "Unit"; break;
      case Head::list: agenda.insert(agenda.end(), {"]", node->parts[0], "["}); break;
      case Head::continuation: agenda.insert(agenda.end(), {")", node->parts[0], "Cont("}); break;
      case Head::reference: agenda.insert(agenda.end(), {")", node->parts[0], "Ref("}); break;
      case Head::function:
        agenda.insert(agenda.end(), {node->parts[1], " -> "});
        add_operand(node->parts[0], Head::function);
        break;
      case Head::product:
        add_operand(node->parts[1], Head::function);
        agenda.emplace_back(" * ");
        add_operand(node->parts[0], Head::product);
        break;
    }
  }
  return text;
}

}  // namespace kmachine::types
