#include "teaching/selection.hpp"

#include <algorithm>

#include "syntax/equivalence.hpp"

namespace kmachine::teach {
namespace {

/// Branch and bound. The first selection that it meets is of the best scores.
class SelectionSearch {
 public:
  SelectionSearch(std::span<const Contender> contenders, std::size_t count, const Constructs& cover)
      : contenders_(contenders), count_(std::min(count, contenders.size())), cover_(cover) {}

  std::vector<std::size_t> run() && {
    extend(0, 0, cover_);
    return std::move(best_);
  }

 private:
  void extend(std::size_t from, double total, const Constructs& uncovered) {
    const std::size_t wanted = count_ - chosen_.size();
    if (wanted == 0) return consider(total, uncovered);
    for (std::size_t next = from; next + wanted <= contenders_.size() && tries_left_ > 0; ++next) {
      --tries_left_;
      double at_most = total;
      for (const Contender& later : contenders_.subspan(next, wanted)) at_most += later.score;
      if (at_most <= best_total_) return;
      chosen_.push_back(next);
      extend(next + 1, total + contenders_[next].score,
             missing_from(contenders_[next].constructs, uncovered));
      chosen_.pop_back();
    }
  }

  void consider(double total, const Constructs& uncovered) {
    if (!cover_.empty())
      total *= 1 - static_cast<double>(uncovered.size()) / static_cast<double>(cover_.size());
    if (total <= best_total_) return;
    best_total_ = total;
    best_ = chosen_;
  }

  std::span<const Contender> contenders_;
  std::size_t count_;
  const Constructs& cover_;
  std::vector<std::size_t> chosen_;
  std::vector<std::size_t> best_;
  double best_total_ = -1;
  /// Enough to try every selection from sixteen.
  std::size_t tries_left_ = 70'000;
};

std::vector<Term> in_preorder(const Term& program) {
  std::vector<Term> parts;
  for (std::vector<Term> waiting{program}; !waiting.empty();) {
    const Term part = parts.emplace_back(waiting.back());
    waiting.pop_back();
    waiting.insert(waiting.end(), part.children().rbegin(), part.children().rend());
  }
  return parts;
}

bool is_within(std::size_t edits, std::span<const Term> a, std::span<const Term> b) {
  const auto [rest_of_a, rest_of_b] = std::mismatch(a.begin(), a.end(), b.begin(), b.end(), same_head);
  a = {rest_of_a, a.end()};
  b = {rest_of_b, b.end()};
  if (std::max(a.size(), b.size()) <= edits) return true;
  if (edits == 0 || a.empty() || b.empty()) return false;
  return is_within(edits - 1, a.subspan(1), b.subspan(1)) || is_within(edits - 1, a.subspan(1), b) ||
         is_within(edits - 1, a, b.subspan(1));
}

}  // namespace

std::vector<std::size_t> best_selection(std::span<const Contender> contenders, std::size_t count,
                                        const Constructs& cover) {
  return SelectionSearch(contenders, count, cover).run();
}

bool is_a_miscopy(const Term& written, const Term& given) {
  return is_within(2, in_preorder(written), in_preorder(given));
}

}  // namespace kmachine::teach
