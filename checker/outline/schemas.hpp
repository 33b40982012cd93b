#pragma once

#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// The entries of one line.
struct Chain {
  std::size_t begin;
  std::size_t end;
  bool under_bar;
};

/// Takes the lines that state rules out of the outline's entries, and lists them as its `schema_lines`.
void set_schemas_aside(Outline& outline, const std::vector<Chain>& chains);

}  // namespace kmachine::check
