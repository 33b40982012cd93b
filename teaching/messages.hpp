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

}  // namespace kmachine::say
