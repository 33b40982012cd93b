#include "syntax/types/inference.hpp"

#include <algorithm>
#include <functional>

#include "syntax/limits.hpp"
#include "syntax/messages.hpp"
#include "syntax/traversal.hpp"
#include "syntax/types/type_graph.hpp"
#include "syntax/types/type_text.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

// Hindley–Milner inference from the top down (algorithm M), which meets a mistake at the smallest expression
// that shows it. Each clause puts what remains on an agenda, since terms can be too deep to recurse on.

namespace kmachine::types {
namespace {

/// The value restriction: only what can neither allocate a reference nor capture a stack is polymorphic.
bool has_no_effect(const Term& bound) {
  bool is_inert = true;
  for_each_subterm(bound, [&](const Term& term) {
    if (term.is_value() || term.is(Kind::variable)) return Walk::past;
    is_inert = term.is(Kind::fix) || term.is(Op::pair) || term.is(Op::cons) || term.is(Op::first) ||
               term.is(Op::second);
    return is_inert ? Walk::into : Walk::stop;
  });
  return is_inert;
}

/// A letter, and perhaps a number.
bool is_type_variable(std::string_view name) {
  const auto codes = code_points(name);
  return std::all_of(codes.begin() + 1, codes.end(), [](char32_t code) { return is_digit(code); });
}

class Inference {
 public:
  std::variant<Message, Diagnostic> of(const Term& program) {
    Node* type = fresh();
    schedule({checking(program, type)});
    while (!agenda_.empty() && !error_) {
      const Task task = std::move(agenda_.back());
      agenda_.pop_back();
      task();
    }
    if (error_) return *error_;
    TypeText text(integer_name_);
    const std::string written = text.of(type, mebibyte);
    if (written.size() > mebibyte) throw Failure::limit({say::types_too_big()});
    return text.compared().empty() ? Message(written) : say::where_comparable(written, text.compared());
  }

 private:
  using Task = std::function<void()>;

  void check(const Term& term, Node* needed) {
    const Span span = term.span();
    switch (term.kind()) {
      case Kind::integer: return expect(term, graph_.make(Head::integer, span), needed);
      case Kind::boolean: return expect(term, graph_.make(Head::boolean, span), needed);
      case Kind::unit: return expect(term, graph_.make(Head::unit, span), needed);
      case Kind::nil: return expect(term, graph_.make(Head::list, span, {fresh()}), needed);
      case Kind::error: return;
      case Kind::variable:
        if (Node* scheme = type_of(term)) return expect(term, graph_.instantiate(scheme, level_), needed);
        return fail({say::untyped_variable(quote(term.name().text())), span});
      case Kind::operation: return operation(term, needed);
      case Kind::conditional:
        return schedule({checking(term.first(), graph_.make(Head::boolean, span)),
                         checking(term.second(), needed), checking(term.third(), needed)});
      case Kind::lambda: {
        Node* from = declared_by(term);
        Node* to = fresh();
        expect(term, graph_.make(Head::function, span, {from, to}), needed);
        return schedule({checking_body(term, from, to)});
      }
      case Kind::let: return let(term, needed);
      case Kind::fix:
        expect(term, declared_by(term), needed);
        return schedule({checking_body(term, needed, needed)});
      // With k : Cont(T) and e : T, letcc[T](k.e) : T
      case Kind::letcc:
        expect(term, declared_by(term), needed);
        return schedule({checking_body(term, graph_.make(Head::continuation, span, {needed}), needed)});
      case Kind::try_catch:
        return schedule({checking(term.first(), needed), checking(term.second(), needed)});
      case Kind::handle:
        return schedule({checking(term.first(), needed),
                         [=, this] { expect(term, declared_by(term), raised_); },
                         checking_body(term, raised_, needed)});
      default: unreachable();  // no program can write one
    }
  }

  void let(const Term& term, Node* needed) {
    const bool is_polymorphic = has_no_effect(term.first());
    const std::size_t variables_before = type_variables_.size();
    level_ += is_polymorphic ? 1 : 0;
    Node* bound = declared_by(term);
    const Task generalising = [=, this] {
      if (is_polymorphic) graph_.generalise(bound, --level_);
      type_variables_.resize(variables_before);
    };
    schedule({checking(term.first(), bound), generalising, checking_body(term, bound, needed)});
  }

  struct Typing {
    Node* result;
    Node* first;
    Node* second = nullptr;
  };

  void operation(const Term& term, Node* needed) {
    const Typing typing = typing_of(term, needed);
    // A call's result is compared last, so that a mistake is not blamed on the function.
    const Task concluding = [=, this] { expect(term, typing.result, needed); };
    const Task nothing = [] {};
    schedule({term.is(Op::apply) ? nothing : concluding, checking(term.first(), typing.first),
              typing.second == nullptr ? nothing : checking(term.second(), typing.second),
              term.is(Op::apply) ? concluding : nothing});
  }

