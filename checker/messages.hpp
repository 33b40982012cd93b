#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<> no_derivation{
    "no derivation was found: there is no state such as `□ ≻ 1 + 2` here",
    "no se encontró ninguna derivación: aquí no hay ningún estado como `□ ≻ 1 + 2`"};
inline constexpr Phrase<1> taken_for_rules{
    "not marked, since they state rules or mention a state rather than derive one: {0}",
    "no se califican, porque enuncian reglas o mencionan un estado en vez de derivarlo: {0}"};

// What is wrong with a state.
inline constexpr Phrase<2> should_be{"{0} should be {1}", "{0} debería ser {1}"};
inline constexpr Phrase<1> direction_missing{"the direction is missing: it should be {0}",
                                             "falta la dirección: debería ser {0}"};
inline constexpr Phrase<2> frame_should_be{"the frame {0} should be {1}", "el marco {0} debería ser {1}"};
inline constexpr Phrase<2> frame_has_no_hole{"the frame {0} has no hole: it should be {1}",
                                             "el marco {0} no tiene hueco: debería ser {1}"};
inline constexpr Phrase<1> frame_invented{
    "{0} has no hole, so it is not a frame, and nothing stands in its place",
    "{0} no tiene hueco, así que no es un marco, y nada va en su lugar"};
inline constexpr Phrase<1> frame_missing{"the frame {0} is missing", "falta el marco {0}"};
inline constexpr Phrase<1> frame_extra{"the frame {0} should not be on the stack",
                                       "el marco {0} no debería estar en la pila"};
inline constexpr Phrase<1> frames_in_wrong_order{
    "the frames are in the wrong order: the top one should be {0}",
    "los marcos están en el orden equivocado: el del tope debería ser {0}"};
inline constexpr Phrase<1> stack_should_be{"the stack should be {0}", "la pila debería ser {0}"};
inline constexpr Phrase<2> continuation_holds{"the continuation should hold {0}, not {1}",
                                              "la continuación debería guardar {0}, no {1}"};
inline constexpr Phrase<1> jump_restores{"after the jump the stack should be {0}",
                                         "después del salto la pila debería ser {0}"};
inline constexpr Phrase<1> store_should_be{"the store should be {0}", "la memoria debería ser {0}"};
inline constexpr Phrase<> already_ended{"no state follows the one above: the run has ended there",
                                        "ningún estado sigue al anterior: la ejecución terminó ahí"};
inline constexpr Phrase<1> follows_a_stuck_state{"no state follows the one above: {0}",
                                                 "ningún estado sigue al anterior: {0}"};
inline constexpr Phrase<> not_a_state{
    "no run can start from this state: each frame needs one hole, `-`",
    "ninguna ejecución puede empezar en este estado: cada marco necesita un hueco, `-`"};
inline constexpr Phrase<1> unreadable{"this cannot be read as a state: {0}",
                                      "esto no se puede leer como un estado: {0}"};
inline constexpr Phrase<> unfinished{"the derivation stops before a final state, `□ ≺ v`",
                                     "la derivación se detiene antes de un estado final, `□ ≺ v`"};
inline constexpr Phrase<1> never_finishes{
    "the derivation stops before a final state, and its program does not reach one ({0})",
    "la derivación se detiene antes de un estado final, y su programa no llega a ninguno ({0})"};
inline constexpr Phrase<1> not_the_assigned_program{
    "the derivation does not start from the assigned program: {0}",
    "la derivación no parte del programa asignado: {0}"};
inline constexpr Phrase<2> not_the_stated_program{
    "the derivation does not start from the program on line {0}: {1}",
    "la derivación no parte del programa de la línea {0}: {1}"};

inline constexpr Phrase<2> concludes_with_no_result{
    "the text gives the result as {0}, but the program has none ({1})",
    "el texto da {0} como resultado, pero el programa no tiene ninguno ({1})"};
inline constexpr Phrase<2> wrong_conclusion{"the text gives the result as {0}, but it is {1}",
                                            "el texto da {0} como resultado, pero es {1}"};

// What could not be verified.
inline constexpr Phrase<> says_too_little{
    "this says too little to be checked: write the stack and what is evaluated or returned",
    "esto dice muy poco para poder revisarlo: escribe la pila y lo que se evalúa o se devuelve"};
inline constexpr Phrase<1> not_known{
    "{0} is neither defined here nor part of the language, so what depends on it was not checked",
    "{0} no se define aquí ni es parte del lenguaje, así que no se revisó lo que depende de ello"};
inline constexpr Phrase<> may_be_cut_short{
    "this is not the expected state, but the words beside it could not be read, and may be part of it",
    "este no es el estado esperado, pero las palabras a su lado no se pudieron leer, y pueden ser parte de "
    "él"};
