#pragma once

#include <set>
#include <utility>

#include "syntax/term.hpp"
#include "syntax/work.hpp"

namespace kmachine {

/// Whether two terms have the same construct at the root, leaving aside names, annotations and children.
bool same_head(const Term& a, const Term& b);

/// The same up to the names of bound variables and to annotations.
bool alpha_equivalent(const Term& a, const Term& b);

/// The same to the letter: they print alike.
bool identical(const Term& a, const Term& b);

/// The hash and the equality of a container whose keys are terms as they print.
struct ByText {
  std::size_t operator()(const Term& term) const { return term.hash(); }
  bool operator()(const Term& a, const Term& b) const { return identical(a, b); }
};

/// The pairs of subterms that a comparison has met. Sharing can make a term exponentially smaller than the
/// tree it stands for; comparing each pair once keeps the comparison as small.
class ComparedPairs {
 public:
  bool is_new(const Term& a, const Term& b) {
    if (a.children().empty() || (!a.is_shared() && !b.is_shared())) return true;
    if (++met_ < too_few_to_record) return true;
    spend_work(work_to_record);
    return seen_.emplace(a.identity(), b.identity()).second;
  }

 private:
  static constexpr std::size_t too_few_to_record = 256;
  static constexpr std::uint64_t work_to_record = 8;
  std::size_t met_ = 0;
  std::set<std::pair<const void*, const void*>> seen_;
};

}  // namespace kmachine
