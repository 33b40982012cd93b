#pragma once

#include <unordered_map>
#include <vector>

#include "syntax/term.hpp"

namespace kmachine::scheme {

/// The car and the cdr of a pair, or the contents of a box, or nothing.
template <class Value>
using Contents = std::vector<Value>;

/// A value as it is now, in a term that can be printed without the engine's memory. A box becomes
/// `ref(contents)`, and data that holds itself gets a `Form::label`.
///
/// `memory` has `contents_of(value)`, `identity_of(value)` for a value with contents, and `leaf_for(value)`,
/// which is the term for one without.
template <class Value, class Memory>
Term snapshot_of(const Value& root, const Memory& memory) {
  struct Copy {
    Term term = {};  // none while its contents are being copied
    Term label = {};
  };
  struct Unfinished {
    Copy* copy;
    Contents<Value> contents;
    Contents<Term> copied = {};
  };
  std::unordered_map<std::uint64_t, Copy> copies;
  std::vector<Unfinished> path;
  std::int64_t labels = 0;

  // Gives no term if the value has gone onto the path.
  const auto start = [&](const Value& value) {
    Contents<Value> contents = memory.contents_of(value);
    if (contents.empty()) return Term(memory.leaf_for(value));
    const auto [entry, is_new] = copies.try_emplace(memory.identity_of(value));
    Copy& copy = entry->second;
    if (is_new) path.push_back({&copy, std::move(contents)});
    if (is_new || copy.term) return copy.term;
    if (!copy.label) copy.label = Term::integer(Integer(labels++));
    return Term::form(Form::label_use, {copy.label});
  };

  Term finished = start(root);
  while (!path.empty()) {
    Unfinished& top = path.back();
    if (finished) top.copied.push_back(std::move(finished));
    if (top.copied.size() < top.contents.size()) {
      finished = start(Value(top.contents[top.copied.size()]));
      continue;
    }
    finished = top.copied.size() == 1 ? Term::operation(Op::ref, top.copied[0])
                                      : Term::operation(Op::cons, top.copied[0], top.copied[1]);
    if (top.copy->label) finished = Term::form(Form::label, {top.copy->label, finished});
    top.copy->term = finished;
    path.pop_back();
  }
  return finished;
}

}  // namespace kmachine::scheme
