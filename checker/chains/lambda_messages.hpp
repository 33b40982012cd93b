#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<2> redex_contracts{"The redex {0} contracts to {1}.",
                                           "El redex {0} se contrae a {1}."};
inline constexpr Phrase<1> not_yet_normal{"the term is not yet normal: {0} is a redex",
                                          "el término todavía no es normal: {0} es un redex"};
inline constexpr Phrase<2> captured_by_substitution{
    "capture: {0} is free in the argument, but here {1} binds it; rename that parameter first",
    "captura: {0} está libre en el argumento, pero aquí {1} la liga; primero renombra ese parámetro"};
inline constexpr Phrase<2> captured_by_renaming{
    "capture: here {1} binds an occurrence of {0} that was not its own; that parameter needs a fresh name",
    "captura: aquí {1} liga una aparición de {0} que no era suya; ese parámetro necesita un nombre nuevo"};
inline constexpr Phrase<1> renamed_in_part{
    "the parameter is renamed, but an occurrence of {0} that it binds is not",
    "se renombra el parámetro, pero no una aparición de {0} que este liga"};
inline constexpr Phrase<1> free_variable_renamed{
    "{0} is free, and only a bound variable can be renamed",
    "{0} está libre, y solo se puede renombrar una variable ligada"};
inline constexpr Phrase<2> left_unsubstituted{"an occurrence of {0} is left; each free one becomes {1}",
                                              "queda una aparición de {0}; cada una libre se vuelve {1}"};
inline constexpr Phrase<2> bound_one_substituted{
    "an occurrence of {0} is replaced although an inner {1} binds it",
    "se sustituye una aparición de {0} aunque la liga una {1} interior"};
inline constexpr Phrase<2> wrong_association{
    "wrong association: application groups to the left, so {0} is not {1}",
    "asociación incorrecta: la aplicación agrupa a la izquierda, así que {0} no es {1}"};
inline constexpr Phrase<1> argument_lost_its_brackets{
    "wrong association: {0} is one argument, and needs its brackets",
    "asociación incorrecta: {0} es un solo argumento, y necesita sus paréntesis"};
inline constexpr Phrase<1> function_lost_its_brackets{
    "{0} needs its brackets: without them its body takes in all that follows",
    "{0} necesita sus paréntesis: sin ellos su cuerpo abarca todo lo que sigue"};
inline constexpr Phrase<1> unfolded_without_brackets{
    "a name is unfolded without its brackets: {0} must stay one term",
    "se expande un nombre sin sus paréntesis: {0} debe seguir siendo un solo término"};
inline constexpr Phrase<> grouped_otherwise{
    "wrong association: the symbols are right, but the brackets group them in another way",
    "asociación incorrecta: los símbolos son correctos, pero los paréntesis los agrupan de otra manera"};

}  // namespace kmachine::say
