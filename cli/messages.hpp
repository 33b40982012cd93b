#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// How a flag gets past a diagnostic.
inline constexpr Phrase<> show_names{"`inspect --show names` turns indices into names",
                                     "`inspect --show names` convierte los índices en nombres"};
inline constexpr Phrase<1> raise_it_with{"raise the limit with {0}", "aumenta el límite con {0}"};

inline constexpr Phrase<> read_as_letrec_help{
    "write `letrec` to say so; `--strict` leaves the name free",
    "escribe `letrec` para indicarlo; `--strict` deja libre el nombre"};

inline constexpr Phrase<> state_too_big_help{
    "name long terms with `--width 100`, or raise the limit with `--max-state`",
    "nombra los términos largos con `--width 100`, o aumenta el límite con `--max-state`"};

inline constexpr Phrase<> run_it_whole{"use `run`, `trace` or `step`, or `inspect --show core`",
                                       "usa `run`, `trace` o `step`, o `inspect --show core`"};

inline constexpr Phrase<> give_input{"give integers on standard input, or with `--input`",
                                     "da los enteros por la entrada estándar, o con `--input`"};

inline constexpr Phrase<1> flag_not_for_lambda{"{0} does not apply to the λ-calculus",
                                               "{0} no se aplica al cálculo λ"};
inline constexpr Phrase<> choose_an_order{"`--order` chooses which redex goes first",
                                          "`--order` elige qué redex va primero"};
inline constexpr Phrase<1> not_for_stack_code{"{0} does not apply to stack code",
                                              "{0} no se aplica al código de pila"};

inline constexpr Phrase<> still_not_ll1{"the transformed grammar is still not LL(1)",
                                        "la gramática transformada sigue sin ser LL(1)"};
inline constexpr Phrase<> parser_needs_ll1{"a predictive parser needs an LL(1) grammar",
                                           "un analizador predictivo necesita una gramática LL(1)"};

inline constexpr Phrase<> no_submissions{"this folder has no .tex, .md, .txt, .pdf or .zip file",
                                         "esta carpeta no tiene archivos .tex, .md, .txt, .pdf ni .zip"};
inline constexpr Phrase<2> marking_progress{"marked {0} of {1}", "revisadas {0} de {1}"};

// Help.
inline constexpr Phrase<> about{
    "kmachine runs programs on the K machine, and prints and marks derivations.",
    "kmachine ejecuta programas en la máquina K, e imprime y califica derivaciones."};
inline constexpr Phrase<> usage{"Usage", "Uso"};
inline constexpr Phrase<> commands{"Commands", "Comandos"};
inline constexpr Phrase<> flags{"Flags", "Opciones"};
inline constexpr Phrase<> example{"Example", "Ejemplo"};
inline constexpr Phrase<> general_usage{"COMMAND [FILE | - | -e TEXT] [flags]",
                                        "COMANDO [ARCHIVO | - | -e TEXTO] [opciones]"};
inline constexpr Phrase<> program_usage{"[FILE | - | -e TEXT] [flags]",
                                        "[ARCHIVO | - | -e TEXTO] [opciones]"};
inline constexpr Phrase<> more_help{
    "`kmachine COMMAND --help` lists a command's flags; `kmachine --version` prints the version.",
    "`kmachine COMANDO --help` lista las opciones de un comando; `kmachine --version` imprime la versión."};
inline constexpr Phrase<> about_run{"print the value of a program", "imprime el valor de un programa"};
inline constexpr Phrase<> about_trace{"print the derivation of a program, state by state",
                                      "imprime la derivación de un programa, estado por estado"};
inline constexpr Phrase<> about_rules{
    "print the frames and transition rules: all, or those for one program",
    "imprime los marcos y las reglas de transición: todas, o las de un programa"};
inline constexpr Phrase<> flag_help{"show this help", "muestra esta ayuda"};
inline constexpr Phrase<> flag_lang{"language of messages (default: the locale's)",
                                    "idioma de los mensajes (por omisión: el del sistema)"};
