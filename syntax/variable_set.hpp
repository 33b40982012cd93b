#pragma once

#include <cstdint>
#include <vector>

#include <boost/smart_ptr/intrusive_ptr.hpp>

#include "syntax/symbol.hpp"

namespace kmachine {

struct VariableSetFork;
void intrusive_ptr_add_ref(const VariableSetFork* fork);
void intrusive_ptr_release(const VariableSetFork* fork);

/// An immutable set of symbols; every term has one, of its free variables. It is a Patricia tree whose
/// leaves are bitmaps (Okasaki and Gill, 1998): the sets of an ordinary program are one word each, and
/// those of a huge one share nearly all their structure with their subterms'.
class VariableSet {
 public:
  VariableSet() = default;
  explicit VariableSet(Symbol only) : prefix_(only.id() & ~leaf_mask), bits_(1U << (only.id() & leaf_mask)) {}

  [[nodiscard]] bool empty() const { return bits_ == 0; }

  [[nodiscard]] bool contains(Symbol symbol) const {
    if (fork_) return side_of(symbol.id()).contains(symbol);
    return (symbol.id() & ~leaf_mask) == prefix_ && (bits_ >> (symbol.id() & leaf_mask) & 1U) != 0;
  }

  [[nodiscard]] VariableSet operator|(const VariableSet& other) const {
    if (other.empty()) return *this;
    if (empty()) return other;
    return !fork_ && !other.fork_ && prefix_ == other.prefix_ ? leaf(prefix_, bits_ | other.bits_)
                                                              : merged_with(other);
  }

  [[nodiscard]] VariableSet without(Symbol symbol) const;
  [[nodiscard]] std::vector<Symbol> members() const;
  /// It stops counting there.
  [[nodiscard]] bool has_more_than(std::size_t count) const { return size_up_to(count + 1) > count; }
  /// Equal for equal sets.
  [[nodiscard]] std::uint32_t hash() const;

 private:
  static constexpr std::uint32_t leaf_mask = 31;

  static VariableSet leaf(std::uint32_t prefix, std::uint32_t bits) {
    VariableSet set;
    set.prefix_ = bits == 0 ? 0 : prefix;
    set.bits_ = bits;
    return set;
  }

  [[nodiscard]] VariableSet with_sides(VariableSet low, VariableSet high) const;
  [[nodiscard]] VariableSet merged_with(const VariableSet& other) const;
  [[nodiscard]] std::size_t size_up_to(std::size_t enough) const;
  [[nodiscard]] const VariableSet& side_of(std::uint32_t id) const;
  /// The low bits of an id in which members may differ.
  [[nodiscard]] std::uint32_t range_mask() const { return fork_ ? bits_ | (bits_ - 1) : leaf_mask; }
  [[nodiscard]] bool same_as(const VariableSet& other) const {
    return prefix_ == other.prefix_ && bits_ == other.bits_ && fork_ == other.fork_;
  }

  std::uint32_t prefix_ = 0;  // the high bits that all members' ids share
  std::uint32_t bits_ = 0;    // a leaf's members, or the one bit that tells a fork's sides apart
  boost::intrusive_ptr<const VariableSetFork> fork_;
};

}  // namespace kmachine
