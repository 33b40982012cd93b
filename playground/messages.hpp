#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// The playground.
inline constexpr Phrase<> only_the_command_goes_further{
    "the `kmachine` command can go further than this page",
    "el comando `kmachine` puede llegar más lejos que esta página"};
inline constexpr Phrase<> fill_in_the_input{"write the integers in the Input field",
                                            "escribe los enteros en el campo Entrada"};
inline constexpr Phrase<1> output_too_big{"output limit reached: this page shows at most {0}",
                                          "se alcanzó el límite de salida: esta página muestra a lo más {0}"};

}  // namespace kmachine::say
