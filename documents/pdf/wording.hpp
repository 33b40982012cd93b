#pragma once

#include <string>

#include "documents/pdf/sign.hpp"

namespace kmachine::documents::pdf {

/// How the signs of a line are spaced.
struct Spacing {
  bool is_spread = false;     ///< `listings` sets each word in a box as wide as if its letters had one width
  bool has_formulas = false;  ///< so that a letter in the upright font is a word, and not a variable
};

Spacing spacing_of(Signs line);

/// Whether a sign is a subscript or a superscript of `base`.
bool is_script_of(const Sign& sign, const Sign& base);

/// Whether the room between two signs is a space. `gap` is in ems.
bool is_space(const Sign& before, const Sign& after, float gap, Spacing spacing);

/// The text of signs that stand in one line, in the conventions of `PlainText`.
std::string words_of(Signs signs, Spacing spacing);

/// The same, for a label or another short piece, with no marks.
std::string plain_words_of(Signs signs);

}  // namespace kmachine::documents::pdf
