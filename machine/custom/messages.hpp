#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// Reading a machine file.
inline constexpr Phrase<1> no_such_machine{"there is no machine called {0}",
                                           "no hay ninguna máquina llamada {0}"};
inline constexpr Phrase<1> machines_are{"name a file that ends in `.machine`, or one of {0}",
                                        "indica un archivo que termine en `.machine`, o una de {0}"};
inline constexpr Phrase<1> machine_file_too_big{"a machine file may have {0} at most",
                                                "un archivo de máquina puede tener {0} como máximo"};
inline constexpr Phrase<> machine_too_hard_to_read{
    "the rules of this machine take too long to read: there are too many, or its grammar has too many "
    "readings of them",
    "leer las reglas de esta máquina tarda demasiado: son demasiadas, o su gramática les da demasiadas "
    "lecturas"};
inline constexpr Phrase<1> machine_needs_version{"a machine file starts with the line `version {0}`",
                                                 "un archivo de máquina empieza con la línea `version {0}`"};
inline constexpr Phrase<2> machine_of_other_version{
    "this machine file has version {0}, and this kmachine reads version {1}",
    "este archivo de máquina tiene la versión {0}, y este kmachine lee la versión {1}"};
inline constexpr Phrase<1> extends_too_much{
    "a machine is made of at most {0} files, and none of them may come to extend itself",
    "una máquina se compone de {0} archivos como máximo, y ninguno puede acabar extendiéndose a sí mismo"};
inline constexpr Phrase<> line_says_nothing{"this line is not a sort, a rule or a keyword",
                                            "esta línea no es una categoría, una regla ni una palabra clave"};
inline constexpr Phrase<> kinds_of_line{
    "a sort is `e ::= …`, a rule is `name: state → state`, and a line that goes on from the one above is "
    "indented",
    "una categoría es `e ::= …`, una regla es `nombre: estado → estado`, y una línea que continúa la "
    "anterior lleva sangría"};
inline constexpr Phrase<> no_start{"the file does not give the first state",
                                   "el archivo no da el estado inicial"};
inline constexpr Phrase<> start_example{"add a line such as `start ε ▷ e`",
                                        "agrega una línea como `start ε ▷ e`"};
inline constexpr Phrase<> no_final{"the file does not give a final state",
                                   "el archivo no da ningún estado final"};
inline constexpr Phrase<> final_example{"add a line such as `final ε ◁ v`",
                                        "agrega una línea como `final ε ◁ v`"};
inline constexpr Phrase<> start_needs_a_program{
    "the first state has just one metavariable, which stands for the program",
    "el estado inicial tiene una sola metavariable, que representa al programa"};
inline constexpr Phrase<1> no_rule_to_drop{"the file that this one extends has no rule {0}",
                                           "el archivo que este extiende no tiene ninguna regla {0}"};
inline constexpr Phrase<1> remark_without_rule{"{0} goes just under its rule",
                                               "{0} va justo debajo de su regla"};
inline constexpr Phrase<1> implicit_on_one_side{
    "a rule that has {0} on its left needs it on its right too",
    "una regla que tiene {0} a la izquierda debe tenerla también a la derecha"};
inline constexpr Phrase<2> reason_lacks_a_term{"the reason {0} needs a term in braces for its {1}",
                                               "la razón {0} necesita un término entre llaves para su {1}"};
inline constexpr Phrase<1> rule_too_long{"a rule may have {0} words and signs at most",
                                         "una regla puede tener {0} palabras y signos como máximo"};
inline constexpr Phrase<> rule_has_no_arrow{"this rule has no arrow between its two states",
                                            "esta regla no tiene una flecha entre sus dos estados"};
inline constexpr Phrase<> arrow_or_bracket{"write `→`, `↦` or `->`, and close each bracket before it",
                                           "escribe `→`, `↦` o `->`, y cierra antes cada paréntesis"};
inline constexpr Phrase<> part_of_rule_missing{"a state or a term is missing here",
                                               "aquí falta un estado o un término"};
