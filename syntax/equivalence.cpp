#include "syntax/equivalence.hpp"

#include <algorithm>
#include <vector>

#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

namespace kmachine {
namespace {

bool same_type(const Annotation& a, const Annotation& b) {
  if (a == b) return true;
  if (!a || !b || a->form != b->form || a->name != b->name) return false;
  return std::equal(a->parts.begin(), a->parts.end(), b->parts.begin(), b->parts.end(), same_type);
}

/// The binders that a comparison is under, in pairs, innermost last.
class BinderPairs {
 public:
  [[nodiscard]] std::size_t depth() const { return pairs_.size(); }
  [[nodiscard]] bool all_alike() const { return pairs_.empty(); }
  void leave_to(std::size_t depth) { pairs_.resize(depth); }

  void enter(Symbol a, Symbol b) {
    // Until two names differ there is nothing to translate.
    if (a != b || !pairs_.empty()) pairs_.emplace_back(a, b);
  }

  [[nodiscard]] bool correspond(Symbol a, Symbol b) const {
    const auto binder = std::find_if(pairs_.rbegin(), pairs_.rend(),
                                     [&](const auto& pair) { return pair.first == a || pair.second == b; });
    return binder == pairs_.rend() ? a == b : *binder == std::pair(a, b);
  }

 private:
  std::vector<std::pair<Symbol, Symbol>> pairs_;
};

template <class SameDetails>
bool equivalent(const Term& left, const Term& right, SameDetails same_details) {
  struct Task {
    const Term* a;
    const Term* b;
    std::size_t depth;
    const Term* binder_of_a;
    const Term* binder_of_b;
  };
  if (left.hash() != right.hash()) return false;
  boost::container::small_vector<Task, 16> tasks{{&left, &right, 0, nullptr, nullptr}};
  BinderPairs binders;
  ComparedPairs compared;
  while (!tasks.empty()) {
    spend_work(1 + binders.depth() / 16);
    const Task task = tasks.back();
    tasks.pop_back();
    const Term& a = *task.a;
    const Term& b = *task.b;
    binders.leave_to(task.depth);
    if (task.binder_of_a != nullptr) binders.enter(task.binder_of_a->name(), task.binder_of_b->name());

    const bool context_free =
        binders.all_alike() || (a.free_variables().empty() && b.free_variables().empty());
    if (context_free && (a.identity() == b.identity() || !compared.is_new(a, b))) continue;
    if (!same_head(a, b) || !same_details(a, b)) return false;
    if (a.is(Kind::variable) && !binders.correspond(a.name(), b.name())) return false;
    for (std::size_t index = a.children().size(); index-- > 0;) {
      const bool bound = binds_in(a, index);
      tasks.push_back({&a.children()[index], &b.children()[index], binders.depth(), bound ? &a : nullptr,
                       bound ? &b : nullptr});
    }
  }
  return true;
}

}  // namespace

bool same_head(const Term& a, const Term& b) {
  if (a.kind() != b.kind() || a.children().size() != b.children().size()) return false;
  if (a.is(Kind::operation)) return a.op() == b.op();
  if (a.is(Kind::integer)) return a.number() == b.number();
  if (a.is(Kind::boolean)) return a.truth() == b.truth();
  if (a.is(Kind::location) || a.is(Kind::thunk) || a.is(Kind::cell)) return a.address() == b.address();
  if (a.is(Kind::form)) return a.form() == b.form();
  if (a.is(Kind::symbol) || a.is(Kind::string)) return a.text() == b.text();
  if (a.is_environment() || a.is(Kind::builtin) || a.is(Kind::construct)) return a.name() == b.name();
  return a.has_more_parameters() == b.has_more_parameters();
}

bool alpha_equivalent(const Term& a, const Term& b) {
  return equivalent(a, b, [](const Term&, const Term&) { return true; });
}

bool identical(const Term& a, const Term& b) {
  return equivalent(a, b, [](const Term& x, const Term& y) {
    return !x.binds() || (x.name() == y.name() && same_type(x.annotation(), y.annotation()));
  });
}

}  // namespace kmachine
