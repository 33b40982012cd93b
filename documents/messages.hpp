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

// Archives, projects and other kinds of file.
inline constexpr Phrase<1> file_too_big{"this file is larger than {0}, which is the limit",
                                        "este archivo mide más de {0}, que es el límite"};
inline constexpr Phrase<1> project_too_big{"this project brings in more than {0} of text, which is the limit",
                                           "este proyecto incluye más de {0} de texto, que es el límite"};
inline constexpr Phrase<1> zips_too_big{"the zips of this submission are larger than {0}, which is the limit",
                                        "los zip de esta entrega miden más de {0}, que es el límite"};
inline constexpr Phrase<1> zips_too_deep{"this zip lies inside {0} others, which is the limit",
                                         "este zip está dentro de otros {0}, que es el límite"};
inline constexpr Phrase<1> too_many_entries{"this zip has more than {0} entries, which is the limit",
                                            "este zip tiene más de {0} entradas, que es el límite"};
inline constexpr Phrase<> zip_is_empty{"this zip holds no files", "este zip no contiene archivos"};
inline constexpr Phrase<> zip_damaged{"this zip is damaged or incomplete; ask for another copy",
                                      "este zip está dañado o incompleto; pide otra copia"};
inline constexpr Phrase<> zip_locked{
    "this file is locked with a password inside its zip; ask for a copy without one",
    "este archivo está protegido con contraseña dentro de su zip; pide una copia que no la tenga"};
inline constexpr Phrase<> zip_method_unknown{
    "this file is compressed in a way that is not read; unpack its zip first",
    "este archivo está comprimido de una forma que no se lee; descomprime antes su zip"};
inline constexpr Phrase<> is_a_picture{"this is a picture; a person must read it",
                                       "esto es una imagen; debe leerla una persona"};
inline constexpr Phrase<> export_as_pdf{
    "this is a file of Word or a program like it; export it as a PDF",
    "esto es un archivo de Word o de un programa parecido; expórtalo como PDF"};
inline constexpr Phrase<> is_another_archive{"this archive is not a zip; unpack it first",
                                             "este archivo comprimido no es un zip; descomprímelo antes"};

}  // namespace kmachine::say