inline constexpr Phrase<> flag_expression{"the program itself, in the place of a file",
                                          "el programa mismo, en lugar de un archivo"};
inline constexpr Phrase<> flag_order{"which redex of a λ-term goes first",
                                     "qué redex de un término λ va primero"};
inline constexpr Phrase<> flag_language{"language of the program (default: by its file or its text)",
                                        "lenguaje del programa (por omisión: según su archivo o su texto)"};
inline constexpr Phrase<> flag_strict{"do not read a recursive `let` as `letrec`",
                                      "no lee un `let` recursivo como `letrec`"};
inline constexpr Phrase<> flag_argument_lists{
    "in Lisp, read `{{f {{3 4}}}}` as a call with two arguments",
    "en Lisp, lee `{{f {{3 4}}}}` como una llamada con dos argumentos"};
inline constexpr Phrase<> flag_machine{
    "substitution, environments, one that `kmachine machines` lists, or a machine file (default: the first "
    "that the other flags allow)",
    "sustitución, ambientes, una de las que lista `kmachine machines`, o un archivo de máquina (por omisión: "
    "la primera que admita las demás opciones)"};
inline constexpr Phrase<> flag_strategy{"call by value (default), by name or by need",
                                        "paso por valor (por omisión), por nombre o por necesidad"};
inline constexpr Phrase<> flag_k_strategy{"call by value (default) or by name",
                                          "paso por valor (por omisión) o por nombre"};
inline constexpr Phrase<> flag_scope{"scope of variables (default: static)",
                                     "alcance de las variables (por omisión: static)"};
inline constexpr Phrase<> flag_results{
    "an operator's result is returned (default), or evaluated once more",
    "el resultado de un operador se devuelve (por omisión), o se evalúa otra vez"};
inline constexpr Phrase<> flag_stats{"report steps, stack height and memory on standard error",
                                     "informa pasos, altura de la pila y memoria en la salida de errores"};
inline constexpr Phrase<> flag_format{"output format (default: text)",
                                      "formato de salida (por omisión: text)"};
inline constexpr Phrase<> flag_standalone{"a whole LaTeX document", "un documento LaTeX completo"};
inline constexpr Phrase<> flag_notation{"the course's (default), all prefix, or Harper's",
                                        "la del curso (por omisión), toda prefija, o la de Harper"};
inline constexpr Phrase<> flag_trace_notation{
    "the course's (default), all prefix, Harper's, or `Add(Num(1), Num(2))`",
    "la del curso (por omisión), toda prefija, la de Harper, o `Add(Num(1), Num(2))`"};
inline constexpr Phrase<> flag_names{"operator names: `suma` (default) or `plus`",
                                     "nombres de los operadores: `suma` (por omisión) o `plus`"};
inline constexpr Phrase<> flag_ascii{"no character outside ASCII", "ningún carácter fuera de ASCII"};
inline constexpr Phrase<> flag_width{"name long terms so that lines fit N columns; 0 names nothing",
                                     "nombra los términos largos para caber en N columnas; 0 no nombra nada"};
inline constexpr Phrase<> flag_view{
    "every state (default), the program after each reduction, or the stacks of bindings",
    "cada estado (por omisión), el programa tras cada reducción, o las pilas de ligaduras"};
inline constexpr Phrase<> flag_from{"start printing at step N", "empieza a imprimir en el paso N"};
inline constexpr Phrase<> flag_max_steps{
    "stop after N steps (`trace`, `inspect`: 10000, `check`: 1000000)",
    "se detiene tras N pasos (`trace`, `inspect`: 10000, `check`: 1000000)"};
inline constexpr Phrase<> flag_max_memory{"limit on memory, such as 200M (default: 2G, `check`: 200M)",
                                          "límite de memoria, como 200M (por omisión: 2G, `check`: 200M)"};
