#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// Exercises.
inline constexpr Phrase<1> unknown_construct{"{0} is not a construct of the language",
                                             "{0} no es una construcción del lenguaje"};
inline constexpr Phrase<1> the_constructs_are{"the constructs are {0}", "las construcciones son {0}"};
inline constexpr Phrase<1> too_long_by_hand{"an exercise cannot be required to take more than {0} steps",
                                            "no se puede exigir que un ejercicio tome más de {0} pasos"};
inline constexpr Phrase<3> no_such_exercise{
    "not enough programs use those constructs in {1} to {2} steps: {0} found",
    "no hay suficientes programas que usen esas construcciones en {1} a {2} pasos: se encontraron {0}"};
inline constexpr Phrase<1> shortest_exercise{
    "the shortest that was found takes {0} steps; widen `--steps`, or ask for less",
    "el más corto que se encontró toma {0} pasos; amplía `--steps`, o pide menos"};
inline constexpr Phrase<> ask_for_fewer_constructs{"widen `--steps`, or ask for fewer constructs",
                                                   "amplía `--steps`, o pide menos construcciones"};
inline constexpr Phrase<1> exercise_number{"Exercise {0}", "Ejercicio {0}"};
inline constexpr Phrase<> exercise_instructions{
    "Run each program on the K machine, and write every state.",
    "Ejecuta cada programa en la máquina K, y escribe todos los estados."};
inline constexpr Phrase<> run_each_program{"Run each program on the K machine, and write its states.",
                                           "Ejecuta cada programa en la máquina K, y escribe sus estados."};
inline constexpr Phrase<> run_each_on_cek{
    "Run each program on the CEK machine, and write its states with their environments.",
    "Ejecuta cada programa en la máquina CEK, y escribe sus estados con sus ambientes."};
inline constexpr Phrase<> reduce_each_program{
    "Reduce each program to a value, from left to right. Write the whole program after each step.",
    "Reduce cada programa a un valor, de izquierda a derecha. Escribe el programa entero tras cada paso."};
inline constexpr Phrase<> reduce_each_term{
    "Reduce each term to its normal form, one redex a step, in any order. Rename a bound variable where it "
    "would capture a free one.",
    "Reduce cada término a su forma normal, un redex por paso, en cualquier orden. Renombra una variable "
    "ligada donde capturaría a una libre."};
inline constexpr Phrase<> use_call_by_name{"Use call by name.", "Usa paso por nombre."};
inline constexpr Phrase<> use_call_by_need{"Use call by need.", "Usa paso por necesidad."};
inline constexpr Phrase<> use_dynamic_scope{"Use dynamic scope.", "Usa alcance dinámico."};
inline constexpr Phrase<> leave_out_no_step{"Do not leave out any step.", "No omitas ningún paso."};
inline constexpr Phrase<> one_key_step_a_line{
    "A line may capture a continuation, jump to one, or catch an error or an exception, but only once.",
    "Una línea puede capturar una continuación, saltar a una, o atrapar un error o una excepción, pero solo "
    "una vez."};
inline constexpr Phrase<1> not_in_this_language{"an exercise in this language cannot use {0}",
                                                "un ejercicio en este lenguaje no puede usar {0}"};
inline constexpr Phrase<> machine_exercises_are_in_k{
    "exercises for the K and CEK machines are written in K; the other languages are for chains of reductions",
    "los ejercicios para las máquinas K y CEK se escriben en K; los otros lenguajes son para cadenas de "
    "reducciones"};
inline constexpr Phrase<1> it_can_use{"it can use {0}", "puede usar {0}"};
inline constexpr Phrase<3> no_such_term{
    "not enough small terms reach their normal form in {1} to {2} steps: {0} found",
    "no hay suficientes términos pequeños que lleguen a su forma normal en {1} a {2} pasos: se encontraron "
    "{0}"};
