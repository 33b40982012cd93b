#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "syntax/integer.hpp"
#include "syntax/memory.hpp"
#include "syntax/operators.hpp"
#include "syntax/scheme/forms.hpp"
#include "syntax/symbol.hpp"
#include "syntax/type.hpp"
#include "syntax/variable_set.hpp"
#include "text/source.hpp"

namespace kmachine {

/// Children are in the order shown. A binder `x.` always scopes over the last child.
enum class Kind : std::uint8_t {
  // What a program can write.
  integer,
  boolean,
  unit,
  nil,
  variable,
  error,
  lambda,       ///< lam(x.e)
  operation,    ///< OP(e) or OP(e1, e2)
  conditional,  ///< if(e, e1, e2)
  let,          ///< let(e1, x.e2)
  fix,          ///< fix(x.e)
  letcc,        ///< letcc(k.e)
  try_catch,    ///< catch(e1, e2)
  handle,       ///< handle(e1, x.e2)

  // Values that only a run makes.
  continuation,  ///< cont(P)
  location,
  closure,  ///< ⟨λx.e, ρ⟩; with any other code it is not a value, but a delayed expression
  thunk,    ///< θ: where call by need keeps one of those in the store

  // The rest of a state. A value can hold a stack, so stacks are terms too, and one printer, one parser
  // and one comparison serve for both. A frame is a term with a hole for a child.
  hole,
  empty_stack,
  stack,   ///< frame; P, and on CEK a third child: the ρ of frame[ρ]
  update,  ///< the frame update(θ, -)
  empty_store,
  store,  ///< μ[ℓ ↦ v]
  empty_environment,
  environment,            ///< ρ[x ↦ v], with the children ρ and v
  recursive_environment,  ///< ρ' = ρ[x ↦ ⟨e, ρ'⟩], with the children ρ and e: a cycle with no cycle of
                          ///< pointers

  // Only in rules and in derivations written by hand.
  substitution,    ///< e[x := v], with the children v and x.e
  nameless_frame,  ///< (2, -) or (-, x.e); its binder has the empty name if it binds nothing

  // Only in Scheme.
  symbol,
  string,
  builtin,           ///< a primitive or a procedure of the library, as a value
  form,              ///< one of `scheme::Form`
  parameter,         ///< x.e, where `e` is the next parameter or else the body
  stored_parameter,  ///< the same, for a variable whose value is kept in a cell
  cell,              ///< what stands for such a variable: an address, with its name as a symbol for a child
  // Only on a machine that a file describes.
  construct,  ///< a form of its grammar; `syntax/custom/terms.hpp` builds and opens these
};

/// Why an `error` arose.
enum class Fault : std::uint8_t {
  written,
  zero_divisor,
  negative_root,
  negative_exponent,
  empty_list,
  no_clause,
  not_defined_yet,
  unassigned,
  no_input
};

/// A variable as a binder introduces it.
struct Parameter {
  Symbol name;
  Annotation type = nullptr;
};

/// An immutable tree that shares its subtrees; copying one is copying a pointer. Terms can be as deep as
/// memory allows, so nothing that walks one may recurse. A term belongs to the thread that made it.
class Term {
 public:
  static constexpr std::size_t max_children = 3;

