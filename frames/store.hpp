#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <boost/smart_ptr/intrusive_ptr.hpp>

#include "syntax/term.hpp"

namespace kmachine {

class TopLevel;
struct StoreCell;
void intrusive_ptr_add_ref(const StoreCell* cell);
void intrusive_ptr_release(const StoreCell* cell);

/// μ: an immutable array of values, indexed by location. Reading and writing take logarithmic time.
class Store {
 public:
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] const Term& at(std::uint32_t address) const;
  /// The location or the thunk that has this address.
  [[nodiscard]] const Term& key_at(std::uint32_t address) const;
  /// μ[ℓ ↦ v]. The address `size()` is the next new one.
  [[nodiscard]] Store with(const Term& key, Term value) const;

  /// The addresses, in order, that are new or hold another term than in a store that this one came from.
  [[nodiscard]] std::vector<std::uint32_t> written_since(const Store& earlier) const;

  /// Null, unless the program is in Scheme.
  [[nodiscard]] const TopLevel* top_level() const { return top_level_.get(); }
  [[nodiscard]] Store with(TopLevel top_level) const;

  /// Every cell, for printing; no term if there are none.
  [[nodiscard]] Term term() const;
  /// If `cells` is equivalent to `term()`, later terms share its parts, and so are quick to compare with it.
  void share_term(const Term& cells) const;

 private:
  [[nodiscard]] const StoreCell& cell_at(std::uint32_t address) const;
  [[nodiscard]] Term cells_term() const;

  boost::intrusive_ptr<const StoreCell> root_;
  std::uint32_t size_ = 0;
  std::shared_ptr<const TopLevel> top_level_;
};

}  // namespace kmachine
