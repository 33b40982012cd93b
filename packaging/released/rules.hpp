#pragma once

#include "text/message.hpp"

// The release's remarks on the rules of K and CEK. The product takes them from the machine files.

namespace kmachine::say {

inline constexpr Phrase<> unless_a_value{"unless it is a value", "salvo que sea un valor"};
inline constexpr Phrase<> new_location{"at a new location", "en una localidad nueva"};
inline constexpr Phrase<> prints_the_value{"and the value is printed", "y el valor se imprime"};
inline constexpr Phrase<> rounded_down{"rounded down", "redondeado hacia abajo"};
inline constexpr Phrase<> sign_of_divisor{"with the sign of the divisor", "con el signo del divisor"};
inline constexpr Phrase<> on_data_only{"on data, not functions", "en datos, no en funciones"};
inline constexpr Phrase<> any_other_frame{"for any other frame", "para cualquier otro marco"};
inline constexpr Phrase<> unless_it_has_a_lambda{"unless it has a function to close",
                                                 "salvo que tenga una función por cerrar"};
inline constexpr Phrase<> passed_as_it_is{"a value or a variable is not delayed",
                                          "un valor o una variable no se retrasa"};
inline constexpr Phrase<> in_a_new_thunk{"a value or variable needs no new thunk",
                                         "un valor o variable no crea un thunk"};
inline constexpr Phrase<> or_an_updated_thunk{"or a thunk updated to it", "o un thunk ya actualizado"};
inline constexpr Phrase<1> why_value{"{0} is a value, so it is returned to the same stack.",
                                     "{0} es un valor, así que se devuelve a la misma pila."};
inline constexpr Phrase<2> why_next{"The frame keeps the value {0}, and the machine goes on to evaluate {1}.",
                                    "El marco guarda el valor {0}, y la máquina pasa a evaluar {1}."};
inline constexpr Phrase<1> why_sequence{"The value is dropped with its frame, and {0} is evaluated.",
                                        "El valor se descarta con su marco, y se evalúa {0}."};
inline constexpr Phrase<2> why_result{"{0} gives {1}, and its frame is popped.",
                                      "{0} da {1}, y su marco se desapila."};
inline constexpr Phrase<1> why_failure{
    "{0} has no result, so its frame is popped and the stack unwinds with `error`.",
    "{0} no tiene resultado, así que su marco se desapila y `error` se propaga por la pila."};
inline constexpr Phrase<2> why_branch{
    "The condition is {0}, so the `if` frame is popped and the {1} branch is evaluated.",
    "La condición es {0}, así que el marco del `if` se desapila y se evalúa la rama {1}."};
inline constexpr Phrase<2> why_substitution{
    "The frame is popped, and the body is evaluated with {0} for each free {1}.",
    "El marco se desapila, y el cuerpo se evalúa con {0} en lugar de cada {1} libre."};
inline constexpr Phrase<> why_by_name{
    "By name, the body is evaluated with the unevaluated expression for the variable.",
    "Por nombre, el cuerpo se evalúa con la expresión sin evaluar en lugar de la variable."};
inline constexpr Phrase<1> why_fix{"The body is evaluated with the whole `fix` for each free {0}.",
                                   "El cuerpo se evalúa con el `fix` completo en lugar de cada {0} libre."};
inline constexpr Phrase<2> why_letcc{
    "`letcc` leaves the stack as it is, and evaluates its body with {0} for each free {1}.",
    "`letcc` deja la pila como está, y evalúa su cuerpo con {0} en lugar de cada {1} libre."};
inline constexpr Phrase<1> why_jump{
    "`continue` discards the current stack and returns {0} to the one that the continuation holds.",
    "`continue` descarta la pila actual y devuelve {0} a la que guarda la continuación."};
inline constexpr Phrase<1> why_raise{"{0} is not returned: it starts to unwind the stack.",
                                     "{0} no se devuelve: empieza a propagarse por la pila."};
inline constexpr Phrase<1> why_handler_unused{
    "Nothing went wrong, so the handler is popped and {0} is returned past it.",
    "Nada falló, así que el manejador se desapila y {0} se devuelve al resto de la pila."};
inline constexpr Phrase<> why_caught{
    "`catch` takes the error: its frame is popped and its handler is evaluated.",
    "`catch` atrapa el error: su marco se desapila y se evalúa su manejador."};
inline constexpr Phrase<2> why_unwind{
    "The frame {0} does not handle {1}, so it is discarded and the unwinding goes on.",
    "El marco {0} no maneja {1}, así que se descarta y la propagación sigue."};
inline constexpr Phrase<2> why_lookup{"The environment binds {0} to {1}.", "El ambiente liga {0} a {1}."};
inline constexpr Phrase<2> why_delayed{"{0} stands for {1}, which is evaluated now, in its own environment.",
                                       "{0} representa {1}, que se evalúa ahora, en su propio ambiente."};
inline constexpr Phrase<2> why_force{
    "{0} is needed for the first time, so {1} is evaluated, and a frame waits to keep its value.",
    "{0} se necesita por primera vez, así que se evalúa {1}, y un marco espera para guardar su valor."};
inline constexpr Phrase<2> why_update{"The thunk {0} keeps {1}, and will not be evaluated again.",
                                      "El thunk {0} guarda {1}, y no se volverá a evaluar."};
inline constexpr Phrase<> why_closure{"The function is closed over the environment that it was written in.",
                                      "La función se cierra sobre el ambiente en el que se escribió."};
inline constexpr Phrase<2> why_binding{
    "The frame is popped, and the body is evaluated in an environment that binds {1} to {0}.",
    "El marco se desapila, y el cuerpo se evalúa en un ambiente que liga {1} a {0}."};
inline constexpr Phrase<1> why_tied{
    "The body is evaluated in an environment that binds {0} to the body in that same environment.",
    "El cuerpo se evalúa en un ambiente que liga {0} al cuerpo en ese mismo ambiente."};
inline constexpr Phrase<2> why_letcc_binding{"`letcc` leaves the stack as it is, and binds {1} to {0}.",
                                             "`letcc` deja la pila como está, y liga {1} a {0}."};

}  // namespace kmachine::say
