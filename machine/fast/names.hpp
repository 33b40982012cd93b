#pragma once

#include <deque>
#include <unordered_map>

#include "machine/fast/assembler.hpp"

// What the compiler knows about a name before the program runs.

namespace kmachine::fast {

/// One value at run time. Several names can lead to it, and each function keeps it in a place of its own.
enum class Holder : std::uint32_t {};

/// A function whose code is known, or a pair of such, which is how mutual recursion is written.
/// A `fix` of anything else is a function of no arguments, called wherever its name is used.
struct Known {
  Term term;
  std::vector<Symbol> parameters = {};
  Term body = {};
  Label entry = Label::none;
  std::array<const Known*, 2> halves = {};
  bool has_siblings = false;  ///< then one closure serves them all

  [[nodiscard]] bool is_pair() const { return halves[0] != nullptr; }
  [[nodiscard]] bool is_delayed() const { return !is_pair() && parameters.empty() && !term.is_procedure(); }
  /// As the header of its closure has it.
  [[nodiscard]] std::size_t arity() const {
    if (term.is(scheme::Form::variadic)) return takes_at_least(parameters.size() - 1);
    return term.is(scheme::Form::procedure) ? takes_exactly(parameters.size()) : parameters.size();
  }
};

struct Meaning {
  std::optional<Holder> holder =
      std::nullopt;  ///< of the value; of a known function, its closure, if it needs one
  const Known* known = nullptr;
  std::optional<std::int32_t> literal = std::nullopt;  ///< the word itself, if an instruction can hold it
};

/// The functions of one `λ` or one `fix`, with all that is needed to compile them later.
struct Group {
  Meaning whole;
  std::optional<Symbol> own_name;
  std::vector<const Known*> functions;
  std::vector<std::pair<Symbol, Meaning>> free_names;
  std::vector<Holder> captures;
};

class Names {
 public:
  explicit Names(Assembler& assembler) : assembler_(assembler) {}

  Holder new_holder() { return static_cast<Holder>(holders_++); }
  void bind(Symbol name, const Meaning& meaning) { meanings_[name].push_back(meaning); }
  void unbind(Symbol name) { meanings_[name].pop_back(); }

  /// Of a term that takes no work to evaluate: a bound name, a short literal, or a part of a known pair.
  [[nodiscard]] std::optional<Meaning> meaning_of(const Term& term) const;
  /// Those that evaluating a term can read.
  [[nodiscard]] std::vector<Holder> holders_used_by(const Term& term) const;
  /// Of a `λ` or a `fix`.
  Group group_of(const Term& term);

 private:
  [[nodiscard]] std::optional<Meaning> look_up(Symbol name) const;
  const Known* add_known(const Term& term, Group& group, bool has_siblings);

  Assembler& assembler_;
  std::unordered_map<Symbol, std::vector<Meaning>> meanings_;
  std::deque<Known> known_;
  std::uint32_t holders_ = 0;
};

}  // namespace kmachine::fast
