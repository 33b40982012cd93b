#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<> error{"error", "error"};
inline constexpr Phrase<> warning{"warning", "aviso"};
inline constexpr Phrase<> review{"review", "revisar"};
inline constexpr Phrase<> note{"note", "nota"};
inline constexpr Phrase<> help{"help", "ayuda"};
inline constexpr Phrase<1> did_you_mean{"did you mean {0}?", "¿quisiste decir {0}?"};
inline constexpr Phrase<> is_pdf{
    "this is a PDF, and a text file is needed here; paste its text into one",
    "esto es un PDF, y aquí hace falta un archivo de texto; pega su texto en uno"};
inline constexpr Phrase<> is_word_document{
    "this is a Word, RTF or zip file; use a .tex, .md or .txt file (unzip it, or save it as plain text)",
    "esto es un archivo de Word, RTF o zip; usa un archivo .tex, .md o .txt (descomprímelo o guárdalo como "
    "texto sin formato)"};
inline constexpr Phrase<> is_binary{"this is not a text file: it holds a zero byte",
                                    "esto no es un archivo de texto: contiene un byte cero"};

inline constexpr Phrase<1> line_number{"line {0}", "línea {0}"};
inline constexpr Phrase<1> line_numbers{"lines {0}", "líneas {0}"};

inline constexpr Phrase<2> sentences{"{0}. {1}", "{0}. {1}"};

inline constexpr Phrase<> a_count{"a whole number, 0 or more", "un número entero, 0 o más"};
inline constexpr Phrase<1> see{"see {0}", "consulta {0}"};

// Files and the system.
inline constexpr Phrase<1> input_too_big{"input limit reached: this file is larger than {0}",
                                         "se alcanzó el límite de entrada: este archivo mide más de {0}"};
inline constexpr Phrase<> out_of_memory{"memory limit reached: the system has no more to give",
                                        "se alcanzó el límite de memoria: el sistema no tiene más"};
inline constexpr Phrase<1> our_bug{"this is a bug in kmachine; please report it with your input: {0}",
                                   "esto es un defecto de kmachine; por favor repórtalo con tu entrada: {0}"};

}  // namespace kmachine::say
