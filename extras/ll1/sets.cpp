#include "extras/ll1/sets.hpp"

#include <algorithm>
#include <map>

namespace kmachine::grammar {
namespace {

using Readers = std::vector<std::vector<std::size_t>>;

Set no_terminals(const Grammar& grammar) { return Set(grammar.terminals.size() + 1); }

Set only_epsilon(const Grammar& grammar) { return no_terminals(grammar).set(grammar.terminals.size()); }

// Γ0 ⊕ Γ1 = (Γ0 − {ε}) ∪ Γ1 if ε ∈ Γ0, and otherwise Γ0
Set concatenated(Set left, const Set& right) {
  if (has_epsilon(left)) left.reset(left.size() - 1) |= right;
  return left;
}

Set first_of(Item item, const Grammar& grammar, const Sets& first) {
  return item.is_terminal ? no_terminals(grammar).set(item.index) : first[item.index];
}

// FIRST(X0 … Xn) = FIRST(X0) ⊕ … ⊕ FIRST(Xn)
Set first_of(const Body& body, const Grammar& grammar, const Sets& first) {
  Set set = only_epsilon(grammar);
  for (auto item = body.begin(); item != body.end() && has_epsilon(set); ++item)
    set = concatenated(std::move(set), first_of(*item, grammar, first));
  return set;
}

/// Each set is its `own` members, and all those of its `sources`.
Approximation unions(Sets own, Readers sources) {
  Readers readers(own.size());
  for (std::size_t reader = 0; reader < sources.size(); ++reader) {
    for (const std::size_t source : sources[reader]) readers[source].push_back(reader);
  }
  const std::size_t members = own[0].size();
  auto equation = [own = std::move(own), sources = std::move(sources)](std::size_t index,
                                                                       const Sets& last_round) {
    Set set = own[index];
    for (const std::size_t source : sources[index]) set |= last_round[source];
    return set;
  };
  return {members, std::move(equation), std::move(readers)};
}

std::vector<Conflict> conflicts_among(const Sets& directors, std::size_t nonterminal) {
  std::map<std::size_t, std::vector<std::size_t>> bodies_for;
  for (std::size_t body = 0; body < directors.size(); ++body) {
    for (const std::size_t terminal : members_of(directors[body])) bodies_for[terminal].push_back(body);
  }
  std::map<std::vector<std::size_t>, Set> terminals_for;
  for (const auto& [terminal, bodies] : bodies_for) {
    if (bodies.size() > 1) terminals_for.try_emplace(bodies, directors[0].size()).first->second.set(terminal);
  }
  std::vector<Conflict> conflicts;
  conflicts.reserve(terminals_for.size());
  for (const auto& [bodies, terminals] : terminals_for) conflicts.push_back({nonterminal, bodies, terminals});
  return conflicts;
}

}  // namespace

std::vector<std::size_t> members_of(const Set& set) {
  std::vector<std::size_t> members;
  for (std::size_t member = set.find_first(); member != Set::npos; member = set.find_next(member))
    members.push_back(member);
  return members;
}

Readers users_in(const Grammar& grammar) {
  Readers users(grammar.nonterminals.size());
  for (std::size_t head = 0; head < users.size(); ++head) {
    for (const Body& body : grammar.nonterminals[head].bodies) {
      for (const Item item : body) {
        if (!item.is_terminal) users[item.index].push_back(head);
      }
    }
  }
  return users;
}

Approximation::Approximation(std::size_t members, Equation equation, Readers readers)
    : equation_(std::move(equation)),
      readers_(std::move(readers)),
      sets_(readers_.size(), Set(members)),
      may_change_(Set(readers_.size()).set()) {}

bool Approximation::advance() {
  std::vector<std::pair<std::size_t, Set>> changes;
  for (const std::size_t index : members_of(may_change_)) {
    if (Set set = equation_(index, sets_); set != sets_[index]) changes.emplace_back(index, std::move(set));
  }
  may_change_.reset();
  for (auto& [index, set] : changes) {
    sets_[index] = std::move(set);
    for (const std::size_t reader : readers_[index]) may_change_.set(reader);
  }
  return !changes.empty();
}

Sets Approximation::solution() && {
  while (advance()) continue;
  return std::move(sets_);
}

// FIRST(A) = ∪ FIRST(α), for each A → α
Approximation first_sets(const Grammar& grammar) {
  const auto equation = [&grammar](std::size_t head, const Sets& last_round) {
    Set set = no_terminals(grammar);
    for (const Body& body : grammar.nonterminals[head].bodies) set |= first_of(body, grammar, last_round);
    return set;
  };
  return {grammar.terminals.size() + 1, equation, users_in(grammar)};
}

// FOLLOW(B) = ∪ FIRST(β) ⊕ FOLLOW(A), for each A → α B β; and ⊢ follows the start symbol
Approximation follow_sets(const Grammar& grammar, const Sets& first) {
  Sets own(grammar.nonterminals.size(), no_terminals(grammar));
  Readers sources(own.size());
  own[0].set(grammar.end());
  for (std::size_t head = 0; head < own.size(); ++head) {
    for (const Body& body : grammar.nonterminals[head].bodies) {
      Set after = only_epsilon(grammar);
      for (auto item = body.rbegin(); item != body.rend(); ++item) {
        if (!item->is_terminal) own[item->index] |= after - only_epsilon(grammar);
        if (!item->is_terminal && has_epsilon(after)) sources[item->index].push_back(head);
        after = concatenated(first_of(*item, grammar, first), after);
      }
    }
  }
  return unions(std::move(own), std::move(sources));
}

Sets left_corners(const Grammar& grammar) {
  const Sets first = first_sets(grammar).solution();
  Sets own(first.size(), Set(first.size()));
  Readers sources(own.size());
  for (std::size_t head = 0; head < own.size(); ++head) {
    for (const Body& body : grammar.nonterminals[head].bodies) {
      for (auto item = body.begin(); item != body.end() && !item->is_terminal; ++item) {
        own[head].set(item->index);
        if (!has_epsilon(first[item->index])) break;
      }
    }
    sources[head] = members_of(own[head]);
  }
  return unions(std::move(own), std::move(sources)).solution();
}

std::vector<bool> reachable_from(std::size_t start, const Grammar& grammar) {
  std::vector<bool> is_reached(grammar.nonterminals.size());
  for (Body waiting{Item{false, start}}; !waiting.empty();) {
    const Item item = waiting.back();
    waiting.pop_back();
    if (item.is_terminal || is_reached[item.index]) continue;
    is_reached[item.index] = true;
    for (const Body& body : grammar.nonterminals[item.index].bodies)
      waiting.insert(waiting.end(), body.begin(), body.end());
  }
  return is_reached;
}

std::vector<bool> productive_in(const Grammar& grammar) {
  // A set of one member is a truth value.
  const auto equation = [&](std::size_t head, const Sets& last_round) {
    const auto derives_some = [&](const Body& body) {
      return std::all_of(body.begin(), body.end(),
                         [&](Item item) { return item.is_terminal || last_round[item.index].any(); });
    };
    const std::vector<Body>& bodies = grammar.nonterminals[head].bodies;
    return Set(1).set(0, std::any_of(bodies.begin(), bodies.end(), derives_some));
  };
  std::vector<bool> is_productive;
  for (const Set& set : Approximation(1, equation, users_in(grammar)).solution())
    is_productive.push_back(set.any());
  return is_productive;
}

// DIR(A → α) = FIRST(α) ⊕ FOLLOW(A)
Analysis::Analysis(const Grammar& grammar)
    : first(first_sets(grammar).solution()), follow(follow_sets(grammar, first).solution()) {
  for (std::size_t head = 0; head < first.size(); ++head) {
    Sets& own = directors.emplace_back();
    for (const Body& body : grammar.nonterminals[head].bodies)
      own.push_back(concatenated(first_of(body, grammar, first), follow[head]));
    for (Conflict& conflict : conflicts_among(own, head)) conflicts.push_back(std::move(conflict));
  }
}

}  // namespace kmachine::grammar
