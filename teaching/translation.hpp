#pragma once

#include <optional>
#include <string>

#include "syntax/idiom.hpp"
#include "teaching/construct.hpp"

// Exercises are composed in K, and then written in the language of their sheet.

namespace kmachine::teach {

/// The constructs that can be written in Lisp, Scheme or constructor notation. Nothing for K, which has all.
std::optional<Constructs> constructs_available_in(Language language);

/// The program must be small, and have only constructs that are available.
std::string text_in(Language language, const Term& program);

}  // namespace kmachine::teach
