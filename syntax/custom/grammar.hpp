#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "syntax/custom/lexemes.hpp"
#include "syntax/glyph.hpp"
#include "syntax/operators.hpp"
#include "syntax/symbol.hpp"

// The grammar of a machine file, from which both its parser and its printer work. It holds no `Term`, and so
// threads may share it.
namespace kmachine::custom {

using SortId = std::uint8_t;
inline constexpr std::size_t most_sorts = 64;
using Sorts = std::bitset<most_sorts>;

/// The sorts that every grammar has.
namespace built_in {
inline constexpr SortId name = 0;
inline constexpr SortId integer = 1;
inline constexpr SortId location = 2;
inline constexpr SortId anything = 3;
inline constexpr SortId operand = 4;   ///< any term, as against a stack or an environment
inline constexpr SortId computed = 5;  ///< arithmetic in a rule
inline constexpr SortId blank = 6;     ///< `…`, or a name that a derivation defines: it fits everywhere
inline constexpr SortId count = 7;
}  // namespace built_in

enum class SortKind : std::uint8_t {
  term,
  name,
  integer,
  location,
  operation,  ///< `op ::= + | -`
  stack,      ///< one constant, and forms that each hold the rest once: `ε | k; f`
  environment,
  bindings,  ///< what `[x ↦ v, …]` lists
  state,
  auxiliary,
};

/// A word or a sign of the grammar.
struct Terminal {
  std::string text;
  bool is_word = false;
  /// The lexemes of each way to write it. The first is `text`.
  std::vector<std::vector<std::string>> spellings = {};
  std::string ascii = {};
  std::string latex = {};
  Glyph glyph = {};  ///< it points into the three strings
};

/// How tightly a form holds its operands. The lines `left`, `right` and `prefix` give the levels from 1 up.
using Level = std::uint8_t;
namespace level {
inline constexpr Level loosest = 0;  ///< `λx.e` reaches as far to the right as it can
inline constexpr Level application = 250;
inline constexpr Level substitution = 252;
inline constexpr Level closed = 255;
}  // namespace level

struct Tightness {
  Level level = level::closed;
  bool groups_right = false;

  [[nodiscard]] Level least_for_left_operand() const {
    return static_cast<Level>(level + (groups_right ? 1 : 0));
  }
  [[nodiscard]] Level least_for_right_operand() const {
    return static_cast<Level>(level + (groups_right ? 0 : 1));
  }
};

/// A terminal, or a slot for a part.
struct Element {
  const Terminal* terminal = nullptr;
  SortId sort = 0;
  std::optional<std::size_t> part = {};  ///< none if it is read and dropped, as a type may be
  bool after_space = false;
  std::string name = {};  ///< of a slot, as the file has it
  Span place = {};
  Level least = level::loosest;  ///< a form that is looser needs brackets here
  bool is_argument = false;      ///< so does any form with a space in it, when it is printed
  bool takes_a_run = false;      ///< the name of a stack may stand here for several frames
  bool is_listed = false;        ///< an item of a stack, where `λx.e` is printed in brackets
};

/// What a rule computes, rather than builds.
enum class Computation : std::uint8_t {
  none,
  substitution,  ///< its parts are the term, the value and the name
  lookup,
  arithmetic,  ///< `n1 + n2`
  operation,   ///< `n1 op n2`; the operator is its first part
};

/// A term with metavariables: a side of a rule, or what some sugar means.
struct Template {
  enum class Form : std::uint8_t { metavariable, integer, construct, empty_environment, environment };

  Form form = Form::metavariable;
  std::size_t index = 0;  ///< of the metavariable, or of the constructor
  std::int64_t number = 0;
  std::vector<Template> parts = {};  ///< of an environment: the rest, the name and the value
  Span place = {};
  /// A metavariable's sort, if its place does not make sure of it.
  std::optional<SortId> must_be = {};
  bool is_a_run = false;  ///< a metavariable that stands for several frames
};

/// What is being read. Each dialect has all that a program has. A `result` is the right side of a rule.
enum class Dialect : std::uint8_t { program, derivation, rule, result, condition };

/// One way to write something.
struct Production {
  enum class Makes : std::uint8_t {
    construct,
    its_part,
    sugar,
    empty_environment,
    extension,  ///< its parts are the rest, which is empty if there is no slot for it, the name and the value
    merger,     ///< an environment, and some bindings that extend it
    substitution,
  };
  enum class Use : std::uint8_t { everywhere, in_derivations, in_rules };

