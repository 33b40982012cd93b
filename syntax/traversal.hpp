#pragma once

#include <unordered_set>
#include <vector>

#include <boost/container/small_vector.hpp>

#include "syntax/term.hpp"

// The two ways to walk a term without recursion.

namespace kmachine {

enum class Walk : std::uint8_t { into, past, stop };

/// Calls `visit` on subterms, parents first and from left to right. A subterm that is shared is visited once.
template <class Visit>
void for_each_subterm(const Term& root, Visit visit) {
  std::vector<const Term*> waiting{&root};
  std::unordered_set<const void*> seen;
  while (!waiting.empty()) {
    const Term& term = *waiting.back();
    waiting.pop_back();
    if (term.is_shared() && !seen.insert(term.identity()).second) continue;
    const Walk walk = visit(term);
    if (walk == Walk::stop) return;
    if (walk == Walk::past) continue;
    for (std::size_t index = term.children().size(); index-- > 0;) waiting.push_back(&term.children()[index]);
  }
}

/// What to put in the place of a subterm, and whether to go on rewriting inside that.
struct Rewrite {
  Term term;
  bool enter;

  static Rewrite done(Term term) { return {std::move(term), false}; }
  static Rewrite inside(Term term) { return {std::move(term), true}; }
};

/// Rebuilds a term. On the way down, `decide(subterm, parent, index)` gives a `Rewrite`; the root has no
/// parent. On the way up, `finish(subterm)` has the last word on each subterm that was entered.
template <class Decide, class Finish>
Term rewrite(const Term& root, Decide decide, Finish finish) {
  struct Unfinished {
    Term term;
    std::array<Term, Term::max_children> children{};
    std::size_t done = 0;
  };
  Rewrite start = decide(root, Term(), std::size_t{0});
  if (!start.enter) return std::move(start.term);

  boost::container::small_vector<Unfinished, 12> path;
  path.push_back({std::move(start.term)});
  while (true) {
    Unfinished& top = path.back();
    if (top.done < top.term.children().size()) {
      Rewrite next = decide(top.term.children()[top.done], top.term, top.done);
      if (next.enter) {
        path.push_back({std::move(next.term)});
      } else {
        top.children.at(top.done++) = std::move(next.term);
      }
      continue;
    }
    Term rebuilt = finish(top.done == 0 ? top.term : top.term.with_children(std::move(top.children)));
    path.pop_back();
    if (path.empty()) return rebuilt;
    path.back().children.at(path.back().done++) = std::move(rebuilt);
  }
}

template <class Decide>
Term rewrite(const Term& root, Decide decide) {
  return rewrite(root, decide, [](Term term) { return term; });
}

/// Whether the binder of `parent`, if it has one, scopes over its child number `index`.
inline bool binds_in(const Term& parent, std::size_t index) {
  return parent && parent.binds() && index + 1 == parent.children().size();
}

}  // namespace kmachine
