#include "extras/ll1/transform.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <numeric>
#include <set>
#include <unordered_set>

#include "extras/ll1/messages.hpp"
#include "extras/ll1/reader.hpp"
#include "extras/ll1/sets.hpp"

namespace kmachine::grammar {
namespace {

Item nonterminal_at(std::size_t index) { return {false, index}; }

bool starts_with(const Body& body, Item item) { return !body.empty() && body[0] == item; }

Body joined(std::span<const Item> front, std::span<const Item> back) {
  Body body(front.begin(), front.end());
  body.insert(body.end(), back.begin(), back.end());
  return body;
}

void remove_repeats(std::vector<Body>& bodies) {
  std::set<Body> seen;
  std::erase_if(bodies, [&](const Body& body) { return !seen.insert(body).second; });
}

Failure transformed_too_big() {
  return Failure::limit({say::transformed_too_big(max_symbols), {}, say::no_flag_raises_it()});
}

class Transformer {
 public:
  explicit Transformer(Grammar grammar)
      : grammar_(std::move(grammar)), origins_(grammar_.nonterminals.size()) {
    std::iota(origins_.begin(), origins_.end(), 0);
    names_.insert(grammar_.terminals.begin(), grammar_.terminals.end());
    for (const Nonterminal& each : grammar_.nonterminals) names_.insert(each.name);
    drop_unproductive_bodies();
    if (bodies_of(start_).empty())
      throw Failure::bad_input(
          {say::unproductive_symbol(quote(grammar_.nonterminals[0].name)), grammar_.nonterminals[0].span});
  }

  // Paull's method, within each group of nonterminals that can start one another: the earlier ones are put in
  // their place at the front of a body, which leaves only direct recursion.
  void remove_left_recursion() {
    const Sets corners = left_corners(grammar_);
    for (std::size_t head = 0; head < corners.size(); ++head) {
      if (!corners[head][head]) continue;
      for (std::size_t earlier = 0; earlier < head; ++earlier) {
        if (corners[head][earlier] && corners[earlier][head]) expand_at_the_front(head, earlier);
      }
      remove_direct_recursion(head);
    }
  }

  [[nodiscard]] bool is_left_recursive() const {
    const Sets corners = left_corners(grammar_);
    for (std::size_t head = 0; head < corners.size(); ++head) {
      if (corners[head][head]) return true;
    }
    return false;
  }

  // Each body gives one for every way of leaving out what can be empty. Only a new start symbol keeps an ε.
  void remove_empty_bodies() {
    const Sets first = first_sets(grammar_).solution();
    for (Nonterminal& each : grammar_.nonterminals) {
      std::vector<Body> all;
      for (const Body& body : each.bodies) {
        for (Body& variant : variants_of(body, first)) all.push_back(std::move(variant));
      }
      std::erase(all, Body{});
      remove_repeats(all);
      each.bodies = std::move(all);
    }
    if (has_epsilon(first[start_])) start_ = add_nonterminal(start_, {Body{nonterminal_at(start_)}, Body{}});
    drop_unproductive_bodies();
  }

  // A → B, where A is left-recursive, gives way to the bodies of B.
  void remove_cycles() {
    const Sets corners = left_corners(grammar_);
    for (std::size_t head = 0; head < corners.size(); ++head) {
      if (!corners[head][head]) continue;
      std::set<std::size_t> expanded{head};
      std::vector<Body> kept;
      for (std::deque<Body> waiting(bodies_of(head).begin(), bodies_of(head).end()); !waiting.empty();
           waiting.pop_front()) {
        const Body body = spent_on(waiting.front());
        if (body.size() != 1 || body[0].is_terminal) {
          kept.push_back(body);
        } else if (expanded.insert(body[0].index).second) {
          waiting.insert(waiting.end(), bodies_of(body[0].index).begin(), bodies_of(body[0].index).end());
        }
      }
      bodies_of(head) = std::move(kept);
    }
  }

  // A → α β1 | α β2   becomes   A → α A',  A' → β1 | β2
  void factor_common_prefixes() {
    for (std::size_t head = 0; head < grammar_.nonterminals.size(); ++head) {
      remove_repeats(bodies_of(head));
      std::vector<std::vector<Body>> groups;
      std::map<Body, std::size_t> group_for;
      for (const Body& body : bodies_of(head)) {
        const auto [group, is_new] =
            group_for.try_emplace(body.empty() ? body : Body{body[0]}, groups.size());
        (is_new ? groups.emplace_back() : groups[group->second]).push_back(body);
      }
      std::vector<Body> factored;
      factored.reserve(groups.size());
      for (std::vector<Body>& group : groups)
        factored.push_back(group.size() == 1 ? group[0] : factor(head, std::move(group)));
      bodies_of(head) = std::move(factored);
    }
  }