  /// No term at all.
  Term() = default;
  Term(const Term& other) : node_(other.node_) {
    if (node_ != nullptr) ++node_->references;
  }
  Term(Term&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  Term& operator=(Term other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Term() {
    if (node_ != nullptr && --node_->references == 0) destroy(node_);
  }

  static Term integer(Integer value, Span span = {});
  static Term boolean(bool value, Span span = {});
  static Term unit(Span span = {});
  static Term nil(Span span = {});
  static Term variable(Symbol name, Span span = {});
  static Term error(Fault fault, Span span = {});
  static Term lambda(Parameter parameter, Term body, Span span = {});
  /// `λx y.e`, given `λy.e`: one function, not a function that gives another. Only dynamic scope tells them
  /// apart.
  static Term with_earlier_parameter(Parameter parameter, Term lambda, Span span = {});
  static Term operation(Op op, Term operand, Span span = {});
  static Term operation(Op op, Term left, Term right, Span span = {});
  static Term conditional(Term condition, Term then, Term otherwise, Span span = {});
  static Term let(Term bound, Parameter parameter, Term body, Span span = {});
  static Term fix(Parameter parameter, Term body, Span span = {});
  static Term letcc(Parameter parameter, Term body, Span span = {});
  static Term try_catch(Term attempt, Term handler, Span span = {});
  static Term handle(Term attempt, Parameter parameter, Term handler, Span span = {});
  static Term continuation(Term stack, Span span = {});
  /// In Scheme, with the `dynamic-wind`s that it was captured inside.
  static Term continuation(Term stack, Term winders, Span span);
  static Term location(std::uint32_t address, Span span = {});
  static Term hole();
  static Term empty_stack();
  static Term stack(Term frame, Term rest);
  static Term stack(Term frame, Term rest, Term environment);
  static Term closure(Term code, Term environment);
  static Term thunk(std::uint32_t address);
  static Term update(Term thunk, Span span);
  static Term empty_environment();
  static Term environment(Term rest, Symbol name, Term value);
  static Term recursive_environment(Term rest, Symbol name, Term code);
  static Term empty_store();
  static Term store(Term rest, Term location, Term value);
  static Term substitution(Term value, Symbol name, Term body, Span span = {});
  static Term nameless_frame(std::array<Term, max_children> parts, Symbol binder);
  static Term symbol(std::string text, Span span = {});
  static Term string(std::string text, Span span = {});
  static Term builtin(Symbol name, Span span = {});
  static Term form(scheme::Form form, std::array<Term, max_children> children, Span span = {});
  /// `kind` is one of the two kinds of parameter.
  static Term parameter(Kind kind, Symbol name, Term rest, Span span = {});
  static Term cell(std::uint32_t address, Symbol name, Span span = {});
  static Term construct(Symbol constructor, std::array<Term, max_children> children, Span span = {});

  /// The same construct, from the same place in the source, with something changed.
  [[nodiscard]] Term with_children(std::array<Term, max_children> children) const;
  [[nodiscard]] Term with_child(std::size_t index, Term child) const;
  [[nodiscard]] Term with_annotation(Annotation annotation) const;
  [[nodiscard]] Term with_binder(Symbol name, Term body) const;

  explicit operator bool() const { return node_ != nullptr; }
  [[nodiscard]] Kind kind() const { return node_->kind; }
  [[nodiscard]] bool is(Kind other) const { return kind() == other; }
  [[nodiscard]] bool is(Op other) const { return is(Kind::operation) && op() == other; }
  [[nodiscard]] bool is(scheme::Form other) const { return is(Kind::form) && form() == other; }
  [[nodiscard]] bool is_value() const { return node_->is_value; }
  /// A value with no `λ` still to be closed over an environment.
  [[nodiscard]] bool is_closed_value() const { return node_->is_value && !node_->has_bare_lambda; }
  [[nodiscard]] bool is_function() const { return is(Kind::lambda) || is(Kind::closure); }
  /// Whether this is Scheme's `lambda`.
  [[nodiscard]] bool is_procedure() const {
    return is(scheme::Form::procedure) || is(scheme::Form::variadic);
  }
  [[nodiscard]] bool is_parameter() const { return is(Kind::parameter) || is(Kind::stored_parameter); }
  /// Whether this is `λx y.e`, whose body `λy.e` only holds the rest of its parameters.
  [[nodiscard]] bool has_more_parameters() const { return node_->has_more_parameters; }
  [[nodiscard]] bool is_frame() const;
  [[nodiscard]] bool is_environment() const {
    return is(Kind::environment) || is(Kind::recursive_environment);
  }
  [[nodiscard]] bool binds() const { return is_binder(kind()); }
  [[nodiscard]] Span span() const { return node_->span; }
  [[nodiscard]] const VariableSet& free_variables() const { return node_->free; }

  [[nodiscard]] std::span<const Term> children() const;
  [[nodiscard]] const Term& first() const { return children()[0]; }
  [[nodiscard]] const Term& second() const { return children()[1]; }
  [[nodiscard]] const Term& third() const { return children()[2]; }
  [[nodiscard]] const Term& body() const { return children().back(); }

  /// Of a variable, a binder, a built-in, a construct, or the newest binding of an environment.
  [[nodiscard]] Symbol name() const { return Symbol::from_id(node_->datum); }
  [[nodiscard]] Annotation annotation() const;
  [[nodiscard]] Op op() const { return static_cast<Op>(node_->datum); }
  [[nodiscard]] scheme::Form form() const { return static_cast<scheme::Form>(node_->datum); }
  [[nodiscard]] const Integer& number() const;
  /// Of a symbol or a string.
  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] bool truth() const { return node_->datum != 0; }
  [[nodiscard]] Fault fault() const { return static_cast<Fault>(node_->datum); }
  [[nodiscard]] std::uint32_t address() const { return node_->datum; }
  /// The number of frames in a stack.
  [[nodiscard]] std::size_t height() const { return is(Kind::stack) ? node_->datum : 0; }

  /// Equal for terms that differ only in the names of bound variables and in annotations.
  [[nodiscard]] std::uint32_t hash() const { return node_->shape + node_->free.hash(); }
  /// Equal for copies of one term, and for no other term while it lives.
  [[nodiscard]] const void* identity() const { return node_; }
  [[nodiscard]] bool is_shared() const { return node_->references > 1; }

 private:
  struct Node : Metered {
    std::uint32_t references = 1;
    Kind kind = Kind::unit;
    std::uint8_t arity = 0;
    bool is_value = false;
    bool has_bare_lambda : 1 = false;
    bool has_more_parameters : 1 = false;
    std::uint32_t datum = 0;  // what the accessors above read: a name, an operator, a truth value …
    std::uint32_t shape = 0;  // a hash that is blind to names
    Span span;
    VariableSet free;
  };
  struct Number;
  struct Text;
  struct Branch;

  explicit Term(Node* adopted) : node_(adopted) {}
  static constexpr bool is_binder(Kind kind) {
    return kind == Kind::lambda || kind == Kind::let || kind == Kind::fix || kind == Kind::letcc ||
           kind == Kind::handle || kind == Kind::substitution || kind == Kind::nameless_frame ||
           kind == Kind::parameter || kind == Kind::stored_parameter;
  }
  static Term leaf(Kind kind, std::uint32_t datum, Span span);
  static Term with_text(Kind kind, std::string text, Span span);
  static Term branch(Kind kind, std::uint32_t datum, std::array<Term, max_children>&& children, Span span,
                     Annotation annotation = nullptr);
  [[nodiscard]] Term rebuilt(std::uint32_t datum, std::array<Term, max_children>&& children) const;
  static void destroy(Node* node) noexcept;

  Node* node_ = nullptr;
};

struct Term::Number : Node {
  Integer value;
};

struct Term::Text : Node {
  std::string value;
};

struct Term::Branch : Node {
  std::array<Term, max_children> children;
  Annotation annotation;
};

inline std::span<const Term> Term::children() const {
  if (node_->arity == 0) return {};
  return {static_cast<const Branch*>(node_)->children.data(), node_->arity};
}

inline const Integer& Term::number() const {
  assert(is(Kind::integer));
  return static_cast<const Number*>(node_)->value;
}

inline std::string_view Term::text() const {
  assert(is(Kind::symbol) || is(Kind::string));
  return static_cast<const Text*>(node_)->value;
}

/// For the cases of a `switch` that cannot happen: reaching one is our bug, never the user's.
[[noreturn]] void unreachable();

}  // namespace kmachine
