#include "frames/store.hpp"

#include <algorithm>

#include "frames/top_level.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/work.hpp"

namespace kmachine {

/// A Braun tree: address 0 is at the root, the odd ones are under one branch and the even ones under the
/// other.
struct StoreCell : Metered {
  static constexpr std::int64_t bytes_for_a_cell = 100;

  StoreCell() {
    spend_work(1);
    hold_bytes(bytes_for_a_cell);
  }
  StoreCell(const StoreCell&) = delete;
  StoreCell& operator=(const StoreCell&) = delete;
  ~StoreCell() { release_bytes(bytes_for_a_cell); }

  Term key;
  Term value;
  std::array<boost::intrusive_ptr<const StoreCell>, 2> branches;
  /// At the root: what `term` last gave for this store or an earlier one, whose first cells are still right.
  mutable Term last_written;
  mutable std::uint32_t still_right = 0;
  mutable std::uint32_t references = 0;
};

void intrusive_ptr_add_ref(const StoreCell* cell) { ++cell->references; }

void intrusive_ptr_release(const StoreCell* cell) {
  if (--cell->references == 0) delete cell;
}

namespace {

boost::intrusive_ptr<const StoreCell> written(const StoreCell* old, std::uint32_t address, const Term& key,
                                              Term value) {
  const boost::intrusive_ptr<StoreCell> cell(new StoreCell);
  if (old != nullptr) {
    cell->key = old->key;
    cell->value = old->value;
    cell->branches = old->branches;
  }
  if (address == 0) {
    cell->key = key;
    cell->value = std::move(value);
  } else {
    auto& branch = cell->branches.at(address % 2);
    branch = written(branch.get(), (address - 1) / 2, key, std::move(value));
  }
  return cell;
}

void add_differences(const StoreCell* now, const StoreCell* before, std::vector<std::uint32_t>& addresses) {
  if (now == nullptr || now == before) return;
  if (before == nullptr || now->value.identity() != before->value.identity())
    addresses.push_back(now->key.address());
  for (std::size_t side = 0; side < now->branches.size(); ++side)
    add_differences(now->branches.at(side).get(),
                    before == nullptr ? nullptr : before->branches.at(side).get(), addresses);
}

}  // namespace

std::vector<std::uint32_t> Store::written_since(const Store& earlier) const {
  std::vector<std::uint32_t> addresses;
  add_differences(root_.get(), earlier.root_.get(), addresses);
  std::sort(addresses.begin(), addresses.end());
  return addresses;
}

const Term& Store::at(std::uint32_t address) const { return cell_at(address).value; }

const Term& Store::key_at(std::uint32_t address) const { return cell_at(address).key; }

const StoreCell& Store::cell_at(std::uint32_t address) const {
  assert(address < size_);
  const StoreCell* cell = root_.get();
  for (; address > 0; address = (address - 1) / 2) cell = cell->branches.at(address % 2).get();
  return *cell;
}

Store Store::with(const Term& key, Term value) const {
  const std::uint32_t address = key.address();
  assert(address <= size_);
  Store next;
  next.top_level_ = top_level_;
  next.root_ = written(root_.get(), address, key, std::move(value));
  next.size_ = address == size_ ? size_ + 1 : size_;
  if (root_ && root_->still_right > 0 && address > 0) {
    next.root_->last_written = root_->last_written;
    next.root_->still_right = std::min(root_->still_right, address);
  }
  return next;
}

Store Store::with(TopLevel top_level) const {
  Store next = *this;
  next.top_level_ = std::make_shared<const TopLevel>(std::move(top_level));
  return next;
}

Term Store::term() const {
  Term cells = cells_term();
  if (!top_level_) return cells;
  for (const auto& [subject, value] : top_level_->changes())
    cells = Term::store(cells ? cells : Term::empty_store(), subject, value);
  return cells;
}

// A trace asks at every step, so only the cells from the lowest that has changed are written again.
Term Store::cells_term() const {
  if (size_ == 0) return {};
  Term cells = root_->still_right == 0 ? Term::empty_store() : root_->last_written;
  while (cells.is(Kind::store) && cells.second().address() >= root_->still_right) cells = cells.first();
  for (std::uint32_t address = root_->still_right; address < size_; ++address)
    cells = Term::store(std::move(cells), key_at(address), at(address));
  root_->last_written = cells;
  root_->still_right = size_;
  return cells;
}

void Store::share_term(const Term& cells) const {
  if (size_ > 0 && alpha_equivalent(cells_term(), cells)) root_->last_written = cells;
}

}  // namespace kmachine
