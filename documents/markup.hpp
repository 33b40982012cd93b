#pragma once

#include <string_view>

#include "documents/plain_text.hpp"

namespace kmachine::documents {

/// Strips LaTeX, Markdown or no markup at all from decoded text. The file's name helps to tell which.
/// Throws a `Failure` if macros expand without bound.
PlainText strip_markup(std::string_view text, std::string_view file_name);

class Includes;

/// The same for text that `with_pasted_symbols` gave. The other files of a LaTeX project are followed.
PlainText strip_markup(std::string_view clean, std::string_view file_name, Includes& includes);

/// `suma(---, 2)` and `suma(1, \_\_)` draw one hole with several strokes, of which the first is kept.
PlainText with_single_holes(PlainText page);

}  // namespace kmachine::documents