inline constexpr Phrase<1> steps_may_be_left_out{
    "You may leave out routine steps, at most {0} at a time, if you put a star on that arrow.",
    "Puedes omitir pasos de rutina, a lo más {0} a la vez, si pones una estrella en esa flecha."};
inline constexpr Phrase<> key_steps_must_stay{
    "Do not leave out a step that captures a continuation, jumps to one, or catches an error or an "
    "exception: write the state before it and the state after it.",
    "No omitas un paso que capture una continuación, salte a una, o atrape un error o una excepción: escribe "
    "el estado anterior y el siguiente."};
inline constexpr Phrase<3> class_too_big{
    "{0} students with {1} programs each is more than the limit of {2} programs",
    "{0} estudiantes con {1} programas cada uno superan el límite de {2} programas"};

// Rosters.
inline constexpr Phrase<> not_csv{"this is a workbook or a document, not plain text",
                                  "esto es un libro de cálculo o un documento, no texto plano"};
inline constexpr Phrase<> save_as_csv{"save it as CSV", "guárdalo como CSV"};
inline constexpr Phrase<1> quote_never_closed{"line {0} opens a quote that is never closed",
                                              "la línea {0} abre unas comillas que nunca se cierran"};
inline constexpr Phrase<3> row_too_long{"line {0} has {1} cells, and the header has {2}",
                                        "la línea {0} tiene {1} celdas, y el encabezado tiene {2}"};
inline constexpr Phrase<> quote_the_cell{"a cell with a comma or a semicolon in it goes in double quotes",
                                         "una celda con una coma o un punto y coma va entre comillas dobles"};
inline constexpr Phrase<> no_students{"this roster has no students", "esta lista no tiene estudiantes"};
inline constexpr Phrase<1> not_a_student{
    "line {0} is neither a student's name nor a header that kmachine knows",
    "la línea {0} no es el nombre de un estudiante ni un encabezado que kmachine conozca"};
inline constexpr Phrase<> roster_help{
    "write one name on each line, or start with a header such as `name,id`",
    "escribe un nombre en cada línea, o empieza con un encabezado como `nombre,cuenta`"};
inline constexpr Phrase<3> same_student_on_lines{"lines {0} and {1} have the same student, {2}",
                                                 "las líneas {0} y {1} tienen al mismo estudiante, {2}"};
inline constexpr Phrase<> tell_namesakes_apart{"remove one, or give them different ids",
                                               "quita uno, o dales identificadores distintos"};

// Grade sheets.
inline constexpr Phrase<> not_a_grade_sheet{
    "this is neither Moodle's grading worksheet nor Canvas's gradebook",
    "esto no es la hoja de calificaciones de Moodle ni el libro de calificaciones de Canvas"};
inline constexpr Phrase<> grade_sheet_help{
    "Moodle's has the columns `Identifier` and `Grade`; Canvas's has `Student`, `ID`, `Section` and one for "
    "each assignment",
    "la de Moodle tiene las columnas `Identificador` y `Calificación`; el de Canvas tiene `Student`, `ID`, "
    "`Section` y una por cada tarea"};
inline constexpr Phrase<> no_assignment_column{
    "this gradebook has no column for an assignment",
    "este libro de calificaciones no tiene la columna de ninguna tarea"};
inline constexpr Phrase<> graded_on_a_scale{"this assignment is graded on a scale, and kmachine gives points",
                                            "esta tarea se califica con una escala, y kmachine da puntos"};
inline constexpr Phrase<> which_column{"it is not clear which column of the sheet to fill",
                                       "no está claro qué columna de la hoja llenar"};
inline constexpr Phrase<1> no_such_column{"the sheet has no column of grades called {0}",
                                          "la hoja no tiene una columna de calificaciones llamada {0}"};
inline constexpr Phrase<1> name_a_column{"name one of these columns: {0}",
                                         "indica una de estas columnas: {0}"};
inline constexpr Phrase<1> column_was_chosen{
    "the scores go in {0}, the only assignment with no grades yet",
    "las calificaciones van en {0}, la única tarea que aún no tiene ninguna"};