inline constexpr Phrase<> follows_a_doubt{
    "this is not the expected state, but it may follow from what could not be checked just above",
    "este no es el estado esperado, pero puede seguirse de lo que no se pudo revisar justo arriba"};
inline constexpr Phrase<1> depends_on_unknown{"it depends on {0}, which is not defined",
                                              "depende de {0}, que no está definido"};
inline constexpr Phrase<> returns_to_a_state{
    "the run comes back to an earlier state, so it never ends",
    "la ejecución vuelve a un estado anterior, así que nunca termina"};
inline constexpr Phrase<> another_notation{
    "most of the states here cannot be read as states of the K machine, so this seems to be another notation",
    "la mayoría de los estados no se pueden leer como estados de la máquina K, así que parece ser otra "
    "notación"};
inline constexpr Phrase<1> of_another_machine{"not marked, since they are states of another machine: {0}",
                                              "no se califican, porque son estados de otra máquina: {0}"};

// The budget.
inline constexpr Phrase<> file_work_limit{"the work limit for one file", "el límite de trabajo por archivo"};
inline constexpr Phrase<> file_memory_limit{"the memory limit for one file",
                                            "el límite de memoria por archivo"};
inline constexpr Phrase<2> run_outgrew{"the run was stopped at step {0} by {1}",
                                       "la ejecución se detuvo en el paso {0} por {1}"};
inline constexpr Phrase<1> search_outgrew{
    "this state may lie further ahead, but the search for it was stopped by {0}",
    "este estado puede estar más adelante, pero su búsqueda se detuvo por {0}"};
inline constexpr Phrase<1> not_run_to_its_end{"it is not known how this derivation should end: {0}",
                                              "no se sabe cómo debería terminar esta derivación: {0}"};
inline constexpr Phrase<1> marking_outgrew{"marking was stopped by {0}", "la revisión se detuvo por {0}"};
inline constexpr Phrase<1> not_marked_from_here{"the lines from here on were not checked: {0}",
                                                "no se revisaron las líneas a partir de aquí: {0}"};
inline constexpr Phrase<1> rules_not_marked{"the frames and the rules were not checked: {0}",
                                            "no se revisaron los marcos ni las reglas: {0}"};

// Names.
inline constexpr Phrase<3> definition_does_not_fit{
    "the definition of {0} does not fit its use on line {1}, where it has to be {2}",
    "la definición de {0} no cuadra con su uso en la línea {1}, donde tiene que ser {2}"};
inline constexpr Phrase<4> definition_unreadable{
    "the definition of {0} cannot be read ({3}); its use on line {1} needs it to be {2}",
    "la definición de {0} no se puede leer ({3}); su uso en la línea {1} necesita que sea {2}"};
inline constexpr Phrase<1> definition_circular{"{0} is defined in terms of itself",
                                               "{0} se define en términos de sí mismo"};
inline constexpr Phrase<1> definition_unusable{"the definition of {0} cannot be read",
                                               "la definición de {0} no se puede leer"};
inline constexpr Phrase<2> undefined_name{"{0} is never defined; it was taken to be {1}",
                                          "{0} nunca se define; se supuso que es {1}"};
inline constexpr Phrase<2> not_redefined{
    "{0} is not defined again for this derivation; it was taken to be {1}",
    "{0} no se vuelve a definir para esta derivación; se supuso que es {1}"};
inline constexpr Phrase<1> never_explained{"{0} is never defined, so what it stands for was not checked",
                                           "{0} nunca se define, así que no se revisó lo que representa"};
inline constexpr Phrase<2> only_the_stack_named{
    "{0} was taken to name just the stack; {1} is no part of it",
    "se supuso que {0} nombra solo la pila; {1} no es parte de ella"};
inline constexpr Phrase<1> elided{"`…` was taken to stand for {0}", "se supuso que `…` representa {0}"};

// Right, but.
inline constexpr Phrase<1> one_skipped{
    "one state is left out before this one ({0}); write it, or star the arrow: `→*`",
    "falta un estado antes de este ({0}); escríbelo, o marca la flecha con estrella: `→*`"};
inline constexpr Phrase<2> many_skipped{
    "{0} states are left out before this one ({1}); write them, or star the arrow: `→*`",
    "faltan {0} estados antes de este ({1}); escríbelos, o marca la flecha con estrella: `→*`"};
inline constexpr Phrase<1> may_not_skip{
    "the rule {0} may not be skipped: write the state before it and the state after it",
    "no se puede omitir la regla {0}: escribe el estado anterior y el posterior"};
inline constexpr Phrase<1> no_such_frame{"the machine has no frame called {0}",
                                         "la máquina no tiene ningún marco llamado {0}"};
