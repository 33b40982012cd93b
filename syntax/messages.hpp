#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<2> either{"{0} or {1}", "{0} o {1}"};

// What was expected.
inline constexpr Phrase<2> expected{"expected {0}, but found {1}", "se esperaba {0}, pero se encontró {1}"};
inline constexpr Phrase<2> after{"{0} after {1}", "{0} después de {1}"};
inline constexpr Phrase<> the_end{"the end of the text", "el final del texto"};
inline constexpr Phrase<> an_expression{"an expression", "una expresión"};
inline constexpr Phrase<> a_name{"a name", "un nombre"};
inline constexpr Phrase<> a_type{"a type", "un tipo"};
inline constexpr Phrase<> a_number{"a number", "un número"};
inline constexpr Phrase<> a_frame{"a frame", "un marco"};
inline constexpr Phrase<> an_operator_or_the_end{"an operator or the end of the program",
                                                 "un operador o el final del programa"};
inline constexpr Phrase<1> the_keyword{"the reserved word {0}", "la palabra reservada {0}"};
inline constexpr Phrase<1> for_this{"for this {0}", "para este {0}"};
inline constexpr Phrase<1> opened_here{"to close this {0}", "para cerrar este {0}"};
inline constexpr Phrase<1> the_form_is{"the form is {0}", "la forma es {0}"};

// Characters and tokens.
inline constexpr Phrase<> empty_program{"there is no program here", "aquí no hay ningún programa"};
inline constexpr Phrase<2> unknown_character{"the character {0} ({1}) is not part of the language",
                                             "el carácter {0} ({1}) no es parte del lenguaje"};
inline constexpr Phrase<1> only_integers{"{0} is not an integer, and there are no other numbers",
                                         "{0} no es un entero, y no hay otros números"};
inline constexpr Phrase<1> name_starts_with_digit{"{0} is neither a number nor a name",
                                                  "{0} no es un número ni un nombre"};
inline constexpr Phrase<1> write_instead{"write {0}", "escribe {0}"};
inline constexpr Phrase<> no_strings{"the language has no strings", "el lenguaje no tiene cadenas"};
inline constexpr Phrase<> comments_are{"a comment is `-- …` or `(* … *)`",
                                       "un comentario es `-- …` o `(* … *)`"};
inline constexpr Phrase<> group_with_parentheses{"group with parentheses, not braces",
                                                 "agrupa con paréntesis, no con llaves"};
inline constexpr Phrase<> not_latex{"write the program as plain text, not as LaTeX",
                                    "escribe el programa como texto simple, no en LaTeX"};
inline constexpr Phrase<1> unknown_command_in_program{
    "the LaTeX command {0} cannot be read in a program",
    "el comando de LaTeX {0} no se puede leer en un programa"};
inline constexpr Phrase<1> set_across_entries{
    "`set` cannot change {0}, which other entries see; keep it in a box",
    "`set` no puede cambiar {0}, que otras entradas ven; guárdala en una caja"};
inline constexpr Phrase<> unclosed_comment{"this comment is never closed with `*)`",
                                           "este comentario nunca se cierra con `*)`"};
inline constexpr Phrase<> operators_go_between{"an operator goes between its operands: `1 + 2`",
                                               "un operador va entre sus operandos: `1 + 2`"};

// Forms.
inline constexpr Phrase<1> nothing_to_close{"this {0} has nothing to close",
                                            "este {0} no tiene nada que cerrar"};
inline constexpr Phrase<2> has_no_opener{"this {0} has no {1} before it", "este {0} no tiene un {1} antes"};
inline constexpr Phrase<> chained_comparison{"comparisons cannot be chained",
                                             "las comparaciones no se pueden encadenar"};
inline constexpr Phrase<> chained_comparison_help{"write `a < b && b < c`, or add parentheses",
                                                  "escribe `a < b && b < c`, o agrega paréntesis"};
inline constexpr Phrase<> pairs_have_two_parts{
    "a pair has two parts; nest pairs for more: `(a, (b, c))`",
    "un par tiene dos partes; anida pares para tener más: `(a, (b, c))`"};
