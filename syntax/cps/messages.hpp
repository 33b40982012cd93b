#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<1> no_cps_for{"{0} cannot be converted to CPS", "{0} no se puede convertir a CPS"};
inline constexpr Phrase<> define_it_yourself{
    "it calls or makes procedures; define it in the program, and it will be converted too",
    "llama o crea procedimientos; defínelo en el programa y también se convertirá"};
inline constexpr Phrase<> cps_has_no_winds{
    "a continuation that is a procedure knows nothing of winds",
    "una continuación que es un procedimiento no sabe nada de `dynamic-wind`"};
inline constexpr Phrase<> cps_has_no_handlers{
    "a handler would need a second continuation; `letcc` can do the same work",
    "un manejador necesitaría una segunda continuación; `letcc` puede hacer el mismo trabajo"};
inline constexpr Phrase<> cps_needs_recursive_functions{
    "only a function can be defined by recursion here",
    "aquí solo una función puede definirse por recursión"};
inline constexpr Phrase<> cps_needs_one_meaning{
    "it is first the built-in and then the program's own; give the second another name",
    "primero es el predefinido y luego el del programa; ponle otro nombre al segundo"};
inline constexpr Phrase<> cps_needs_one_expression{
    "a Lisp program is converted only if it has one expression after its definitions",
    "un programa en Lisp solo se convierte si tiene una sola expresión tras sus definiciones"};

}  // namespace kmachine::say
