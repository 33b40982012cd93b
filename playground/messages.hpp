#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// The playground.
inline constexpr Phrase<> only_the_command_goes_further{
    "the `kmachine` command can go further than this page",
    "el comando `kmachine` puede llegar más lejos que esta página"};
inline constexpr Phrase<> fill_in_the_input{"write the integers in the Input field",
                                            "escribe los enteros en el campo Entrada"};
inline constexpr Phrase<1> output_too_big{"output limit reached: this page shows at most {0}",
                                          "se alcanzó el límite de salida: esta página muestra a lo más {0}"};

// Files in a browser.
inline constexpr Phrase<> file_is_gone{
    "the browser could not read this file; if it was moved or changed, open it again",
    "el navegador no pudo leer este archivo; si se movió o cambió, ábrelo de nuevo"};
inline constexpr Phrase<> pdf_not_read_yet{"this PDF has not been read yet", "este PDF aún no se ha leído"};
inline constexpr Phrase<> browser_reads_no_pdf{
    "this browser could not read the PDF; try a recent Chrome, Firefox or Safari",
    "este navegador no pudo leer el PDF; prueba un Chrome, Firefox o Safari reciente"};
inline constexpr Phrase<> too_slow_for_a_browser{
    "this submission takes too long in a browser; mark it by hand, or with the `kmachine` command",
    "esta entrega tarda demasiado en un navegador; califícala a mano, o con el comando `kmachine`"};
inline constexpr Phrase<> too_deep_for_a_browser{
    "this submission is nested too deeply for a browser; mark it by hand, or with the `kmachine` command",
    "esta entrega tiene demasiado anidamiento para un navegador; califícala a mano, o con el comando "
    "`kmachine`"};
inline constexpr Phrase<> too_much_for_a_browser{
    "the browser could not mark this submission; mark it by hand, or with the `kmachine` command",
    "el navegador no pudo calificar esta entrega; califícala a mano, o con el comando `kmachine`"};
inline constexpr Phrase<1> page_heading{"Page {0}", "Página {0}"};
inline constexpr Phrase<2> page_of_file_heading{"{0}, page {1}", "{0}, página {1}"};

// What an assignment asks.
inline constexpr Phrase<2> on_line{"line {0}: {1}", "línea {0}: {1}"};
inline constexpr Phrase<2> asks_for_programs{"Points: {0}. To derive: {1}", "Puntos: {0}. Por derivar: {1}"};
inline constexpr Phrase<2> asks_for_own_programs{"Points: {0}. Programs that each student chooses: {1}.",
                                                 "Puntos: {0}. Programas que elige cada estudiante: {1}."};
inline constexpr Phrase<3> asks_each_their_own{
    "Points: {0}. Students: {1}. Programs assigned to each: {2}.",
    "Puntos: {0}. Estudiantes: {1}. Programas asignados a cada quien: {2}."};
inline constexpr Phrase<1> asks_to_use{"Each program must use {0}.", "Cada programa debe usar {0}."};

inline constexpr Phrase<> choose_scheme{"to run it as Scheme, choose Scheme in the Language menu",
                                        "para ejecutarlo como Scheme, elige Scheme en el menú Lenguaje"};
inline constexpr Phrase<> lambda_needs_the_command{
    "only the command reduces terms of the λ-calculus, so this file is read as K",
    "solo el comando reduce términos del cálculo λ, así que este archivo se lee como K"};

// Machine files.
inline constexpr Phrase<1> choose_machine{"choose {0} in the Derivations menu",
                                          "elige {0} en el menú Derivaciones"};
inline constexpr Phrase<1> asks_on_machine{"Machine: {0}.", "Máquina: {0}."};
inline constexpr Phrase<1> page_has_no_folder{"this page cannot open {0} by its name",
                                              "esta página no puede abrir {0} por su nombre"};
inline constexpr Phrase<> drop_the_machine_file{
    "drop that file on the page first, or put its text in the assignment, under `machine_files`",
    "primero arrastra ese archivo a la página, o pon su texto en la tarea, en `machine_files`"};
inline constexpr Phrase<> copy_the_extended_file{
    "here a machine can extend only a shipped one, so copy that file's lines into this one",
    "aquí una máquina solo puede extender una de las incluidas, así que copia en este archivo las líneas de "
    "aquel"};

}  // namespace kmachine::say
