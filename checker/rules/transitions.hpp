#pragma once

#include "checker/rules/judgement.hpp"
#include "checker/rules/marker.hpp"

namespace kmachine::check::sheet {

/// Marks the rules of a file. It takes two rounds, because a rule over `op` is for the operators that the
/// rest of the file needs, and a wrong rule is first taken for one that the file lacks.
class Transitions {
 public:
  explicit Transitions(Marker& marker) : marker_(marker) {}

  /// Learns the file's own names, and credits the rules that are right.
  void credit(const std::vector<StatedRule>& rules);
  /// Marks the rules over `op`, and reports on every rule that is not right.
  void report();

 private:
  struct Marked {
    const StatedRule* stated;
    Judgement judgement;
    bool is_echo = false;  ///< a rule over `op` is reported for its first operator only
  };

  void learn_name(const StatedRule& rule);
  [[nodiscard]] Judgement best_of(const RuleReadings& readings) const;
  void add(Marked marked);
  void add_for_each_operator(const StatedRule& rule, const RuleReadings& readings);
  void excuse_variants();
  bool is_the_other_case(const Judgement& judgement);
  void report(const Marked& marked);
  [[nodiscard]] std::pair<const TrueRule*, std::size_t> nearest_to(const Judgement& judgement) const;

  Marker& marker_;
  std::vector<std::pair<const StatedRule*, RuleReadings>> general_;
  std::vector<Marked> faulty_;
};

}  // namespace kmachine::check::sheet
