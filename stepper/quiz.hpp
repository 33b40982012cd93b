#pragma once

#include <memory>
#include <span>

#include "checker/check.hpp"
#include "checker/machine_model.hpp"
#include "stepper/driver.hpp"
#include "stepper/stage.hpp"
#include "traces/print_trace.hpp"

namespace kmachine {

/// The student gives each next state of a run, or each next term of a chain of reductions. Any that the
/// checker's model allows is right. The quiz knows nothing of how it is shown.
class Quiz {
 public:
  struct Reply {
    enum class Verdict : std::uint8_t { none, right, wrong };
    Verdict verdict = Verdict::none;
    std::vector<Message> sentences;
    std::string schema = {};  ///< the rule, in a first hint
    bool has_moved = false;   ///< to another state, which is the next question
  };

  /// The view says whether it is a chain, and the idiom of the page says in which language.
  Quiz(const State& start, const TraceOptions& options);

  /// What the student is to type.
  [[nodiscard]] Message welcome() const;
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
  [[nodiscard]] bool is_a_chain() const { return marking_.view == View::reductions; }
  /// The one that a hint is about.
  [[nodiscard]] Step next_step() const;
  void advance(const State& reached, std::span<const Rule> rules);
  void move_to(const State& reached, std::span<const Rule> rules);

  check::CheckOptions marking_;
  std::shared_ptr<const check::MachineModel> model_;
  TraceOptions options_;
  State start_;
  State current_;
  std::uint64_t steps_ = 0;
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