  Typing typing_of(const Term& term, Node* needed) {
    const auto made = [&](Head head, std::vector<Node*> parts = {}) {
      return graph_.make(head, term.span(), std::move(parts));
    };
    Node* a = fresh();
    Node* b = fresh();
    switch (term.op()) {
      case Op::equal:
      case Op::not_equal:
        a->is_compared = true;
        a->origin = term.span();
        return {made(Head::boolean), a, a};
      case Op::pair: return {made(Head::product, {a, b}), a, b};
      case Op::first: return {a, made(Head::product, {a, b})};
      case Op::second: return {b, made(Head::product, {a, b})};
      case Op::cons: return {made(Head::list, {a}), a, made(Head::list, {a})};
      case Op::head: return {a, made(Head::list, {a})};
      case Op::tail: return {made(Head::list, {a}), made(Head::list, {a})};
      case Op::is_null: return {made(Head::boolean), made(Head::list, {a})};
      case Op::ref: return {made(Head::reference, {a}), a};
      case Op::deref: return {a, made(Head::reference, {a})};
      case Op::assign: return {made(Head::unit), made(Head::reference, {a}), a};
      case Op::sequence: return {needed, a, needed};
      case Op::raise: return {needed, raised_};
      case Op::apply:
        if (Node* callee = type_of(term.first());
            callee == nullptr || TypeGraph::resolved(callee)->head != Head::continuation)
          return {b, made(Head::function, {a, b}), a};
        [[fallthrough]];
      case Op::resume: return {needed, made(Head::continuation, {a}), a};
      default: break;
    }
    const auto of_sort = [&](Sort sort) {
      if (sort == Sort::any) return fresh();
      return made(sort == Sort::integer ? Head::integer
                                        : (sort == Sort::boolean ? Head::boolean : Head::unit));
    };
    const Signature& signature = describe(term.op()).signature;
    return {of_sort(signature.result), of_sort(signature.operands[0]),
            signature.arity == 2 ? of_sort(signature.operands[1]) : nullptr};
  }

  // Annotations. The parser bounds their depth.

  Node* declared_by(const Term& binder) {
    return binder.annotation() ? written(*binder.annotation(), binder.span()) : fresh();
  }

  Node* written(const Type& type, Span place) {
    std::vector<Node*> parts;
    parts.reserve(type.parts.size());
    for (const Annotation& part : type.parts) parts.push_back(written(*part, place));
    const std::string_view name = type.name.text();
    if (type.form == Type::Form::function) return graph_.make(Head::function, place, parts);
    if (type.form == Type::Form::product) return graph_.make(Head::product, place, parts);
    if (type.form == Type::Form::list) return graph_.make(Head::list, place, parts);
    if (!parts.empty() && is_among(name, "Cont cont Ref"))
      return graph_.make(name == "Ref" ? Head::reference : Head::continuation, place, parts);
    if (Node* simple = parts.empty() ? named(type.name, place) : nullptr) return simple;
    fail({say::unknown_type(quote(std::string(name) + (parts.empty() ? "" : "(…)"))), place,
          say::the_types_are()});
    return fresh();
  }

  Node* named(Symbol symbol, Span place) {
    const std::string_view name = symbol.text();
    if (name == "Nat") integer_name_ = name;
    if (is_among(name, "Nat Int nat int num")) return graph_.make(Head::integer, place);
    if (is_among(name, "Bool bool")) return graph_.make(Head::boolean, place);
    if (is_among(name, "Unit unit")) return graph_.make(Head::unit, place);
    if (name == "_") return fresh();
    if (!is_type_variable(name)) return nullptr;
    const auto known = std::find_if(type_variables_.begin(), type_variables_.end(),
                                    [&](const auto& variable) { return variable.first == symbol; });
    return known == type_variables_.end() ? type_variables_.emplace_back(symbol, fresh()).second
                                          : known->second;
  }

  // What the clauses share.

  void expect(const Term& term, Node* found, Node* needed) {
    const std::optional<Clash> clash = graph_.unify(found, needed);
    if (!clash) return;
    TypeText text(integer_name_);
    const auto quoted = [&](Node* type) { return quote(text.of(type, 200)); };
    const std::string first = quoted(found);
    const std::string second = quoted(needed);
    Diagnostic diagnostic{
        (clash->cause == Clash::Cause::contains_itself ? say::type_contains_itself : say::types_disagree)(
            first, second),
        term.span()};
    if (clash->cause == Clash::Cause::not_comparable)
      diagnostic.message = say::type_is_not_comparable(quoted(clash->found));
    for (Node* side : {clash->found, clash->needed}) {
      const Span origin = side->origin;
      if (origin.begin == origin.end || (origin.begin == term.span().begin && origin.end == term.span().end))
        continue;
      diagnostic.notes.push_back(
          {side->head == Head::unknown ? say::compared_here() : say::comes_from(quoted(side)), origin});
    }
    fail(std::move(diagnostic));
  }

  void fail(Diagnostic diagnostic) {
    if (!error_) error_ = std::move(diagnostic);
  }

  Node* fresh() { return graph_.unknown(level_); }

  Node* type_of(const Term& term) {
    if (!term.is(Kind::variable) || scope_[term.name()].empty()) return nullptr;
    return scope_[term.name()].back();
  }

  void schedule(std::initializer_list<Task> tasks) {
    agenda_.insert(agenda_.end(), std::rbegin(tasks), std::rend(tasks));
  }
  Task checking(const Term& term, Node* needed) {
    return [=, this] { check(term, needed); };
  }
  Task checking_body(const Term& binder, Node* variable, Node* needed) {
    return [=, this] {
      scope_[binder.name()].push_back(variable);
      schedule({checking(binder.body(), needed), [=, this] { scope_[binder.name()].pop_back(); }});
    };
  }

  TypeGraph graph_;
  Level level_ = 0;
  Node* raised_ = fresh();  // of all the values that the program raises
  std::unordered_map<Symbol, std::vector<Node*>> scope_;
  std::vector<std::pair<Symbol, Node*>> type_variables_;
  std::string_view integer_name_ = "Int";
  std::vector<Task> agenda_;
  std::optional<Diagnostic> error_;
};

}  // namespace
}  // namespace kmachine::types

std::variant<kmachine::Message, kmachine::Diagnostic> kmachine::infer_type(const Term& program) {
  return types::Inference().of(program);
}
