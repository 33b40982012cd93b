#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<1> state_too_big{
    "printed state limit reached: a state takes more than {0}",
    "se alcanzó el límite de un estado impreso: un estado ocupa más de {0}"};

inline constexpr Phrase<> column_step{"step", "paso"};
inline constexpr Phrase<> column_stack{"stack (top first)", "pila (tope primero)"};

// Traces.
inline constexpr Phrase<> one_step{"1 step", "1 paso"};
inline constexpr Phrase<1> steps{"{0} steps", "{0} pasos"};
inline constexpr Phrase<2> ends_in_value{"Result: {0}, in {1}.", "Resultado: {0}, en {1}."};
inline constexpr Phrase<1> ends_in_long_value{"A value, in {0}.", "Un valor, en {0}."};
inline constexpr Phrase<1> ends_uncaught{"Uncaught, after {0}.", "Sin capturar, tras {0}."};
inline constexpr Phrase<1> ends_stuck{"Stuck, after {0}.", "Bloqueada, tras {0}."};
inline constexpr Phrase<1> ends_early{"Not finished after {0}.", "Sin terminar tras {0}."};
inline constexpr Phrase<1> ends_in_normal_form{"Normal form, in {0}.", "Forma normal, en {0}."};
inline constexpr Phrase<1> ends_in_a_loop{"A loop: {0}.", "Un ciclo: {0}."};
inline constexpr Phrase<1> prints{"prints {0}", "imprime {0}"};

// Rules.
inline constexpr Phrase<> frames_heading{"Frames", "Marcos"};
inline constexpr Phrase<> transitions_heading{"Transitions", "Transiciones"};
inline constexpr Phrase<> no_frames{"None.", "Ninguno."};
inline constexpr Phrase<> where{"where", "donde"};

// One sentence for each of Scheme's rules. Those of K and CEK are in their machine files.
inline constexpr Phrase<2> why_push{
    "The machine evaluates {0} first, while the rest waits in the frame {1}.",
    "La máquina evalúa primero {0}, mientras el resto espera en el marco {1}."};
inline constexpr Phrase<2> why_fill{"The frame {1} is popped, and {0} fills its hole.",
                                    "El marco {1} se desapila, y {0} llena su hueco."};
inline constexpr Phrase<3> why_true{"{0} is not `#f`, so the {1} goes on with {2}.",
                                    "{0} no es `#f`, así que el {1} sigue con {2}."};
inline constexpr Phrase<2> why_false{"The test is `#f`, so the {0} goes on with {1}.",
                                     "La prueba es `#f`, así que el {0} sigue con {1}."};
inline constexpr Phrase<2> why_next_expression{"The value {0} is dropped, and {1} is evaluated.",
                                               "El valor {0} se descarta, y se evalúa {1}."};
inline constexpr Phrase<2> why_clause{"For {0}, the `case` goes on with {1}.",
                                      "Para {0}, el `case` sigue con {1}."};
inline constexpr Phrase<1> why_names_bound{
    "The body of the {0} is evaluated, with each name bound to its value.",
    "Se evalúa el cuerpo del {0}, con cada nombre ligado a su valor."};
inline constexpr Phrase<> why_cells{
    "Each name that is defined here gets a new cell, which its definition will fill.",
    "Cada nombre que se define aquí recibe una celda nueva, que su definición llenará."};
inline constexpr Phrase<1> why_call{
    "The body of {0} is evaluated, with each parameter bound to its argument.",
    "Se evalúa el cuerpo de {0}, con cada parámetro ligado a su argumento."};
inline constexpr Phrase<2> why_primitive{"{0} gives {1}.", "{0} da {1}."};
inline constexpr Phrase<> why_spread{"The elements of the list become the arguments of the call.",
                                     "Los elementos de la lista pasan a ser los argumentos de la llamada."};
inline constexpr Phrase<2> why_variable{"The value of {0} is {1}.", "El valor de {0} es {1}."};
inline constexpr Phrase<2> why_stored{"From now on, {0} holds {1}.", "De ahora en adelante, {0} guarda {1}."};
inline constexpr Phrase<1> why_capture{
    "The stack stays as it is, and the program gets it as the continuation {0}.",
    "La pila queda como está, y el programa la recibe como la continuación {0}."};
inline constexpr Phrase<1> why_continuation_called{
    "Calling a continuation discards the current stack, and returns {0} to the one that it holds.",
    "Llamar a una continuación descarta la pila actual, y devuelve {0} a la pila que ella guarda."};
inline constexpr Phrase<> why_rewind{
    "The jump enters or leaves a `dynamic-wind`, so the procedures that guard it run first.",
    "El salto entra a un `dynamic-wind` o sale de él, así que antes se ejecutan los procedimientos que lo "
    "protegen."};
inline constexpr Phrase<> why_next_form{
    "This form of the program has its value, so the next one starts, on an empty stack.",
    "Esta forma del programa ya tiene su valor, así que empieza la siguiente, con la pila vacía."};
inline constexpr Phrase<> why_library{
    "A procedure of the library has been at work. Its steps are shown as one.",
    "Trabajó un procedimiento de la biblioteca. Sus pasos se muestran como uno solo."};

inline constexpr Phrase<> no_continuation_captured{"No continuation was captured.",
                                                   "No se capturó ninguna continuación."};

inline constexpr Phrase<> output{"output", "salida"};
inline constexpr Phrase<> grammar_heading{"Grammar", "Gramática"};
inline constexpr Phrase<> first_state_label{"start", "inicio"};
inline constexpr Phrase<> final_state_label{"final", "final"};
inline constexpr Phrase<> failed_state_label{"failure", "falla"};

}  // namespace kmachine::say
