#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<2> both{"{0} and {1}", "{0} y {1}"};

// Reading.
inline constexpr Phrase<> empty_grammar{"there is no grammar here", "aquí no hay ninguna gramática"};
inline constexpr Phrase<> not_a_production{
    "this line is not a rule: it needs one symbol and an arrow, or else a `|` to go on from the line above",
    "esta línea no es una regla: necesita un símbolo y una flecha, o bien un `|` para continuar la línea "
    "anterior"};
inline constexpr Phrase<1> has_a_control_character{"{0} holds a control character",
                                                   "{0} contiene un carácter de control"};
inline constexpr Phrase<1> cannot_have_a_rule{"{0} cannot have a rule", "{0} no puede tener una regla"};
inline constexpr Phrase<1> grammar_too_big{"grammar limit reached: more than {0} symbols",
                                           "se alcanzó el límite de una gramática: más de {0} símbolos"};
inline constexpr Phrase<1> transformed_too_big{
    "grammar limit reached: the transformed grammar would have more than {0} symbols",
    "se alcanzó el límite de una gramática: la transformada tendría más de {0} símbolos"};
inline constexpr Phrase<> no_flag_raises_it{"no flag raises this limit",
                                            "ninguna opción aumenta este límite"};
inline constexpr Phrase<2> unreachable_symbol{"{0} cannot be reached from the start symbol, {1}",
                                              "{0} no se alcanza desde el símbolo inicial, {1}"};
inline constexpr Phrase<1> unproductive_symbol{"{0} derives no sentence", "{0} no deriva ninguna sentencia"};
inline constexpr Phrase<1> read_as_one_terminal{"{0} is read as one terminal",
                                                "{0} se lee como un solo terminal"};
inline constexpr Phrase<> symbols_go_apart{"put spaces between symbols", "separa los símbolos con espacios"};

// The report.
inline constexpr Phrase<> first_set{"FIRST", "PRIM"};
inline constexpr Phrase<> follow_set{"FOLLOW", "SIG"};
inline constexpr Phrase<> director_set{"directors", "DIR"};
inline constexpr Phrase<> column_nonterminal{"nonterminal", "no terminal"};
inline constexpr Phrase<> column_production{"production", "producción"};
inline constexpr Phrase<1> rounds_of{"{0}, round by round", "{0}, por aproximaciones sucesivas"};
inline constexpr Phrase<> is_ll1{"The grammar is LL(1).", "La gramática es LL(1)."};
inline constexpr Phrase<> is_not_ll1{"The grammar is not LL(1).", "La gramática no es LL(1)."};
inline constexpr Phrase<3> conflict{"Conflict in {0} on {1}: between {2}.",
                                    "Conflicto en {0} con {1}: entre {2}."};
inline constexpr Phrase<1> is_left_recursive{"{0} is left-recursive.", "{0} es recursivo a izquierdas."};
inline constexpr Phrase<> try_transform{
    "`--transform` removes left recursion and factors common prefixes.",
    "`--transform` elimina la recursión a izquierdas y saca factor común."};

// Parsing.
inline constexpr Phrase<> column_input{"input", "entrada"};
inline constexpr Phrase<> column_move{"move", "movimiento"};
inline constexpr Phrase<1> move_expand{"expand {0}", "expandir {0}"};
inline constexpr Phrase<1> move_match{"match {0}", "desplazar {0}"};
inline constexpr Phrase<> move_accept{"accept", "aceptar"};
inline constexpr Phrase<> move_reject{"error", "error"};
inline constexpr Phrase<> sentence_accepted{"The sentence is accepted.", "La sentencia se acepta."};
inline constexpr Phrase<> sentence_rejected{"The sentence is rejected.", "La sentencia se rechaza."};
inline constexpr Phrase<> nothing_can_follow{"nothing (this part of the grammar derives no sentence)",
                                             "nada (esta parte de la gramática no deriva ninguna sentencia)"};

}  // namespace kmachine::say
