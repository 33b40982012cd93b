#include "teaching/construct.hpp"

#include <algorithm>

#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"
#include "teaching/messages.hpp"
#include "text/diagnostic.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

constexpr auto form_names =
    std::to_array<std::pair<Kind, std::string_view>>({{Kind::integer, "number"},
                                                      {Kind::boolean, "boolean true false"},
                                                      {Kind::unit, "unit"},
                                                      {Kind::nil, "nil"},
                                                      {Kind::variable, "variable"},
                                                      {Kind::error, "error"},
                                                      {Kind::lambda, "lambda lam fun λ"},
                                                      {Kind::conditional, "if"},
                                                      {Kind::let, "let"},
                                                      {Kind::fix, "fix letrec"},
                                                      {Kind::letcc, "letcc"},
                                                      {Kind::try_catch, "try catch"},
                                                      {Kind::handle, "handle"}});

std::string_view name_of(Construct construct) {
  const auto* form = std::find_if(form_names.begin(), form_names.end(),
                                  [&](const auto& row) { return row.first == construct.kind; });
  return form == form_names.end() ? describe(construct.op).name : split(form->second).front();
}

}  // namespace

Construct construct_named(std::string_view name) {
  Constructs all;
  for (const auto& [kind, names] : form_names) {
    if (is_among(name, names)) return {kind};
    all.insert({kind});
  }
  if (is_among(name, "apply application")) return Construct::of(Op::apply);
  for (const Operator& row : operators()) {
    const Glyph& symbol = row.concrete.symbol;
    const bool is_its_symbol = !name.empty() && (name == spelling_in(Charset::unicode, symbol) ||
                                                 name == spelling_in(Charset::ascii, symbol));
    if (is_its_symbol || operator_named(name) == row.op) return Construct::of(row.op);
    all.insert(Construct::of(row.op));
  }
  throw Failure::bad_input(
      {say::unknown_construct(quote(name)), {}, say::the_constructs_are(quoted_list(all))});
}

std::string quoted_list(const Constructs& constructs) {
  std::vector<std::string> names;
  for (const Construct construct : constructs) names.emplace_back(name_of(construct));
  return quote_each(names);
}

std::size_t parts_in(const Term& program) {
  std::size_t parts = 1;
  for (const Term& child : program.children()) parts += parts_in(child);
  return parts;
}

Constructs constructs_in(const Term& program) {
  Constructs found;
  for_each_subterm(program, [&](const Term& term) {
    if (term.is(Kind::continuation)) return Walk::past;
    found.insert(Construct::of(term));
    return Walk::into;
  });
  return found;
}

}  // namespace kmachine::teach
