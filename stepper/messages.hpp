#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// A stop.
inline constexpr Phrase<1> step_number{"Step {0}", "Paso {0}"};
inline constexpr Phrase<> the_start{"the start", "el inicio"};
inline constexpr Phrase<> evaluating{"evaluating", "evaluando"};
inline constexpr Phrase<> returning{"returning", "devolviendo"};
inline constexpr Phrase<> unwinding{"unwinding", "propagando"};
inline constexpr Phrase<> state{"state", "estado"};
inline constexpr Phrase<> stack{"stack", "pila"};
inline constexpr Phrase<> environment{"environment", "ambiente"};
inline constexpr Phrase<> names{"names", "nombres"};
inline constexpr Phrase<> store{"store", "memoria"};
inline constexpr Phrase<> the_library{"library", "biblioteca"};
inline constexpr Phrase<> pushed{"pushed", "apilado"};
inline constexpr Phrase<> popped{"popped", "desapilado"};
inline constexpr Phrase<> discarded{"discarded", "descartado"};
inline constexpr Phrase<> restored{"restored", "restaurado"};
inline constexpr Phrase<> changed{"changed", "cambió"};
inline constexpr Phrase<1> more_frames{"{0} more", "{0} más"};
inline constexpr Phrase<1> at_breakpoint{"Stopped at the breakpoint on {0}.",
                                         "Se alcanzó un punto de paro: {0}."};
inline constexpr Phrase<> was_interrupted{"Interrupted.", "Interrumpida."};
inline constexpr Phrase<> at_the_start{"This is the first state.", "Este es el primer estado."};

// Commands.
inline constexpr Phrase<> stepper_welcome{"Enter takes a step; `help` lists the commands.",
                                          "Enter da un paso; `help` lista los comandos."};
inline constexpr Phrase<> do_step{"go forward N steps (1)", "avanza N pasos (1)"};
inline constexpr Phrase<> do_back{"go back N steps (1)", "retrocede N pasos (1)"};
inline constexpr Phrase<> do_next{"until this expression has returned or been jumped out of",
                                  "hasta que esta expresión devuelva o un salto la deje"};
inline constexpr Phrase<> do_finish{"the same, for the expression of the top frame",
                                    "lo mismo, para la expresión del marco del tope"};
inline constexpr Phrase<> do_continue{"to the next breakpoint, or the end",
                                      "al siguiente punto de paro, o al final"};
inline constexpr Phrase<> do_reverse{"to the previous breakpoint, or the start",
                                     "al punto de paro anterior, o al inicio"};
inline constexpr Phrase<> do_goto{"to step N", "al paso N"};
inline constexpr Phrase<> do_break{"stop after a rule, or on entering a line; alone, list them",
                                   "para tras una regla o en una línea; solo, los lista"};
inline constexpr Phrase<> do_delete{"remove a breakpoint; alone, all of them",
                                    "quita un punto de paro; solo, los quita todos"};
inline constexpr Phrase<> do_stack{"every frame, with its line", "todos los marcos, con su línea"};
inline constexpr Phrase<> do_show{"what a name such as P1 stands for; alone, this stop again",
                                  "qué representa un nombre como P1; solo, repite esta vista"};
inline constexpr Phrase<> do_why{"the next rule, or why none applies",
                                 "la siguiente regla, o por qué no aplica ninguna"};
inline constexpr Phrase<> do_save{"the trace so far: .txt, .tex, .md, .json or .html",
                                  "la traza hasta aquí: .txt, .tex, .md, .json o .html"};
inline constexpr Phrase<> do_help{"this list", "esta lista"};
inline constexpr Phrase<> do_quit{"leave", "sale"};
inline constexpr Phrase<> enter_repeats{"Enter repeats the last move. Ctrl-C interrupts a long one.",
                                        "Enter repite el último movimiento. Ctrl-C interrumpe uno largo."};
inline constexpr Phrase<2> command_needs{"{0} needs {1}", "{0} necesita {1}"};
inline constexpr Phrase<1> command_takes_nothing{"{0} takes nothing after it", "{0} no lleva nada después"};
inline constexpr Phrase<> a_file_name{"the name of a file", "el nombre de un archivo"};
inline constexpr Phrase<1> nothing_on_line{"no expression starts on line {0}",
                                           "ninguna expresión empieza en la línea {0}"};
