#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<> a_constructor{"a constructor, such as `Num` or `Add`",
                                        "un constructor, como `Num` o `Add`"};
inline constexpr Phrase<> true_or_false{"`True` or `False`", "`True` o `False`"};
inline constexpr Phrase<1> has_no_constructor{"constructor notation has no way to write {0}",
                                              "la notación de constructores no tiene cómo escribir {0}"};
inline constexpr Phrase<> constructors_are_for{
    "it has integers, booleans, their operators, `if`, `let`, functions and `letcc`, in one expression",
    "tiene enteros, booleanos, sus operadores, `if`, `let`, funciones y `letcc`, en una sola expresión"};
inline constexpr Phrase<1> not_for_constructors{"{0} does not take constructor notation",
                                                "{0} no acepta la notación de constructores"};
inline constexpr Phrase<> constructors_are_by_value{
    "a program in constructor notation runs only by value and with static scope",
    "un programa en notación de constructores solo se ejecuta por valor y con alcance estático"};

}  // namespace kmachine::say
