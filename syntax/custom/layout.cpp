#include "syntax/custom/layout.hpp"

#include <algorithm>

#include "syntax/custom/terms.hpp"
#include "syntax/print/text.hpp"
#include "text/message.hpp"
#include "text/unicode.hpp"

namespace kmachine::custom {
namespace {

/// A form, and the parts for its slots.
struct Shown {
  const Production& form;
  std::vector<Term> parts;
};

Shown as_shown(const Grammar& grammar, const Constructor& constructor, const Term& term) {
  std::vector<Term> parts;
  for (std::size_t index = 0; index < constructor.parts.size(); ++index)
    parts.push_back(part_of(constructor, term, index));
  for (const std::size_t index : constructor.notations) {
    const Production& form = grammar.productions[index];
    std::vector<Term> own(form.parts);
    const auto fits = [&](const Term& part, const Template& wanted) {
      if (wanted.form == Template::Form::construct)
        return head_of(part) == grammar.constructors[wanted.index].name;
      own[wanted.index] = part;
      return !wanted.must_be || is_of_sort(grammar, part, *wanted.must_be);
    };
    if (std::equal(parts.begin(), parts.end(), form.meaning.parts.begin(), fits))
      return {form, std::move(own)};
  }
  const bool is_short = constructor.short_form && is_left_out(parts.back());
  return {grammar.productions[is_short ? constructor.short_form.value_or(0) : constructor.production],
          std::move(parts)};
}

class FormLayout {
 public:
  FormLayout(const Notation& notation, const PrintOptions& options, std::vector<Item>& items)
      : grammar_(*notation.idiom.grammar), notation_(notation), options_(options), items_(items) {}

  bool lay_out(const Subterm& subterm) {
    const Term& term = subterm.term;
    if (term.is_environment() || term.is(Kind::empty_environment))
      return environment(term, subterm.around.sort);
    if (is_inner_part(term)) return inner_part(term);
    if (term.is(Kind::symbol)) return label(term);
    const Constructor* constructor = constructor_of(grammar_, term);
    if (constructor == nullptr) return false;

    const auto [production, parts] = as_shown(grammar_, *constructor, term);
    // The frame of `k; f` is just `f`.
    const bool is_listed = constructor->rest && !term.is(Kind::stack) && parts.size() == 2 &&
                           production.elements.front().part && production.elements.back().part;
    is_listed ? void(items_.emplace_back(Subterm{parts[1 - *constructor->rest]})) : form(production, parts);
    return true;
  }

 private:
  void put(const Glyph& glyph) { items_.emplace_back(Piece{Piece::Role::symbol, &glyph}); }

  [[nodiscard]] bool has_name(const Term& term) const {
    return options_.abbreviation_of && options_.abbreviation_of(term) != nullptr;
  }

  [[nodiscard]] Tightness tightness_in(const Production& production, const std::vector<Term>& parts) const {
    return production.operator_part ? tightness_of(grammar_, parts[*production.operator_part])
                                    : production.tightness;
  }

  [[nodiscard]] bool needs_brackets(const Term& part, Level least, bool is_argument) const {
    if (part.is(Kind::integer))
      return part.number().is_negative() && (is_argument || least >= level::application);
    const Constructor* constructor = constructor_of(grammar_, part);
    if (constructor == nullptr || has_name(part)) return false;
    const auto [own, parts] = as_shown(grammar_, *constructor, part);
    if (is_argument && own.has_spaces) return true;
    if (!own.opens_left && !own.opens_right) return false;
    return tightness_in(own, parts).level < least;
  }

  void form(const Production& production, const std::vector<Term>& parts, std::size_t first = 0) {
    const std::vector<Element>& elements = production.elements;
    for (std::size_t at = first; at < elements.size(); ++at) {
      const Element& element = elements[at];
      if (at > 0 && (element.after_space || would_touch(elements[at - 1], element))) put(glyph::space);
      if (element.terminal != nullptr) {
        terminal(*element.terminal, production.direction == at);
        continue;
      }
      const Constructor* op = element.part == production.operator_part
                                  ? constructor_of(grammar_, parts[element.part.value_or(0)])
                                  : nullptr;
      if (op != nullptr && op->infix) {
        terminal(*grammar_.productions[*op->infix].elements[0].terminal, false);
        continue;
      }
      const Production& like =
          production.bracketed_like ? grammar_.productions[*production.bracketed_like] : production;
      const Tightness tightness =
          like.operator_part ? tightness_of(grammar_, parts[elements[1].part.value_or(0)]) : like.tightness;
      Level least = std::max<Level>(like.elements[at].least, element.is_listed ? 1 : 0);
      if (at == 0 && like.opens_left) least = tightness.least_for_left_operand();
      if (at + 1 == elements.size() && like.opens_right) least = tightness.least_for_right_operand();
      slot(element, parts[element.part.value_or(0)], least, like.elements[at].is_argument);
    }
  }