inline constexpr Phrase<1> right_once_repaired{"right once repaired: {0}", "correcto una vez reparado: {0}"};
inline constexpr Phrase<1> symbol_missing{"a {0} is missing", "falta un {0}"};
inline constexpr Phrase<1> symbol_extra{"there is a {0} too many", "sobra un {0}"};
inline constexpr Phrase<1> symbol_misplaced{"a {0} is out of place", "un {0} está fuera de lugar"};
inline constexpr Phrase<> symbols_misplaced{"its brackets or separators are out of place",
                                            "sus paréntesis o separadores están fuera de lugar"};
inline constexpr Phrase<1> nameless_frame{"a frame has no name; it was taken to be {0}",
                                          "un marco no tiene nombre; se supuso que es {0}"};
inline constexpr Phrase<> stack_left_out{"the stack is left out, although it has changed",
                                         "se omite la pila, aunque ha cambiado"};
inline constexpr Phrase<2> wrong_rule_name{"the rule of this step is not {0} but {1}",
                                           "la regla de este paso no es {0} sino {1}"};
inline constexpr Phrase<> name_outlives_substitution{
    "a name here still has a variable that has been replaced; it was taken with the replacement made",
    "un nombre aquí aún tiene una variable que ya se sustituyó; se tomó con la sustitución hecha"};
inline constexpr Phrase<> repeated_state{"this repeats the state above", "esto repite el estado anterior"};
inline constexpr Phrase<2> and_through{"{0} (and the same through line {1})",
                                       "{0} (y lo mismo hasta la línea {1})"};

// Why, where no rule is the reason.
inline constexpr Phrase<> why_start{
    "A run starts by evaluating its program, and only a value is returned.",
    "Una ejecución empieza evaluando su programa, y solo se devuelve un valor."};
inline constexpr Phrase<> why_restated{"`≡` writes the same state in another way; it takes no step.",
                                       "`≡` escribe el mismo estado de otra forma; no da ningún paso."};
inline constexpr Phrase<> why_copied{"This step does not touch that frame, so it stays as it was.",
                                     "Este paso no toca ese marco, así que queda como estaba."};

// The report.
inline constexpr Phrase<2> and_range{"{0}, {1}", "{0}, {1}"};
inline constexpr Phrase<3> page_and_line{"{0}, page {1}, line {2}", "{0}, página {1}, línea {2}"};
inline constexpr Phrase<2> derivation_heading{"Derivation {0}, {1}", "Derivación {0}, {1}"};
inline constexpr Phrase<> label_program{"program", "programa"};
inline constexpr Phrase<> label_written{"written", "escrito"};
inline constexpr Phrase<> label_expected{"expected", "esperado"};
inline constexpr Phrase<> label_read_as{"read as", "leído como"};
inline constexpr Phrase<> label_next{"next", "siguiente"};
inline constexpr Phrase<> label_missing{"left out", "falta"};
inline constexpr Phrase<> label_rule{"rule", "regla"};
inline constexpr Phrase<> verdict_correct{"Correct", "Correcta"};
inline constexpr Phrase<> verdict_wrong{"Not correct", "Incorrecta"};
inline constexpr Phrase<> verdict_review{"Needs review", "Requiere revisión"};
inline constexpr Phrase<> one_doubt{"1 doubt", "1 duda"};
inline constexpr Phrase<1> doubts{"{0} doubts", "{0} dudas"};
inline constexpr Phrase<> one_error{"1 error", "1 error"};
inline constexpr Phrase<1> errors{"{0} errors", "{0} errores"};
inline constexpr Phrase<> one_warning{"1 warning", "1 aviso"};
inline constexpr Phrase<1> warnings{"{0} warnings", "{0} avisos"};
inline constexpr Phrase<2> results{"True result: {0}. Written result: {1}.",
                                   "Resultado correcto: {0}. Resultado escrito: {1}."};
inline constexpr Phrase<> no_result{"none", "ninguno"};
inline constexpr Phrase<1> no_result_because{"none ({0})", "ninguno ({0})"};
inline constexpr Phrase<> unknown_result{"unknown", "desconocido"};
inline constexpr Phrase<1> unknown_result_because{"unknown ({0})", "desconocido ({0})"};
inline constexpr Phrase<3> file_summary{"{0}: {1} of {2} correct", "{0}: {1} de {2} correctas"};
inline constexpr Phrase<2> and_to_review{"{0}, {1} to review", "{0}, {1} por revisar"};
inline constexpr Phrase<> rules_heading{"Frames and rules", "Marcos y reglas"};
inline constexpr Phrase<2> rules_stated{"Stated and right: {0} of the {1} that are needed.",
                                        "Bien enunciados: {0} de los {1} que se necesitan."};
