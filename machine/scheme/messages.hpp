#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// Why a Scheme program cannot go on.
inline constexpr Phrase<1> not_defined{"{0} is not defined", "{0} no está definida"};
inline constexpr Phrase<1> used_before_definition{"{0} is used before its definition",
                                                  "{0} se usa antes de su definición"};
inline constexpr Phrase<1> not_a_procedure{"{0} is called, but it is not a procedure",
                                           "se llama a {0}, pero no es un procedimiento"};
inline constexpr Phrase<3> wrong_argument_count{"{0} takes {1}, but got {2}",
                                                "{0} recibe {1}, pero se le dieron {2}"};
inline constexpr Phrase<2> got_one_argument{"{0} takes {1}, but got 1", "{0} recibe {1}, pero se le dio 1"};
inline constexpr Phrase<> one_argument{"1 argument", "1 argumento"};
inline constexpr Phrase<1> arguments{"{0} arguments", "{0} argumentos"};
inline constexpr Phrase<3> needs_but_got{"{0} needs {1}, but got {2}", "{0} necesita {1}, pero recibió {2}"};
inline constexpr Phrase<> a_box{"a box", "una caja"};
inline constexpr Phrase<> a_string{"a string", "una cadena"};
inline constexpr Phrase<> a_symbol{"a symbol", "un símbolo"};
inline constexpr Phrase<> a_natural{"an integer that is not negative", "un entero no negativo"};
inline constexpr Phrase<> a_procedure{"a procedure", "un procedimiento"};
inline constexpr Phrase<> an_index{"an index within the length", "un índice dentro de la longitud"};
inline constexpr Phrase<> a_radix{"a base from 2 to 16", "una base de 2 a 16"};
inline constexpr Phrase<> equally_long_lists{"lists of the same length", "listas de la misma longitud"};
inline constexpr Phrase<1> format_mismatch{
    "the format {0} needs one value for each `~a` and `~s`, and has no other directive but `~n`, `~%` and "
    "`~~`",
    "el formato {0} necesita un valor por cada `~a` y `~s`, y no admite más directivas que `~n`, `~%` y "
    "`~~`"};
inline constexpr Phrase<1> text_too_long{"text limit reached: this string would be longer than {0}",
                                         "se alcanzó el límite de texto: esta cadena mediría más de {0}"};
inline constexpr Phrase<> scheme_is_by_value{
    "a Scheme program runs only by value and with static scope",
    "un programa en Scheme solo se ejecuta por valor y con alcance estático"};

// The provisos of Scheme's rules.
inline constexpr Phrase<> value_of_the_variable{"v is the value of the variable or the cell x",
                                                "v es el valor de la variable o la celda x"};
inline constexpr Phrase<> first_that_is_no_value{"e1 is the first part that is not a value",
                                                 "e1 es la primera parte que no es un valor"};
inline constexpr Phrase<> frame_with_the_value{"e is the frame f with v in its hole",
                                               "e es el marco f con v en su hueco"};
inline constexpr Phrase<> each_parameter{"and so for each name; one that is assigned gets a new cell",
                                         "y así con cada nombre; el que se asigna recibe una celda nueva"};
inline constexpr Phrase<> result_of_the_primitive{"f is a primitive, and v1 its result",
                                                  "f es una primitiva, y v1 su resultado"};
inline constexpr Phrase<> unless_false{"v is not #f", "v no es #f"};
inline constexpr Phrase<> first_clause_with_it{"v is a d; if not, the next clause is tried",
                                               "v es alguna d; si no, se prueba la siguiente cláusula"};
inline constexpr Phrase<> now_holds_it{"x now holds v", "x ahora guarda v"};
inline constexpr Phrase<> in_a_new_cell{"x stands for a new cell", "x representa una celda nueva"};
inline constexpr Phrase<> loop_in_a_cell{"a new cell holds the loop's procedure",
                                         "una celda nueva guarda el procedimiento del ciclo"};
inline constexpr Phrase<> crosses_a_wind{"the jump enters or leaves a dynamic-wind",
                                         "el salto entra a un dynamic-wind o sale de él"};
inline constexpr Phrase<> next_top_level_form{"e is the program's next form, and v is printed",
                                              "e es la siguiente forma del programa, y v se imprime"};
inline constexpr Phrase<> library_passed_over{"all steps of the library, up to a value or a callback",
                                              "los pasos de la biblioteca, hasta un valor o una llamada"};

}  // namespace kmachine::say
