// The forms that every grammar has without saying so.
#include <algorithm>

#include "syntax/custom/costs.hpp"
#include "syntax/custom/draft.hpp"
#include "syntax/custom/terms.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

using Use = Production::Use;

class ImpliedForms {
 public:
  explicit ImpliedForms(Grammar& grammar) : grammar_(grammar) {}

  void add() {
    for (std::size_t index = built_in::count; index < grammar_.sorts.size(); ++index) {
      const auto sort = static_cast<SortId>(index);
      const SortKind kind = grammar_.sorts[sort].kind;
      if (kind != SortKind::operation && kind != SortKind::bindings && kind != SortKind::name)
        add_brackets(sort);
      if (kind == SortKind::term || kind == SortKind::stack) add_substitutions(sort);
      if (kind == SortKind::stack) add_last_frame(sort);
      if (kind == SortKind::operation) add_operations(sort);
      if (kind == SortKind::environment) add_lookup(sort);
      if (kind == SortKind::environment) add_itself(sort);
    }
    add_arithmetic();
    index_for_the_parser();
  }

 private:
  /// In `shape`, a digit is the slot for that part, `␣` is a space, and anything else is a terminal.
  Production& add_form(SortId sort, std::string_view shape, const std::vector<SortId>& parts, Use use) {
    Production form{.sort = sort, .parts = parts.size(), .use = use};
    bool after_space = false;
    for (const std::string_view word : split(shape)) {
      if (word == "␣") {
        after_space = form.has_spaces = true;
        continue;
      }
      Element& element =
          form.elements.emplace_back(Element{.after_space = std::exchange(after_space, false)});
      if (is_digit(word[0])) {
        element.part = static_cast<std::size_t>(word[0] - '0');
        element.sort = parts[*element.part];
      } else {
        element.terminal = &grammar_.terminal(word);
      }
    }
    return grammar_.productions.emplace_back(std::move(form));
  }

  /// Forms of the same shape compute the same thing, whatever their sorts.
  Production& add_computation(Computation computation, SortId sort, std::string_view shape,
                              const std::vector<SortId>& parts) {
    const Symbol name(std::to_string(static_cast<int>(computation)) + " " + std::string(shape));
    const auto [place, is_new] = grammar_.constructor_named.try_emplace(name, grammar_.constructors.size());
    if (is_new) {
      Constructor& added = grammar_.constructors.emplace_back(Constructor{name, grammar_.productions.size()});
      for (; added.children < parts.size(); ++added.children)
        added.parts.push_back({.child = added.children});
      added.computation = computation;
    }
    Production& form = add_form(sort, shape, parts, Use::in_rules);
    form.constructor = place->second;
    return form;
  }

  static void open(Production& form, Tightness tightness) {
    form.opens_left = form.elements.front().part.has_value();
    form.opens_right = form.elements.back().part.has_value();
    form.tightness = tightness;
  }

  void add_brackets(SortId sort, Use use = Use::everywhere) {
    add_form(sort, "( 0 )", {sort}, use).makes = Production::Makes::its_part;
  }

  /// A derivation may leave out the bottom of a stack that is a list, and write `f` for `ε; f`.
  void add_last_frame(SortId sort) {
    std::optional<std::size_t> bottom;
    std::optional<Production> list;
    for (const Production& form : grammar_.productions) {
      if (form.sort != sort || form.makes != Production::Makes::construct) continue;
      if (form.parts == 0) bottom = form.constructor;
      if (!list && form.parts == 2 && form.elements.front().part && form.elements.back().part) list = form;
    }
    if (!bottom || !list) return;
    const Element& frame =
        list->elements.front().sort == sort ? list->elements.back() : list->elements.front();
    if (!frame.takes_a_run) return;
    Production& form = add_form(sort, "0", {frame.sort}, Use::in_derivations);
    form.makes = Production::Makes::sugar;
    form.cost = cost::bottom_left_out;
    const Template empty{.form = Template::Form::construct, .index = *bottom};
    form.meaning = {.form = Template::Form::construct, .index = list->constructor, .parts = {empty, empty}};
    form.meaning.parts[frame.part.value_or(0)] = {};
  }