inline constexpr Phrase<2> maxima_differ{
    "the sheet cannot be filled, since some scores are out of {0} and others out of {1}",
    "no se puede llenar la hoja, pues unas calificaciones son sobre {0} y otras sobre {1}"};
inline constexpr Phrase<> maxima_help{"mark with an assignment, which says how many programs were asked for",
                                      "califica con una tarea, que dice cuántos programas se pidieron"};
inline constexpr Phrase<2> scores_scaled{
    "the scores are out of {0}, and were scaled to the sheet's maximum of {1}",
    "las calificaciones son sobre {0}, y se escalaron al máximo de la hoja, que es {1}"};
inline constexpr Phrase<> scores_not_scaled{
    "the scores were not scaled, since there is no maximum to scale them by",
    "las calificaciones no se escalaron, pues no hay un máximo con el cual hacerlo"};
inline constexpr Phrase<1> not_in_the_sheet{
    "{0}: no row of the sheet is clearly theirs, so none was filled",
    "{0}: ninguna fila de la hoja es claramente suya, así que no se llenó ninguna"};
inline constexpr Phrase<2> cell_left{"{0}: the cell is as it was, since {1}",
                                     "{0}: la celda quedó como estaba, pues {1}"};
inline constexpr Phrase<> is_excused{"the student is excused", "tiene exención"};
inline constexpr Phrase<> no_work_found{"no work was found", "no se encontró su trabajo"};
inline constexpr Phrase<> work_needs_review{"the work needs review", "su trabajo requiere revisión"};
inline constexpr Phrase<> grade_is_locked{"the grade is locked", "la calificación está bloqueada"};
inline constexpr Phrase<1> cell_is_no_number{"it holds {0}, which is not a number",
                                             "contiene {0}, que no es un número"};
inline constexpr Phrase<2> above_the_maximum{"Moodle would skip {0}, which is above its maximum of {1}",
                                             "Moodle ignoraría {0}, que supera su máximo de {1}"};
inline constexpr Phrase<3> grade_replaced{"{0}: the grade was {1}, and is now {2}",
                                          "{0}: la calificación era {1}, y ahora es {2}"};

// Assignment files.
inline constexpr Phrase<> not_json{"this is not valid JSON", "esto no es JSON válido"};
inline constexpr Phrase<> json_help{
    R"(texts go in double quotes, with `\\` for a backslash, and no comma follows a last item)",
    R"(los textos van entre comillas dobles, con `\\` por cada diagonal inversa, y el último elemento no lleva coma)"};
inline constexpr Phrase<> assignment_needs_version{R"(an assignment is a JSON object with `"version": 2`)",
                                                   R"(una tarea es un objeto JSON con `"version": 2`)"};
inline constexpr Phrase<1> assignment_is_newer{
    "this assignment is of version {0}, and this kmachine reads versions 1 and 2",
    "esta tarea es de la versión {0}, y este kmachine lee las versiones 1 y 2"};
inline constexpr Phrase<1> unknown_key{"unknown key {0}", "clave desconocida {0}"};
inline constexpr Phrase<1> the_keys_are{"the keys are {0}", "las claves son {0}"};
inline constexpr Phrase<1> key_needs_texts{"{0} takes a list of strings", "{0} lleva una lista de cadenas"};
inline constexpr Phrase<1> key_needs_count{"{0} takes a whole number from 1 to 1000",
                                           "{0} lleva un número entero de 1 a 1000"};
inline constexpr Phrase<1> key_needs_points{"{0} takes a number above 0, up to a million",
                                            "{0} lleva un número mayor que 0, hasta un millón"};
inline constexpr Phrase<1> key_needs_steps{"{0} takes a whole number from 0 to 1000",
                                           "{0} lleva un número entero de 0 a 1000"};
inline constexpr Phrase<1> key_needs_share{"{0} takes a number from 0 to 1, such as 0.3",
                                           "{0} lleva un número de 0 a 1, como 0.3"};
