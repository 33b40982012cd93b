#include "machine/custom/binders.hpp"

#include <algorithm>

#include "machine/custom/messages.hpp"
#include "syntax/custom/draft.hpp"
#include "syntax/custom/templates.hpp"

namespace kmachine::custom {
namespace {

bool is_same_metavariable(const Template& a, const Template& b) {
  return a.form == Template::Form::metavariable && b.form == a.form && a.index == b.index;
}

/// Calls `visit` on each form that the rule takes apart, with its constructor.
template <class Visit>
void for_each_form_matched(const Grammar& grammar, const FileRule& rule, const Visit& visit) {
  const auto visit_form = [&](const Template& part) {
    if (part.form == Template::Form::construct) visit(part, grammar.constructors[part.index]);
  };
  for_each_part(rule.from, visit_form);
  for (const Condition& condition : rule.where) {
    if (condition.test == Condition::Test::equals) for_each_part(condition.*condition.pattern, visit_form);
  }
}

void require_distinct_names(const FileRule& rule, const Template& form, const Constructor& constructor) {
  for (std::size_t later = 0; later < form.parts.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      if (constructor.parts[earlier].role == PartPlace::Role::binder &&
          constructor.parts[later].role == PartPlace::Role::binder &&
          is_same_metavariable(form.parts[earlier], form.parts[later]))
        throw Failure::bad_input(
            {say::one_name_for_two_binders(quote(rule.metavariables[form.parts[later].index])), form.place,
             say::use_two_metavariables()});
    }
  }
}

}  // namespace

void require_sound_binders(const Grammar& grammar, const FileRule& rule) {
  for_each_form_matched(grammar, rule, [&](const Template& form, const Constructor& constructor) {
    require_distinct_names(rule, form, constructor);
    const auto index_of = [&](const Template& wanted) {
      const auto is_it = [&](const Template& part) { return is_same_metavariable(part, wanted); };
      return static_cast<std::size_t>(std::find_if(form.parts.begin(), form.parts.end(), is_it) -
                                      form.parts.begin());
    };
    for_each_part(rule.to, [&](const Template& part) {
      if (part.form != Template::Form::construct ||
          grammar.constructors[part.index].computation != Computation::substitution)
        return;
      const std::size_t body = index_of(part.parts[0]);
      const std::size_t name = index_of(part.parts[2]);
      if (body == form.parts.size() || name == form.parts.size()) return;
      const std::vector<std::size_t>& binders = constructor.parts[body].binders;
      if (std::find(binders.begin(), binders.end(), name) != binders.end()) return;
      const Production& written = grammar.form_of(constructor);
      const auto slot = [&](std::size_t index) {
        return std::find_if(written.elements.begin(), written.elements.end(),
                            [&](const Element& any) { return any.part == index; })
            ->name;
      };
      throw Failure::bad_input({say::substitutes_for_no_binder(quote(rule.metavariables[part.parts[2].index]),
                                                               quote_form(written)),
                                part.place,
                                say::add_binds(quote("(binds " + slot(name) + " in " + slot(body) + ")")),
                                {{say::the_form_is_here(), written.place}}});
    });
  });
}

}  // namespace kmachine::custom
