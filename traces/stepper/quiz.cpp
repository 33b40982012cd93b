#include <algorithm>

#include "syntax/equivalence.hpp"
#include "syntax/messages/checking.hpp"
#include "syntax/messages/stepping.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "syntax/unicode.hpp"
#include "traces/check/answer.hpp"
#include "traces/fitting.hpp"
#include "traces/formats/writer.hpp"
#include "traces/reasons.hpp"
#include "traces/stepper/stepper.hpp"

namespace kmachine {
namespace {

using check::Answer;
using check::Slip;

bool same_but_for_direction(const State& a, const State& b) {
  return alpha_equivalent(a.focus, b.focus) && alpha_equivalent(a.stack.term(), b.stack.term());
}

/// Where to look, without giving the answer away.
Message nudge_for(const check::Finding& finding) {
  if (finding.kind == Slip::direction) return say::look_at_direction();
  if (finding.kind == Slip::frame) return say::look_at_frames();
  if (finding.kind == Slip::term) return say::look_at_term();
  return finding.kind == Slip::continuation ? say::look_at_continuation() : finding.message;
}

class Quiz final : public Dialogue {
 public:
  Quiz(const State& start, const TraceOptions& options, const Host& host)
      : options_(options),
        host_(host),
        current_(with_printable_names(start, options.page)),
        driver_(current_, options.run),
        stage_(current_.focus, options.page, options.run.semantics),
        names_(options.page.notation, names_in(current_.focus), options.run.limits.printed_state_bytes) {}

  void open() override {
    driver_.go_to(options_.from);
    current_ = driver_.now().state();
    say(say::quiz_welcome());
    ask();
  }

  [[nodiscard]] std::string prompt() const override { return "(next) "; }

  bool take(const std::string& line) override {
    const auto [word, rest] = split_command(line);
    const auto is = [&word = word, &rest = rest](std::string_view command) {
      return rest.empty() && (word == command || word == command.substr(0, 1));
    };
    if (is("quit") || is_over()) {
      close();
      return false;
    }
    if (is("hint")) {
      hint();
    } else if (is("reveal")) {
      reveal();
    } else if (word.empty() || is("help") || is("?")) {
      say(say::quiz_welcome());
    } else {
      answer(line);
    }
    if (is_over()) close();
    return !is_over();
  }

  void close() override {
    if (is_over()) host_.write(page().summary(driver_.outcome(page().notation).value()) + "\n");
    say(say::quiz_tally(right_at_once_, asked_ + (tries_ > 0 ? 1 : 0), wrong_));
    say(say::quiz_help_used(hints_, revealed_, left_out_));
  }

  [[nodiscard]] std::vector<std::string> completions(std::string_view before) const override {
    return split_command(before).first.empty() ? std::vector<std::string>{"hint", "reveal", "quit"}
                                               : std::vector<std::string>{};
  }

 private:
  [[nodiscard]] const Page& page() const { return options_.page; }
  /// The student has written `P ≻ n` for a result, and `P ≺ n`, where the driver is, comes next.
  [[nodiscard]] bool is_half_a_step_behind() const { return current_.mode != driver_.now().state().mode; }
  [[nodiscard]] bool is_over() const { return !is_half_a_step_behind() && driver_.outcome({}); }
  [[nodiscard]] Step next_step() const { return step(current_, options_.run.semantics).value(); }
  void say(const Message& message) const {
    host_.write(paragraph(printable(page().prose(message)), 0, host_.window()));
  }

  void ask() {
    const Charset charset = page().notation.charset;
    const std::size_t columns = page().width.value_or(host_.window().columns);
    const Row row{0, {}, current_.written()};
    if (columns > 0)
      fit({&row, 1},
          {[charset](const Piece& piece) { return text_width(piece, charset); }, leaving(columns, 2),
           leaving(columns, 2)},
          names_);
    const Line line = names_.spell(row);
    host_.write("\n");
    for (const Definition& definition : line.definitions) {
      definitions_ += to_text(definition.whole(), charset) + "\n";
      host_.write("  " + to_text(definition.whole(), charset, page().audience.colour) + "\n");
    }
    shown_ = to_text(line.pieces, charset) + "\n";
    host_.write("  " + to_text(line.pieces, charset, page().audience.colour) + "\n");
  }

  void answer(const std::string& typed) {
    const Answer judged =
        check::judge_answer(current_, definitions_ + shown_, typed,
                            {.strategy = options_.run.semantics.strategy, .limits = options_.run.limits});
    if (judged.verdict == Answer::Verdict::definition) {
      definitions_ += typed + "\n";
      return say(say::quiz_noted());
    }
    if (judged.verdict == Answer::Verdict::no_state) return say(say::quiz_wrong(say::quiz_no_state()));
    const bool stays =
        judged.verdict == Answer::Verdict::right && judged.reached.mode == current_.mode &&
        same_but_for_direction(judged.reached, current_) &&
        !(next_step().next.mode == current_.mode && same_but_for_direction(next_step().next, current_));
    if (judged.verdict == Answer::Verdict::wrong || stays) {
      ++wrong_;
      ++tries_;
      const auto error =
          std::find_if(judged.findings.begin(), judged.findings.end(),
                       [](const check::Finding& finding) { return finding.severity == Severity::error; });
      return say(say::quiz_wrong(stays ? say::quiz_same_state() : nudge_for(*error)));
    }
    host_.write(paint(page().prose(say::quiz_right()), ink::good, page().audience.colour) + "\n");
    for (const check::Finding& finding : judged.findings) say(finding.message);
    right_at_once_ += tries_ == 0 && hints_here_ == 0 ? 1U : 0U;
    left_out_ += judged.skipped;
    move_to(judged.reached);
  }

  // First the rule, and then what it does here.
  void hint() {
    const Step taken = next_step();
    ++hints_;
    if (hints_here_++ == 0) {
      say(say::next_rule(name_of(taken.rule, page().notation)));
      return host_.write(paragraph(stage_.schema(current_, taken), 2, host_.window()));
    }
    const auto quoted = [&](const Term& term) {
      return quote(
          to_text(names_.draft(WrittenState{{}, {}, term}, mebibyte).pieces, page().notation.charset));
    };
    say(reason_for(current_, taken.rule, taken.next, quoted));
  }

  void reveal() {
    const Step taken = next_step();
    ++revealed_;
    say(say::next_rule(name_of(taken.rule, page().notation)));
    move_to(taken.next);
  }

  void move_to(const State& reached) {
    const auto has_arrived = [&] {
      const Moment& now = driver_.now();
      const bool either_direction =
          now.rule && now.rule->kind == RuleKind::result && reached.mode == Mode::evaluating;
      return (now.state().mode == reached.mode || either_direction) &&
             same_but_for_direction(now.state(), reached);
    };
    if (!is_half_a_step_behind()) driver_.forward(1);
    while (!has_arrived() && driver_.forward(1) == Arrival::as_asked) continue;
    current_ = driver_.now().state();
    if (has_arrived()) current_.mode = reached.mode;
    ++asked_;
    tries_ = hints_here_ = 0;
    ask();
  }

  TraceOptions options_;
  const Host& host_;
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
  std::uint64_t tries_ = 0;  // at this state
  std::uint64_t hints_here_ = 0;
};

}  // namespace

std::unique_ptr<Dialogue> make_quiz(const State& start, const TraceOptions& options, const Host& host) {
  return std::make_unique<Quiz>(start, options, host);
}

}  // namespace kmachine
