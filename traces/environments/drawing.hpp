#pragma once

#include <string>
#include <vector>

#include "syntax/print/printer.hpp"
#include "traces/environments/bindings.hpp"
#include "traces/print_trace.hpp"

namespace kmachine {

/// The tables of `--view environments`, ready for any format.
struct Drawing {
  struct Row {
    Pieces name;
    Pieces value;
  };
  struct Stack {
    Piece name;
    Message remark = {};            ///< where it was made. What is between backquotes is code
    std::vector<Row> rows = {};     ///< the newest first
    std::size_t rows_left_out = 0;  ///< under those
  };

  std::vector<Stack> stacks;
  std::size_t stacks_left_out = 0;
};

/// Cells and thunks are shown as the `store` has them.
Drawing drawing_of(Bindings& bindings, const Store& store, const TraceOptions& options);

}  // namespace kmachine
