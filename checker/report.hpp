#pragma once

#include <optional>
#include <string>
#include <vector>

#include "documents/plain_text.hpp"
#include "machine/rule.hpp"
#include "text/diagnostic.hpp"

// What the checker finds. It is all text, so it may cross threads and outlive the terms.
#include "documents/places.hpp"

namespace kmachine::check {

enum class Slip : std::uint8_t {
  direction,
  frame,
  term,
  continuation,
  definition,
  unreadable,
  unfinished,
  program,
  skipped,
  syntax,
  unknown,  ///< a name or a construct that is not known
  vague,    ///< a line that says too little
  result,   ///< the result that the text states
  rule,     ///< a rule's name beside a step, or a frame or a rule that is stated
  missing,  ///< a frame or a rule that is needed and not stated
};

constexpr Severity usual_severity(Slip kind) {
  if (kind == Slip::unreadable || kind == Slip::unknown || kind == Slip::vague) return Severity::review;
  return kind == Slip::skipped || kind == Slip::syntax ? Severity::warning : Severity::error;
}

/// Text with the parts that matter marked, as ranges of bytes in order.
struct MarkedText {
  std::string text;
  std::vector<Span> marks = {};
};

struct Finding {
  std::uint32_t line = 0;
  Slip kind = Slip::syntax;
  Message message;
  Message why = {};
  std::string rule = {};
  MarkedText written = {};
  MarkedText expected = {};
  Severity severity = usual_severity(kind);

  /// The message and the reason.
  [[nodiscard]] Message in_full() const;
};

enum class LineOutcome : std::uint8_t {
  verified,  ///< it was read, it says enough, and it follows from the line before
  slip,      ///< it was read, and it is wrong
  in_doubt,  ///< it could not be read, says too little, or depends on something that is not known
};

/// Which run a line belongs to. After a slip a student may go on from what they wrote.
enum class Basis : std::uint8_t {
  true_run,
  near_miss,  ///< a run that left the true one only by small slips
  doubt,      ///< a run from a line that could not be tied to those before it
  far_slip,   ///< a run that has little to do with the program
};

/// A line that takes the machine one step or more. The first state and a restatement take none.
struct MarkedStep {
  std::uint32_t line = 0;
  LineOutcome outcome = LineOutcome::verified;
  Basis basis = Basis::true_run;  ///< of the run that it was compared with
  /// The rules from the line before to this one, or to the state that it should be. More than one means
  /// that states were left out. There are none if it is not known where the line belongs.
  std::vector<Rule> rules = {};
  bool is_starred = false;  ///< it says that states are left out: `→*`, `⋮`
};

enum class Verdict : std::uint8_t { correct, review, incorrect };

struct Derivation {
  std::string name;
  std::uint32_t first_line = 0;
  std::uint32_t last_line = 0;
  std::optional<std::string> program = {};
  std::optional<std::string> result = {};  ///< the true value, as `run` prints it
  Message why_no_result = {};
  std::optional<std::string> written_result = {};
  std::vector<Finding> findings = {};
  std::uint64_t steps_written = 0;  ///< right or wrong
  /// The length of the true run, or of the student's with no step left out, whichever is longer.
  std::uint64_t steps_required = 0;
  std::vector<MarkedStep> steps = {};
  std::vector<Rule> true_rules = {};  ///< of each step of the true run, up to the limit
  std::vector<std::uint32_t> lines_in_doubt = {};
  bool is_result_unknown = false;  ///< it may have one, which the file's budget did not reach

  [[nodiscard]] std::size_t count(Severity severity) const;
  /// `incorrect` with any error, or else `review` with any doubt.
  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] bool is_correct() const { return verdict() == Verdict::correct; }
};

/// What a line of the source was taken for, and how it was read.
struct LineAccount {
  enum class Role : std::uint8_t {
    prose,
    heading,
    definition,
    program,
    state,
    rule,
    mention,
    working,
    conclusion,
    other_notation
  };

  std::uint32_t line = 0;
  Role role = Role::prose;
  std::string text;                         ///< as it was written, without its markup
  std::string reading = {};                 ///< of a state: what it was read as, with its names spelt out
  std::optional<LineOutcome> outcome = {};  ///< of a state
};

struct FileReport {
  std::string path;
  std::vector<Derivation> derivations = {};
  std::vector<documents::Remark> remarks = {};
  /// Why nothing was marked.
  std::optional<Failure> failure = {};
  /// On the frames and the rules that the file states, if those were marked.
  std::optional<std::vector<Finding>> rules = {};
  /// How many frames and rules were needed, and how many of those are stated and right.
  std::size_t rules_needed = 0;
  std::size_t rules_right = 0;
  /// In order, if they were asked for. A line with several states has an account of each.
  std::vector<LineAccount> accounts = {};
  /// Where the lines are, if the work has pages or several files.
  documents::Places places = {};

  [[nodiscard]] std::size_t count_correct() const;
};

/// As JSON has it.
using kmachine::name_of;
std::string_view name_of(Slip kind);
std::string_view name_of(Verdict verdict);
Message label_of(Slip kind);
Message label_of_expected(const Finding& finding);

}  // namespace kmachine::check