  /// In ASCII, `μx` must not become `mux`.
  [[nodiscard]] bool would_touch(const Element& before, const Element& element) const {
    return notation_.charset == Charset::ascii && before.terminal != nullptr && element.terminal == nullptr &&
           is_ascii_letter(before.terminal->ascii.back());
  }

  void terminal(const Terminal& terminal, bool is_direction) {
    if (terminal.is_word) return void(items_.emplace_back(Piece{Piece::Role::word, nullptr, terminal.text}));
    items_.emplace_back(Piece{is_direction ? Piece::Role::direction : Piece::Role::symbol, &terminal.glyph});
  }

  void slot(const Element& element, const Term& part, Level least, bool is_argument) {
    if (grammar_.sorts[element.sort].kind == SortKind::bindings) return bindings(element.sort);
    const bool shows_groups = notation_.expressions == ExpressionSyntax::abstract;
    const bool is_bracketed = needs_brackets(part, least, is_argument || shows_groups);
    if (is_bracketed) put(glyph::open_paren);
    items_.emplace_back(Subterm{part, {.sort = element.sort}});
    if (is_bracketed) put(glyph::close_paren);
  }

  bool environment(const Term& term, SortId hint) {
    const std::optional<SortId> sort = likely_sort(grammar_, term, hint);
    if (!sort) return false;
    const EnvironmentForms& forms = grammar_.sorts[*sort].environment;
    const bool can_extend = forms.extension || forms.merger;
    Term base = term;
    for (; base.is_environment() && (listed_.empty() || !can_extend || !has_name(base));
         base = Term(base.first()))
      listed_.push_back(base);

    if (listed_.empty()) {
      form(grammar_.productions[forms.empty.value_or(0)], {});
    } else if (forms.listing && (base.is(Kind::empty_environment) || !can_extend)) {
      form(grammar_.productions[*forms.listing], {term});
    } else if (forms.merger) {
      form(grammar_.productions[*forms.merger], {base, term});
    } else {
      form(grammar_.productions[forms.extension.value_or(0)], parts_of_binding(term));
    }
    return true;
  }

  static std::vector<Term> parts_of_binding(const Term& binding) {
    return {binding.first(), Term::variable(binding.name()), binding.second()};
  }

  /// The oldest first.
  void bindings(SortId sort) {
    const EnvironmentForms& forms = grammar_.sorts[sort].environment;
    form(grammar_.productions[forms.listing.value_or(0)], parts_of_binding(listed_.back()));
    for (listed_.pop_back(); !listed_.empty(); listed_.pop_back())
      form(grammar_.productions[forms.extension.value_or(0)], parts_of_binding(listed_.back()), 1);
  }

  bool label(const Term& term) {
    items_.emplace_back(Piece{Piece::Role::variable, nullptr, std::string(term.text())});
    return true;
  }

  bool inner_part(const Term& term) {
    if (term.is_parameter()) {
      items_.emplace_back(Subterm{Term::variable(term.name())});
      put(glyph::dot);
    }
    for (const Term& child : term.children()) {
      if (&child != &term.first()) put(glyph::comma);
      items_.emplace_back(Subterm{child});
    }
    return true;
  }

  const Grammar& grammar_;
  const Notation& notation_;
  const PrintOptions& options_;
  std::vector<Item>& items_;
  std::vector<Term> listed_;  // the bindings of the environment in hand, the newest first
};

}  // namespace

bool lay_out(const Subterm& subterm, const Notation& notation, const PrintOptions& options,
             std::vector<Item>& items) {
  return FormLayout(notation, options, items).lay_out(subterm);
}

Tightness tightness_of(const Grammar& grammar, const Term& op) {
  const Constructor* constructor = constructor_of(grammar, op);
  return (constructor == nullptr ? std::nullopt : constructor->tightness).value_or(Tightness{1, false});
}

Notation notation_of(const Grammar& grammar) {
  return {.idiom = {.language = Language::custom, .grammar = &grammar}};
}

std::string quote_grouped(const Grammar& grammar, const Term& term) {
  Notation grouped = notation_of(grammar);
  grouped.expressions = ExpressionSyntax::abstract;
  return quote(term, grouped);
}

}  // namespace kmachine::custom