inline constexpr Phrase<> let_binds_a_name{"`let` binds a name, not a pattern",
                                           "`let` liga un nombre, no un patrón"};
inline constexpr Phrase<1> bound_twice{"{0} is bound twice here", "{0} se liga dos veces aquí"};
inline constexpr Phrase<> first_bound_here{"it is first bound here", "se liga por primera vez aquí"};
inline constexpr Phrase<1> only_in_derivations{
    "{0} belongs in a derivation; a program cannot write it",
    "{0} es propio de una derivación; un programa no puede escribirlo"};
inline constexpr Phrase<> capture_with_letcc{"a program gets a continuation from `letcc k in …`",
                                             "un programa obtiene una continuación con `letcc k in …`"};
inline constexpr Phrase<> give_only_the_program{
    "give just the program: the expression after `≻` in the first state",
    "da solo el programa: la expresión que sigue a `≻` en el primer estado"};

// Names.
inline constexpr Phrase<1> unbound_name{"{0} is not bound", "{0} no está ligada"};
inline constexpr Phrase<1> read_as_letrec{
    "{0} mentions itself, so this `let` is read as `letrec`",
    "{0} se menciona a sí misma, así que este `let` se lee como `letrec`"};
inline constexpr Phrase<> write_letrec{"write `letrec` to say so", "escribe `letrec` para indicarlo"};
inline constexpr Phrase<1> own_name_is_operator{
    "inside its own definition, {0} is still the built-in operator",
    "dentro de su propia definición, {0} sigue siendo el operador predefinido"};
inline constexpr Phrase<> own_name_is_operator_help{
    "write `letrec` if the function should call itself",
    "escribe `letrec` si la función debe llamarse a sí misma"};

// Limits.
inline constexpr Phrase<1> too_deep{"nesting limit reached: more than {0} levels",
                                    "se alcanzó el límite de anidamiento: más de {0} niveles"};
inline constexpr Phrase<> too_deep_help{
    "no flag raises this limit; give names to the inner parts",
    "ninguna opción aumenta este límite; pon nombre a las partes internas"};
inline constexpr Phrase<1> integer_too_big{
    "integer limit reached: this number has more than {0} bits",
    "se alcanzó el límite de los enteros: este número tiene más de {0} bits"};

// Lisp.
inline constexpr Phrase<1> never_closed{"this {0} is never closed", "este {0} nunca se cierra"};
inline constexpr Phrase<1> still_open_here{"the text ends here, and still lacks {0}",
                                           "el texto termina aquí, y todavía falta {0}"};
inline constexpr Phrase<1> malformed{"this {0} is not well formed", "este {0} no está bien formado"};
inline constexpr Phrase<3> wrong_operand_count{"the number of operands of {0} must be {1}, but is {2}",
                                               "el número de operandos de {0} debe ser {1}, pero es {2}"};
inline constexpr Phrase<1> at_least{"at least {0}", "al menos {0}"};
inline constexpr Phrase<1> is_not_a_value{"{0} starts a form, and is not a value",
                                          "{0} inicia una forma, y no es un valor"};
inline constexpr Phrase<> define_at_top_only{"`define` belongs at the top level; use `let` or `letrec` here",
                                             "`define` va en el nivel superior; aquí usa `let` o `letrec`"};
inline constexpr Phrase<> nothing_applied{"there is nothing to apply here; the empty list is `[]`",
                                          "aquí no hay nada que aplicar; la lista vacía es `[]`"};
inline constexpr Phrase<> misplaced_comma{
    "a comma goes between the two parts of a pair, or the elements of a list",
    "una coma va entre las dos partes de un par, o entre los elementos de una lista"};
inline constexpr Phrase<> no_symbols{
    "the language has no symbols; only a list of numbers can be quoted",
    "el lenguaje no tiene símbolos; solo se puede citar una lista de números"};