inline constexpr Phrase<1> no_such_breakpoint{"there is no breakpoint on {0}",
                                              "no hay un punto de paro en {0}"};
inline constexpr Phrase<1> no_such_name{"nothing shown so far is called {0}",
                                        "nada de lo mostrado hasta ahora se llama {0}"};
inline constexpr Phrase<> no_breakpoints{"There are no breakpoints.", "No hay puntos de paro."};
inline constexpr Phrase<1> breakpoints{"Breakpoints: {0}.", "Puntos de paro: {0}."};
inline constexpr Phrase<1> next_rule{"Next rule: {0}", "Siguiente regla: {0}"};
inline constexpr Phrase<> is_final{
    "No rule applies: the stack is empty and a value has been returned, so the state is final.",
    "No aplica ninguna regla: la pila está vacía y se devolvió un valor, así que el estado es final."};
inline constexpr Phrase<> is_a_final_state{"No rule applies: this is a final state of the machine.",
                                           "No aplica ninguna regla: este es un estado final de la máquina."};
inline constexpr Phrase<1> no_rule_because{"No rule applies: {0}.", "No aplica ninguna regla: {0}."};
inline constexpr Phrase<2> saved{"Saved steps 0 to {0} in {1}.", "Se guardaron los pasos 0 a {0} en {1}."};

// The quiz.
inline constexpr Phrase<> quiz_welcome{
    "Type each next state; `|>`, `<|`, `[]` and `\\x.e` will do for the symbols. You may name things, as in "
    "`P' = …`. `hint` helps, `reveal` shows the answer, and `quit` ends the quiz.",
    "Escribe cada estado siguiente; `|>`, `<|`, `[]` y `\\x.e` sirven como símbolos. Puedes poner nombres, "
    "como en `P' = …`. `hint` da una pista, `reveal` muestra la respuesta y `quit` termina."};
inline constexpr Phrase<1> quiz_welcome_to_a_file{
    "Type each next state. You may type the symbols in ASCII, as in {0}, and name a part on a line of its "
    "own. "
    "`hint` helps, `reveal` shows the answer, and `quit` ends the quiz.",
    "Escribe cada estado siguiente. Puedes escribir los símbolos en ASCII, como en {0}, y nombrar una parte "
    "en "
    "una línea aparte. `hint` da una pista, `reveal` muestra la respuesta y `quit` termina."};
inline constexpr Phrase<1> quiz_no_state_like{"that is not a state: one looks like {0}",
                                              "eso no es un estado: un estado tiene la forma {0}"};
inline constexpr Phrase<> look_at_parts{"look at what the rule puts in each part of the state",
                                        "revisa qué pone la regla en cada parte del estado"};
inline constexpr Phrase<1> quiz_here{"Here {0}.", "Aquí {0}."};
inline constexpr Phrase<2> stands_for{"{0} is {1}", "{0} es {1}"};
inline constexpr Phrase<2> and_also{"{0}; {1}", "{0}; {1}"};
inline constexpr Phrase<> quiz_welcome_to_a_chain{
    "Type the whole program after each reduction. `hint` helps, `reveal` shows the answer, and `quit` ends "
    "the quiz.",
    "Escribe el programa entero tras cada reducción. `hint` da una pista, `reveal` muestra la respuesta y "
    "`quit` termina."};
inline constexpr Phrase<> quiz_welcome_to_lambda{
    "Reduce any redex, and type the whole term; `\\x.e` will do for `λx.e`. `hint` helps, `reveal` shows an "
    "answer, and `quit` ends the quiz.",
    "Reduce cualquier redex, y escribe el término entero; `\\x.e` sirve como `λx.e`. `hint` da una pista, "
    "`reveal` muestra una respuesta y `quit` termina."};
inline constexpr Phrase<2> quiz_result{"Result: {0}, in {1}.", "Resultado: {0}, en {1}."};
inline constexpr Phrase<> quiz_no_term{"that is not a term", "eso no es un término"};
inline constexpr Phrase<> quiz_only_renames{
    "That is the same term, but for the names of bound variables. Now reduce a redex.",
    "Ese es el mismo término, salvo por los nombres de las variables ligadas. Ahora reduce un redex."};
