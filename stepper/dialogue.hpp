#pragma once

#include <functional>
#include <string>
#include <vector>

#include "stepper/screen.hpp"
#include "syntax/print/value.hpp"

namespace kmachine {

/// What a dialogue needs of the world. The functions that touch files throw a `Failure`.
struct Host {
  Sink write;
  std::function<void(const Diagnostic&, const Source&)> report;
  std::function<Window()> window;
  std::function<std::string(const std::string& path)> read_file;
  std::function<void(const std::string& path, const std::function<void(const Sink&)>& contents)> write_file;
  /// Whether a person is typing, who would want a greeting.
  bool is_interactive = false;
};

/// Something that takes lines from a person: the stepper, the quiz or the REPL.
class Dialogue {
 public:
  Dialogue() = default;
  virtual ~Dialogue() = default;
  Dialogue(const Dialogue&) = delete;
  Dialogue& operator=(const Dialogue&) = delete;

  virtual void open() = 0;
  [[nodiscard]] virtual std::string prompt() const = 0;
  /// False once the dialogue is over. A `Failure` ends only this line.
  virtual bool take(const std::string& line) = 0;
  /// Ctrl-C at the prompt.
  virtual void abandon_line() {}
  /// The input has ended.
  virtual void close() {}
  /// The words that could come after `before`, which ends where a word starts.
  [[nodiscard]] virtual std::vector<std::string> completions(std::string_view before) const = 0;
};

/// A line's first word, and the rest with no space around it.
std::pair<std::string, std::string> split_command(std::string_view line);

}  // namespace kmachine
