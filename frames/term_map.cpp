#include "frames/term_map.hpp"

namespace kmachine {

/// A digital search tree: at depth `n`, bit `n` of a key's hash chooses the branch.
struct TermMap::Node : Metered {
  std::uint64_t hash = 0;
  std::size_t order = 0;
  Entry entry;
  std::array<std::shared_ptr<const Node>, 2> branches;
};

namespace {

// It is one-to-one, so equal hashes mean equal keys.
std::uint64_t hash_of(std::uint64_t key) {
  key *= 0x9E3779B97F4A7C15U;
  return key ^ (key >> 32U);
}

}  // namespace

Term TermMap::at(std::uint64_t key) const {
  const std::uint64_t hash = hash_of(key);
  const Node* node = root_.get();
  for (std::uint64_t way = hash; node != nullptr && node->hash != hash; way >>= 1U)
    node = node->branches.at(way & 1U).get();
  return node == nullptr ? Term() : node->entry.value;
}

TermMap TermMap::with(std::uint64_t key, const Term& subject, const Term& value) const {
  const std::uint64_t hash = hash_of(key);
  TermMap next = *this;
  std::shared_ptr<const Node>* link = &next.root_;
  for (std::uint64_t way = hash;; way >>= 1U) {
    auto* copy = *link ? new Node(**link) : new Node{{}, hash, next.size_++, {}, {}};
    link->reset(copy);
    if (copy->hash == hash) {
      copy->entry = {subject, value};
      return next;
    }
    link = &copy->branches.at(way & 1U);
  }
}

std::vector<TermMap::Entry> TermMap::entries() const {
  std::vector<Entry> ordered(size_);
  for (std::vector<const Node*> waiting{root_.get()}; !waiting.empty();) {
    const Node* node = waiting.back();
    waiting.pop_back();
    if (node == nullptr) continue;
    ordered[node->order] = node->entry;
    for (const auto& branch : node->branches) waiting.push_back(branch.get());
  }
  return ordered;
}

}  // namespace kmachine
