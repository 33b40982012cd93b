#pragma once

#include "machine/scheme/primitives.hpp"
#include "syntax/limits.hpp"

namespace kmachine::scheme {

/// The longest string, and the most that one step prints.
inline constexpr std::size_t max_text_bytes = 64 * mebibyte;

/// The part of `compute` for the primitives that take strings apart, make them, or print them.
Answer compute_with_text(Primitive primitive, std::span<const Term> operands, Span span,
                         std::size_t integer_bits);

}  // namespace kmachine::scheme
