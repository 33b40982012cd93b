#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<> unassigned{"this variable is read before it is assigned",
                                     "esta variable se lee antes de asignarle un valor"};

inline constexpr Phrase<> no_input{"there is no integer left in the input",
                                   "no queda ningún entero en la entrada"};

inline constexpr Phrase<> a_value{"a value", "un valor"};
inline constexpr Phrase<> an_integer{"an integer", "un entero"};
inline constexpr Phrase<> a_boolean{"a boolean", "un booleano"};
inline constexpr Phrase<> a_pair{"a pair", "un par"};
inline constexpr Phrase<> a_list{"a list", "una lista"};
inline constexpr Phrase<> a_reference{"a reference", "una referencia"};
inline constexpr Phrase<> data{"data", "un dato"};
inline constexpr Phrase<> a_function{"a function", "una función"};
inline constexpr Phrase<> a_continuation{"a continuation", "una continuación"};

// How a run ends.
inline constexpr Phrase<1> stuck_on_variable{
    "the machine is stuck: {0} is a free variable, so it has no value",
    "la máquina está bloqueada: {0} es una variable libre, así que no tiene valor"};
inline constexpr Phrase<3> stuck_on_given{
    "the machine is stuck: the frame {0} got {1}, but needs {2}",
    "la máquina está bloqueada: el marco {0} recibió {1}, pero necesita {2}"};
inline constexpr Phrase<4> stuck_on_held{
    "the machine is stuck: the frame {0} got {1}, but {2} is not {3}",
    "la máquina está bloqueada: el marco {0} recibió {1}, pero {2} no es {3}"};
inline constexpr Phrase<2> stuck_comparing{
    "the machine is stuck: the frame {0} got {1}, but functions and continuations cannot be compared",
    "la máquina está bloqueada: el marco {0} recibió {1}, pero las funciones y las continuaciones no se "
    "pueden comparar"};
inline constexpr Phrase<> negative_argument{"`f -1` subtracts; to pass a negative number, write `f (-1)`",
                                            "`f -1` resta; para pasar un número negativo, escribe `f (-1)`"};
inline constexpr Phrase<1> uncaught_error{"uncaught error: {0}", "error no capturado: {0}"};
inline constexpr Phrase<1> uncaught_raise{"uncaught exception: {0}", "excepción no capturada: {0}"};
inline constexpr Phrase<1> catch_help{"{0} takes an error", "{0} captura un error"};
inline constexpr Phrase<> handle_help{"`handle … with x => …` takes a raised value",
                                      "`handle … with x => …` captura un valor lanzado"};
inline constexpr Phrase<> reached_error{"the program reached `error`", "el programa llegó a `error`"};
inline constexpr Phrase<> zero_divisor{"division by zero", "división entre cero"};
inline constexpr Phrase<> negative_root{"square root of a negative number",
                                        "raíz cuadrada de un número negativo"};
inline constexpr Phrase<> negative_exponent{"negative exponent", "exponente negativo"};
inline constexpr Phrase<> empty_list{"the empty list has no head and no tail",
                                     "la lista vacía no tiene cabeza ni cola"};
inline constexpr Phrase<> not_defined_yet{"this definition is used before it has its value",
                                          "esta definición se usa antes de tener su valor"};
inline constexpr Phrase<> no_clause{"no test of this `cond` holds, and it has no `else`",
                                    "ninguna condición de este `cond` se cumple, y no tiene `else`"};
inline constexpr Phrase<1> too_many_steps{
    "step limit reached: the run has not ended by step {0}",
    "se alcanzó el límite de pasos: la ejecución no ha terminado en el paso {0}"};
inline constexpr Phrase<3> too_much_memory{
    "memory limit reached: more than {0} at step {1}, with {2} frames on the stack",
    "se alcanzó el límite de memoria: más de {0} en el paso {1}, con {2} marcos en la pila"};
inline constexpr Phrase<1> memory_limit{
    "memory limit reached: the stack and the data need more than {0}",
    "se alcanzó el límite de memoria: la pila y los datos necesitan más de {0}"};
inline constexpr Phrase<1> interrupted{"interrupted at step {0}", "ejecución interrumpida en el paso {0}"};

// Rules.
inline constexpr Phrase<1> unknown_rule{"there is no rule {0}", "no existe la regla {0}"};

inline constexpr Phrase<> runs_as_lisp{
    "this program runs as the course's Lisp, and Scheme may give another result",
    "este programa se ejecuta como el Lisp del curso, y Scheme puede dar otro resultado"};

}  // namespace kmachine::say
