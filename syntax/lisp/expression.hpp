#pragma once

#include <span>
#include <string>
#include <vector>

#include "syntax/lisp/vocabulary.hpp"
#include "syntax/symbol.hpp"
#include "syntax/type.hpp"
#include "text/source.hpp"

namespace kmachine::lisp {

struct Name {
  Symbol symbol;  ///< empty where indices have taken the place of names
  Span span;
  Annotation type = nullptr;
};

/// A Lisp expression as it was written, before any desugaring.
///
/// | form | names | parts |
/// | --- | --- | --- |
/// | `let`, `let_star`, `letrec` | one for each binding | the bound expressions, then the body |
/// | `lambda`, `letcc` | the parameters | the body |
/// | `define` | the one defined | its expression |
/// | `cond` | | each test and its result, then the `else` if there is one |
/// | `assignment` | | the variable, then its new value |
/// | `call` | | the function, then the arguments |
struct Expression {
  Form form;
  std::string word;  ///< the atom, or the word at the head
  Span span;
  char bracket = 0;  ///< none for an atom
  std::vector<Name> names = {};
  std::vector<Expression> parts = {};
  bool groups_bindings = false;  ///< `(let ((x 1)) e)` rather than `(let (x 1) e)`
  Annotation result = nullptr;   ///< of a `lambda`

  /// The names whose scope includes a part. Those of `define` are the whole program's, and are not counted.
  [[nodiscard]] std::span<const Name> names_over(std::size_t part) const {
    const std::span<const Name> all = names;
    if (form == Form::let_star) return all.first(part);
    if (form == Form::define || (form == Form::let && part < names.size())) return {};
    return all;
  }
};

enum class Binders : std::uint8_t { named, nameless };

/// On one line.
std::string to_text(const Expression& expression, Binders binders = Binders::named);

}  // namespace kmachine::lisp