  SortId sort = 0;
  std::vector<Element> elements = {};
  Makes makes = Makes::construct;
  std::size_t parts = 0;
  std::size_t constructor = 0;
  Template meaning = {};  ///< of sugar
  Use use = Use::everywhere;
  int cost = 0;  ///< the cheapest reading of a text is taken
  Span place = {};
  // Whether its first slot and its last can hold the form itself, so that they may need brackets.
  bool opens_left = false;
  bool opens_right = false;
  Tightness tightness = {};
  std::optional<std::size_t> operator_part = {};  ///< of `e op e`, which is as tight as its operator
  std::optional<std::size_t> direction = {};      ///< the element on which states are aligned
  bool has_spaces = false;                        ///< outside its own brackets
  /// The frame `□ + e` is printed with the brackets that `e1 + e2` would have.
  std::optional<std::size_t> bracketed_like = {};
  std::optional<Element> left_out = {};  ///< the slot of a state's implicit part, if it lacks that
};

/// Where a part of a construct is kept in its term.
struct PartPlace {
  enum class Role : std::uint8_t { child, binder, rest };

  Role role = Role::child;
  std::size_t child = 0;                  ///< for a binder, the first child that it binds in
  std::size_t depth = 0;                  ///< of a binder, among those of that child
  std::vector<std::size_t> binders = {};  ///< the parts that bind in a child, the outermost first
  SortId widest = built_in::anything;     ///< a sort that this part has, whichever form built it
  bool is_label = false;                  ///< a name that is kept as a symbol, since it is no variable
};

/// Forms that are written alike are one constructor, in whatever sorts they are. That is how a value can be
/// an expression too.
struct Constructor {
  Symbol name;
  std::size_t production = 0;  ///< by which it is printed
  std::vector<PartPlace> parts = {};
  std::size_t children = 0;
  std::optional<std::size_t> rest = {};  ///< the part that is the rest of a stack
  Computation computation = Computation::none;
  std::optional<Op> meaning = {};
  std::optional<bool> truth = {};
  std::optional<Tightness> tightness = {};  ///< of an operator
  std::optional<std::size_t> infix =
      {};  ///< the production that it has between operands: `+` for `suma also +`
  /// Sugar that `shows` it. A term is printed by the first that fits, if one does.
  std::vector<std::size_t> notations = {};
  std::optional<std::size_t> short_form = {};  ///< of a state, without its implicit part
};

struct EnvironmentForms {
  SortId key = 0;
  SortId value = 0;
  // Productions, of which only the first is sure to be there.
  std::optional<std::size_t> empty = {};      ///< ∅
  std::optional<std::size_t> extension = {};  ///< ρ[x ↦ v]
  std::optional<std::size_t> listing = {};    ///< [x ↦ v, …]
  std::optional<std::size_t> merger = {};     ///< ρ[x ↦ v, …]
};

struct Sort {
  std::vector<std::string> letters = {};
  SortKind kind = SortKind::term;
  Span place = {};
  std::vector<SortId> listed = {};  ///< the sorts that are alternatives of it
  Sorts includes = {};              ///< itself and those, however indirectly
  Sorts holds = {};                 ///< those of which every term is one of its own
  Sorts starts = {};                ///< those that a text of this sort can start with
  Sorts starts_in_rules = {};
  /// The production of each of its constructors, by the constructor's index.
  std::unordered_map<std::size_t, std::size_t> forms = {};
  /// Of an environment. For its bindings, `listing` is the first of them and `extension` each further one.
  EnvironmentForms environment = {};
  bool has_environments = false;
  bool is_implicit = false;  ///< a state may leave it out

  [[nodiscard]] bool has(SortId built_in_sort) const { return includes[built_in_sort]; }
  /// Whether its terms are neither stacks, environments, operators nor states.
  [[nodiscard]] bool is_plain() const { return kind <= SortKind::location; }
};

struct Grammar {
  Grammar() = default;
  Grammar(const Grammar&) = delete;
  Grammar& operator=(const Grammar&) = delete;

  /// The sort that a metavariable, such as `e1`, ranges over.
  [[nodiscard]] std::optional<SortId> sort_named(std::string_view word) const;
  /// Whether a word is a location, such as `ℓ0`, and not a name.
  [[nodiscard]] bool is_location(std::string_view word) const;
  [[nodiscard]] bool is_reserved(std::string_view word) const;
  [[nodiscard]] bool fits(SortId narrow, SortId wide) const { return sorts[wide].holds[narrow]; }
  [[nodiscard]] const Production& form_of(const Constructor& constructor) const {
    return productions[constructor.production];
  }
  /// Finds or adds one.
  Terminal& terminal(std::string_view text);

  std::vector<Sort> sorts;
  std::deque<Terminal> terminals;
  std::vector<Production> productions;
  std::vector<Constructor> constructors;
  std::unordered_map<Symbol, std::size_t> constructor_named;
  /// The words of the printed forms, which cannot be variables.
  std::vector<std::string> reserved;
  SortId state = 0;
  const Terminal* arrow = nullptr;

  // Indices for the parser.
  std::unordered_multimap<std::string, std::pair<const Terminal*, std::size_t>> spellings_starting;
  std::unordered_multimap<const Terminal*, const Production*> productions_starting;
  std::vector<const Production*> productions_starting_with_a_slot;
};

}  // namespace kmachine::custom
