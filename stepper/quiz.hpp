#pragma once

#include "stepper/driver.hpp"
#include "stepper/stage.hpp"
#include "traces/print_trace.hpp"

namespace kmachine {

/// The student gives each next state of a run on K. It knows nothing of how it is shown.
class Quiz {
 public:
  struct Reply {
    enum class Verdict : std::uint8_t { none, right, wrong };
    Verdict verdict = Verdict::none;
    std::vector<Message> sentences;
    std::string schema = {};  ///< the rule, in a first hint
    bool has_moved = false;   ///< to another state, which is the next question
  };

  Quiz(const State& start, const TraceOptions& options);

  /// The state to go on from, with names that make it fit `columns`, if that is not 0. An answer may use
  /// them.
  Line question(std::size_t columns);
  [[nodiscard]] bool is_over() const;

  // Until it is over.
  Reply answer(const std::string& typed);
  /// First the rule, and then what it does here.
  Reply hint();
  Reply reveal();

  /// Once it is over.
  [[nodiscard]] std::string result() const;
  [[nodiscard]] std::vector<Message> tally() const;

 private:
  [[nodiscard]] const Page& page() const { return options_.page; }
  /// The student has written `P ≻ n` for a result, and `P ≺ n`, where the driver is, comes next.
  [[nodiscard]] bool is_half_a_step_behind() const { return current_.mode != driver_.now().state().mode; }
  [[nodiscard]] Step next_step() const { return step(current_, options_.run.semantics).value(); }
  void move_to(const State& reached);

  TraceOptions options_;
  State current_;
  Driver driver_;
  Stage stage_;
  Abbreviations names_;
  std::string definitions_;
  std::string shown_;

  std::uint64_t asked_ = 0;
  std::uint64_t right_at_once_ = 0;
  std::uint64_t wrong_ = 0;
  std::uint64_t hints_ = 0;
  std::uint64_t revealed_ = 0;
  std::uint64_t left_out_ = 0;
  std::uint64_t tries_here_ = 0;
  std::uint64_t hints_here_ = 0;
};

}  // namespace kmachine
