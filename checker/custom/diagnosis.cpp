#include "checker/custom/diagnosis.hpp"

#include <algorithm>

#include "checker/cek/environments.hpp"
#include "checker/cek/messages.hpp"
#include "checker/custom/messages.hpp"
#include "checker/custom/model.hpp"
#include "checker/messages.hpp"
#include "syntax/custom/terms.hpp"

namespace kmachine::check {
namespace {

/// Of two states of different forms.
Message wrong_form(const Term& written, const Term& expected, const StudentNotation& student) {
  const custom::Grammar& grammar = *student.notation().idiom.grammar;
  const custom::Constructor* wrong = custom::constructor_of(grammar, written);
  const custom::Constructor* right = custom::constructor_of(grammar, expected);
  if (wrong == nullptr || right == nullptr)
    return say::should_be(student.quoted(written), student.quoted(expected));
  const std::vector<custom::Element>& a = grammar.form_of(*wrong).elements;
  const std::vector<custom::Element>& b = grammar.form_of(*right).elements;
  const auto is_same = [](const custom::Element& x, const custom::Element& y) {
    return x.terminal == y.terminal;
  };
  const auto [x, y] = std::mismatch(a.begin(), a.end(), b.begin(), b.end(), is_same);
  const bool differ_in_one_sign = x != a.end() && y != b.end() && x->terminal != nullptr &&
                                  y->terminal != nullptr &&
                                  std::equal(x + 1, a.end(), y + 1, b.end(), is_same);
  return differ_in_one_sign ? say::should_be(quote(x->terminal->text), quote(y->terminal->text))
                            : say::state_should_have_the_form(quote(text_of_form(grammar.form_of(*right))));
}

Message wrong_environment(const Term& written, const Term& expected, const StudentNotation& student) {
  const EnvironmentMap has(written);
  const EnvironmentMap needs(expected);
  std::vector<Message> faults;
  for (const auto& [variable, value] : has.bindings) {
    const Term needed = needs.at(variable);
    if (!needed) {
      faults.push_back(
          say::environment_has_surplus_binding(quote(variable.text()), student.quoted(expected)));
    } else if (!has_unknown(value) && !alpha_equivalent(value, with_environments_as_maps(needed))) {
      faults.push_back(say::environment_binds_wrongly(quote(variable.text()), student.quoted(needed),
                                                      student.quoted(value)));
    }
  }
  for (const auto& [variable, value] : needs.bindings) {
    if (!has.at(variable) && !is_unknown(has.base))
      faults.push_back(say::environment_lacks_binding(quote(variable.text()), student.quoted(value)));
  }
  return faults.size() == 1 && is_any_environment(written)
             ? faults[0]
             : say::environment_should_be(student.quoted(expected));
}

Message wrong_height(const Term& written, const Term& expected, const StudentNotation& student) {
  const Term maps = with_environments_as_maps(expected);
  if (written.height() + 1 == expected.height()) {
    if (const Term frame = only_surplus_frame(maps, written))
      return say::missing_from_the_stack(student.quoted(frame));
  }
  if (written.height() == expected.height() + 1) {
    if (const Term frame = only_surplus_frame(written, maps))
      return say::surplus_on_the_stack(student.quoted(frame));
  }
  return say::stack_should_be(student.quoted(expected));
}

/// The stack of the expected state whose frames the written one has in another order.
Term reordered_stack(const Term& written, const Term& expected) {
  if (!same_head(written, expected)) return {};
  for (std::size_t index = 0; index < expected.children().size(); ++index) {
    const Term& stack = expected.children()[index];
    const Term& copy = written.children()[index];
    if (!stack.is(Kind::stack)) continue;
    const Term maps = with_environments_as_maps(stack);
    if (!alpha_equivalent(copy, maps) && has_the_same_frames(copy, maps)) return stack;
  }
  return {};
}

}  // namespace

Diagnosis diagnose_whole_state(const Candidate& meant, const StudentNotation& student) {
  const Term& written = meant.pattern.state.focus;
  const Term& expected = meant.stop.state.focus;
  const std::vector<Difference>& differences = meant.comparison.differences;
  if (differences.empty() || differences[0].expected.identity() == expected.identity())
    return {Slip::direction, wrong_form(written, expected, student)};
  if (const Term stack = reordered_stack(written, expected))
    return {Slip::frame, say::stack_in_wrong_order(student.quoted(stack.first()))};

  const Difference& first = differences[0];
  const Slip kind = first.part == Part::stack ? Slip::frame : Slip::term;
  if (is_any_environment(first.expected))
    return {kind, wrong_environment(first.written, first.expected, student)};
  if (first.written.height() != first.expected.height() &&
      (first.part == Part::stack || first.expected.is(Kind::stack)))
    return {kind, wrong_height(first.written, first.expected, student)};
  if (first.written_frame && first.part == Part::stack)
    return {kind, say::on_the_stack_should_be(student.quoted(first.written_frame),
                                              student.quoted(first.expected_frame))};
  return {kind, say::should_be(student.quoted(first.written), student.quoted(first.expected))};
}

}  // namespace kmachine::check