inline constexpr Phrase<> flag_max_bits{"limit on the size of an integer (default: 1000000)",
                                        "límite del tamaño de un entero (por omisión: 1000000)"};
inline constexpr Phrase<> flag_max_input{"limit on the size of a file (default: 16M)",
                                         "límite del tamaño de un archivo (por omisión: 16M)"};
inline constexpr Phrase<> flag_max_state{"limit on one printed state (default: 1M)",
                                         "límite de un estado impreso (por omisión: 1M)"};

// Usage errors.
inline constexpr Phrase<2> unknown_flag{"{0} has no flag {1}", "{0} no tiene la opción {1}"};
inline constexpr Phrase<1> flag_needs_value{"{0} needs a value", "{0} necesita un valor"};
inline constexpr Phrase<1> flag_takes_no_value{"{0} takes no value", "{0} no lleva valor"};
inline constexpr Phrase<3> bad_flag_value{"{0} takes {1}, not {2}", "{0} lleva {1}, no {2}"};
inline constexpr Phrase<> a_size{"a size such as 500K, 200M or 2G", "un tamaño como 500K, 200M o 2G"};
inline constexpr Phrase<2> flag_needs_flag{"{0} goes with {1}", "{0} va con {1}"};
inline constexpr Phrase<> no_program{
    "no program was given: name a file, `-` for standard input, or `-e TEXT`",
    "no se dio ningún programa: indica un archivo, `-` para la entrada estándar, o `-e TEXTO`"};
inline constexpr Phrase<> one_program_only{"more than one program was given", "se dio más de un programa"};
inline constexpr Phrase<> quote_the_program{
    "put the text after `-e` in single quotes: -e '1 + 2'",
    "pon el texto que sigue a `-e` entre comillas simples: -e '1 + 2'"};

// Files and the system.
inline constexpr Phrase<> no_such_file{"there is no such file", "no existe ese archivo"};
inline constexpr Phrase<> is_a_folder{"this is a folder, not a file", "esto es una carpeta, no un archivo"};
inline constexpr Phrase<> no_permission{"there is no permission to read this file",
                                        "no hay permiso para leer este archivo"};
inline constexpr Phrase<1> cannot_read{"cannot read this file: {0}", "no se puede leer este archivo: {0}"};
inline constexpr Phrase<1> cannot_write{"cannot write the output, so it is incomplete: {0}",
                                        "no se puede escribir la salida, así que está incompleta: {0}"};
inline constexpr Phrase<1> ended_before_from{
    "the run ends at step {0}, before `--from`; its last state is shown",
    "la ejecución termina en el paso {0}, antes de `--from`; se muestra su último estado"};
inline constexpr Phrase<1> steps_taken{"steps: {0}", "pasos: {0}"};
inline constexpr Phrase<4> statistics{
    "steps: {0}\ntallest stack: {1}\nmost memory: {2} KiB\ntime: {3} ms",
    "pasos: {0}\npila más alta: {1}\nmemoria máxima: {2} KiB\ntiempo: {3} ms"};

// `check`.
inline constexpr Phrase<> about_check{"mark the derivations in homework, as it was handed in",
                                      "califica las derivaciones de una tarea, tal como se entregó"};
inline constexpr Phrase<> check_usage{"[FILE… | - | -e TEXT] [flags]",
                                      "[ARCHIVO… | - | -e TEXTO] [opciones]"};
inline constexpr Phrase<> flag_derivation{"the derivation itself, in the place of a file",
                                          "la derivación misma, en lugar de un archivo"};
inline constexpr Phrase<> flag_against{"the assigned program: a file, or its text",
                                       "el programa asignado: un archivo, o su texto"};
inline constexpr Phrase<> flag_strict_check{"count warnings as errors", "cuenta los avisos como errores"};
inline constexpr Phrase<> flag_no_skip{"rules that must be shown step by step, such as `letcc,jump`",
                                       "reglas que deben mostrarse paso a paso, como `letcc,jump`"};
