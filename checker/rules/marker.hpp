#pragma once

#include "checker/rules/tally.hpp"

namespace kmachine::check::sheet {

/// What the marking of the frames and the marking of the rules of one file share.
struct Marker {
  const Rulebook& book;
  Tally tally;
  ParseBudget budget;
  OwnNames own = {};
  std::vector<Finding> findings = {};
  std::set<std::string> doubts_said = {};
  bool found_any = false;

  /// The operators that `op` stands for: those of its arity that the file needs and that compute a result.
  [[nodiscard]] std::vector<Op> operators_like(Op any) const;

  /// Reports what could not be read. An unknown name is reported once, however many lines use it.
  void report_unread(std::uint32_t line, Words words, const Message& otherwise);
};

/// `any_binary` or `any_unary`, if the term was read from words with `op` in them.
std::optional<Op> any_operator_in(Words words, std::initializer_list<Term> terms);

void mark_frames(const std::vector<StatedFrame>& frames, Marker& marker);

}  // namespace kmachine::check::sheet
