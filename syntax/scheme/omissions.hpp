#pragma once

#include <string_view>

#include "text/message.hpp"

// What real programs use and our Scheme leaves out. Each is refused by name, so that none is misread.

namespace kmachine::scheme {

/// Why a name that the program does not bind cannot be used. Empty if it is not known for such a name.
Message omission_named(std::string_view name);

/// The same for a word that looks like a literal, such as `1.5` or `#\a`.
Message omission_written(std::string_view word);

}  // namespace kmachine::scheme
