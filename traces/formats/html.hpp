#pragma once

#include <string>
#include <string_view>

#include "text/message.hpp"

namespace kmachine {

/// Text that stays text inside an element or a quoted attribute.
std::string html_escaped(std::string_view text);

/// The same, with what is between backquotes as code.
std::string prose_html(std::string_view text);

/// The head of a page that has no script.
std::string static_page_start(std::string_view title, Locale locale);

}  // namespace kmachine
