#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <optional>
#include <string_view>

#include "machine/outcome.hpp"
#include "stepper/screen.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::cli {

enum class Exit : std::uint8_t {
  success = 0,
  failure = 1,  ///< a run, a type, homework or a grammar that is at fault
  bad_input = 2,
  limit = 3,
  our_bug = 70,
  // As a shell reports the signals, though the process ends by itself.
  interrupted = 130,
  closed_pipe = 141,
};

/// Standard output cannot be written.
struct OutputLost : std::exception {
  explicit OutputLost(int error_number) : error(error_number) {}
  int error;
};

/// Standard output and standard error, and what is known of who reads them.
class Console {
 public:
  Console();

  void speak(Locale locale) { locale_ = locale; }
  [[nodiscard]] Locale locale() const { return locale_; }
  /// Of standard output.
  [[nodiscard]] Audience audience() const;
  [[nodiscard]] static std::optional<Window> window();

  /// Both throw `OutputLost`.
  static void write(std::string_view text);
  static void flush();

  void tell(const Message& message) const;
  void report(const Diagnostic& diagnostic, const Source& source) const;
  /// Of something that has no place in a file.
  void report(const Diagnostic& diagnostic) const;
  [[nodiscard]] Exit report(const Failure& failure, const Source& source) const;
  /// Says why, unless the run ended in a value.
  [[nodiscard]] Exit report(const Outcome& outcome, const Source& source) const;

 private:
  Locale locale_;
};

/// Clears the flag. From now on Ctrl-C sets it; a second one ends the process.
const std::atomic<bool>& watch_for_interrupt();
void stop_watching_for_interrupt();

}  // namespace kmachine::cli
