#pragma once

#include "syntax/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<2> types_disagree{"this has type {0}, but {1} is needed",
                                          "esto tiene tipo {0}, pero se necesita {1}"};
inline constexpr Phrase<2> type_contains_itself{
    "this has type {0}, but {1} is needed, and no type can contain itself",
    "esto tiene tipo {0}, pero se necesita {1}, y ningún tipo puede contenerse a sí mismo"};
inline constexpr Phrase<1> type_is_not_comparable{
    "a value of type {0} would be compared, and `=` takes no function or continuation",
    "se compararía un valor de tipo {0}, y `=` no admite funciones ni continuaciones"};

inline constexpr Phrase<> compared_here{"the comparison is here", "la comparación está aquí"};
inline constexpr Phrase<1> untyped_variable{"{0} is not bound, so it has no type",
                                            "{0} no está ligada, así que no tiene tipo"};
inline constexpr Phrase<1> unknown_type{"{0} is not a type", "{0} no es un tipo"};
inline constexpr Phrase<> the_types_are{
    "the types are `Nat`, `Int`, `Bool`, `Unit`, `T -> S`, `T * S`, `[T]`, `Cont(T)`, `Ref(T)`, and "
    "variables of one letter",
    "los tipos son `Nat`, `Int`, `Bool`, `Unit`, `T -> S`, `T * S`, `[T]`, `Cont(T)`, `Ref(T)` y variables "
    "de una letra"};
inline constexpr Phrase<> types_too_big{
    "type limit reached: the types of this program are too large to work out",
    "se alcanzó el límite de tipos: los tipos de este programa son demasiado grandes"};
inline constexpr Phrase<2> where_comparable{"{0}, where {1} can be compared",
                                            "{0}, donde {1} se puede comparar"};

}  // namespace kmachine::say
