#pragma once

#include "text/message.hpp"

namespace kmachine::say::of_rules {

// What is wrong.
inline constexpr Phrase<2> before_arrow{"before the arrow, {0} should be {1}",
                                        "antes de la flecha, {0} debería ser {1}"};
inline constexpr Phrase<2> after_arrow{"after the arrow, {0} should be {1}",
                                       "después de la flecha, {0} debería ser {1}"};
inline constexpr Phrase<1> stands_for_nothing{
    "{0} does not appear before the arrow, so it stands for nothing",
    "{0} no aparece antes de la flecha, así que no representa nada"};
inline constexpr Phrase<1> stands_for_two{
    "{0} stands for two things that may differ, so each needs its own name",
    "{0} representa dos cosas que pueden ser distintas, así que cada "
    "una necesita su propio nombre"};
inline constexpr Phrase<> no_next_state{
    "this rule has only one state: the arrow or the state after it is missing",
    "esta regla tiene un solo estado: falta la flecha o el estado que la sigue"};
inline constexpr Phrase<2> wrong_result{"the result is wrong: by this rule {0} does not give {1}",
                                        "el resultado es incorrecto: con esta regla {0} no da {1}"};
inline constexpr Phrase<2> wrong_frame{"the frame {0} should be {1}", "el marco {0} debería ser {1}"};
inline constexpr Phrase<1> no_such_frame{"{0} is not a frame of the machine: no rule pushes it",
                                         "{0} no es un marco de la máquina: ninguna regla lo apila"};

// What is missing.
inline constexpr Phrase<1> missing_frame{"the frame {0} is missing", "falta el marco {0}"};
inline constexpr Phrase<1> missing_rule{"the rule {0} is missing", "falta la regla {0}"};
inline constexpr Phrase<2> missing_case{"the rule {0} does not say what {1} gives",
                                        "la regla {0} no dice qué da {1}"};
inline constexpr Phrase<2> missing_rule_for{"the rule {0} is missing for {1}", "falta la regla {0} para {1}"};
inline constexpr Phrase<2> missing_frame_for{"the frame {0} is missing for {1}",
                                             "falta el marco {0} para {1}"};
inline constexpr Phrase<> may_be_elsewhere{
    "The text may give it in words, or in a line that could not be read",
    "Puede que el texto lo dé con palabras, o en una línea que no se pudo leer"};

// What is in doubt.
inline constexpr Phrase<> unreadable_rule{"this rule could not be read", "no se pudo leer esta regla"};
inline constexpr Phrase<> unreadable_frame{"this frame could not be read", "no se pudo leer este marco"};
inline constexpr Phrase<1> unknown_construct{
    "{0} is not a known construct, so its frames and rules are not marked",
    "{0} no es una construcción conocida, así que sus marcos y reglas no se califican"};
inline constexpr Phrase<> with_environments{
    "rules with environments are not marked: only those of the K machine are",
    "las reglas con ambientes no se califican: solo las de la máquina K"};
inline constexpr Phrase<> unknown_rule{"this is not like any rule of the machine",
                                       "esto no se parece a ninguna regla de la máquina"};
inline constexpr Phrase<> lone_state{"this state stands alone, and may be a rule that was left unfinished",
                                     "este estado está solo, y puede ser una regla que quedó sin terminar"};
inline constexpr Phrase<> other_strategy{"this rule belongs to another strategy of evaluation",
                                         "esta regla es de otra estrategia de evaluación"};
inline constexpr Phrase<> right_to_left{"this rule evaluates the operands from right to left",
                                        "esta regla evalúa los operandos de derecha a izquierda"};
inline constexpr Phrase<> other_exceptions{
    "this rule passes exceptions on in another way than the machine does",
    "esta regla propaga las excepciones de otra forma que la máquina"};
inline constexpr Phrase<> other_store{"this rule uses the store in a way that could not be compared",
                                      "esta regla usa la memoria de una forma que no se pudo comparar"};
inline constexpr Phrase<> value_evaluated_again{
    "this rule evaluates a value that the machine returns at once; that only adds a step",
    "esta regla evalúa un valor que la máquina devuelve de inmediato; eso solo añade un paso"};
inline constexpr Phrase<> keeps_the_lambda{
    "this rule keeps the `λ`, and is right only if it means the body of the function",
    "esta regla conserva la `λ`, y solo es correcta si se refiere al cuerpo de la función"};
inline constexpr Phrase<2> special_case{"this covers only a special case: it has {0} where any {1} may stand",
                                        "esto cubre solo un caso particular: tiene {0} donde puede ir "
                                        "cualquier {1}"};
inline constexpr Phrase<1> not_said_to_be_a_value{
    "only a value may stand here, and nothing says that {0} is one",
    "aquí solo puede ir un valor, y nada dice que {0} lo sea"};
inline constexpr Phrase<2> too_general{
    "this rule also takes states of the rule {0}, unless {1} stands for less than it says",
    "esta regla también abarca estados de la regla {0}, a menos que {1} represente menos de lo que dice"};
inline constexpr Phrase<> other_conditions{"this rule has other conditions than the machine's",
                                           "esta regla tiene otras condiciones que la de la máquina"};
inline constexpr Phrase<1> depends_on{"this rule depends on what {0} means, which could not be read",
                                      "esta regla depende de lo que signifique {0}, y eso no se pudo leer"};
inline constexpr Phrase<1> edge_case{
    "courses differ on what {0} gives, and the machine does not follow this rule",
    "los cursos difieren en lo que da {0}, y la máquina no sigue esta regla"};

}  // namespace kmachine::say::of_rules
