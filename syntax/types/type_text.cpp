#include "syntax/types/type_text.hpp"

#include <variant>

namespace kmachine::types {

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