inline constexpr Phrase<1> key_needs_version_2{R"({0} needs `"version": 2`)",
                                               R"({0} necesita `"version": 2`)"};
inline constexpr Phrase<> programs_or_count{"an assignment has either `programs` or `count`",
                                            "una tarea lleva `programs` o `count`, y solo uno de ellos"};
inline constexpr Phrase<1> key_needs_text{"{0} takes a string", "{0} lleva una cadena"};
inline constexpr Phrase<> key_needs_students{"`students` takes a list of one student or more",
                                             "`students` lleva una lista de uno o más estudiantes"};
inline constexpr Phrase<> student_help{
    R"(a student is written as `{{"name": "Ana Ruiz", "id": "315", "programs": ["1 + 2"]}}`)",
    R"(un estudiante se escribe como `{{"name": "Ana Ruiz", "id": "315", "programs": ["1 + 2"]}}`)"};
inline constexpr Phrase<2> bad_student{"student {0}: {1}", "estudiante {0}: {1}"};
inline constexpr Phrase<> student_needs_keys{"each student needs `programs`, and a `name` or an `id`",
                                             "cada estudiante necesita `programs`, y `name` o `id`"};
inline constexpr Phrase<2> programs_unlike_the_first{
    "the number of programs is {0}, but for the first student it is {1}",
    "el número de programas es {0}, pero el del primer estudiante es {1}"};
inline constexpr Phrase<3> same_student_twice{"students {0} and {1} are the same, {2}",
                                              "los estudiantes {0} y {1} son el mismo, {2}"};
inline constexpr Phrase<> students_have_their_programs{
    "`students` gives each student their programs, so leave out `programs` and `count`",
    "`students` da sus programas a cada estudiante, así que omite `programs` y `count`"};
inline constexpr Phrase<3> key_needs_one_of{"{0} takes one of {1}, not {2}", "{0} lleva uno de {1}, no {2}"};
inline constexpr Phrase<> chains_have_no_environments{
    "a chain of reductions substitutes, so it has no CEK machine, call by need or dynamic scope",
    "una cadena de reducciones sustituye, así que no tiene máquina CEK, paso por necesidad ni alcance "
    "dinámico"};
inline constexpr Phrase<> only_on_cek{"call by need and dynamic scope need the CEK machine",
                                      "el paso por necesidad y el alcance dinámico necesitan la máquina CEK"};
inline constexpr Phrase<> only_as_reductions{
    "Scheme and the λ-calculus are marked only as chains of reductions, and not on a machine",
    "Scheme y el cálculo λ solo se califican como cadenas de reducciones, y no en una máquina"};
inline constexpr Phrase<> scheme_is_by_value{"Scheme runs only by value", "Scheme solo se ejecuta por valor"};
inline constexpr Phrase<1> key_is_not_for_language{
    "{0} counts constructs only in K and Lisp, so give the programs with `programs` instead",
    "{0} solo cuenta construcciones en K y en Lisp, así que da los programas con `programs`"};
inline constexpr Phrase<> rules_are_only_for_k{"frames and rules are marked only for the K machine",
                                               "los marcos y las reglas solo se califican para la máquina K"};
inline constexpr Phrase<2> bad_assigned_program{"program {0}: {1}", "programa {0}: {1}"};

// Grades.
inline constexpr Phrase<2> too_few_handed_in{"handed in only {0} of the {1} programs asked for",
                                             "solo se entregaron {0} de los {1} programas pedidos"};
inline constexpr Phrase<> none_handed_in{"handed in no program of those asked for",
                                         "no se entregó ningún programa de los pedidos"};
inline constexpr Phrase<1> only_the_best_count{
    "there are more programs than the {0} asked for: only the best count",
    "hay más programas que los pedidos ({0}): solo cuentan los mejores"};
