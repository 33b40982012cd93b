#pragma once

#include <cstdio>
#include <memory>
#include <string>

#include "stepper/dialogue.hpp"

namespace kmachine::cli {

struct TypedLine {
  enum class Event : std::uint8_t { line, interrupt, end_of_input };

  Event event;
  std::string text = {};
};

/// Where a dialogue's lines come from.
class LineReader {
 public:
  LineReader() = default;
  virtual ~LineReader() = default;
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  virtual TypedLine read(const Dialogue& dialogue) = 0;
};

/// libedit, with history and completion, on a terminal; plain lines with no prompt from anything else.
std::unique_ptr<LineReader> make_line_reader(std::FILE* input, std::size_t max_bytes);

}  // namespace kmachine::cli