inline constexpr Phrase<> flag_mark_rules{"also mark the frames and the rules that the file states",
                                          "califica también los marcos y las reglas que enuncia el archivo"};
inline constexpr Phrase<> flag_explain_lines{"show what each line was taken for, and how it was read",
                                             "muestra qué se entendió que es cada línea, y cómo se leyó"};
inline constexpr Phrase<> no_homework{
    "no homework was given: name a .tex, .md, .txt, .pdf or .zip file",
    "no se dio ninguna tarea: indica un archivo .tex, .md, .txt, .pdf o .zip"};
inline constexpr Phrase<> flag_by_student{"a row and a grade for each student of a class",
                                          "una fila y una calificación por estudiante de un grupo"};
inline constexpr Phrase<> flag_student{"all the files are this one student's",
                                       "todos los archivos son de esta persona"};
inline constexpr Phrase<> flag_feedback{"write a page for each student in this folder",
                                        "escribe en esta carpeta una página por estudiante"};
inline constexpr Phrase<> flag_gradebook{
    "write the scores in a copy of this sheet from Moodle or Canvas, named FILE-marked.csv",
    "escribe las calificaciones en una copia de esta hoja de Moodle o Canvas, llamada ARCHIVO-marked.csv"};
inline constexpr Phrase<> flag_column{"the assignment's column, if the sheet has several",
                                      "la columna de la tarea, si la hoja tiene varias"};
inline constexpr Phrase<> column_needs_gradebook{"`--column` needs `--gradebook`",
                                                 "`--column` necesita `--gradebook`"};
inline constexpr Phrase<> feedback_needs_own_folder{
    "the homework lies in the folder of `--feedback`; name another for the pages",
    "las tareas están en la carpeta de `--feedback`; indica otra para las páginas"};
inline constexpr Phrase<> needs_student_name{
    "this assignment gives each student their own programs; say whose work this is with `--student`",
    "esta tarea da a cada estudiante sus propios programas; indica de quién es el trabajo con `--student`"};
inline constexpr Phrase<> is_for_one_student{
    "these files are of several students, and `--student` and `--format gradescope` are for one",
    "estos archivos son de varios estudiantes, y `--student` y `--format gradescope` son para uno"};
inline constexpr Phrase<> link_leads_outside{
    "this is a link that leads out of its folder, so it is not followed",
    "esto es un enlace que sale de su carpeta, así que no se sigue"};
inline constexpr Phrase<2> with_flag{"with {0}, {1}", "con {0}, {1}"};
inline constexpr Phrase<2> about_path{"{0}: {1}", "{0}: {1}"};
inline constexpr Phrase<2> wrote_feedback{
    "wrote the students' pages in {0} (pages: {1})",
    "se escribieron las páginas de los estudiantes en {0} (páginas: {1})"};
inline constexpr Phrase<2> wrote_gradebook{"wrote {0} (scores filled in: {1})",
                                           "se escribió {0} (calificaciones anotadas: {1})"};

// `step` and `repl`.
inline constexpr Phrase<> about_step{"step through a run, forwards and backwards",
                                     "recorre una ejecución paso a paso, hacia adelante y hacia atrás"};
inline constexpr Phrase<> about_repl{"evaluate expressions at a prompt",
                                     "evalúa expresiones de forma interactiva"};
inline constexpr Phrase<> repl_usage{"[FILE…] [flags]", "[ARCHIVO…] [opciones]"};
inline constexpr Phrase<> flag_quiz{"type each next state yourself, and have it checked",
                                    "escribe tú cada estado siguiente, y se te revisa"};
inline constexpr Phrase<> flag_quiz_view{"the quiz asks for each state (default), or for each reduction",
                                         "se te pide cada estado (por omisión), o cada reducción"};
inline constexpr Phrase<> quiz_only_on_reductions{
    "in Scheme and the λ-calculus the quiz asks for reductions: leave out `--view states`",
    "en Scheme y en el cálculo λ se piden reducciones: omite `--view states`"};
