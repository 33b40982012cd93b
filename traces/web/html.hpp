#pragma once

#include <string>
#include <string_view>

namespace kmachine {

/// Text that stays text inside an element or a quoted attribute.
std::string html_escaped(std::string_view text);

}  // namespace kmachine
