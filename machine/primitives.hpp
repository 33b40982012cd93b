#pragma once

#include <functional>
#include <optional>

#include "frames/frame.hpp"
#include "frames/store.hpp"

// What each operator means.

namespace kmachine {

struct Computed {
  Term value;  ///< or `error`, for a zero divisor and its like
  Store store;
};

/// The result of the operator in `frame` once it has its last operand; nothing if an operand is of the
/// wrong kind.
std::optional<Computed> compute(const Frame& frame, const Term& last, const Store& store,
                                std::size_t integer_bits);

bool is_of_sort(const Term& value, Sort sort);

/// Structural equality, from left to right; nothing if it meets a function or a continuation first.
std::optional<bool> equal_values(const Term& a, const Term& b);
/// The same for any terms. Nothing if it meets a part that is not data before it meets a difference.
std::optional<bool> equal_data(const Term& a, const Term& b, const std::function<bool(const Term&)>& is_data);

}  // namespace kmachine