inline constexpr Phrase<2> cannot_save{"cannot write {0}, so it is as it was: {1}",
                                       "no se puede escribir {0}, así que quedó como estaba: {1}"};
inline constexpr Phrase<> html_shows_states{
    "the HTML trace draws states; for `--view reductions` use another format",
    "la traza HTML dibuja estados; para `--view reductions` usa otro formato"};
inline constexpr Phrase<1> html_lacks_view{"the HTML trace draws states; for {0} use another format",
                                           "la traza HTML dibuja estados; para {0} usa otro formato"};

// Machines, and `inspect`.
inline constexpr Phrase<1> needs_environments{
    "{0} needs environments: use `--machine cek`, or leave `--machine` out",
    "{0} necesita ambientes: usa `--machine cek`, u omite `--machine`"};
inline constexpr Phrase<1> needs_substitution{
    "{0} needs substitution: use `--machine k`, with `--scope static` and `--strategy value` or `name`",
    "{0} necesita sustitución: usa `--machine k`, con `--scope static` y `--strategy value` o `name`"};
inline constexpr Phrase<> about_inspect{
    "show a program's tree, identifiers, indices, continuations or CPS",
    "muestra el árbol, los identificadores, los índices, las continuaciones o el CPS"};
inline constexpr Phrase<> flag_show{"what to show (default: ast)", "qué mostrar (por omisión: ast)"};
inline constexpr Phrase<> flag_substitute{"put an expression in the place of a free identifier",
                                          "pone una expresión en lugar de un identificador libre"};
inline constexpr Phrase<> flag_run_machine{
    "compiled, by substitution, with environments, one that `kmachine machines` lists, or a machine file "
    "(default: the first that the other flags allow)",
    "compilada, por sustitución, con ambientes, una de las que lista `kmachine machines`, o un archivo de "
    "máquina (por omisión: la primera que admita las demás opciones)"};
inline constexpr Phrase<> about_machines{
    "list the machines of other courses, or print one to start your own from",
    "lista las máquinas de otros cursos, o imprime una para empezar la tuya"};
inline constexpr Phrase<> machines_usage{"[NAME]", "[NOMBRE]"};
inline constexpr Phrase<> one_machine_only{"name just one machine", "indica una sola máquina"};
inline constexpr Phrase<1> flag_not_for_machine_file{"{0} is only for the machines `k` and `cek`",
                                                     "{0} es solo para las máquinas `k` y `cek`"};
inline constexpr Phrase<> step_a_program_instead{
    "on this machine, give a program to `kmachine run`, `kmachine trace` or `kmachine step`",
    "en esta máquina, dale un programa a `kmachine run`, `kmachine trace` o `kmachine step`"};
inline constexpr Phrase<> the_file_says_that{
    "any other machine takes its language, its notation and its rules from its file",
    "cualquier otra máquina toma de su archivo el lenguaje, la notación y las reglas"};
inline constexpr Phrase<> fast_is_by_value{
    "`--machine fast` takes neither `--strategy name` nor `--results evaluate`: use `--machine k` or `cek`, "
    "or leave `--machine` out",
    "`--machine fast` no admite `--strategy name` ni `--results evaluate`: usa `--machine k` o `cek`, u "
    "omite `--machine`"};
inline constexpr Phrase<3> fast_statistics{
    "steps: {0} (calls and jumps)\nmost memory: {1} KiB\ntime: {2} ms",
    "pasos: {0} (llamadas y saltos)\nmemoria máxima: {1} KiB\ntiempo: {2} ms"};
inline constexpr Phrase<> about_type{"infer a program's type", "infiere el tipo de un programa"};
inline constexpr Phrase<> about_exercise{"generate programs to derive by hand",
                                         "genera programas para derivar a mano"};
inline constexpr Phrase<> flags_usage{"[flags]", "[opciones]"};
inline constexpr Phrase<2> takes_no_file{"{0} takes no file, but was given {1}",
                                         "{0} no lleva archivo, pero recibió {1}"};
