#pragma once

#include <functional>
#include <span>

#include "syntax/lambda/tokens.hpp"
#include "syntax/term.hpp"

namespace kmachine::lambda {

/// What the substitution applies to in `λy.f x[x := a]`.
enum class Reach : std::uint8_t {
  application,  ///< `f x`
  atom,         ///< `x`
  brackets,     ///< `λy.f x`, or all that is inside the nearest brackets
};

/// The term for a name that no `λ` around it binds.
using FreeName = std::function<Term(const Token&)>;

/// Throws a `Failure` at the first syntax error.
Term parse(std::string_view text, std::span<const Token> tokens, const FreeName& free_name,
           Reach reach = Reach::application);

}  // namespace kmachine::lambda