inline constexpr Phrase<> not_read{"not read", "sin leer"};
inline constexpr Phrase<> not_handed_in{"not handed in", "no se entregó"};
inline constexpr Phrase<1> derivation_is{"derivation {0}", "derivación {0}"};
inline constexpr Phrase<2> steps_earned{"{0} of {1} steps", "{0} de {1} pasos"};
inline constexpr Phrase<6> weighted_steps{"{1}/{2} key steps for {0}% + {4}/{5} routine steps for {3}%",
                                          "{1}/{2} pasos clave del {0}% + {4}/{5} pasos de rutina del {3}%"};
inline constexpr Phrase<3> times_demands{"{0}, times {1}/{2} demands met",
                                         "{0}, por {1}/{2} requisitos cumplidos"};
inline constexpr Phrase<3> times_cover{"{0}, times {1}/{2} constructs covered",
                                       "{0}, por {1}/{2} construcciones cubiertas"};
inline constexpr Phrase<2> rules_earned{"{0} of {1} stated and right", "{0} de {1} bien enunciados"};
inline constexpr Phrase<1> at_most_after_review{"up to {0} after review", "hasta {0} tras la revisión"};
inline constexpr Phrase<> needs_review{"needs review", "requiere revisión"};
inline constexpr Phrase<2> key_step_not_alone{"line {0} takes the key step {1} together with other steps",
                                              "la línea {0} da el paso clave {1} junto con otros pasos"};
inline constexpr Phrase<3> too_many_left_out{"line {0} leaves out too many steps ({1}, and the limit is {2})",
                                             "la línea {0} omite demasiados pasos ({1}, y el límite es {2})"};
inline constexpr Phrase<1> two_key_steps{"line {0} takes more than one key step",
                                         "la línea {0} da más de un paso clave"};
inline constexpr Phrase<1> straight_to_the_result{"line {0} goes from the program straight to its result",
                                                  "la línea {0} va del programa directo a su resultado"};
inline constexpr Phrase<2> left_out_with_no_star{"line {0} leaves out {1} steps with no star on its arrow",
                                                 "la línea {0} omite {1} pasos sin estrella en la flecha"};
inline constexpr Phrase<1> does_not_execute{"its run does not execute {0}", "su ejecución no pasa por {0}"};
inline constexpr Phrase<2> executes_too_few{
    "its run executes too few different constructs ({0}, and it needs {1})",
    "su ejecución pasa por muy pocas construcciones distintas ({0}, y necesita {1})"};
inline constexpr Phrase<1> never_executed{"no program executes {0}", "ningún programa ejecuta {0}"};
inline constexpr Phrase<1> does_not_use{"does not use {0}", "no usa {0}"};
inline constexpr Phrase<2> too_few_constructs{"has {0} different constructs, and needs {1}",
                                              "tiene {0} construcciones distintas, y necesita {1}"};
inline constexpr Phrase<1> not_covered{"no program uses {0}", "ningún programa usa {0}"};
inline constexpr Phrase<1> repeats_a_program{"derivation {0} repeats a program, and is not counted",
                                             "la derivación {0} repite un programa, y no cuenta"};
inline constexpr Phrase<1> not_assigned{"derivation {0} is not of an assigned program, and is not counted",
                                        "la derivación {0} no es de un programa asignado, y no cuenta"};
inline constexpr Phrase<2> score_of{"Score: {0} of {1}", "Calificación: {0} de {1}"};
inline constexpr Phrase<> whole_submission{"The submission", "La entrega"};

// A class.
inline constexpr Phrase<> class_report{"Marked submissions", "Entregas revisadas"};
inline constexpr Phrase<> commonest_slips{"Commonest slips", "Errores más comunes"};
inline constexpr Phrase<> column_kind{"Kind", "Clase"};
inline constexpr Phrase<> column_files{"Files", "Archivos"};
inline constexpr Phrase<> column_file{"File", "Archivo"};
inline constexpr Phrase<> column_errors{"Errors", "Errores"};
inline constexpr Phrase<> column_score{"Score", "Calificación"};
inline constexpr Phrase<> column_at_most{"At most", "Como máximo"};
inline constexpr Phrase<> column_to_review{"To review", "Por revisar"};
inline constexpr Phrase<> column_correct{"Correct", "Correctas"};

