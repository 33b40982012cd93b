#pragma once

#include <string>
#include <string_view>

namespace kmachine {

/// The text of a file, however it was saved: UTF-8 with `\n` line ends, composed accents, ordinary spaces
/// and plain letters for typeset ones. Every line keeps its number.
/// Throws a `Failure` that says what the file is if it is not text.
std::string decode(std::string_view bytes);

}  // namespace kmachine
