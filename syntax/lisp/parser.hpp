#pragma once

#include "syntax/lisp/expression.hpp"
#include "syntax/program.hpp"

namespace kmachine::lisp {

/// The definitions and expressions of a text, from the offset `from` on. The names `defined` are in scope.
/// Throws a `Failure` at the first that is not well formed.
std::vector<Expression> parse(std::string_view text, const ReadOptions& options,
                              Binders binders = Binders::named, std::size_t from = 0,
                              std::span<const Symbol> defined = {});

}  // namespace kmachine::lisp
