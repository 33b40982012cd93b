#pragma once

#include <functional>
#include <string>

#include "syntax/program.hpp"

namespace kmachine {

/// A de Bruijn index: how many binders out, and which of that one's names.
struct LexicalAddress {
  std::size_t depth = 0;
  std::size_t position = 0;
};

/// Of `<:1>`, `<1>`, `<:1 2>` or `<:1,2>`.
LexicalAddress address_in(std::string_view index);
[[noreturn]] void refuse_index(std::string_view index, Span span);

/// The names `x`, `y`, `z`, `w`, `a` … for the binders that are 0, 1, 2 … deep, passing over those that are
/// taken.
class NameSupply {
 public:
  explicit NameSupply(std::function<bool(Symbol)> is_taken) : is_taken_(std::move(is_taken)) {}
  Symbol at(std::size_t level);

 private:
  std::function<bool(Symbol)> is_taken_;
  std::vector<Symbol> names_;
  std::size_t tried_ = 0;
};

/// As the course's notes have it: `add`, `sub`.
std::string_view constructor_for(Op op);

}  // namespace kmachine