  // What is put for a variable must be of a sort that has variables.
  void add_substitutions(SortId sort) {
    for (std::size_t index = built_in::count; index < grammar_.sorts.size(); ++index) {
      if (grammar_.sorts[index].kind != SortKind::term || !grammar_.sorts[index].has(built_in::name))
        continue;
      const std::vector parts{sort, static_cast<SortId>(index), built_in::name};
      for (const std::string_view shape :
           {"0 [ 1 / 2 ]", "0 [ 2 ␣ := ␣ 1 ]", "[ 1 / 2 ] 0", "{ 1 / 2 } 0", "0 { 1 / 2 }"}) {
        const Tightness tightness{level::substitution, !shape.starts_with('0')};
        Production& in_rules = add_computation(Computation::substitution, sort, shape, parts);
        open(in_rules, tightness);
        in_rules.cost = cost::substitution_in_a_rule;
        in_rules.has_spaces = false;
        if (sort != index) continue;
        Production& pending = add_form(sort, shape, parts, Use::in_derivations);
        open(pending, tightness);
        pending.makes = Production::Makes::substitution;
        pending.cost = cost::pending_substitution;
      }
    }
  }

  void add_lookup(SortId sort) {
    const EnvironmentForms forms = grammar_.sorts[sort].environment;
    add_computation(Computation::lookup, forms.value, "0 ( 1 )", {sort, forms.key});
  }

  void add_itself(SortId sort) {
    const auto [place, is_new] =
        grammar_.constructor_named.try_emplace(Symbol(itself), grammar_.constructors.size());
    if (is_new) grammar_.constructors.push_back({place->first, grammar_.productions.size()});
    add_form(sort, itself, {}, Use::in_derivations).constructor = place->second;
  }

  void add_operations(SortId sort) {
    Production& of_numbers = add_computation(Computation::operation, built_in::computed, "1 ␣ 0 ␣ 2",
                                             {sort, built_in::computed, built_in::computed});
    open(of_numbers, {1, false});
    of_numbers.cost = cost::operation;
    for (const std::string_view shape : {"1 ␣ 0 ␣ 2", "0 ␣ 1", "0 ( 1 , ␣ 2 )", "0 ( 1 )"}) {
      std::vector parts{sort, built_in::operand};
      if (shape.find('2') != std::string_view::npos) parts.push_back(built_in::operand);
      Production& form = add_computation(Computation::operation, built_in::computed, shape, parts);
      form.cost = shape == "0 ␣ 1" ? cost::prefix_operation : cost::operation;
      form.has_spaces = !shape.ends_with(')');
      if (shape.starts_with('1')) open(form, {1, false});
      if (shape == "0 ␣ 1") form.elements[1].least = level::substitution;
    }
  }

  void add_arithmetic() {
    add_brackets(built_in::computed, Use::in_rules);
    for (const Op op : {Op::add, Op::subtract, Op::multiply, Op::divide, Op::modulo}) {
      const std::string shape = "0 ␣ " + std::string(describe(op).concrete.symbol.unicode) + " ␣ 1";
      Production& form = add_computation(Computation::arithmetic, built_in::computed, shape,
                                         {built_in::computed, built_in::computed});
      open(form, {static_cast<Level>(op <= Op::subtract ? 1 : 2), false});
      form.cost = cost::arithmetic;
      grammar_.constructors[form.constructor].meaning = op;
    }
  }

  void find_starts(Sorts Sort::*starts, bool in_rules) {
    for (Sort& sort : grammar_.sorts) sort.*starts = sort.holds;
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      for (const Production* form : grammar_.productions_starting_with_a_slot) {
        if (form->use == Use::in_rules && !in_rules) continue;
        const Sorts added = grammar_.sorts[form->elements[0].sort].*starts;
        for (Sort& sort : grammar_.sorts) {
          if (!(sort.*starts)[form->sort] || (added & ~(sort.*starts)).none()) continue;
          sort.*starts |= added;
          has_grown = true;
        }
      }
    }
  }

  void index_for_the_parser() {
    for (const Production& form : grammar_.productions) {
      if (const Terminal* first = form.elements[0].terminal) {
        grammar_.productions_starting.emplace(first, &form);
      } else {
        grammar_.productions_starting_with_a_slot.push_back(&form);
      }
    }
    for (const Terminal& terminal : grammar_.terminals) {
      for (std::size_t index = 0; index < terminal.spellings.size(); ++index)
        grammar_.spellings_starting.emplace(terminal.spellings[index][0], std::pair(&terminal, index));
    }
    find_starts(&Sort::starts, false);
    find_starts(&Sort::starts_in_rules, true);
  }

  Grammar& grammar_;
};

}  // namespace

void add_implied_forms(Grammar& grammar) { ImpliedForms(grammar).add(); }

}  // namespace kmachine::custom
