#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<> a_term{"a term", "un término"};
inline constexpr Phrase<> a_variable_to_replace{"the variable to replace", "la variable que se sustituye"};
inline constexpr Phrase<> abbreviations_go_first{
    "abbreviations go before the term, one a line: `K = λx.λy.x`",
    "las abreviaturas van antes del término, una por línea: `K = λx.λy.x`"};
inline constexpr Phrase<> no_term_to_reduce{"there is no term to reduce after the abbreviations",
                                            "no hay ningún término que reducir después de las abreviaturas"};
inline constexpr Phrase<1> abbreviated_twice{"{0} is defined twice", "{0} se define dos veces"};
inline constexpr Phrase<1> used_before_its_definition{"{0} is used before its definition is complete",
                                                      "{0} se usa antes de que su definición esté completa"};
inline constexpr Phrase<> abbreviations_do_not_recur{
    "an abbreviation can use only those above it; for recursion, use a fixed-point combinator",
    "una abreviatura solo puede usar las anteriores; para la recursión, usa un combinador de punto fijo"};
inline constexpr Phrase<1> capital_is_free{"{0} has no definition, so it is a free variable",
                                           "{0} no tiene definición, así que es una variable libre"};
inline constexpr Phrase<1> numeral_too_big{
    "the largest Church numeral that can be written in digits is {0}",
    "el mayor numeral de Church que se puede escribir con dígitos es {0}"};
inline constexpr Phrase<> substitution_is_no_term{
    "a substitution is not part of a term; write the redex `(λx.e) a`",
    "una sustitución no es parte de un término; escribe el redex `(λx.e) a`"};
inline constexpr Phrase<1> not_for_lambda{"{0} does not take terms of the λ-calculus",
                                          "{0} no acepta términos del cálculo λ"};
inline constexpr Phrase<> lambda_is_for{"they are for the commands `run`, `trace` and `check`",
                                        "son para los comandos `run`, `trace` y `check`"};

}  // namespace kmachine::say
