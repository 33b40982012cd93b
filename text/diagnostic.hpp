#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "text/colour.hpp"
#include "text/message.hpp"
#include "text/source.hpp"

namespace kmachine {

enum class Severity : std::uint8_t {
  error,
  warning,
  review,  ///< of homework: it could not be verified, so a person must look at it
};

/// As JSON and style sheets have it.
std::string_view name_of(Severity severity);

struct Note {
  Message message;
  Span span;
};

/// What a user can change outside their file to get past a diagnostic. Each front end words it in its own
/// way.
enum class Remedy : std::uint8_t {
  none,
  raise_step_limit,
  raise_memory_limit,
  raise_integer_limit,
  raise_input_limit,
  raise_state_limit,
  name_long_terms,  ///< or raise the limit on a state
  give_input,
  keep_own_name_free,
  run_whole_program,
  turn_indices_into_names,
  name_a_column,  ///< the help lists those that there are
  read_as_scheme,
  // The work has derivations of another kind than was asked for.
  mark_as_k,
  mark_as_cek,
  mark_as_reductions,
  mark_as_lambda,
  mark_on_machine,
};

constexpr bool raises_a_limit(Remedy remedy) {
  return remedy >= Remedy::raise_step_limit && remedy <= Remedy::name_long_terms;
}

struct Diagnostic {
  Message message;
  std::optional<Span> span = std::nullopt;
  Message help = {};
  std::vector<Note> notes = {};
  Severity severity = Severity::error;
  Remedy remedy = Remedy::none;
  std::string machine = {};  ///< the shipped one that `mark_on_machine` means
};

inline Diagnostic with_remedy(Remedy remedy, Message message, std::optional<Span> span = std::nullopt) {
  return {.message = std::move(message), .span = span, .remedy = remedy};
}

/// The most warnings of one kind that a file gets.
inline constexpr std::size_t screenful = 10;

inline Diagnostic warning_at(std::optional<Span> span, Message message, Message help = {}) {
  return {std::move(message), span, std::move(help), {}, Severity::warning};
}

/// A user's mistake, or a limit, that ends the work in hand.
class Failure : public std::exception {
 public:
  enum class Cause : std::uint8_t { bad_input, limit };

  static Failure bad_input(Diagnostic diagnostic) { return {Cause::bad_input, std::move(diagnostic)}; }
  static Failure bad_input(Message message) { return bad_input(Diagnostic{std::move(message)}); }
  static Failure limit(Diagnostic diagnostic) { return {Cause::limit, std::move(diagnostic)}; }

  [[nodiscard]] Cause cause() const { return cause_; }
  [[nodiscard]] const Diagnostic& diagnostic() const { return *diagnostic_; }
  [[nodiscard]] const char* what() const noexcept override {
    return diagnostic_->message.in(Locale::english).c_str();
  }

 private:
  Failure(Cause cause, Diagnostic diagnostic)
      : cause_(cause), diagnostic_(std::make_shared<const Diagnostic>(std::move(diagnostic))) {}

  Cause cause_;
  std::shared_ptr<const Diagnostic> diagnostic_;  // shared, since copying an exception must not throw
};

/// Who is reading.
struct Audience {
  Locale locale = Locale::english;
  Colour colour = Colour::off;
};

/// "error", "warning" or "review", in its colour.
std::string severity_label(Severity severity, Audience audience);

/// `file:line:column: error: …`, the line with a caret under the place, then the notes and the help.
std::string render(const Diagnostic& diagnostic, const Source& source, Audience audience);

}  // namespace kmachine
