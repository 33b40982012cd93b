#pragma once

#include "text/message.hpp"

namespace kmachine::say {

// Stack code.
inline constexpr Phrase<1> unknown_instruction{"there is no instruction {0}", "no existe la instrucción {0}"};
inline constexpr Phrase<2> instruction_needs{"{0} needs {1} after it", "{0} necesita {1} después"};
inline constexpr Phrase<1> instruction_takes_nothing{"{0} takes no operand: it works on the stack",
                                                     "{0} no lleva operando: trabaja sobre la pila"};
inline constexpr Phrase<> a_variable{"the name of a variable", "el nombre de una variable"};
inline constexpr Phrase<> a_label{"the name of a label", "el nombre de una etiqueta"};
inline constexpr Phrase<> a_text{"a text", "un texto"};
inline constexpr Phrase<1> unknown_label{"there is no label {0}", "no existe la etiqueta {0}"};
inline constexpr Phrase<1> label_twice{"there is already a label {0}", "ya existe una etiqueta {0}"};
inline constexpr Phrase<> first_label_here{"it is here", "está aquí"};
inline constexpr Phrase<1> undeclared{"the variable {0} is not declared",
                                      "la variable {0} no está declarada"};
inline constexpr Phrase<2> declared_instead{"{0} is declared here; is {1} meant to be the same?",
                                            "aquí se declara {0}; ¿es la misma que {1}?"};
inline constexpr Phrase<1> declare_it{"declare it first, with {0}", "declárala antes, con {0}"};
inline constexpr Phrase<1> stack_is_empty{"the stack is empty before {0} has all its operands",
                                          "la pila se vacía antes de que {0} tenga todos sus operandos"};
inline constexpr Phrase<1> bad_address{"{0} is not the address of a declared variable",
                                       "{0} no es la dirección de una variable declarada"};
inline constexpr Phrase<> order_of_store{
    "`STORE` takes the value from the top of the stack, and the address from under it",
    "`STORE` toma el valor del tope de la pila, y la dirección de debajo"};
inline constexpr Phrase<> order_of_div{"`DIV` divides the top of the stack by what is under it",
                                       "`DIV` divide el tope de la pila entre lo que hay debajo"};
inline constexpr Phrase<1> halted{"Halted, after {0}.", "Terminó, tras {0}."};
inline constexpr Phrase<> column_counter{"counter", "contador"};
inline constexpr Phrase<> column_instruction{"instruction", "instrucción"};
inline constexpr Phrase<> column_memory{"memory", "memoria"};

}  // namespace kmachine::say
