#include "syntax/symbol.hpp"

#include <deque>
#include <mutex>
#include <string>
#include <unordered_map>

namespace kmachine {
namespace {

struct SymbolTable {
  std::mutex mutex;
  std::deque<std::string> texts{std::string()};  // a deque never moves what it holds
  std::unordered_map<std::string_view, std::uint32_t> ids{{"", 0}};
};

SymbolTable& symbol_table() {
  static SymbolTable symbols;
  return symbols;
}

}  // namespace

Symbol::Symbol(std::string_view text) {
  SymbolTable& symbols = symbol_table();
  const std::scoped_lock lock(symbols.mutex);
  auto found = symbols.ids.find(text);
  if (found == symbols.ids.end()) {
    const auto next_id = static_cast<std::uint32_t>(symbols.texts.size());
    found = symbols.ids.emplace(symbols.texts.emplace_back(text), next_id).first;
  }
  id_ = found->second;
}

std::string_view Symbol::text() const {
  SymbolTable& symbols = symbol_table();
  const std::scoped_lock lock(symbols.mutex);
  return symbols.texts[id_];
}

}  // namespace kmachine
