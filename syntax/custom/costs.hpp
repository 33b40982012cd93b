#pragma once

// When a text has several readings, the cheapest is taken. A form that is written as it is printed costs 0.
namespace kmachine::custom::cost {

/// A form after `also`, some sugar, or a sign that is typed in ASCII.
inline constexpr int another_spelling = 1;
/// Sugar that is printed. So `a mod (b, c)` has an operator between operands, and is no call of `a`.
inline constexpr int notation = -1;
/// A word of such a spelling is a variable only if the text cannot be read with that spelling.
inline constexpr int word_as_a_name = 2;
/// After an operand, a `-` is more likely to subtract. Anywhere else it is the number's own.
inline constexpr int minus_after_an_operand = 2;
inline constexpr int minus_of_a_number = -1;
/// A term where another sort belongs is the last resort.
inline constexpr int misfit = 20;

// In a derivation.
/// A name that the document defines, where its letter does not fit.
inline constexpr int defined_name = 2;
inline constexpr int pending_substitution = 3;
inline constexpr int binding_without_value = 5;
inline constexpr int bottom_left_out = 8;
/// Each part that the dots of `ap(…)` stand for.
inline constexpr int part_under_dots = 3;

// In a rule, `e[v/x]` is always a substitution, but `n1 + n2` is the language's own form if that fits.
inline constexpr int substitution_in_a_rule = -1;
inline constexpr int arithmetic = 3;
inline constexpr int operation = 4;
inline constexpr int prefix_operation = 6;
/// On the right side, an operator between numbers is calculated. After `where`, any operator is.
inline constexpr int when_calculating = -5;

}  // namespace kmachine::custom::cost
