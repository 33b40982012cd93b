#pragma once

#include <string>
#include <unordered_map>

#include "syntax/types/type_graph.hpp"

namespace kmachine::types {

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
