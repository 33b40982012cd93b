#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// The titles of the tables.
inline constexpr Phrase<1> in_the_call{"in the call {0}", "en la llamada {0}"};
inline constexpr Phrase<1> in_the_form{"in {0}", "en {0}"};
inline constexpr Phrase<> the_definitions{"(the definitions, which lie under every table)",
                                          "(las definiciones, que están debajo de cada tabla)"};

inline constexpr Phrase<> nothing_is_bound{"No name is bound.", "No se liga ningún nombre."};
inline constexpr Phrase<1> rows_left_out{"rows left out: {0}", "filas omitidas: {0}"};
inline constexpr Phrase<1> tables_left_out{"Tables left out: {0}.", "Tablas omitidas: {0}."};

}  // namespace kmachine::say
