#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// Reading a text by the grammar of a machine file.
inline constexpr Phrase<1> too_many_symbols{
    "this text has more than {0} symbols, the most that a machine file's grammar reads",
    "este texto tiene más de {0} símbolos, el máximo que lee la gramática de un archivo de máquina"};
inline constexpr Phrase<> too_hard_to_read{
    "this text is too long, or has too many readings, for the machine's grammar",
    "este texto es demasiado largo, o tiene demasiadas lecturas, para la gramática de la máquina"};
inline constexpr Phrase<> too_hard_to_read_help{"brackets leave fewer readings to try",
                                                "con paréntesis quedan menos lecturas que probar"};
inline constexpr Phrase<> the_end_of_it{"the end", "el final"};
inline constexpr Phrase<1> cannot_stand_here{"the machine's grammar does not allow {0} here",
                                             "la gramática de la máquina no admite {0} aquí"};
inline constexpr Phrase<2> expected_one_of{"expected {0}, but found {1}",
                                           "se esperaba {0}, pero se encontró {1}"};
inline constexpr Phrase<1> word_is_reserved{
    "{0} is a word of the machine's grammar, so it cannot be a variable",
    "{0} es una palabra de la gramática de la máquina, así que no puede ser una variable"};
inline constexpr Phrase<> bar_needs_quotes{
    "in the grammar, `|` separates forms; write `\"|\"` for the sign itself",
    "en la gramática, `|` separa formas; escribe `\"|\"` para el signo mismo"};
inline constexpr Phrase<> sign_not_in_grammar{"no form of the machine has this sign",
                                              "ninguna forma de la máquina tiene este signo"};
inline constexpr Phrase<> word_not_in_grammar{
    "a word in a rule is a word of the grammar, or the letter of a sort with a number, primes or a "
    "subscript: `e1`, `e'`, `e_a`",
    "una palabra de una regla es una palabra de la gramática, o la letra de una categoría con un número, "
    "primas o un subíndice: `e1`, `e'`, `e_a`"};
inline constexpr Phrase<> condition_needs_where{"a condition goes after `where`",
                                                "una condición va después de `where`"};
inline constexpr Phrase<> how_to_substitute{
    "a substitution is `e[v/x]` or `e[x := v]`, and two are `e[v1/x1][v2/x2]`",
    "una sustitución es `e[v/x]` o `e[x := v]`, y dos son `e[v1/x1][v2/x2]`"};
inline constexpr Phrase<1> lookup_needs_environment{"to look a name up in it, start its line with {0}",
                                                    "para buscar un nombre en él, empieza su línea con {0}"};
inline constexpr Phrase<2> names_two_slots{"{0} is the name of two parts of {1}; number them",
                                           "{0} es el nombre de dos partes de {1}; numéralas"};
inline constexpr Phrase<2> of_another_sort{
    "{0} is not of the sort {1}, which the grammar has here",
    "{0} no es de la categoría {1}, que es la que la gramática tiene aquí"};
inline constexpr Phrase<1> a_term_of_sort{"a term of the sort {0}", "un término de la categoría {0}"};
inline constexpr Phrase<2> one_or_another{"{0} or {1}", "{0} o {1}"};
inline constexpr Phrase<> text_ends_early{"this ends too early for the machine's grammar",
                                          "esto termina antes de lo que admite la gramática de la máquina"};
inline constexpr Phrase<2> text_is_ambiguous{"this can be read as {0} or as {1}",
                                             "esto se puede leer como {0} o como {1}"};
inline constexpr Phrase<> add_brackets{"add brackets to say which", "agrega paréntesis para decir cuál"};

// Reading that grammar.
inline constexpr Phrase<> no_state_sort{"the file does not say what a state is",
                                        "el archivo no dice qué es un estado"};
inline constexpr Phrase<> state_sort_example{"add a line such as `state ::= k ▷ e | k ◁ v`",
                                             "agrega una línea como `state ::= k ▷ e | k ◁ v`"};
inline constexpr Phrase<> sort_needs_a_letter{
    "before `::=` go the letters of the sort, with no digits or primes: `e, t ::= …`",
    "antes de `::=` van las letras de la categoría, sin dígitos ni primas: `e, t ::= …`"};
inline constexpr Phrase<1> nothing_to_add_to{"the dots add to an earlier {0}, but there is none",
                                             "los puntos agregan formas a un {0} anterior, pero no lo hay"};
inline constexpr Phrase<1> sort_defined_twice{"{0} is already the letter of a sort",
                                              "{0} ya es la letra de una categoría"};
inline constexpr Phrase<> add_with_dots{"to add forms to it, start with dots: `e ::= … | fail`",
                                        "para agregarle formas, empieza con puntos: `e ::= … | fail`"};
inline constexpr Phrase<> too_many_sorts{"a machine may have about 50 sorts at most",
                                         "una máquina puede tener unas 50 categorías como máximo"};
inline constexpr Phrase<1> too_many_forms{"a machine may have {0} forms at most",
                                          "una máquina puede tener {0} formas como máximo"};
inline constexpr Phrase<1> form_too_long{"a form may have {0} words and signs at most",
                                         "una forma puede tener {0} palabras y signos como máximo"};