  /// What can be reached, with each new nonterminal after the one that it came from.
  Grammar result() && {
    const std::vector<bool> is_reachable = reachable_from(start_, grammar_);
    std::vector<std::size_t> order;
    for (std::size_t index = 0; index < is_reachable.size(); ++index) {
      if (is_reachable[index]) order.push_back(index);
    }
    const auto rank = [&](std::size_t index) { return std::pair(index != start_, origins_[index]); };
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
    std::vector<std::size_t> new_index(is_reachable.size());
    for (std::size_t position = 0; position < order.size(); ++position) new_index[order[position]] = position;

    Grammar result{{}, grammar_.terminals};
    for (const std::size_t index : order) {
      for (Body& body : result.nonterminals.emplace_back(std::move(grammar_.nonterminals[index])).bodies) {
        for (Item& item : body) item.index = item.is_terminal ? item.index : new_index[item.index];
      }
    }
    if (result.size() > max_symbols) throw transformed_too_big();
    return result;
  }

 private:
  std::vector<Body>& bodies_of(std::size_t head) { return grammar_.nonterminals[head].bodies; }

  void drop_unproductive_bodies() {
    const std::vector<bool> is_productive = productive_in(grammar_);
    const auto is_dead = [&](Item item) { return !item.is_terminal && !is_productive[item.index]; };
    for (Nonterminal& each : grammar_.nonterminals)
      std::erase_if(each.bodies,
                    [&](const Body& body) { return std::any_of(body.begin(), body.end(), is_dead); });
  }

  void expand_at_the_front(std::size_t head, std::size_t earlier) {
    std::vector<Body> expanded;
    for (Body& body : bodies_of(head)) {
      if (!starts_with(body, nonterminal_at(earlier))) {
        expanded.push_back(std::move(body));
        continue;
      }
      for (const Body& front : bodies_of(earlier))
        expanded.push_back(spent_on(joined(front, std::span(body).subspan(1))));
    }
    bodies_of(head) = std::move(expanded);
  }

  // A → A α | β   becomes   A → β A',  A' → α A' | ε
  void remove_direct_recursion(std::size_t head) {
    std::vector<Body> alphas;
    std::vector<Body> betas;
    remove_repeats(bodies_of(head));
    for (const Body& body : bodies_of(head)) {
      if (!starts_with(body, nonterminal_at(head))) {
        betas.push_back(body);
      } else if (body.size() > 1) {
        alphas.emplace_back(body.begin() + 1, body.end());
      }
    }
    if (!alphas.empty()) {
      const Item rest = nonterminal_at(grammar_.nonterminals.size());
      for (Body& alpha : alphas) alpha.push_back(rest);
      for (Body& beta : betas) beta.push_back(rest);
      alphas.emplace_back();
      add_nonterminal(head, std::move(alphas));
    }
    bodies_of(head) = std::move(betas);
  }

  std::vector<Body> variants_of(const Body& body, const Sets& first) {
    std::vector<Body> variants(1);
    for (const Item item : body) {
      const std::size_t count = variants.size();
      for (std::size_t index = 0; index < count; ++index) {
        if (!item.is_terminal && has_epsilon(first[item.index]))
          variants.push_back(spent_on(variants[index]));
        variants[index].push_back(item);
      }
      spend(count);
    }
    return variants;
  }

  Body factor(std::size_t head, std::vector<Body> group) {
    Body prefix = group[0];
    for (const Body& body : group)
      prefix.erase(std::mismatch(prefix.begin(), prefix.end(), body.begin(), body.end()).first, prefix.end());
    for (Body& body : group) body.erase(body.begin(), body.begin() + std::ssize(prefix));
    prefix.push_back(nonterminal_at(add_nonterminal(head, std::move(group))));
    return prefix;
  }

  /// `A'`, `A''`, then `A'3` and so on.
  std::size_t add_nonterminal(std::size_t parent, std::vector<Body> bodies) {
    const std::size_t origin = origins_[parent];
    std::string name;
    do {
      const std::size_t count = ++names_tried_[origin];
      name = grammar_.nonterminals[origin].name +
             (count < 3 ? std::string(count, '\'') : "'" + std::to_string(count));
    } while (!reads_as_itself(name) || !names_.insert(name).second);
    grammar_.nonterminals.push_back({name, std::move(bodies), grammar_.nonterminals[origin].span});
    origins_.push_back(origin);
    return origins_.size() - 1;
  }

  /// Both methods can take exponential space.
  void spend(std::size_t symbols) {
    if ((spent_ += symbols) > 20 * max_symbols) throw transformed_too_big();
  }

  Body spent_on(Body body) {
    spend(body.size() + 1);
    return body;
  }

  Grammar grammar_;
  std::size_t start_ = 0;
  std::vector<std::size_t> origins_;
  std::unordered_set<std::string> names_;
  std::map<std::size_t, std::size_t> names_tried_;
  std::size_t spent_ = 0;
};

}  // namespace

Grammar transformed(const Grammar& grammar) {
  Transformer transformer(grammar);
  transformer.remove_left_recursion();
  // That is sure to work only with no ε and no cycle. Removing those changes much more, so it is the last
  // resort.
  if (transformer.is_left_recursive()) {
    transformer = Transformer(grammar);
    transformer.remove_empty_bodies();
    transformer.remove_cycles();
    transformer.remove_left_recursion();
  }
  transformer.factor_common_prefixes();
  return std::move(transformer).result();
}

}  // namespace kmachine::grammar
