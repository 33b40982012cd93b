#pragma once

#include <string>
#include <string_view>

#include "syntax/idiom.hpp"

// What a text's name and spelling say about its language, even when no reader takes it.

namespace kmachine {

/// In lower case, and without the dot.
std::string ending_of(std::string_view file_name);

/// By the ending of its file, or by a `#lang` line.
bool calls_itself_scheme(std::string_view file_name, std::string_view text);

/// Whether it starts with a bracket, a string, a quote, a `#` or a prompt.
bool starts_like_scheme(std::string_view text);

/// Whether it starts as no K program does, or has a word of Scheme right after a bracket.
bool has_signs_of_scheme(std::string_view text);

/// Whether it is spelt in a way that `language` has and Scheme lacks, such as `(let (x 1) x)` or `λx.x`.
bool has_signs_of(Language language, std::string_view text);

/// Whether Scheme gives the name a meaning: as a keyword, as a built-in, or as something that it refuses.
bool is_word_of_scheme(std::string_view name);

}  // namespace kmachine