inline constexpr Phrase<> look_at_reduction{"look at which part is reduced, and at what takes its place",
                                            "revisa qué parte se reduce, y qué queda en su lugar"};
inline constexpr Phrase<> quiz_same_term{"that is the same term", "ese es el mismo término"};
inline constexpr Phrase<> quiz_right{"Right.", "Correcto."};
inline constexpr Phrase<1> quiz_wrong{"Not yet: {0}.", "Todavía no: {0}."};
inline constexpr Phrase<> quiz_noted{"Noted.", "Anotado."};
inline constexpr Phrase<> quiz_no_state{
    "that is not a state: it needs a stack, `|>` or `<|`, and an expression",
    "eso no es un estado: necesita una pila, `|>` o `<|`, y una expresión"};
inline constexpr Phrase<> quiz_same_state{"that is the same state", "ese es el mismo estado"};
inline constexpr Phrase<> look_at_direction{"look at the direction", "revisa la dirección"};
inline constexpr Phrase<> look_at_frames{"look at the frames of the stack", "revisa los marcos de la pila"};
inline constexpr Phrase<> look_at_term{"look at the expression or value", "revisa la expresión o el valor"};
inline constexpr Phrase<> look_at_continuation{"look at which stack is captured or restored",
                                               "revisa qué pila se captura o se restaura"};
inline constexpr Phrase<3> quiz_tally{"{0} of {1} right at the first try. Wrong answers: {2}.",
                                      "{0} de {1} correctas al primer intento. Respuestas incorrectas: {2}."};
inline constexpr Phrase<3> quiz_help_used{"Hints: {0}. Revealed: {1}. Left out: {2}.",
                                          "Pistas: {0}. Reveladas: {1}. Omitidas: {2}."};

// The REPL.
inline constexpr Phrase<> repl_welcome{"Type an expression, or `:help`.",
                                       "Escribe una expresión, o `:help`."};
inline constexpr Phrase<> repl_expression{"evaluate it; an unfinished one goes on in the next line",
                                          "la evalúa; si está incompleta sigue en la línea siguiente"};
inline constexpr Phrase<> repl_let{"define a name for later entries; `letrec` too",
                                   "define un nombre para lo que sigue; también `letrec`"};
inline constexpr Phrase<> repl_define{"define a name for later entries",
                                      "define un nombre para lo que sigue"};
inline constexpr Phrase<> now_in_scheme{"From here on, entries are read as Scheme.",
                                        "A partir de aquí, las entradas se leen como Scheme."};
inline constexpr Phrase<> repl_trace{"print its derivation; alone, that of the last expression",
                                     "imprime su derivación; solo, la de la última expresión"};
inline constexpr Phrase<> repl_step{"step through it", "la recorre paso a paso"};
inline constexpr Phrase<> repl_type{"the type of `e`", "el tipo de `e`"};
inline constexpr Phrase<> repl_load{"enter the program or the definitions in a file",
                                    "introduce el programa o las definiciones de un archivo"};
inline constexpr Phrase<> left_undefined{"a jump left this definition, so nothing was defined",
                                         "un salto abandonó esta definición, así que no se definió nada"};

// The viewer.
inline constexpr Phrase<> program{"program", "programa"};
inline constexpr Phrase<> captured{"captured", "capturada"};
inline constexpr Phrase<> first_step{"First step", "Primer paso"};
inline constexpr Phrase<> previous_step{"Previous step", "Paso anterior"};
inline constexpr Phrase<> next_step{"Next step", "Paso siguiente"};
inline constexpr Phrase<> last_step{"Last step", "Último paso"};
inline constexpr Phrase<> next_jump{"Next capture or jump", "Siguiente captura o salto"};
inline constexpr Phrase<> switch_theme{"Light or dark", "Claro u oscuro"};
inline constexpr Phrase<> viewer_keys{"← → step · Home, End · J next capture or jump",
                                      "← → un paso · Inicio, Fin · J siguiente captura o salto"};
inline constexpr Phrase<> needs_script{"This trace needs JavaScript to be shown.",
                                       "Esta traza necesita JavaScript para mostrarse."};

inline constexpr Phrase<1> unknown_command{"there is no command {0}", "no existe el comando {0}"};

}  // namespace kmachine::say
