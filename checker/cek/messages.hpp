#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// How one environment differs from another.
inline constexpr Phrase<2> binding_missing{"the binding of {0} to {1} is missing",
                                           "falta la ligadura de {0} con {1}"};
inline constexpr Phrase<3> binding_should_be{"{0} should be bound to {2}, not to {1}",
                                             "{0} debería estar ligada a {2}, no a {1}"};
inline constexpr Phrase<1> binding_extra{"{0} should not be bound here", "{0} no debería estar ligada aquí"};
inline constexpr Phrase<1> environment_should_be{"the environment should be {0}",
                                                 "el ambiente debería ser {0}"};
inline constexpr Phrase<1> environment_missing{"the environment is missing: it should be {0}",
                                               "falta el ambiente: debería ser {0}"};
inline constexpr Phrase<> environment_left_out{
    "an environment is left out; no variable needs it here, but the machine keeps it",
    "se omite un ambiente; aquí ninguna variable lo necesita, pero la máquina lo conserva"};

// What a teacher would call the slip.
inline constexpr Phrase<2> closure_kept_wrong_environment{
    "the closure kept the wrong environment: it should keep {0}, where its code was reached, and not {1}",
    "la cerradura guardó el ambiente equivocado: debería guardar {0}, donde se llegó a su código, y no {1}"};
inline constexpr Phrase<1> closure_missing{
    "the value of a function is a closure, which keeps its environment: {0}",
    "el valor de una función es una cerradura, que guarda su ambiente: {0}"};
inline constexpr Phrase<1> no_closure_under_dynamic_scope{
    "under dynamic scope a function keeps no environment: its value is just {0}",
    "con alcance dinámico una función no guarda ningún ambiente: su valor es solo {0}"};
inline constexpr Phrase<2> body_ran_in_callers{
    "the body ran in the caller's environment: it should run in the closure's, {0}, with {1} added",
    "el cuerpo se evaluó en el ambiente de la llamada: debería evaluarse en el de la cerradura, {0}, con {1} "
    "agregada"};
inline constexpr Phrase<2> body_ran_in_closures{
    "the body ran in the environment where the function was made, as a closure's does: under dynamic scope "
    "it runs in the caller's, {0}, with {1} added",
    "el cuerpo se evaluó en el ambiente donde se creó la función, como el de una cerradura: con alcance "
    "dinámico se evalúa en el de la llamada, {0}, con {1} agregada"};
inline constexpr Phrase<2> frame_resumed_elsewhere{
    "the frame resumed in the wrong environment: its code goes on in the one that it kept, {0}, so {1}",
    "el marco se reanudó en el ambiente equivocado: su código sigue en el que guardó, {0}, así que {1}"};
inline constexpr Phrase<3> frame_kept_wrong_environment{
    "the frame {0} should keep the environment {1}, not {2}",
    "el marco {0} debería guardar el ambiente {1}, no {2}"};
inline constexpr Phrase<1> substituted_as_on_k{
    "the program was substituted into, as on K: on CEK the code stays {0}, and the environment holds the "
    "values",
    "se sustituyó en el programa, como en K: en CEK el código sigue siendo {0}, y el ambiente guarda los "
    "valores"};
inline constexpr Phrase<2> and_its_cause{"{0}; {1}", "{0}; {1}"};

inline constexpr Phrase<> rules_of_cek_not_marked{
    "frames and rules are marked for the K machine only, and not for CEK",
    "los marcos y las reglas se califican solo para la máquina K, y no para CEK"};

}  // namespace kmachine::say
