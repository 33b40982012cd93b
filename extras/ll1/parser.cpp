#include "extras/ll1/parser.hpp"

#include <algorithm>

namespace kmachine::grammar {

Move PredictiveParser::next_move() const {
  const Item top = stack_.back();
  const std::optional<std::size_t> lookahead = input_.front().terminal;
  if (!lookahead) return {Move::Kind::reject};
  if (top.is_terminal) {
    if (top.index != *lookahead) return {Move::Kind::reject};
    return {stack_.size() == 1 ? Move::Kind::accept : Move::Kind::match};
  }
  const Sets& directors = analysis_.directors[top.index];
  const auto chosen =
      std::find_if(directors.begin(), directors.end(), [&](const Set& set) { return set[*lookahead]; });
  if (chosen == directors.end()) return {Move::Kind::reject};
  return {Move::Kind::expand, static_cast<std::size_t>(chosen - directors.begin())};
}

void PredictiveParser::make(Move move) {
  const Item top = stack_.back();
  stack_.pop_back();
  if (move.kind == Move::Kind::expand) {
    const Body& body = grammar_.nonterminals[top.index].bodies[move.body];
    stack_.insert(stack_.end(), body.rbegin(), body.rend());
  } else if (input_.size() > 1) {
    // A rule may write the end marker itself, which stays for the bottom of the stack to match.
    input_ = input_.subspan(1);
  }
}

Set PredictiveParser::expected() const {
  const Item top = stack_.back();
  Set terminals(grammar_.terminals.size() + 1);
  if (top.is_terminal) return terminals.set(top.index);
  for (const Set& directors : analysis_.directors[top.index]) terminals |= directors;
  return terminals;
}

}  // namespace kmachine::grammar
