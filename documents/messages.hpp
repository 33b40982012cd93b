#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// About a file.
inline constexpr Phrase<1> not_followed{
    "{0} is not followed; if that file holds a derivation, check it too",
    "no se sigue {0}; si ese archivo tiene una derivación, revísalo también"};
inline constexpr Phrase<1> circular_macro{
    "the macro {0} is defined in terms of itself, so it was not expanded",
    "la macro {0} se define en términos de sí misma, así que no se expandió"};
inline constexpr Phrase<1> macros_explode{
    "line {0}: macros or unclosed braces expand to far more text than a document could hold",
    "línea {0}: las macros o las llaves sin cerrar se expanden a mucho más texto del que cabría en un "
    "documento"};

// Places.
inline constexpr Phrase<2> of_page{"{0} of page {1}", "{0} de la página {1}"};
inline constexpr Phrase<2> of_file{"{0} of {1}", "{0} de {1}"};
inline constexpr Phrase<2> from_to{"{0} – {1}", "{0} – {1}"};

}  // namespace kmachine::say
