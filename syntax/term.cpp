#include "syntax/term.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "syntax/work.hpp"

namespace kmachine {
namespace {

// What a branch costs. Its leaves are counted in with it.
constexpr std::uint64_t work_for_a_branch = 2;
constexpr std::int64_t bytes_for_a_branch = 100;

// Both are one-to-one, so that the hashes along a tall stack never fall into a short cycle.
std::uint32_t combine(std::uint32_t hash, std::uint32_t value) { return std::rotl(hash, 11) + value; }

std::uint32_t scramble(std::uint32_t hash) {
  hash *= 0x9E3779B1U;
  return hash ^ (hash >> 15U);
}

std::uint32_t seed(Kind kind, std::uint32_t datum) {
  return combine(static_cast<std::uint32_t>(kind) << 16U, datum + 1);
}

}  // namespace

void unreachable() { throw std::logic_error("a case that cannot happen has happened"); }

Term Term::leaf(Kind kind, std::uint32_t datum, Span span) {
  auto* node = new Node;
  node->kind = kind;
  node->datum = datum;
  node->span = span;
  node->shape = scramble(seed(kind, kind == Kind::variable || kind == Kind::error ? 0 : datum));
  node->is_value = kind == Kind::boolean || kind == Kind::unit || kind == Kind::nil ||
                   kind == Kind::location || kind == Kind::builtin;
  // A built-in counts as free, so that substitution renames a binder that would seem to capture it.
  if (kind == Kind::variable || kind == Kind::builtin) node->free = VariableSet(Symbol::from_id(datum));
  return Term(node);
}

Term Term::with_text(Kind kind, std::string text, Span span) {
  auto* node = new Text;
  node->kind = kind;
  node->is_value = true;
  node->span = span;
  node->shape = scramble(seed(kind, static_cast<std::uint32_t>(std::hash<std::string>{}(text))));
  node->value = std::move(text);
  metered_bytes += node->value.size();
  return Term(node);
}

Term Term::branch(Kind kind, std::uint32_t datum, std::array<Term, max_children>&& children, Span span,
                  Annotation annotation) {
  spend_work(work_for_a_branch);
  hold_bytes(bytes_for_a_branch);
  const bool binds_a_value = kind == Kind::environment || kind == Kind::recursive_environment;
  std::uint8_t arity = 0;
  std::uint32_t shape = seed(kind, is_binder(kind) || kind == Kind::stack ? 0 : datum);
  for (; arity < max_children && children[arity]; ++arity)
    shape = combine(shape, children[arity].node_->shape);
  if (kind == Kind::stack) datum = static_cast<std::uint32_t>(children[1].height() + 1);

  bool is_value = kind == Kind::lambda || kind == Kind::continuation ||
                  (kind == Kind::closure && (children[0].is(Kind::lambda) || children[0].is_procedure()));
  bool has_bare_lambda = kind == Kind::lambda;
  if (kind == Kind::form) {
    is_value = static_cast<scheme::Form>(datum) <= scheme::Form::named;
    has_bare_lambda = static_cast<scheme::Form>(datum) <= scheme::Form::variadic;
  } else if (kind == Kind::operation && arity == 2 &&
             (static_cast<Op>(datum) == Op::pair || static_cast<Op>(datum) == Op::cons)) {
    is_value = children[0].is_value() && children[1].is_value();
    has_bare_lambda = children[0].node_->has_bare_lambda || children[1].node_->has_bare_lambda;
  }

  // Code that comes with an environment has its variables bound there.
  const bool is_enclosed =
      kind == Kind::closure || binds_a_value || (kind == Kind::stack && arity == max_children);
  VariableSet free;
  for (std::size_t index = is_enclosed ? 0 : arity; index-- > 0;) {
    const VariableSet& inner = children[index].free_variables();
    if (inner.empty()) continue;
    free = is_binder(kind) && index + 1 == arity ? inner.without(Symbol::from_id(datum)) : free | inner;
  }
  return Term(new Branch{
      {{}, 1, kind, arity, is_value, has_bare_lambda, false, datum, scramble(shape), span, std::move(free)},
      {std::move(children[0]), std::move(children[1]), std::move(children[2])},
      std::move(annotation)});
}

// With no recursion and no allocation: a dying branch counts the children it has let go in `references`,
// and keeps the way back to its own parent in the slot of the child that is being freed.
void Term::destroy(Node* node) noexcept {
  Branch* parent = nullptr;
  while (node != nullptr) {
    if (node->references < node->arity) {
      auto* branch = static_cast<Branch*>(node);
      Node*& slot = branch->children[branch->references++].node_;
      Node* child = std::exchange(slot, nullptr);
      if (--child->references > 0) continue;
      slot = std::exchange(parent, branch);
      node = child;
      continue;
    }
    if (node->arity > 0) {
      release_bytes(bytes_for_a_branch);
      delete static_cast<Branch*>(node);
    } else if (node->kind == Kind::integer) {
      delete static_cast<Number*>(node);
    } else if (node->kind == Kind::symbol || node->kind == Kind::string) {
      metered_bytes -= static_cast<Text*>(node)->value.size();
      delete static_cast<Text*>(node);
    } else {
      delete node;
    }
    node = parent;
    if (parent != nullptr)
      parent = static_cast<Branch*>(std::exchange(parent->children[parent->references - 1].node_, nullptr));
  }
}

Term Term::integer(Integer value, Span span) {
  auto* node = new Number;
  node->kind = Kind::integer;
  node->is_value = true;
  node->span = span;
  node->shape = scramble(seed(Kind::integer, value.hash()));
  node->value = std::move(value);
  return Term(node);
}

Term Term::boolean(bool value, Span span) { return leaf(Kind::boolean, value ? 1 : 0, span); }
Term Term::unit(Span span) { return leaf(Kind::unit, 0, span); }
Term Term::nil(Span span) { return leaf(Kind::nil, 0, span); }
Term Term::variable(Symbol name, Span span) { return leaf(Kind::variable, name.id(), span); }
Term Term::error(Fault fault, Span span) {
  return leaf(Kind::error, static_cast<std::uint32_t>(fault), span);
}
Term Term::location(std::uint32_t address, Span span) { return leaf(Kind::location, address, span); }
Term Term::empty_stack() { return leaf(Kind::empty_stack, 0, {}); }
Term Term::empty_store() { return leaf(Kind::empty_store, 0, {}); }

Term Term::hole() {
  static thread_local const Term shared = leaf(Kind::hole, 0, {});
  return shared;
}

Term Term::lambda(Parameter parameter, Term body, Span span) {
  return branch(Kind::lambda, parameter.name.id(), {std::move(body)}, span, std::move(parameter.type));
}

Term Term::with_earlier_parameter(Parameter parameter, Term lambda, Span span) {
  assert(lambda.is(Kind::lambda));
  Term whole = Term::lambda(std::move(parameter), std::move(lambda), span);
  whole.node_->has_more_parameters = true;
  return whole;
}

Term Term::operation(Op op, Term operand, Span span) {
  return branch(Kind::operation, static_cast<std::uint32_t>(op), {std::move(operand)}, span);
}

Term Term::operation(Op op, Term left, Term right, Span span) {
  return branch(Kind::operation, static_cast<std::uint32_t>(op), {std::move(left), std::move(right)}, span);
}

Term Term::conditional(Term condition, Term then, Term otherwise, Span span) {
  return branch(Kind::conditional, 0, {std::move(condition), std::move(then), std::move(otherwise)}, span);
}

Term Term::let(Term bound, Parameter parameter, Term body, Span span) {
  return branch(Kind::let, parameter.name.id(), {std::move(bound), std::move(body)}, span,
                std::move(parameter.type));
}

Term Term::fix(Parameter parameter, Term body, Span span) {
  return branch(Kind::fix, parameter.name.id(), {std::move(body)}, span, std::move(parameter.type));
}

Term Term::letcc(Parameter parameter, Term body, Span span) {
  return branch(Kind::letcc, parameter.name.id(), {std::move(body)}, span, std::move(parameter.type));
}

Term Term::try_catch(Term attempt, Term handler, Span span) {
  return branch(Kind::try_catch, 0, {std::move(attempt), std::move(handler)}, span);
}

Term Term::handle(Term attempt, Parameter parameter, Term handler, Span span) {
  return branch(Kind::handle, parameter.name.id(), {std::move(attempt), std::move(handler)}, span,
                std::move(parameter.type));
}

Term Term::continuation(Term stack, Span span) {
  return branch(Kind::continuation, 0, {std::move(stack)}, span);
}

Term Term::continuation(Term stack, Term winders, Span span) {
  return branch(Kind::continuation, 0, {std::move(stack), std::move(winders)}, span);
}

Term Term::stack(Term frame, Term rest) { return stack(std::move(frame), std::move(rest), {}); }

Term Term::stack(Term frame, Term rest, Term environment) {
  return branch(Kind::stack, 0, {std::move(frame), std::move(rest), std::move(environment)}, {});
}

Term Term::closure(Term code, Term environment) {
  const Span span = code.span();
  return branch(Kind::closure, 0, {std::move(code), std::move(environment)}, span);
}

Term Term::thunk(std::uint32_t address) { return leaf(Kind::thunk, address, {}); }
Term Term::update(Term thunk, Span span) { return branch(Kind::update, 0, {std::move(thunk), hole()}, span); }
Term Term::empty_environment() { return leaf(Kind::empty_environment, 0, {}); }

Term Term::environment(Term rest, Symbol name, Term value) {
  return branch(Kind::environment, name.id(), {std::move(rest), std::move(value)}, {});
}

Term Term::recursive_environment(Term rest, Symbol name, Term code) {
  return branch(Kind::recursive_environment, name.id(), {std::move(rest), std::move(code)}, {});
}

Term Term::store(Term rest, Term location, Term value) {
  return branch(Kind::store, 0, {std::move(rest), std::move(location), std::move(value)}, {});
}

Term Term::substitution(Term value, Symbol name, Term body, Span span) {
  return branch(Kind::substitution, name.id(), {std::move(value), std::move(body)}, span);
}

Term Term::nameless_frame(std::array<Term, max_children> parts, Symbol binder) {
  return branch(Kind::nameless_frame, binder.id(), std::move(parts), {});
}

Term Term::symbol(std::string text, Span span) { return with_text(Kind::symbol, std::move(text), span); }
Term Term::string(std::string text, Span span) { return with_text(Kind::string, std::move(text), span); }
Term Term::builtin(Symbol name, Span span) { return leaf(Kind::builtin, name.id(), span); }

Term Term::form(scheme::Form form, std::array<Term, max_children> children, Span span) {
  return branch(Kind::form, static_cast<std::uint32_t>(form), std::move(children), span);
}

Term Term::parameter(Kind kind, Symbol name, Term rest, Span span) {
  assert(kind == Kind::parameter || kind == Kind::stored_parameter);
  return branch(kind, name.id(), {std::move(rest)}, span);
}

Term Term::cell(std::uint32_t address, Symbol name, Span span) {
  return branch(Kind::cell, address, {symbol(std::string(name.text()))}, span);
}

Term Term::construct(Symbol constructor, std::array<Term, max_children> children, Span span) {
  return children[0] ? branch(Kind::construct, constructor.id(), std::move(children), span)
                     : leaf(Kind::construct, constructor.id(), span);
}

Term Term::rebuilt(std::uint32_t datum, std::array<Term, max_children>&& children) const {
  Term term = branch(kind(), datum, std::move(children), span(), annotation());
  if (has_more_parameters()) term.node_->has_more_parameters = term.body().is(Kind::lambda);
  return term;
}

Term Term::with_children(std::array<Term, max_children> children) const {
  return rebuilt(node_->datum, std::move(children));
}

Term Term::with_child(std::size_t index, Term child) const {
  const auto part = [&](std::size_t at) {
    return at == index ? std::move(child) : Term(static_cast<const Branch*>(node_)->children[at]);
  };
  return rebuilt(node_->datum, {part(0), part(1), part(2)});
}

Term Term::with_annotation(Annotation annotation) const {
  Term term = with_children(static_cast<const Branch*>(node_)->children);
  static_cast<Branch*>(term.node_)->annotation = std::move(annotation);
  return term;
}

Term Term::with_binder(Symbol name, Term body) const {
  std::array<Term, max_children> children = static_cast<const Branch*>(node_)->children;
  children.at(node_->arity - 1U) = std::move(body);
  return rebuilt(name.id(), std::move(children));
}

bool Term::is_frame() const {
  const std::span<const Term> all = children();
  return std::any_of(all.begin(), all.end(), [](const Term& child) { return child.is(Kind::hole); });
}

Annotation Term::annotation() const {
  return node_->arity == 0 ? nullptr : static_cast<const Branch*>(node_)->annotation;
}

}  // namespace kmachine
