#pragma once

#include "frames/term_map.hpp"

namespace kmachine {

/// The part of the store that only Scheme has. Like the rest of it, a jump leaves it as it is.
class TopLevel {
 public:
  /// The items still to be evaluated. They are here and not on the stack, so that a continuation reaches only
  /// to the end of its own form.
  Term forms = Term::nil();
  /// The list of the `dynamic-wind`s that the run is inside. The library keeps it.
  Term winders = Term::nil();

  /// No term if the name is not defined.
  [[nodiscard]] Term value_of(Symbol name) const { return definitions_.at(key_of(name)); }
  void define(const Term& variable, const Term& value);
  void assign(const Term& variable, const Term& value);

  /// A term cannot change, so `set-car!` and `set-cdr!` record here the pair that it now stands for.
  [[nodiscard]] Term contents_of(const Term& pair) const;
  void change(const Term& pair, const Term& contents) {
    changes_ = changes_.with(key_of(pair), pair, contents);
  }

  /// The variables that were assigned and the pairs that were changed. A definition is in the program for
  /// anyone to read, so these are all that a state needs to show.
  [[nodiscard]] std::vector<TermMap::Entry> changes() const { return changes_.entries(); }

 private:
  // An address is even, so the two kinds of key never meet.
  static std::uint64_t key_of(Symbol name) { return std::uint64_t{name.id()} << 1U | 1U; }
  static std::uint64_t key_of(const Term& pair) { return reinterpret_cast<std::uintptr_t>(pair.identity()); }

  TermMap definitions_;
  TermMap changes_;
};

}  // namespace kmachine
