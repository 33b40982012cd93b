#pragma once

#include <vector>

#include "checker/outline/words.hpp"

namespace kmachine::check {

/// `e' = …`, "Definimos l como …"
struct Definition {
  Word name;
  Words body;
  bool looks_back = false;  ///< "donde …": it explains the states before it
  std::size_t section = 0;
  Words surplus = {};      ///< `≻ e`, after a stack that is only being named
  bool may_go_on = false;  ///< its body was cut at a command that is not known
};

/// Whether `words[at]` has the place of a name that is being defined. It needs no roles.
bool may_be_defined_at(Words words, std::size_t at);

/// The definitions among words that hold no state.
std::vector<Definition> definitions_in(Words words);

}  // namespace kmachine::check