inline constexpr Phrase<> left_side_computes{
    "the left side of a rule is a pattern, and cannot compute",
    "el lado izquierdo de una regla es un patrón, y no puede calcular"};
inline constexpr Phrase<> compute_in_where{"put a metavariable here, and say what it is after `where`",
                                           "pon aquí una metavariable, y di qué es después de `where`"};
inline constexpr Phrase<1> metavariable_unbound{
    "{0} has no value: it is not on the left of the rule, and no `where` gives it one",
    "{0} no tiene valor: no está a la izquierda de la regla, y ningún `where` se lo da"};
inline constexpr Phrase<1> metavariables_bound{"those that have one are {0}", "las que sí lo tienen son {0}"};
inline constexpr Phrase<> not_a_condition{"this is not a condition", "esto no es una condición"};
inline constexpr Phrase<> kinds_of_condition{
    "a condition has one of `=`, `≠`, `<`, `≤`, `>`, `≥`, `∈ dom` and `∉ dom`, and commas separate "
    "conditions",
    "una condición lleva uno de `=`, `≠`, `<`, `≤`, `>`, `≥`, `∈ dom` y `∉ dom`, y las condiciones se "
    "separan con comas"};
inline constexpr Phrase<> brace_not_closed{"this brace is never closed", "esta llave nunca se cierra"};
inline constexpr Phrase<1> rule_never_fires{"the rule {0} can never be taken",
                                            "la regla {0} nunca se puede aplicar"};
inline constexpr Phrase<> its_states_are_final{"every state that it fits is final",
                                               "todo estado al que se ajusta es final"};
inline constexpr Phrase<1> earlier_rule_takes_its_states{"{0} takes every state that it fits",
                                                         "{0} toma todo estado al que se ajusta"};
inline constexpr Phrase<> first_rule_is_taken{
    "the first rule that fits is taken, so put the more special one first",
    "se aplica la primera regla que se ajusta, así que pon primero la más específica"};
inline constexpr Phrase<1> nothing_makes{"no program has {0}, and no rule that can be taken makes it",
                                         "ningún programa tiene {0}, y ninguna regla aplicable lo produce"};

inline constexpr Phrase<1> one_name_for_two_binders{
    "{0} stands for two bound variables here, so the rule would fit only if they had the same name",
    "{0} representa aquí dos variables ligadas, así que la regla solo se ajustaría si tuvieran el mismo "
    "nombre"};
inline constexpr Phrase<> use_two_metavariables{"give each its own metavariable, such as `x1` and `x2`",
                                                "dale a cada una su propia metavariable, como `x1` y `x2`"};
inline constexpr Phrase<2> substitutes_for_no_binder{
    "the rule substitutes for {0}, but the grammar does not say that {1} binds it there",
    "la regla sustituye {0}, pero la gramática no dice que {1} la ligue ahí"};
inline constexpr Phrase<1> add_binds{
    "write {0} after that form, and after the expression that it comes from",
    "escribe {0} después de esa forma, y después de la expresión de la que viene"};
inline constexpr Phrase<> the_form_is_here{"the form is here", "la forma está aquí"};
inline constexpr Phrase<> rule_name_has_a_space{
    "the name of a rule is one word, as in `app-1:`",
    "el nombre de una regla es una sola palabra, como en `app-1:`"};

// Running one.
inline constexpr Phrase<1> ends_in_failure{"the run ends in failure, at {0}",
                                           "la ejecución termina en una falla, en {0}"};
inline constexpr Phrase<1> no_rule_applies{"the machine is stuck: no rule applies to {0}",
                                           "la máquina se bloquea: ninguna regla se aplica a {0}"};
inline constexpr Phrase<2> rule_needs_a_binding{"the rule {0} fits, but {1} is not bound",
                                                "la regla {0} se ajusta, pero {1} no está ligada"};
inline constexpr Phrase<2> rule_cannot_compute{"the rule {0} fits, but {1} has no result",
                                               "la regla {0} se ajusta, pero {1} no tiene resultado"};
inline constexpr Phrase<1> by_the_rule{"The rule {0} applies.", "Se aplica la regla {0}."};

}  // namespace kmachine::say
