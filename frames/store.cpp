#include "frames/store.hpp"

namespace kmachine {

/// A Braun tree: address 0 is at the root, the odd ones are under one branch and the even ones under the
/// other.
struct StoreCell : Metered {
  Term key;
  Term value;
  std::array<boost::intrusive_ptr<const StoreCell>, 2> branches;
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

}  // namespace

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
  next.root_ = written(root_.get(), address, key, std::move(value));
  next.size_ = address == size_ ? size_ + 1 : size_;
  return next;
}

Term Store::term() const {
  if (size_ == 0) return {};
  Term cells = Term::empty_store();
  for (std::uint32_t address = 0; address < size_; ++address)
    cells = Term::store(std::move(cells), key_at(address), at(address));
  return cells;
}

}  // namespace kmachine