// A row for each student.
inline constexpr Phrase<> column_student{"Student", "Estudiante"};
inline constexpr Phrase<> column_students{"Students", "Estudiantes"};
inline constexpr Phrase<> column_id{"ID", "ID"};
inline constexpr Phrase<> column_status{"Status", "Estado"};
inline constexpr Phrase<> remarks_heading{"Remarks", "Observaciones"};
inline constexpr Phrase<> arithmetic_heading{"How the score is made", "Cómo se obtiene la calificación"};
inline constexpr Phrase<> work_heading{"The work, line by line", "El trabajo, línea por línea"};
inline constexpr Phrase<> meaning_of_tick{
    "A line with ✓ follows from the one before it. A slip is marked only where it is made.",
    "Una línea con ✓ se sigue de la anterior. Un error se señala solo donde se comete."};
inline constexpr Phrase<> is_an_example{"its derivations are taken for examples, and do not count",
                                        "sus derivaciones se toman como ejemplos, y no cuentan"};
inline constexpr Phrase<> picture_may_hold_work{
    "some work was not found, and it may be in a picture that the document shows",
    "no se encontró parte del trabajo, y puede estar en una imagen del documento"};
inline constexpr Phrase<> may_have_another_row{
    "some work was not found, and it may be in another row whose file has the same name but for a number",
    "no se encontró parte del trabajo, y puede estar en otra fila cuyo archivo se llama igual salvo por un "
    "número"};
inline constexpr Phrase<> may_be_someone_else{
    "this name is only like one in the assignment's list, and the work is not of that exercise",
    "este nombre solo se parece a uno de la lista de la tarea, y el trabajo no es de ese ejercicio"};
inline constexpr Phrase<1> taken_for_student{"marked against the programs of {0}",
                                             "se calificó con los programas de {0}"};
inline constexpr Phrase<1> work_in_several_folders{
    "the work lies in {0} folders; if those are different students', mark the folder that holds them",
    "el trabajo está en {0} carpetas; si son de estudiantes distintos, califica la carpeta que las contiene"};
inline constexpr Phrase<> status_marked{"marked", "calificado"};
inline constexpr Phrase<> status_review{"to review", "por revisar"};
inline constexpr Phrase<> status_missing{"missing", "sin entrega"};
inline constexpr Phrase<3> class_summary{"Marked: {0}. To review: {1}. Missing: {2}.",
                                         "Calificados: {0}. Por revisar: {1}. Sin entrega: {2}."};
inline constexpr Phrase<1> and_more_lines{"and {0} more", "y {0} más"};
inline constexpr Phrase<1> feedback_for{"Feedback for {0}", "Retroalimentación para {0}"};
inline constexpr Phrase<1> page_number{"page {0}", "página {0}"};
inline constexpr Phrase<2> about_file{"{0}: {1}", "{0}: {1}"};
inline constexpr Phrase<1> made_from{"not marked, since {0} has the same name and was marked",
                                     "no se calificó, porque {0} tiene el mismo nombre y sí se calificó"};
inline constexpr Phrase<1> not_brought_in{"not marked, since {0} does not bring it in",
                                          "no se calificó, porque {0} no lo incluye"};
inline constexpr Phrase<1> copy_of{"it has the same work as {0}, and counts once",
                                   "tiene el mismo trabajo que {0}, y cuenta una vez"};
inline constexpr Phrase<2> worse_copy_of{
    "it has the same programs as {0}, which counts because this one would score only {1}",
    "tiene los mismos programas que {0}, que cuenta porque este solo obtendría {1}"};
inline constexpr Phrase<1> too_many_documents{
    "not read, since a submission may have at most {0} documents",
    "no se leyó, porque una entrega puede tener a lo más {0} documentos"};