inline constexpr Phrase<> flag_seed{"the same seed gives the same programs (default: 1)",
                                    "la misma semilla da los mismos programas (por omisión: 1)"};
inline constexpr Phrase<> flag_count{"how many programs (default: 1)", "cuántos programas (por omisión: 1)"};
inline constexpr Phrase<> flag_use{
    "constructs that each must execute (default: letcc,continue), or rules of a machine file",
    "construcciones que cada uno debe ejecutar (por omisión: letcc,continue), o reglas de un archivo de "
    "máquina"};
inline constexpr Phrase<> flag_sheet_view{
    "ask for a machine's states (default), or for a chain of reductions",
    "pide los estados de una máquina (por omisión), o una cadena de reducciones"};
inline constexpr Phrase<> flag_sheet_language{"language of the chains of reductions (default: k)",
                                              "lenguaje de las cadenas de reducciones (por omisión: k)"};
inline constexpr Phrase<> flag_steps{
    "length of each derivation (default: 15..35, or more for many constructs)",
    "longitud de cada derivación (por omisión: 15..35, o más si son muchas construcciones)"};
inline constexpr Phrase<> flag_roster{
    "write a sheet for each student of this list, a key and an assignment",
    "escribe una hoja para cada estudiante de esta lista, las soluciones y una tarea"};
inline constexpr Phrase<> flag_sheets_folder{
    "the folder for what `--roster` writes (default: exercises)",
    "la carpeta para lo que escribe `--roster` (por omisión: exercises)"};
inline constexpr Phrase<> flag_max_skip{
    "routine steps that a student of the roster may leave out at a time (default: 4; in a chain, 2)",
    "pasos de rutina que un estudiante de la lista puede omitir a la vez (por omisión: 4; en cadenas, 2)"};
inline constexpr Phrase<1> would_replace{"{0} is there already, so nothing was written",
                                         "{0} ya existe, así que no se escribió nada"};
inline constexpr Phrase<> choose_another_folder{"remove it, or name another folder with `--output`",
                                                "bórralo, o indica otra carpeta con `--output`"};
inline constexpr Phrase<> nothing_was_kept{"none of the sheets was kept",
                                           "no se conservó ninguna de las hojas"};
inline constexpr Phrase<2> wrote_sheets{"{0}: a sheet for each student, {1} in all",
                                        "{0}: una hoja por estudiante, {1} en total"};
inline constexpr Phrase<1> wrote_key{"{0}: the solutions, for you alone",
                                     "{0}: las soluciones, solo para ti"};
inline constexpr Phrase<1> wrote_assignment{
    "{0}: who has which programs, for `kmachine check --assignment`",
    "{0}: qué programas tiene cada quien, para `kmachine check --assignment`"};
inline constexpr Phrase<> flag_solutions{"give each program's derivation too",
                                         "incluye la derivación de cada programa"};
inline constexpr Phrase<> flag_assignment{"a JSON file that says what the sheet asks for",
                                          "un archivo JSON que dice qué pide la tarea"};

// `manual`.
inline constexpr Phrase<> about_manual{"print the manual page, or the completions for a shell",
                                       "imprime la página de manual, o el autocompletado para un shell"};
inline constexpr Phrase<> flag_manual_format{"what to print (default: man)",
                                             "qué imprimir (por omisión: man)"};
inline constexpr Phrase<> manual_name{"NAME", "NOMBRE"};
inline constexpr Phrase<> manual_synopsis{"SYNOPSIS", "SINOPSIS"};
inline constexpr Phrase<> manual_description{"DESCRIPTION", "DESCRIPCIÓN"};
inline constexpr Phrase<> manual_commands{"COMMANDS", "COMANDOS"};
inline constexpr Phrase<> manual_exit_status{"EXIT STATUS", "CÓDIGO DE SALIDA"};
inline constexpr Phrase<> manual_summary{"run, derive and mark programs on the K machine",
                                         "ejecuta, deriva y califica programas de la máquina K"};
