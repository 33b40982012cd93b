#pragma once

#include <optional>
#include <string>
#include <vector>

#include "documents/plain_text.hpp"
#include "text/diagnostic.hpp"

// What the checker finds. It is all text, so it may cross threads and outlive the terms.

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
  syntax
};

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
  Severity severity = kind == Slip::skipped || kind == Slip::syntax ? Severity::warning : Severity::error;

  /// The message and the reason.
  [[nodiscard]] Message in_full() const;
};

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

  [[nodiscard]] std::size_t count(Severity severity) const;
  [[nodiscard]] bool is_correct() const { return count(Severity::error) == 0; }
};

struct FileReport {
  std::string path;
  std::vector<Derivation> derivations = {};
  std::vector<documents::Remark> remarks = {};
  /// Why nothing was marked.
  std::optional<Failure> failure = {};

  [[nodiscard]] std::size_t count_correct() const;
};

/// As JSON has it.
std::string_view name_of(Slip kind);
Message label_of(Slip kind);
Message label_of_expected(const Finding& finding);

}  // namespace kmachine::check