inline constexpr Phrase<> no_document{"no file with a derivation was found",
                                      "no se encontró ningún archivo con una derivación"};
inline constexpr Phrase<1> may_rise{"{0}: a derivation that is in doubt could count for it",
                                    "{0}: una derivación que está en duda podría contar para él"};
inline constexpr Phrase<> not_enrolled{
    "the assignment lists no student of this name, or several, so it is not known which exercise is theirs",
    "la tarea no tiene a nadie con este nombre, o tiene a varios, así que no se sabe cuál es su ejercicio"};
inline constexpr Phrase<2> program_of_a_classmate{"derivation {0} is of the program that was given to {1}",
                                                  "la derivación {0} es del programa que se asignó a {1}"};
inline constexpr Phrase<> score_is_not_final{
    "This is not the final score. A person must look at these:",
    "Esta no es la calificación final. Una persona debe revisar lo siguiente:"};
inline constexpr Phrase<1> score_was_set{"The teacher set the score to {0}.",
                                         "Quien califica fijó la calificación en {0}."};
inline constexpr Phrase<2> doubt_accepted{
    "{0}: the teacher accepted what was in doubt, which adds {1}.",
    "{0}: quien califica aceptó lo que estaba en duda, lo que suma {1}."};
inline constexpr Phrase<1> doubt_rejected{"{0}: the teacher did not accept what was in doubt.",
                                          "{0}: quien califica no aceptó lo que estaba en duda."};

// Machine files.
inline constexpr Phrase<1> machine_key_takes{"name a machine file by its path, or one of {0}",
                                             "indica la ruta de un archivo de máquina, o una de {0}"};
inline constexpr Phrase<1> machine_file_not_given{
    "the text of the machine file {0} is not in `machine_files`",
    "el texto del archivo de máquina {0} no está en `machine_files`"};
inline constexpr Phrase<> key_needs_machine_files{
    "`machine_files` gives the name of each file, with its text or a list of its lines",
    "`machine_files` da el nombre de cada archivo, con su texto o una lista de sus líneas"};
inline constexpr Phrase<> machine_files_need_machine{
    "`machine` must say which of the `machine_files` to use",
    "`machine` debe decir cuál de los `machine_files` se usa"};
inline constexpr Phrase<> machine_files_example{
    R"(for example, `"machine": "my.machine", "machine_files": {{"my.machine": ["version 1", …]}}`)",
    R"(por ejemplo, `"machine": "mi.machine", "machine_files": {{"mi.machine": ["version 1", …]}}`)"};
inline constexpr Phrase<3> on_line_of_machine{"line {1} of {0}: {2}", "línea {1} de {0}: {2}"};
inline constexpr Phrase<2> in_machine{"in {0}: {1}", "en {0}: {1}"};
inline constexpr Phrase<2> key_not_for_machine_file{
    "{0} is only for K and CEK; the machine {1} has its own language and rules",
    "{0} es solo para K y CEK; la máquina {1} tiene su propio lenguaje y sus reglas"};
inline constexpr Phrase<2> rules_of_machine_are{"the rules of {0} are {1}", "las reglas de {0} son {1}"};
inline constexpr Phrase<1> run_each_on_machine{
    "Run each program on the machine {0}, and write its states.",
    "Ejecuta cada programa en la máquina {0}, y escribe sus estados."};
inline constexpr Phrase<3> no_such_machine_exercise{
    "not enough random programs of this machine reach a result in {1} to {2} steps by the rules asked for: "
    "{0} found",
    "no hay suficientes programas al azar de esta máquina que den un resultado en {1} a {2} pasos con las "
    "reglas pedidas: se encontraron {0}"};
inline constexpr Phrase<> ask_for_fewer_rules{
    "ask for other numbers of steps or for fewer rules, or write the programs yourself",
    "pide otros números de pasos o menos reglas, o escribe tú los programas"};

}  // namespace kmachine::say