inline constexpr Phrase<> rules_correct{"Correct", "Correctos"};
inline constexpr Phrase<> rules_wrong{"Not correct", "Incorrectos"};
inline constexpr Phrase<> account_line{"line", "línea"};
inline constexpr Phrase<> account_role{"taken for", "se tomó por"};
inline constexpr Phrase<> account_outcome{"outcome", "resultado"};
inline constexpr Phrase<> account_text{"text", "texto"};
inline constexpr Phrase<> taken_for_prose{"prose", "prosa"};
inline constexpr Phrase<> taken_for_heading{"heading", "título"};
inline constexpr Phrase<> taken_for_state{"state", "estado"};
inline constexpr Phrase<> taken_for_mention{"mention", "mención"};
inline constexpr Phrase<> taken_for_working{"side work", "cálculo aparte"};
inline constexpr Phrase<> taken_for_conclusion{"conclusion", "conclusión"};
inline constexpr Phrase<> taken_for_other_notation{"other notation", "otra notación"};
inline constexpr Phrase<> line_verified{"verified", "verificada"};
inline constexpr Phrase<> line_slip{"slip", "error"};
inline constexpr Phrase<> line_in_doubt{"in doubt", "en duda"};
inline constexpr Phrase<> kind_direction{"direction", "dirección"};
inline constexpr Phrase<> kind_frame{"frame", "marco"};
inline constexpr Phrase<> kind_term{"term", "término"};
inline constexpr Phrase<> kind_continuation{"continuation", "continuación"};
inline constexpr Phrase<> kind_definition{"definition", "definición"};
inline constexpr Phrase<> kind_unreadable{"unreadable", "ilegible"};
inline constexpr Phrase<> kind_unfinished{"unfinished", "incompleta"};
inline constexpr Phrase<> kind_program{"program", "programa"};
inline constexpr Phrase<> kind_skipped{"skipped", "omisión"};
inline constexpr Phrase<> kind_syntax{"syntax", "sintaxis"};
inline constexpr Phrase<> kind_unknown{"unknown", "desconocido"};
inline constexpr Phrase<> kind_vague{"vague", "impreciso"};
inline constexpr Phrase<> kind_result{"result", "resultado"};
inline constexpr Phrase<> kind_rule{"rule", "regla"};
inline constexpr Phrase<> kind_missing{"missing", "falta"};

// Chains of reductions.
inline constexpr Phrase<> no_chain{
    "no chain of reductions was found: there are no terms joined as in `(+ 1 2) = 3` here",
    "no se encontró ninguna cadena de reducciones: aquí no hay términos unidos como en `(+ 1 2) = 3`"};
inline constexpr Phrase<> no_chains_in_that_language{
    "programs in that language have no chain of reductions to mark",
    "los programas de ese lenguaje no tienen una cadena de reducciones que calificar"};
inline constexpr Phrase<> terms_cannot_be_read{
    "most of the terms of this chain cannot be read in any language that is marked",
    "la mayoría de los términos de esta cadena no se pueden leer en ninguno de los lenguajes que se "
    "califican"};
inline constexpr Phrase<> not_a_store{"what follows `|` is not a store such as `μ = {{ℓ0 ↦ 1}}`",
                                      "lo que sigue a `|` no es una memoria como `μ = {{ℓ0 ↦ 1}}`"};
inline constexpr Phrase<1> chain_unfinished{
    "the chain stops before a value: {0} can still be reduced",
    "la cadena se detiene antes de llegar a un valor: {0} todavía se puede reducir"};
inline constexpr Phrase<1> reduced_too_late{"the order is wrong: {0} must be reduced first",
                                            "el orden es incorrecto: primero se reduce {0}"};
inline constexpr Phrase<1> reduced_too_early{"the order is wrong: it is not yet the turn of {0}",
                                             "el orden es incorrecto: todavía no es el turno de {0}"};
inline constexpr Phrase<> true_but_out_of_turn{
    "this is equal, but its parts are not reduced in the language's order",
    "esto es igual, pero sus partes no se reducen en el orden del lenguaje"};
inline constexpr Phrase<> continuation_returned{
    "a continuation does not return to its caller: what surrounds the call is abandoned",
    "una continuación no regresa a quien la llamó: lo que rodea a la llamada se abandona"};
inline constexpr Phrase<2> why_reduces{"The next step reduces {0} to {1}.",
                                       "El siguiente paso reduce {0} a {1}."};
inline constexpr Phrase<1> why_captures{"The rest of the form is captured, as the continuation {0}.",
                                        "El resto de la forma se captura como la continuación {0}."};
inline constexpr Phrase<1> why_escapes{
    "The whole term becomes the body of the continuation, with {0} for its parameter.",
    "El término completo pasa a ser el cuerpo de la continuación, con {0} en lugar de su parámetro."};
inline constexpr Phrase<1> not_the_captured_continuation{
    "this is not the continuation that the program on line {0} captures",
    "esta no es la continuación que captura el programa de la línea {0}"};

}  // namespace kmachine::say