inline constexpr Phrase<> too_many_levels{"there are too many levels of precedence",
                                          "hay demasiados niveles de precedencia"};
inline constexpr Phrase<> empty_form{"a form is missing here, and no form may be empty",
                                     "aquí falta una forma, y ninguna puede ser vacía"};
inline constexpr Phrase<> form_is_only_a_slot{
    "a form with `also` or `means` needs a word or a sign of its own",
    "una forma con `also` o `means` necesita una palabra o un signo propio"};
inline constexpr Phrase<> dots_in_a_form{
    "only an `environment` can have dots in its forms",
    "solo un `environment` puede tener puntos suspensivos en sus formas"};
inline constexpr Phrase<> write_a_list_sort{
    "write a list as a sort of its own: `l ::= nil | e :: l`",
    "escribe una lista como una categoría aparte: `l ::= nil | e :: l`"};
inline constexpr Phrase<> quote_not_closed{"this quotation is empty, or is never closed",
                                           "estas comillas están vacías, o nunca se cierran"};
inline constexpr Phrase<2> spelling_lacks_a_part{"this spelling lacks the {0} of {1}",
                                                 "a esta escritura le falta el {0} de {1}"};
inline constexpr Phrase<> binds_is_malformed{
    "write which names bind in which other parts, as in `(binds x in e2)`",
    "escribe qué nombres ligan en qué otras partes, como en `(binds x in e2)`"};
inline constexpr Phrase<2> not_a_slot_of{"{0} is not a part of {1}", "{0} no es una parte de {1}"};
inline constexpr Phrase<1> no_form_has{"no form of the grammar has {0}",
                                       "ninguna forma de la gramática tiene {0}"};
inline constexpr Phrase<> symbol_is_malformed{
    "write a sign and its other spellings, as in `symbol □ also _ []`",
    "escribe un signo y sus otras escrituras, como en `symbol □ also _ []`"};
inline constexpr Phrase<> sugar_cannot_compute{
    "what follows `means` is made of the grammar's forms; only a rule can compute",
    "lo que sigue a `means` se compone de formas de la gramática; solo una regla puede calcular"};
inline constexpr Phrase<> shows_is_malformed{
    "what follows `shows` is one form, with each slot once and constants for its other parts, as in "
    "`e1 e2 shows app(e1, e2)`",
    "lo que sigue a `shows` es una sola forma, con cada parte una vez y constantes en las demás, como en "
    "`e1 e2 shows app(e1, e2)`"};
inline constexpr Phrase<> implicit_is_malformed{
    "`implicit` takes the letter of the environment or the store that the states end with",
    "`implicit` lleva la letra del ambiente o de la memoria con que terminan los estados"};
inline constexpr Phrase<> not_an_environment_form{"this is not a way to write an environment",
                                                  "esta no es una manera de escribir un ambiente"};
inline constexpr Phrase<> environment_lacks_a_form{
    "an environment needs a form with no bindings, and one that binds a name or a location",
    "un ambiente necesita una forma sin ligaduras, y otra que ligue un nombre o una localidad"};
inline constexpr Phrase<> environment_forms{"its forms are like these: `∅ | ρ[x ↦ v] | [x ↦ v, …]`",
                                            "sus formas son como estas: `∅ | ρ[x ↦ v] | [x ↦ v, …]`"};
inline constexpr Phrase<1> sort_has_no_term{
    "no {0} can be written, since each of its forms needs another term that has no end",
    "no se puede escribir ningún {0}, pues cada una de sus formas necesita otro término que no tiene fin"};
inline constexpr Phrase<3> forms_are_alike{"{0} and {1} are written alike, and both are forms of {2}",
                                           "{0} y {1} se escriben igual, y ambas son formas de {2}"};
inline constexpr Phrase<> make_one_form{"make them one form, or give one a word of its own",
                                        "haz de ellas una sola forma, o dale a una su propia palabra"};
inline constexpr Phrase<> the_other_form{"the other form is here", "la otra forma está aquí"};
inline constexpr Phrase<1> grouping_is_not_said{
    "the grammar is ambiguous: it does not say how {0} is grouped",
    "la gramática es ambigua: no dice cómo se agrupa {0}"};
inline constexpr Phrase<2> say_how_it_groups{
    "add the line {0} or {1}; a later such line binds more tightly",
    "agrega la línea {0} o {1}; cada línea de estas tiene más precedencia que las anteriores"};
inline constexpr Phrase<3> grammar_is_ambiguous{
    "the grammar is ambiguous: {0} can be read as {1} or as {2}",
    "la gramática es ambigua: {0} se puede leer como {1} o como {2}"};
inline constexpr Phrase<1> two_forms_are_written{
    "the grammar is ambiguous: two different terms are both written {0}",
    "la gramática es ambigua: dos términos distintos se escriben {0}"};
inline constexpr Phrase<> tell_forms_apart{
    "give one of the forms brackets, or a word or a sign of its own",
    "dale a una de las formas paréntesis, o una palabra o un signo propio"};
inline constexpr Phrase<1> does_not_read_back{
    "this form is printed as {0}, which the grammar cannot read",
    "esta forma se imprime como {0}, que la gramática no puede leer"};

}  // namespace kmachine::say