// `inspect`.
inline constexpr Phrase<1> index_needs_names{"{0} is a de Bruijn index", "{0} es un índice de De Bruijn"};
inline constexpr Phrase<1> index_out_of_range{"there is no binding at {0}",
                                              "no hay ninguna variable ligada en {0}"};
inline constexpr Phrase<> identifier_binding{"binding", "de ligado"};
inline constexpr Phrase<> identifier_bound{"bound", "ligado"};
inline constexpr Phrase<> identifier_free{"free", "libre"};
inline constexpr Phrase<> latex_is_for_check{
    "this looks like LaTeX; give just the formula of the program, or mark a derivation with `check`",
    "esto parece LaTeX; da solo la fórmula del programa, o revisa una derivación con `check`"};

// WHILE.
inline constexpr Phrase<> a_command{"a command", "una orden"};
inline constexpr Phrase<> group_with_braces{
    "a branch of several commands needs `{{ … }}`, or `fi` at the end of the `if`",
    "una rama de varias órdenes necesita `{{ … }}`, o `fi` al final del `if`"};
inline constexpr Phrase<1> never_assigned{"{0} is never assigned", "{0} nunca se asigna"};
inline constexpr Phrase<> while_is_by_value{
    "a WHILE program runs only by value: its cells must be made once",
    "un programa WHILE solo se ejecuta por valor: sus celdas deben crearse una vez"};
inline constexpr Phrase<1> not_for_while{"{0} is not for WHILE programs", "{0} no es para programas WHILE"};

inline constexpr Phrase<1> input_is_not_an_integer{
    "{0} is not an integer, so it and what follows are not read",
    "{0} no es un entero, así que no se lee, ni lo que sigue"};

inline constexpr Phrase<> only_run_and_trace{
    "stack code has a machine of its own, which only `run` and `trace` use",
    "el código de pila tiene su propia máquina, que solo usan `run` y `trace`"};

inline constexpr Phrase<2> types_disagree{"this has type {0}, but {1} is needed",
                                          "esto tiene tipo {0}, pero se necesita {1}"};
inline constexpr Phrase<2> type_contains_itself{
    "this has type {0}, but {1} is needed, and no type can contain itself",
    "esto tiene tipo {0}, pero se necesita {1}, y ningún tipo puede contenerse a sí mismo"};
inline constexpr Phrase<1> type_is_not_comparable{
    "a value of type {0} would be compared, and `=` takes no function or continuation",
    "se compararía un valor de tipo {0}, y `=` no admite funciones ni continuaciones"};
inline constexpr Phrase<> compared_here{"the comparison is here", "la comparación está aquí"};
inline constexpr Phrase<1> untyped_variable{"{0} is not bound, so it has no type",
                                            "{0} no está ligada, así que no tiene tipo"};
inline constexpr Phrase<1> unknown_type{"{0} is not a type", "{0} no es un tipo"};
inline constexpr Phrase<> the_types_are{
    "the types are `Nat`, `Int`, `Bool`, `Unit`, `T -> S`, `T * S`, `[T]`, `Cont(T)`, `Ref(T)`, and "
    "variables of one letter",
    "los tipos son `Nat`, `Int`, `Bool`, `Unit`, `T -> S`, `T * S`, `[T]`, `Cont(T)`, `Ref(T)` y variables "
    "de una letra"};
inline constexpr Phrase<> types_too_big{
    "type limit reached: the types of this program are too large to work out",
    "se alcanzó el límite de tipos: los tipos de este programa son demasiado grandes"};
inline constexpr Phrase<2> where_comparable{"{0}, where {1} can be compared",
                                            "{0}, donde {1} se puede comparar"};

inline constexpr Phrase<1> comes_from{"{0} comes from here", "{0} viene de aquí"};

inline constexpr Phrase<1> not_for_scheme{"{0} does not take Scheme programs",
                                          "{0} no acepta programas de Scheme"};
inline constexpr Phrase<> scheme_is_for{
    "this program is read as Scheme, which you can run, trace and step through",
    "este programa se lee como Scheme, que puedes ejecutar, trazar y recorrer paso a paso"};

}  // namespace kmachine::say
