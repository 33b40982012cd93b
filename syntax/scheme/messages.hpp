#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// What our Scheme leaves out.
inline constexpr Phrase<2> out_of_scope{"{0} needs {1}, which kmachine's Scheme does not have",
                                        "{0} necesita {1}, que el Scheme de kmachine no tiene"};
inline constexpr Phrase<> macros{"macros", "macros"};
inline constexpr Phrase<> floats{"floating-point numbers (floats)", "números de punto flotante"};
inline constexpr Phrase<> fractions{"fractions", "fracciones"};
inline constexpr Phrase<> vectors{"vectors", "vectores"};
inline constexpr Phrase<> hashes{"hash tables", "tablas hash"};
inline constexpr Phrase<> characters{"characters", "caracteres"};
inline constexpr Phrase<> multiple_values{"multiple values", "valores múltiples"};
inline constexpr Phrase<> structures{"structures", "estructuras"};
inline constexpr Phrase<> exception_handlers{"exception handlers", "manejadores de excepciones"};
inline constexpr Phrase<> delimited_continuations{"delimited continuations", "continuaciones delimitadas"};
inline constexpr Phrase<> ports{"files or input", "archivos o entrada"};
inline constexpr Phrase<1> not_in_our_scheme{"kmachine's Scheme does not have {0}",
                                             "el Scheme de kmachine no tiene {0}"};

// Data.
inline constexpr Phrase<1> nothing_after{"{0} needs something after it", "falta algo después de {0}"};
inline constexpr Phrase<> misplaced_dot{"a dot goes just before the last element of a list",
                                        "el punto va justo antes del último elemento de una lista"};
inline constexpr Phrase<1> unknown_escape{R"({0} is not one of the escapes `\n`, `\t`, `\"` and `\\`)",
                                          R"({0} no es ninguna de las secuencias `\n`, `\t`, `\"` y `\\`)"};
inline constexpr Phrase<> control_character{"a program cannot hold a control character",
                                            "un programa no puede contener un carácter de control"};
inline constexpr Phrase<> taken_for_an_answer{
    "this has no `>` before it, so it is taken for a pasted answer, and is not run",
    "esto no lleva `>` antes, así que se toma como una respuesta pegada y no se ejecuta"};

// Forms.
inline constexpr Phrase<> empty_call{"there is nothing to call here; the empty list is `'()`",
                                     "aquí no hay nada que llamar; la lista vacía es `'()`"};
inline constexpr Phrase<> dotted_form{"only quoted data and parameters can have a dot",
                                      "solo los datos citados y los parámetros pueden llevar un punto"};
inline constexpr Phrase<> misplaced_definition{
    "`define` goes at the top level or in a body, and not inside an expression",
    "`define` va en el nivel superior o en un cuerpo, y no dentro de una expresión"};
inline constexpr Phrase<> body_ends_in_definition{
    "a body must end in an expression, and not in a `define`",
    "un cuerpo debe terminar en una expresión, y no en un `define`"};
inline constexpr Phrase<> unquote_outside{"a comma only has a meaning inside a quasiquote",
                                          "la coma solo tiene significado dentro de un quasiquote"};
inline constexpr Phrase<1> too_many_parameters{
    "parameter limit reached: a procedure or a loop can have at most {0}",
    "se alcanzó el límite de parámetros: un procedimiento o un ciclo puede tener a lo más {0}"};
inline constexpr Phrase<> splice_outside_list{"`,@` must stand among the elements of a list",
                                              "`,@` debe estar entre los elementos de una lista"};

}  // namespace kmachine::say
