#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<1> no_state_of_this_machine{
    "no derivation was found: there is no state such as {0} here",
    "no se encontró ninguna derivación: aquí no hay ningún estado como {0}"};
inline constexpr Phrase<1> not_states_of_this_machine{
    "most of the states here cannot be read as states such as {0}, so this seems to be another notation",
    "la mayoría de los estados no se pueden leer como estados de la forma {0}, así que parece ser otra "
    "notación"};
inline constexpr Phrase<1> is_on_a_shipped_machine{"it has derivations on the machine {0}",
                                                   "tiene derivaciones en la máquina {0}"};
inline constexpr Phrase<> parts_left_out{"some parts are left out, so they were not checked",
                                         "se omiten algunas partes, así que no se revisaron"};
inline constexpr Phrase<> stops_before_a_final_state{"the derivation stops before a final state",
                                                     "la derivación se detiene antes de un estado final"};
inline constexpr Phrase<1> state_should_have_the_form{"this should be a state of the form {0}",
                                                      "este debería ser un estado de la forma {0}"};

// A stack of a machine file may hold values or environments, so these do not speak of frames.
inline constexpr Phrase<1> missing_from_the_stack{"{0} is missing from the stack", "falta {0} en la pila"};
inline constexpr Phrase<1> surplus_on_the_stack{"{0} should not be on the stack",
                                                "{0} no debería estar en la pila"};
inline constexpr Phrase<2> on_the_stack_should_be{"on the stack, {0} should be {1}",
                                                  "en la pila, {0} debería ser {1}"};
inline constexpr Phrase<1> stack_in_wrong_order{
    "the stack is in the wrong order: its top should be {0}",
    "la pila está en el orden equivocado: su tope debería ser {0}"};

inline constexpr Phrase<2> environment_lacks_binding{"the environment should also bind {0}, to {1}",
                                                     "el ambiente también debería ligar {0}, a {1}"};
inline constexpr Phrase<2> environment_has_surplus_binding{
    "the environment should not bind {0} here: it should be {1}",
    "el ambiente no debería ligar {0} aquí: debería ser {1}"};
inline constexpr Phrase<3> environment_binds_wrongly{"the environment should bind {0} to {1}, not to {2}",
                                                     "el ambiente debería ligar {0} a {1}, no a {2}"};

}  // namespace kmachine::say
