#pragma once

#include <optional>
#include <string_view>

#include "documents/plain_text.hpp"
#include "syntax/limits.hpp"
#include "syntax/work.hpp"
#include "text/message.hpp"

// What marking one file may cost. Half of its memory is for the file's words, and half for terms.

namespace kmachine::check {

/// The work and the memory for terms that a file gets. Higher limits raise them, and lower ones do not lower
/// them.
Resources budget_for(const Limits& limits);

/// What one run of the machine may use now. A program that never ends must leave enough for the other lines.
Resources share_for_a_run(const Limits& limits);

/// Calls `work`, and stops it if it needs more than `most`. Gives what it ran out of, if it did.
template <class Work>
std::optional<Resource> attempt_within(Resources most, Work work) {
  try {
    const Allowance allowance(most);
    work();
    return std::nullopt;
  } catch (const OverAllowance& over) {
    return over.resource;
  }
}

/// The room for the words of a file, which all its parts share.
class RoomForText {
 public:
  explicit RoomForText(const Limits& limits) : bytes_(budget_for(limits).bytes) {}

  /// Takes room for as many whole lines as fit, and gives their length.
  std::size_t take(std::string_view text);

 private:
  std::int64_t bytes_;
};

/// The first bytes of a text, without its remarks.
documents::PlainText start_of(const documents::PlainText& part, std::size_t length);

/// "the work limit for one file", or the same of memory.
Message name_of_limit(Resource resource);

}  // namespace kmachine::check
