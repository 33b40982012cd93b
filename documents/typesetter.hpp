#pragma once

#include <string_view>

#include "documents/plain_text.hpp"

namespace kmachine::documents {

/// How the text outside math is read. In `literal` text `{`, `%`, `&` and `\x.e` stand for themselves, but
/// commands are still understood, since people leave them in Markdown and in listings.
enum class TextMode : std::uint8_t { latex, literal };

/// Follows LaTeX far enough to know what it would put on the page.
PlainText typeset(std::string_view source, TextMode mode);

class Includes;

/// The same for LaTeX whose `\input`s and packages are followed.
PlainText typeset(std::string_view source, Includes& includes);

}  // namespace kmachine::documents
