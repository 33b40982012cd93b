#include "syntax/sugar.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include "syntax/substitution.hpp"

namespace kmachine::sugar {
namespace {

using Group = std::vector<Binding>;

/// The bindings in groups that call each other, each group after those that it uses.
std::vector<Group> cycles_in_order(const std::vector<Binding>& bindings) {
  if (bindings.empty()) return {};
  if (bindings.size() == 1) return {bindings};
  std::unordered_map<Symbol, std::size_t> index_of;
  for (std::size_t index = 0; index < bindings.size(); ++index)
    index_of[bindings[index].parameter.name] = index;

  boost::adjacency_list<> uses(bindings.size());
  for (std::size_t index = 0; index < bindings.size(); ++index) {
    for (const Symbol name : bindings[index].bound.free_variables().members()) {
      if (const auto used = index_of.find(name); used != index_of.end()) add_edge(index, used->second, uses);
    }
  }
  std::vector<std::size_t> group_of(bindings.size());
  std::vector<Group> groups(strong_components(uses, group_of.data()));
  for (std::size_t index = 0; index < bindings.size(); ++index)
    groups[group_of[index]].push_back(bindings[index]);
  return groups;
}

/// The terms as a balanced tree of pairs, and the way to each of them from `whole`.
Term pack(std::span<const Term> terms, Span span) {
  if (terms.size() == 1) return terms.front();
  const std::size_t half = terms.size() / 2;
  return Term::operation(Op::pair, pack(terms.first(half), span), pack(terms.subspan(half), span), span);
}

Term unpack(Term whole, std::size_t index, std::size_t count, Span span) {
  if (count == 1) return whole;
  const std::size_t half = count / 2;
  if (index < half) return unpack(Term::operation(Op::first, std::move(whole), span), index, half, span);
  return unpack(Term::operation(Op::second, std::move(whole), span), index - half, count - half, span);
}

/// The names that a new one must not capture.
VariableSet names_around(const Group& group, const Term& body) {
  VariableSet names = body.free_variables();
  for (const Binding& binding : group)
    names = names | VariableSet(binding.parameter.name) | binding.bound.free_variables();
  return names;
}

// let fs = fix(fs.(e1, e2)[f := fst(fs), g := snd(fs)]) in let f = fst(fs) in let g = snd(fs) in body
Term tie(Group group, Term body, Span span) {
  std::vector<Term> functions;
  for (const Binding& binding : group) functions.push_back(binding.bound);
  const Symbol whole = fresh_name("fs", names_around(group, body));
  Term packed = pack(functions, span);
  for (std::size_t index = 0; index < group.size(); ++index) {
    Binding& binding = group[index];
    binding.bound = unpack(Term::variable(whole, binding.span), index, group.size(), binding.span);
    packed = substitute(packed, binding.parameter.name, binding.bound);
  }
  return Term::let(Term::fix({whole}, packed, span), {whole}, let(std::move(group), std::move(body), span),
                   span);
}

bool is_function(const Binding& binding) {
  return binding.bound.is(Kind::lambda) || binding.bound.is_procedure();
}

// A `fix` would evaluate the other members of a cycle anew at each use. So each waits in a cell:
// let c = ref(λu.error) in letrec f = e1[x := !c ()] in let x = e2 in c := λu.x; body
Term tie_through_cells(Group group, Term body, Span span) {
  VariableSet taken = names_around(group, body);
  const Parameter unused{fresh_name("u", taken)};
  const auto others = std::stable_partition(group.begin(), group.end(), is_function);

  Group cells;
  for (auto other = others; other != group.end(); ++other) {
    const Span place = other->span;
    const Symbol cell = fresh_name(std::string(other->parameter.name.text()) + "_cell", taken);
    taken = taken | VariableSet(cell);
    cells.push_back(
        {{cell},
         Term::operation(Op::ref, Term::lambda(unused, Term::error(Fault::not_defined_yet, place), place),
                         place),
         place});
    const Term use = Term::operation(
        Op::apply, Term::operation(Op::deref, Term::variable(cell, place), place), Term::unit(place), place);
    for (Binding& binding : group) binding.bound = substitute(binding.bound, other->parameter.name, use);
  }
  for (auto other = group.end(); other != others;) {
    --other;
    const Term cell = Term::variable(cells[static_cast<std::size_t>(other - others)].parameter.name, span);
    const Term getter = Term::lambda(unused, Term::variable(other->parameter.name, span), span);
    body =
        Term::operation(Op::sequence, Term::operation(Op::assign, cell, getter, span), std::move(body), span);
    body = Term::let(other->bound, other->parameter, std::move(body), span);
  }
  return let(std::move(cells), definitions({group.begin(), others}, std::move(body), span), span);
}

}  // namespace

Term curried(const std::vector<Parameter>& parameters, Term body, Span span, Scope scope) {
  for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter) {
    const bool joins_the_next = scope == Scope::dynamic && parameter != parameters.rbegin();
    body = (joins_the_next ? Term::with_earlier_parameter : Term::lambda)(*parameter, std::move(body), span);
  }
  return body;
}

