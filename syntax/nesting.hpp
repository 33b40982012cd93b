#pragma once

#include "syntax/limits.hpp"
#include "syntax/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine {

inline Failure nesting_limit(std::optional<Span> place) {
  return Failure::limit({say::too_deep(max_nesting), place, say::too_deep_help()});
}

/// Counts one level of a parser's recursion for as long as it lives.
class NestingLevel {
 public:
  NestingLevel(std::size_t& depth, Span place) : depth_(depth) {
    if (depth > max_nesting) throw nesting_limit(place);
    ++depth;
  }
  ~NestingLevel() { --depth_; }
  NestingLevel(const NestingLevel&) = delete;
  NestingLevel& operator=(const NestingLevel&) = delete;

 private:
  std::size_t& depth_;
};

}  // namespace kmachine
