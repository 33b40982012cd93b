#include <algorithm>

#include "syntax/custom/draft.hpp"
#include "syntax/custom/messages.hpp"
#include "syntax/custom/signs.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::custom {
namespace {

class Precedences {
 public:
  explicit Precedences(Draft& draft) : draft_(draft), grammar_(draft.grammar) {}

  void settle() {
    for (std::size_t index = 0; index < grammar_.productions.size(); ++index) {
      const Production& form = grammar_.productions[index];
      if (form.makes != Production::Makes::construct || form.elements.size() > 1) continue;
      Constructor& op = grammar_.constructors[form.constructor];
      if (op.tightness) continue;
      op.tightness = declared(form, draft_.infix);
      if (op.tightness) op.infix = index;
    }
    for (Production& form : grammar_.productions) {
      find_spaces(form);
      find_arguments(form);
      find_tightness(form);
    }
    for (Production& form : grammar_.productions) {
      guard_slots(form);
      find_its_expression(form);
    }
  }

 private:
  [[nodiscard]] bool is_operator(const Element& element) const {
    return element.terminal == nullptr && grammar_.sorts[element.sort].kind == SortKind::operation;
  }
  [[nodiscard]] bool is_operand(const Element& element) const {
    return element.terminal == nullptr && !is_operator(element);
  }

  [[nodiscard]] bool can_hold(const Element& slot, const Production& form) const {
    if (!is_operand(slot)) return false;
    return grammar_.fits(form.sort, slot.sort) ||
           (form.makes == Production::Makes::construct &&
            grammar_.sorts[slot.sort].forms.contains(form.constructor));
  }

  static std::optional<Tightness> declared(const Production& form,
                                           const std::unordered_map<const Terminal*, Tightness>& levels) {
    for (const Element& element : form.elements) {
      if (const auto found = levels.find(element.terminal); found != levels.end()) return found->second;
    }
    return std::nullopt;
  }

  void find_spaces(Production& form) const {
    std::ptrdiff_t depth = 0;
    for (std::size_t at = 0; at < form.elements.size(); ++at) {
      const Element& element = form.elements[at];
      const std::string_view sign = element.terminal == nullptr ? std::string_view() : element.terminal->text;
      const bool is_outside = at > 0 && depth == 0 && element.after_space;
      form.has_spaces = form.has_spaces || is_outside;
      depth += (is_opening_bracket(sign) ? 1 : 0) - (is_closing_bracket(sign) ? 1 : 0);
      const bool is_of_the_store =
          at + 2 == form.elements.size() && grammar_.sorts[form.elements.back().sort].is_implicit;
      if (is_outside && depth == 0 && form.sort == grammar_.state && !sign.empty() && !is_of_the_store &&
          !element.terminal->is_word)
        form.direction = at;
    }
  }

  /// `Plus e1 e2` and `Plus □ e2` take their parts as a function of Haskell does.
  void find_arguments(Production& form) const {
    std::vector<Element>& elements = form.elements;
    const bool has_a_head =
        is_operator(elements[0]) || (elements[0].terminal != nullptr && elements[0].terminal->is_word);
    const bool is_applied = has_a_head &&
                            std::all_of(elements.begin() + 1, elements.end(),
                                        [](const Element& element) {
                                          return element.after_space &&
                                                 (element.terminal == nullptr || !element.terminal->is_word);
                                        }) &&
                            form.sort != grammar_.state && grammar_.sorts[form.sort].kind != SortKind::stack;
    for (std::size_t at = 1; at < elements.size(); ++at) {
      const bool follows_one = is_operand(elements[at - 1]);
      // A name is one word, so in `set! x e` it is plain where `e` starts.
      const bool follows_a_term = follows_one && grammar_.sorts[elements[at - 1].sort].kind != SortKind::name;
      const bool precedes_one = at + 1 < elements.size() && is_operand(elements[at + 1]);
      elements[at].is_argument = is_operand(elements[at]) && (is_applied || follows_one || precedes_one);
      if (elements[at].is_argument &&
          (precedes_one || (follows_a_term && at > 1) || is_operator(elements[0])))
        elements[at].least = level::substitution;
    }
  }

  void find_tightness(Production& form) const {
    const std::vector<Element>& elements = form.elements;
    form.opens_left = can_hold(elements.front(), form);
    form.opens_right = can_hold(elements.back(), form) && elements.back().least == level::loosest;
    if (!form.opens_left) {
      if (form.opens_right)
        form.tightness = declared(form, draft_.prefix).value_or(Tightness{level::loosest, true});
      return;
    }
    const std::optional<Tightness> stated = declared(form, draft_.infix);
    form.tightness = stated.value_or(Tightness{level::application, false});
    if (stated || !form.opens_right || elements.size() == 2) return;
    if (!is_operator(elements[1])) {
      const auto sign = std::find_if(elements.begin(), elements.end(),
                                     [](const Element& e) { return e.terminal != nullptr; });
      throw has_no_level(form, sign == elements.end() ? "" : sign->terminal->text);
    }
    form.operator_part = elements[1].part;
    for (const Constructor& op : grammar_.constructors) {
      const auto index = static_cast<std::size_t>(&op - grammar_.constructors.data());
      if (!op.tightness && grammar_.sorts[elements[1].sort].forms.contains(index))
        throw has_no_level(form, grammar_.form_of(op).elements[0].terminal->text);
    }
  }

  static Failure has_no_level(const Production& form, const std::string& sign) {
    return Failure::bad_input({say::grouping_is_not_said(quote("a " + sign + " b " + sign + " c")),
                               form.place,
                               say::say_how_it_groups(quote("left " + sign), quote("right " + sign))});
  }

  /// A frame is an expression with a sign in the place of one of its slots.
  void find_its_expression(Production& frame) const {
    const auto is_its_expression = [&](const Production& whole) {
      if (!whole.opens_left || whole.parts != frame.parts + 1 ||
          whole.elements.size() != frame.elements.size())
        return false;
      return std::equal(whole.elements.begin(), whole.elements.end(), frame.elements.begin(),
                        [&](const Element& a, const Element& b) {
                          return (a.terminal == b.terminal && is_operator(a) == is_operator(b)) ||
                                 (is_operand(a) && b.terminal != nullptr && !b.terminal->is_word);
                        });
    };
    if (frame.opens_left || frame.opens_right) return;
    const auto found =
        std::find_if(grammar_.productions.begin(), grammar_.productions.end(), is_its_expression);
    if (found != grammar_.productions.end())
      frame.bracketed_like = static_cast<std::size_t>(found - grammar_.productions.begin());
  }

  /// In `v :: s`, a value that has its own `::` needs brackets.
  void guard_slots(Production& form) const {
    for (std::size_t at = form.opens_left ? 1 : 0; at + 1 < form.elements.size(); ++at) {
      Element& slot = form.elements[at];
      for (const Production& inner : grammar_.productions) {
        const bool goes_on_alike = inner.opens_left && inner.opens_right &&
                                   inner.elements[1].terminal != nullptr &&
                                   inner.elements[1].terminal == form.elements[at + 1].terminal;
        if (goes_on_alike && can_hold(slot, inner))
          slot.least = std::max(slot.least, static_cast<Level>(inner.tightness.level + 1));
      }
    }
  }

  Draft& draft_;
  Grammar& grammar_;
};

}  // namespace

void settle_precedence(Draft& draft) { Precedences(draft).settle(); }

}  // namespace kmachine::custom