Term list(std::vector<Term> elements, Span span) {
  Term rest = Term::nil(span);
  for (auto element = elements.rbegin(); element != elements.rend(); ++element) {
    const Span from_here{element + 1 == elements.rend() ? span.begin : element->span().begin, span.end};
    rest = Term::operation(Op::cons, std::move(*element), std::move(rest), from_here);
  }
  return rest;
}

Term operator_function(Op op, Span span, Scope scope) {
  const Symbol x("x");
  const Symbol y("y");
  if (describe(op).signature.arity == 1)
    return curried({{x}}, Term::operation(op, Term::variable(x, span), span), span);
  return curried({{x}, {y}}, Term::operation(op, Term::variable(x, span), Term::variable(y, span), span),
                 span, scope);
}

// let l = list in if null(l) then if_empty else let head = head(l) in let tail = tail(l) in if_cons
Term match_list(const Term& list, Term if_empty, ConsPattern pattern, Term if_cons, Span span) {
  const bool has_a_name = list.is(Kind::variable) && list.name() != pattern.head;
  const VariableSet taken = if_empty.free_variables() | if_cons.free_variables() | VariableSet(pattern.head);
  const Term subject = has_a_name ? list : Term::variable(fresh_name("l", taken), list.span());
  const auto part = [&](Op op) { return Term::operation(op, subject, list.span()); };

  if_cons = Term::let(part(Op::tail), {pattern.tail}, std::move(if_cons), span);
  if_cons = Term::let(part(Op::head), {pattern.head}, std::move(if_cons), span);
  Term choice = Term::conditional(part(Op::is_null), std::move(if_empty), std::move(if_cons), span);
  return has_a_name ? choice : Term::let(list, {subject.name()}, std::move(choice), span);
}

Term let(std::vector<Binding> bindings, Term body, Span span) {
  for (auto binding = bindings.rbegin(); binding != bindings.rend(); ++binding) {
    body = Term::let(std::move(binding->bound), std::move(binding->parameter), std::move(body), span);
  }
  return body;
}

Term letrec(const std::vector<Binding>& bindings, Term body, Span span) {
  if (bindings.size() != 1) return definitions(bindings, std::move(body), span);
  const auto& [parameter, bound, place] = bindings.front();
  return Term::let(Term::fix({parameter.name}, bound, place), parameter, std::move(body), span);
}

Term definitions(const std::vector<Binding>& bindings, Term body, Span span) {
  std::vector<Group> groups = cycles_in_order(bindings);
  for (auto group = groups.rbegin(); group != groups.rend(); ++group) {
    if (group->size() > 1) {
      const bool are_functions = std::all_of(group->begin(), group->end(), is_function);
      body = (are_functions ? tie : tie_through_cells)(std::move(*group), std::move(body), span);
      continue;
    }
    auto& [parameter, bound, place] = group->front();
    const bool needs_fix = bound.free_variables().contains(parameter.name);
    body = Term::let(needs_fix ? Term::fix({parameter.name}, bound, place) : bound, parameter,
                     std::move(body), span);
  }
  return body;
}

}  // namespace kmachine::sugar
