#include "syntax/imperative/assignments.hpp"

namespace kmachine::imperative {

std::size_t Assignments::note(Symbol variable) {
  const auto [position, is_new] = positions_.try_emplace(variable, order_.size());
  if (is_new) order_.push_back(variable);
  if (certain_.insert(variable).second) {
    made_certain_.back().push_back(variable);
    // This may be its first assignment, after that of a variable which the text has later.
    if (is_new ? may_wait_for_a_later_turn_ : variable != order_.back()) order_is_evident_ = false;
    if (depth_of_outer_loop_ && made_certain_.size() > *depth_of_outer_loop_)
      may_wait_for_a_later_turn_ = true;
  }
  return position->second;
}

void Assignments::enter(Body body) {
  made_certain_.emplace_back();
  if (body == Body::loop && !depth_of_outer_loop_) depth_of_outer_loop_ = made_certain_.size();
}

std::vector<Symbol> Assignments::leave() {
  if (depth_of_outer_loop_ == made_certain_.size()) {
    depth_of_outer_loop_.reset();
    may_wait_for_a_later_turn_ = false;
  }
  std::vector<Symbol> variables = std::move(made_certain_.back());
  made_certain_.pop_back();
  for (const Symbol variable : variables) certain_.erase(variable);
  return variables;
}

void Assignments::join(const std::vector<Symbol>& one, const std::vector<Symbol>& other) {
  const std::unordered_set<Symbol> in_other(other.begin(), other.end());
  for (const Symbol variable : one) {
    if (in_other.contains(variable) && certain_.insert(variable).second)
      made_certain_.back().push_back(variable);
  }
}

}  // namespace kmachine::imperative
