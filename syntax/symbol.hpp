#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace kmachine {

/// An interned name. Symbols are numbered densely, last as long as the process, and may cross threads.
class Symbol {
 public:
  /// The empty name.
  Symbol() = default;
  explicit Symbol(std::string_view text);
  static Symbol from_id(std::uint32_t id) {
    Symbol symbol;
    symbol.id_ = id;
    return symbol;
  }

  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] std::uint32_t id() const { return id_; }
  bool operator==(const Symbol&) const = default;

 private:
  std::uint32_t id_ = 0;
};

}  // namespace kmachine

template <>
struct std::hash<kmachine::Symbol> {
  std::size_t operator()(kmachine::Symbol symbol) const noexcept { return symbol.id(); }
};
