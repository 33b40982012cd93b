#include "checker/rules/custom/overlap.hpp"

#include <algorithm>

#include "syntax/custom/layout.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/print/text.hpp"
#include "syntax/work.hpp"

namespace kmachine::check::file_sheet {
namespace {

using custom::Computation;
using custom::Condition;
using custom::Grammar;
using custom::SortId;
using custom::Template;

bool is_a_letter(const Template& part) { return part.form == Template::Form::metavariable; }

Computation computation_of(const Grammar& grammar, const Template& part) {
  return part.form == Template::Form::construct ? grammar.constructors[part.index].computation
                                                : Computation::none;
}

void shift(Template& pattern, std::size_t offset) {
  if (is_a_letter(pattern)) pattern.index += offset;
  for (Template& part : pattern.parts) shift(part, offset);
}

std::size_t uses_of(std::size_t metavariable, const Template& pattern) {
  std::size_t uses = 0;
  for_each_part(pattern, [&](const Template& part) {
    uses += is_a_letter(part) && part.index == metavariable ? 1U : 0U;
  });
  return uses;
}

std::size_t size_of(const Template& pattern) {
  std::size_t size = 0;
  for_each_part(pattern, [&](const Template&) { ++size; });
  return size;
}

bool have_one_top(const Template& a, const Template& b) {
  return a.form == b.form && a.index == b.index && a.number == b.number;
}

/// The parts of two different forms can still be paired if there are as many, as in `k ▷ e` and `k ◁ v`.
bool have_one_shape(const Template& a, const Template& b) {
  return a.form == b.form && a.parts.size() == b.parts.size() && a.parts.size() > 1;
}

/// `n1 + n2`, and `n1 op n2` with `+` for `op`.
struct Calculation {
  Op op;
  std::span<const Template> operands;
};

std::optional<Calculation> calculation_in(const Grammar& grammar, const Template& part) {
  const Computation computation = computation_of(grammar, part);
  if (computation != Computation::arithmetic && computation != Computation::operation) return std::nullopt;
  const bool has_operator = computation == Computation::operation;
  const Template& op = has_operator ? part.parts[0] : part;
  const std::optional<Op> meaning =
      op.form == Template::Form::construct ? grammar.constructors[op.index].meaning : std::nullopt;
  if (!meaning) return std::nullopt;
  return Calculation{*meaning, std::span(part.parts).subspan(has_operator ? 1 : 0)};
}

bool commutes(Op op) { return op == Op::add || op == Op::multiply || op == Op::equal || op == Op::not_equal; }

/// `ρ[x ↦ v][y ↦ w]` and `e[v/x][w/y]` mean the same in either order. Each layer has its base for a first
/// part.
std::vector<const Template*> layers_of(const Grammar& grammar, const Template& whole) {
  std::vector<const Template*> layers;
  for (const Template* layer = &whole;
       layer->form == whole.form && (layer->form == Template::Form::environment ||
                                     computation_of(grammar, *layer) == Computation::substitution);
       layer = layer->parts.data())
    layers.push_back(layer);
  return layers;
}

const Template& value_side(const Condition& equation) {
  return equation.pattern == &Condition::left ? equation.right : equation.left;
}

}  // namespace

Cases cases_of(const Grammar& grammar, SortId sort) {
  Cases cases;
  const custom::Sort& own = grammar.sorts[sort];
  for (const auto& [constructor, production] : own.forms) cases.insert(constructor);
  for (const SortId plain : {custom::built_in::name, custom::built_in::integer, custom::built_in::location}) {
    if (own.has(plain)) cases.insert(grammar.constructors.size() + plain);
  }
  if (own.has_environments) cases.insert(grammar.constructors.size() + custom::built_in::count);
  return cases;
}

Overlap::Overlap(const Grammar& grammar, const custom::FileRule& written, const custom::FileRule& truth)
    : grammar_(&grammar),
      written_(&written),
      truth_(&truth),
      first_true_(written.metavariables.size()),
      shifted_{truth.name, truth.from, truth.to, truth.where, written.metavariables},
      values_(first_true_ + truth.metavariables.size()),
      is_taken_(values_.size()) {
  for (std::string name : truth.metavariables) {
    std::vector<std::string>& names = shifted_.metavariables;
    while (std::find(names.begin(), names.end(), name) != names.end()) name += '\'';
    names.push_back(std::move(name));
  }
  shift(shifted_.from, first_true_);
  shift(shifted_.to, first_true_);
  for (Condition& condition : shifted_.where) {
    shift(condition.left, first_true_);
    shift(condition.right, first_true_);
  }
  unify(written.from, shifted_.from, custom::built_in::anything);
}

const Template& Overlap::followed(const Template& part) const {
  if (!is_a_letter(part)) return part;
  const std::optional<Template>& value = values_[part.index];
  return value ? followed(*value) : part;
}

Template Overlap::resolved(const Template& part) const {
  spend_work(1);
  Template whole = followed(part);
  for (Template& inner : whole.parts) inner = resolved(inner);
  // ρ[x ↦ v](x) is v.
  if (computation_of(*grammar_, whole) == Computation::lookup &&
      whole.parts[0].form == Template::Form::environment &&
      have_one_top(whole.parts[0].parts[1], whole.parts[1]))
    return whole.parts[0].parts[2];
  return whole;
}

// Nothing for a letter that the file does not have, or does not have for this place.
std::optional<SortId> Overlap::sort_of(const Template& metavariable, SortId slot) const {
  const std::optional<SortId> sort = grammar_->sort_named(shifted_.metavariables[metavariable.index]);
  const bool is_astray = sort && is_written(metavariable.index) && !metavariable.is_a_run &&
                         !grammar_->fits(*sort, slot) && !grammar_->fits(slot, *sort);
  return is_astray ? std::nullopt : sort;
}

bool Overlap::may_be(const Template& metavariable, const Template& form, SortId slot) const {
  if (metavariable.is_a_run || uses_of(metavariable.index, resolved(form)) > 0) return false;
  const std::optional<SortId> sort = sort_of(metavariable, slot);
  if (!sort || !metavariable.must_be) return true;
  const custom::Sort& own = grammar_->sorts[*sort];
  if (form.form == Template::Form::construct) {
    const auto found = own.forms.find(form.index);
    if (found == own.forms.end() || is_written(metavariable.index)) return found != own.forms.end();
    // Some pairs are values, but `pair(e1, e2)` is no case of `v`.
    const std::vector<custom::Element>& slots = grammar_->productions[found->second].elements;
    return std::none_of(slots.begin(), slots.end(), [&](const custom::Element& inner) {
      const Template* part = inner.part ? &form.parts[*inner.part] : nullptr;
      const std::optional<SortId> its =
          part != nullptr && is_a_letter(*part) ? sort_of(*part, custom::built_in::anything) : std::nullopt;
      return its && !grammar_->fits(*its, inner.sort) && grammar_->fits(inner.sort, *its);
    });
  }
  return form.form == Template::Form::integer ? own.has(custom::built_in::integer) : own.has_environments;
}

void Overlap::unify(const Template& written_part, const Template& true_part, SortId slot) {
  spend_work(1);
  const Template written = followed(written_part);
  const Template truth = followed(true_part);
  if (is_a_letter(written) && is_a_letter(truth)) {
    if (written.index == truth.index || unify_metavariables(written, truth, slot)) return;
  } else if (is_a_letter(truth) && may_be(truth, written, slot)) {
    return narrow(truth, written);
  } else if (is_a_letter(written) && may_be(written, truth, slot)) {
    values_[written.index] = truth;
    const bool is_an_operator =
        truth.form == Template::Form::construct && truth.parts.empty() &&
        grammar_->sorts[grammar_->form_of(grammar_->constructors[truth.index]).sort].kind ==
            custom::SortKind::operation;
    has_any_operator = has_any_operator || is_an_operator;
    if (!is_an_operator) widened = shifted_.metavariables[written.index];
    return;
  }
  const bool can_be_paired =
      !is_a_letter(written) && (have_one_top(written, truth) || have_one_shape(written, truth));
  if (!can_be_paired || !have_one_top(written, truth)) {
    before.push_back({written, truth});
    distance += can_be_paired ? 1 : std::min(size_of(written), size_of(truth));
  }
  for (std::size_t index = 0; can_be_paired && index < written.parts.size(); ++index) {
    const bool is_a_form = written.form == Template::Form::construct;
    unify(written.parts[index], truth.parts[index],
          is_a_form ? grammar_->constructors[written.index].parts[index].widest : custom::built_in::anything);
  }
}

bool Overlap::unify_metavariables(const Template& written, const Template& truth, SortId slot) {
  const std::string& name = shifted_.metavariables[written.index];
  const std::optional<SortId> own = sort_of(written, slot);
  const SortId wanted = sort_of(truth, slot).value_or(custom::built_in::anything);
  const bool is_within = !own || grammar_->fits(*own, wanted);
  const bool covers = !own || grammar_->fits(wanted, *own);
  if ((written.is_a_run && !truth.is_a_run) || (!is_within && !covers && truth.must_be)) return false;

  guesses_a_sort = guesses_a_sort || (!own && truth.must_be);
  if (is_taken_[written.index] && !is_written(truth.index)) repeated = name;
  is_taken_[written.index] = true;
  if (is_written(truth.index) || (covers && !is_within))
    (truth.must_be || is_written(truth.index) ? widened : loose_letter) = name;
  if (is_within && !covers && written.must_be) {
    narrow(truth, written);
  } else {
    values_[truth.index] = written;
  }
  return true;
}

void Overlap::narrow(const Template& metavariable, const Template& written) {
  values_[metavariable.index] = written;
  if (is_written(metavariable.index)) {
    widened = shifted_.metavariables[metavariable.index];
    return;
  }
  // What is calculated with has to be a number or a truth value in any case.
  bool is_an_operand = false;
  for_each_part(shifted_.to, [&](const Template& part) {
    is_an_operand = is_an_operand || (computation_of(*grammar_, part) >= Computation::arithmetic &&
                                      uses_of(metavariable.index, part) > 0);
  });
  if (is_an_operand && is_a_letter(written)) return;

  const SortId anything = custom::built_in::anything;
  Narrowing narrowing{metavariable.index - first_true_, sort_of(metavariable, anything).value_or(anything),
                      text_of(written)};
  const auto is_any = [&](const Template& part) {
    return is_a_letter(part) && uses_of(part.index, written_->from) <= 1 &&
           (!part.must_be || !sort_of(part, anything));
  };
  if (is_a_letter(written))
    narrowing.cases = cases_of(*grammar_, sort_of(written, anything).value_or(anything));
  if (written.form == Template::Form::construct &&
      std::all_of(written.parts.begin(), written.parts.end(), is_any))
    narrowing.cases = {written.index};
  // `λx.e` is all that an `l` can be.
  if (narrowing.cases != cases_of(*grammar_, narrowing.sort) ||
      grammar_->sorts[narrowing.sort].kind == custom::SortKind::operation)
    narrowings.push_back(std::move(narrowing));
}

void Overlap::compare_conditions() {
  // `where n = n1 + n2` only gives a name to a part.
  const auto without_names = [&](const custom::FileRule& rule) {
    std::vector<const Condition*> left;
    for (const Condition& condition : rule.where) {
      const Template& named = condition.*condition.pattern;
      if (condition.test == Condition::Test::equals && is_a_letter(named) &&
          uses_of(named.index, rule.from) == 0 && !values_[named.index] &&
          uses_of(named.index, resolved(value_side(condition))) == 0) {
        values_[named.index] = value_side(condition);
      } else {
        left.push_back(&condition);
      }
    }
    return left;
  };
  std::vector<const Condition*> written = without_names(*written_);
  const auto is_alike = [&](const Condition& a, const Condition& b) {
    const auto same = [&](const Template& x, const Template& y) {
      return are_same(resolved(x), resolved(y));
    };
    if (a.test != b.test || a.comparison != b.comparison) return false;
    if (a.test == Condition::Test::is_fresh) return same(a.right, b.right);
    if (a.test == Condition::Test::equals) return same(value_side(a), value_side(b));
    return same(a.left, b.left) && same(a.right, b.right);
  };
  for (const Condition* truth : without_names(shifted_)) {
    // A recursive environment is on both sides of its equation, so it takes the written name first.
    for (const Condition* any : written) {
      if (any->is_recursive && truth->is_recursive) values_[truth->left.index] = any->left;
    }
    const auto own = std::find_if(written.begin(), written.end(),
                                  [&](const Condition* any) { return is_alike(*any, *truth); });
    conditions_agree = conditions_agree && own != written.end();
    if (own == written.end()) continue;
    const std::size_t faults = before.size();
    if (truth->test == Condition::Test::equals || truth->test == Condition::Test::is_fresh)
      unify((*own)->*(*own)->pattern, truth->*truth->pattern, custom::built_in::anything);
    conditions_agree = conditions_agree && before.size() == faults;
    before.resize(faults);
    written.erase(own);
  }
  // A lookup says already that its name is bound.
  std::erase_if(written, [](const Condition* any) { return any->test == Condition::Test::is_bound; });
  conditions_agree = conditions_agree && written.empty();
}

bool Overlap::are_same(const Template& a, const Template& b) const {
  spend_work(1);
  const auto same = [this](const Template& x, const Template& y) { return are_same(x, y); };
  const std::optional<Calculation> first = calculation_in(*grammar_, a);
  const std::optional<Calculation> second = calculation_in(*grammar_, b);
  if (first && second) {
    const std::span<const Template> own = first->operands;
    const std::span<const Template> other = second->operands;
    return first->op == second->op &&
           (std::equal(own.begin(), own.end(), other.begin(), other.end(), same) ||
            (commutes(first->op) && std::equal(own.rbegin(), own.rend(), other.begin(), other.end(), same)));
  }
  if (const std::vector<const Template*> layers = layers_of(*grammar_, a);
      !layers.empty() && a.form == b.form) {
    const std::vector<const Template*> others = layers_of(*grammar_, b);
    const auto binds_alike = [&](const Template* x, const Template* y) {
      return same(x->parts[1], y->parts[1]) && same(x->parts[2], y->parts[2]);
    };
    return std::is_permutation(layers.begin(), layers.end(), others.begin(), others.end(), binds_alike) &&
           same(layers.back()->parts[0], others.back()->parts[0]);
  }
  const bool is_one_operation = computation_of(*grammar_, a) == Computation::operation &&
                                computation_of(*grammar_, b) == Computation::operation;
  return (have_one_top(a, b) || is_one_operation) &&
         std::equal(a.parts.begin(), a.parts.end(), b.parts.begin(), b.parts.end(), same);
}

void Overlap::compare(const Template& written, const Template& truth) {
  if (are_same(written, truth)) return;
  const std::size_t earlier = after.size();
  const bool can_be_paired =
      have_one_top(written, truth) ? !written.parts.empty() : have_one_shape(written, truth);
  for (std::size_t index = 0; can_be_paired && index < written.parts.size(); ++index)
    compare(written.parts[index], truth.parts[index]);
  if (!have_one_top(written, truth))
    distance += can_be_paired ? 1 : std::min(size_of(written), size_of(truth));
  // The smallest part that holds all the differences is shown, and a computation is shown whole.
  if (have_one_top(written, truth) && after.size() == earlier + 1 &&
      computation_of(*grammar_, truth) == Computation::none)
    return;
  after.resize(earlier);
  after.push_back({written, truth});
}

void Overlap::compare_right_sides() {
  compare_conditions();
  compare(resolved(written_->to), resolved(shifted_.to));
}

std::string Overlap::text_of(const Template& part) const {
  std::vector<Term> names;
  for (const std::string& name : shifted_.metavariables) names.push_back(Term::variable(Symbol(name)));
  const Term term = custom::filled(*grammar_, resolved(part), names);
  return term ? to_text(term, custom::notation_of(*grammar_)) : "…";
}

custom::FileRule Overlap::expected() const {
  // The true rule takes the written letters and operators, but not a special case or a repeated name.
  custom::FileRule rule = shifted_;
  std::set<std::size_t> used;
  std::vector<std::optional<Template>> chosen(values_.size());
  for (std::size_t index = first_true_; index < values_.size(); ++index) {
    const std::optional<Template>& value = values_[index];
    const std::optional<SortId> sort = grammar_->sort_named(shifted_.metavariables[index]);
    const bool is_an_operator = sort && grammar_->sorts[*sort].kind == custom::SortKind::operation;
    if (value && (is_a_letter(*value) ? used.insert(value->index).second : is_an_operator))
      chosen[index] = value;
  }
  const auto rename = [&](const auto& again, Template& pattern) -> void {
    if (is_a_letter(pattern)) pattern = chosen[pattern.index].value_or(pattern);
    for (Template& part : pattern.parts) again(again, part);
  };
  rename(rename, rule.from);
  rename(rename, rule.to);
  for (Condition& condition : rule.where) {
    rename(rename, condition.left);
    rename(rename, condition.right);
  }
  return rule;
}

}  // namespace kmachine::check::file_sheet
