#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "syntax/idiom.hpp"
#include "syntax/print/glyphs.hpp"
#include "syntax/written_state.hpp"

namespace kmachine {

enum class ExpressionSyntax : std::uint8_t { concrete, abstract, lisp, scheme, lambda, constructors };
enum class StackTop : std::uint8_t { left, right };
enum class StackBottom : std::uint8_t { shown, left_out };
enum class OperatorNames : std::uint8_t { course, english };
enum class Continuations : std::uint8_t { as_stacks, as_functions };
enum class Charset : std::uint8_t { unicode, ascii };

constexpr std::string_view spelling_in(Charset charset, const Glyph& glyph) {
  return charset == Charset::ascii ? glyph.ascii : glyph.unicode;
}

/// Every choice that the printer has.
struct Notation {
  ExpressionSyntax expressions = ExpressionSyntax::concrete;
  StackTop top = StackTop::left;
  const Glyph* empty_stack = &glyph::box;
  std::array<const Glyph*, 3> directions{&glyph::succ, &glyph::prec, &glyph::much_less};
  OperatorNames names = OperatorNames::course;
  Charset charset = Charset::unicode;

  Idiom idiom = {};

  // To answer a student in their own hand.
  StackBottom bottom = StackBottom::shown;  ///< under a frame
  const Glyph* separator = &glyph::semicolon;
  std::vector<std::pair<Op, std::string_view>> own_names = {};

  Continuations continuations = Continuations::as_stacks;  ///< in Scheme

  static Notation abstract() { return {.expressions = ExpressionSyntax::abstract}; }
  static Notation pfpl() {
    return {.top = StackTop::right,
            .empty_stack = &glyph::epsilon,
            .directions = {&glyph::right_triangle, &glyph::left_triangle, &glyph::black_triangle}};
  }

  /// Whether the terms are Scheme's forms, which are written as in Scheme or with constructors.
  [[nodiscard]] bool is_scheme() const {
    return expressions == ExpressionSyntax::scheme || idiom.language == Language::scheme ||
           has_constructors();
  }
  [[nodiscard]] bool has_constructors() const {
    return expressions == ExpressionSyntax::constructors || idiom.language == Language::constructors;
  }
  [[nodiscard]] const Glyph& direction(Mode mode) const {
    return *directions.at(static_cast<std::size_t>(mode));
  }
  [[nodiscard]] std::string_view name_of(Op op) const {
    for (const auto& [named, name] : own_names) {
      if (named == op) return name;
    }
    return names == OperatorNames::english ? describe(op).english : describe(op).name;
  }
};

}  // namespace kmachine
