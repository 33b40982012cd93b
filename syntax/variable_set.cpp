#include "syntax/variable_set.hpp"

#include <bit>

#include "syntax/memory.hpp"
#include "syntax/work.hpp"

namespace kmachine {

struct VariableSetFork : Metered {
  VariableSetFork(VariableSet low_side, VariableSet high_side)
      : low(std::move(low_side)), high(std::move(high_side)) {}

  VariableSet low;
  VariableSet high;
  std::uint32_t hash = low.hash() * 31 + high.hash();
  mutable std::uint32_t references = 0;
};

void intrusive_ptr_add_ref(const VariableSetFork* fork) { ++fork->references; }

void intrusive_ptr_release(const VariableSetFork* fork) {
  if (--fork->references == 0) delete fork;
}

const VariableSet& VariableSet::side_of(std::uint32_t id) const {
  return (id & bits_) == 0 ? fork_->low : fork_->high;
}

VariableSet VariableSet::with_sides(VariableSet low, VariableSet high) const {
  if (low.empty()) return high;
  if (high.empty()) return low;
  if (fork_ && low.same_as(fork_->low) && high.same_as(fork_->high)) return *this;
  VariableSet set = leaf(prefix_, bits_);
  set.fork_ = new VariableSetFork(std::move(low), std::move(high));
  return set;
}

VariableSet VariableSet::merged_with(const VariableSet& other) const {
  if (range_mask() < other.range_mask()) return other.merged_with(*this);
  if (same_as(other)) return *this;

  const bool disjoint_ranges = (other.prefix_ & ~range_mask()) != prefix_;
  if (disjoint_ranges) {
    const std::uint32_t bit = std::bit_floor(prefix_ ^ other.prefix_);
    const VariableSet parent = leaf(prefix_ & ~(bit | (bit - 1)), bit);
    return prefix_ < other.prefix_ ? parent.with_sides(*this, other) : parent.with_sides(other, *this);
  }

  if (range_mask() == other.range_mask())
    return with_sides(fork_->low | other.fork_->low, fork_->high | other.fork_->high);
  if ((other.prefix_ & bits_) == 0) return with_sides(fork_->low | other, fork_->high);
  return with_sides(fork_->low, fork_->high | other);
}

VariableSet VariableSet::without(Symbol symbol) const {
  if ((symbol.id() & ~range_mask()) != prefix_) return *this;
  if (!fork_) return leaf(prefix_, bits_ & ~(1U << (symbol.id() & leaf_mask)));
  return with_sides(fork_->low.without(symbol), fork_->high.without(symbol));
}

std::vector<Symbol> VariableSet::members() const {
  std::vector<Symbol> symbols;
  if (fork_) {
    symbols = fork_->low.members();
    for (const Symbol symbol : fork_->high.members()) symbols.push_back(symbol);
    return symbols;
  }
  for (std::uint32_t rest = bits_; rest != 0; rest &= rest - 1) {
    spend_work(1);
    symbols.push_back(Symbol::from_id(prefix_ + static_cast<std::uint32_t>(std::countr_zero(rest))));
  }
  return symbols;
}

std::size_t VariableSet::size_up_to(std::size_t enough) const {
  if (!fork_) return static_cast<std::size_t>(std::popcount(bits_));
  const std::size_t low = fork_->low.size_up_to(enough);
  return low >= enough ? low : low + fork_->high.size_up_to(enough - low);
}

std::uint32_t VariableSet::hash() const { return fork_ ? fork_->hash : prefix_ * 0x9E3779B1U + bits_; }

}  // namespace kmachine
