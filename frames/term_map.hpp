#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "syntax/term.hpp"

namespace kmachine {

/// An immutable map from numbers to terms. Reading and writing take logarithmic time.
class TermMap {
 public:
  struct Entry {
    Term subject;  ///< what the number stands for
    Term value;
  };

  /// No term if the key has none.
  [[nodiscard]] Term at(std::uint64_t key) const;
  [[nodiscard]] TermMap with(std::uint64_t key, const Term& subject, const Term& value) const;
  /// In the order in which their keys were first used.
  [[nodiscard]] std::vector<Entry> entries() const;

 private:
  struct Node;

  std::shared_ptr<const Node> root_;
  std::size_t size_ = 0;
};

}  // namespace kmachine
