#include "syntax/lisp/arithmetic.hpp"

#include <algorithm>
#include <unordered_map>

#include "syntax/lisp/parser.hpp"
#include "text/words.hpp"

namespace kmachine::lisp {
namespace {

using Arities = std::unordered_map<Symbol, std::size_t>;

bool is_plain(const Expression& whole, const Arities& functions) {
  const auto are_plain = [&](std::size_t from) {
    const std::span<const Expression> parts = std::span(whole.parts).subspan(from);
    return std::all_of(parts.begin(), parts.end(),
                       [&](const Expression& part) { return is_plain(part, functions); }) &&
           std::none_of(whole.names.begin(), whole.names.end(),
                        [&](const Name& name) { return functions.contains(name.symbol); });
  };
  if (whole.form == Form::identifier) return !functions.contains(Symbol(whole.word));
  if (whole.form == Form::call) {
    const auto called = functions.find(Symbol(whole.parts[0].word));
    return called != functions.end() && called->second == whole.parts.size() - 1 && are_plain(1);
  }
  if (whole.form == Form::primitive) {
    return whole.bracket != 0 && is_among(whole.word, "+ - * = < > <= >= add1 sub1 zero? not") &&
           are_plain(0);
  }
  // A `cond` with no `else` is an error in Lisp alone.
  if (whole.form == Form::cond) return whole.parts.size() % 2 == 1 && are_plain(0);
  return (whole.form == Form::number || whole.form == Form::boolean || whole.form == Form::conditional ||
          whole.form == Form::let || whole.form == Form::let_star) &&
         are_plain(0);
}

}  // namespace

bool is_plain_arithmetic(std::string_view text, const ReadOptions& options, std::span<const Symbol> defined) {
  std::vector<Expression> forms = parse(text, options, Binders::named, 0, defined);
  Arities functions;
  for (Expression& form : forms) {
    if (form.form != Form::define) continue;
    const Symbol name = form.names[0].symbol;
    Expression value = std::move(form.parts[0]);
    if (value.form == Form::lambda) {
      functions.emplace(name, value.names.size());
      // From here on its parameters matter only as names that are bound around its body.
      value.form = Form::let;
    }
    form = std::move(value);
  }
  return std::all_of(forms.begin(), forms.end(),
                     [&](const Expression& form) { return is_plain(form, functions); });
}

}  // namespace kmachine::lisp
