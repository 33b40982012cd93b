#pragma once

#include <variant>

#include "syntax/print/printer.hpp"

namespace kmachine {

/// What surrounds a subterm, as far as its brackets are concerned.
struct Surroundings {
  Precedence loosest = Precedence::open;  ///< that can stand here without parentheses
  bool in_binding = false;                ///< where `;` would start the next binding of a `let`
  bool in_store = false;                  ///< as the earlier cells of a store
  bool is_root = false;
  bool as_frame = false;  ///< on a stack, where it is written as a call even if it has no hole
  bool in_data = false;   ///< of Scheme, inside a quote
  std::uint8_t sort = 0;  ///< that the grammar of a machine file has for this place
};

struct Subterm {
  Term term;
  Surroundings around = {};
};

using Item = std::variant<Piece, Subterm>;

/// How each construct is written: its own pieces, and its children as subterms still to be laid out.
class Layout {
 public:
  Layout(const Notation& notation, const PrintOptions& options) : notation_(notation), options_(options) {}

  /// The items are valid until the next call.
  std::vector<Item>& of(const Subterm& subterm);
  std::vector<Item>& of(const WrittenState& state);

 private:
  void construct(const Term& term, Surroundings around);
  void call(const Term& term);
  void operation(const Term& term, Surroundings around);
  void open_form(const Term& term, Surroundings around);
  void function_of_several(Term lambda, Surroundings around);
  void stack(const Term& term);
  void store(const Term& term, Surroundings around);
  void environment(const Term& term, Surroundings around);
  void parameter(const Term& binder);

  // lisp_layout.cpp
  /// False for what Lisp has no form of its own for.
  bool lisp_form(const Term& term);
  bool lisp_atom(const Term& term);
  void lisp_list(std::string_view head, const std::function<void()>& rest);

  void type(const Type& type, Precedence loosest);

  [[nodiscard]] bool written_as_call(const Term& term) const;
  [[nodiscard]] Precedence precedence_of(const Term& term) const;
  [[nodiscard]] std::string_view word_of(const Term& term) const;
  [[nodiscard]] bool hides_a_word(const Term& binder) const;
  [[nodiscard]] bool has_name(const Term& term) const;
  [[nodiscard]] bool extends_a_name(Term store) const;

  void put(const Glyph& glyph) { items_.emplace_back(Piece{Piece::Role::symbol, &glyph}); }
  void put(Piece::Role role, std::string_view text) {
    items_.emplace_back(Piece{role, nullptr, std::string(text)});
  }
  void put(const Term& term, Surroundings around = {}) { items_.emplace_back(Subterm{term, around}); }
  void word(std::string_view text) { put(Piece::Role::word, text); }
  void spaced_word(std::string_view text);

  const Notation& notation_;
  const PrintOptions& options_;
  std::vector<Item> items_;
};

}  // namespace kmachine