inline constexpr Phrase<> manual_conventions{
    "Results go to standard output, and diagnostics to standard error. Messages follow `LC_ALL`, "
    "`LC_MESSAGES` and `LANG`, and `NO_COLOR` turns colour off. The full manual and the examples are "
    "installed in `share/doc/kmachine`.",
    "Los resultados van a la salida estándar, y los diagnósticos a la de errores. Los mensajes siguen a "
    "`LC_ALL`, `LC_MESSAGES` y `LANG`, y `NO_COLOR` quita el color. El manual completo y los ejemplos se "
    "instalan en `share/doc/kmachine`."};
inline constexpr Phrase<> manual_exit_codes{
    "`0` for a value, or homework with no error; `1` for a run that fails, a type error, or homework with an "
    "error; `2` for bad usage, or input that cannot be read; `3` when a limit is reached.",
    "`0` si hay un valor, o la tarea no tiene errores; `1` si la ejecución falla, hay un error de tipos o la "
    "tarea tiene errores; `2` si el uso es incorrecto o la entrada no se puede leer; `3` si se alcanza un "
    "límite."};

// WHILE, stack code and `grammar`.
inline constexpr Phrase<> flag_input{"the integers to read, in the place of standard input",
                                     "los enteros que se leen, en lugar de la entrada estándar"};
inline constexpr Phrase<> about_grammar{"analyse a grammar for LL(1) parsing",
                                        "analiza una gramática para el análisis LL(1)"};
inline constexpr Phrase<> flag_grammar_text{"the grammar itself, in the place of a file",
                                            "la gramática misma, en lugar de un archivo"};
inline constexpr Phrase<> flag_rounds{"show each round of the fixed points too",
                                      "muestra también cada aproximación de los puntos fijos"};
inline constexpr Phrase<> flag_transform{"remove left recursion, and factor common prefixes",
                                         "elimina la recursión a izquierdas, y saca factor común"};
inline constexpr Phrase<> flag_parse{"show the predictive parser's moves on a sentence",
                                     "muestra los movimientos del analizador predictivo con una sentencia"};

inline constexpr Phrase<> read_as_scheme{"to run it as Scheme, use `--language scheme`",
                                         "para ejecutarlo como Scheme, usa `--language scheme`"};
inline constexpr Phrase<2> two_helps{"{0}; {1}", "{0}; {1}"};
inline constexpr Phrase<> flag_library{
    "in Scheme, show the steps inside `map` and the rest of the library",
    "en Scheme, muestra los pasos dentro de `map` y del resto de la biblioteca"};

// What kind of derivation `check` marks.
inline constexpr Phrase<2> has_another_kind{"it has {0}, which {1} reads", "tiene {0}, que se leen con {1}"};
inline constexpr Phrase<> cek_derivations{"derivations on the CEK machine", "derivaciones en la máquina CEK"};
inline constexpr Phrase<> other_machines_derivations{"derivations on another machine",
                                                     "derivaciones en otra máquina"};
inline constexpr Phrase<> reduction_chains{"chains of reductions", "cadenas de reducciones"};
inline constexpr Phrase<> lambda_chains{"reductions of the λ-calculus", "reducciones del cálculo λ"};
inline constexpr Phrase<> has_k_derivations{
    "it has derivations on the K machine, which are read with no `--view` and no `--machine`",
    "tiene derivaciones en la máquina K, que se leen sin `--view` y sin `--machine`"};
inline constexpr Phrase<> flag_marked_view{"mark states of a machine, or chains of reductions",
                                           "califica estados de una máquina, o cadenas de reducciones"};
inline constexpr Phrase<> flag_marked_language{
    "the language of the chains; with none, each is read in the one that suits it",
    "el lenguaje de las cadenas; si se omite, cada una se lee en el que le corresponde"};

}  // namespace kmachine::say
