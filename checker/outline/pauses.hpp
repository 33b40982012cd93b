#pragma once

#include "checker/outline/outline.hpp"

namespace kmachine::check {

/// Whether a word starts with one of the `stems`, in capitals or not.
bool has_word_like(Words words, std::string_view stems);

/// "Ejercicio 2", "Programa 1:" and the like are headings, however they are set; "b)" and "3." start an item.
Pause pause_made_by(const TextLine& line);

}  // namespace kmachine::check
