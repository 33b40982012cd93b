#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<> pdf_has_no_text{
    "this PDF holds no text, so it may be a scan or a photo; a person must read it",
    "este PDF no tiene texto, así que puede ser un escaneo o una foto; debe leerlo una persona"};
inline constexpr Phrase<1> pdf_picture{
    "page {0} has a large picture or handwriting, and what it shows was not read",
    "la página {0} tiene una imagen grande o escritura a mano, y no se leyó lo que muestra"};
inline constexpr Phrase<> pdf_unknown_fonts{
    "the fonts of this PDF do not say which characters they draw; a person must read it",
    "las fuentes de este PDF no dicen qué caracteres dibujan; debe leerlo una persona"};
inline constexpr Phrase<1> pdf_page_in_unknown_fonts{
    "page {0} was not read, because its fonts do not say which characters they draw",
    "no se leyó la página {0}, porque sus fuentes no dicen qué caracteres dibujan"};
inline constexpr Phrase<> pdf_locked{
    "this PDF is locked with a password; ask for a copy without one",
    "este PDF está protegido con contraseña; pide una copia que no la tenga"};
inline constexpr Phrase<> pdf_damaged{"this PDF is damaged or incomplete; ask for another copy",
                                      "este PDF está dañado o incompleto; pide otra copia"};
inline constexpr Phrase<1> pdf_too_many_pages{"this PDF has more than {0} pages, which is the limit",
                                              "este PDF tiene más de {0} páginas, que es el límite"};
inline constexpr Phrase<> pdf_too_much_drawn{
    "this PDF draws far more characters or lines than homework could hold",
    "este PDF dibuja muchos más caracteres o líneas de los que cabrían en una tarea"};
inline constexpr Phrase<1> pdf_too_much_memory{
    "reading this PDF takes more than {0} of memory, which is the limit",
    "leer este PDF requiere más de {0} de memoria, que es el límite"};
inline constexpr Phrase<1> pdf_too_slow{"reading this PDF takes more than {0} seconds, which is the limit",
                                        "leer este PDF tarda más de {0} segundos, que es el límite"};
inline constexpr Phrase<> pdf_reader_missing{
    "PDFs are read by the program kmachine-pdf, which was not found; install the whole package, or build "
    "kmachine with qpdf installed",
    "los PDF los lee el programa kmachine-pdf, que no se encontró; instala el paquete completo, o compila "
    "kmachine con qpdf instalado"};
inline constexpr Phrase<1> pdf_reader_cannot_start{
    "{0} reads PDFs, but could not start; run it to see which library it lacks, such as libgnutls30",
    "{0} lee los PDF, pero no pudo iniciar; ejecútalo para ver qué biblioteca le falta, como libgnutls30"};

}  // namespace kmachine::say
