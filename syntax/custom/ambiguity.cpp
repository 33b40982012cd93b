#include "syntax/custom/ambiguity.hpp"

#include <algorithm>
#include <map>

#include "syntax/custom/layout.hpp"
#include "syntax/custom/messages.hpp"
#include "syntax/custom/parser.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/print/text.hpp"
#include "syntax/work.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::custom {
namespace {

class Samples {
 public:
  explicit Samples(const Grammar& grammar) : grammar_(grammar), smallest_(grammar.sorts.size()) {
    for (std::size_t round = 0; round < smallest_.size(); ++round) {
      for (std::size_t sort = built_in::count; sort < smallest_.size(); ++sort) {
        if (smallest_[sort]) continue;
        const std::vector<Term> terms = shallow_terms(static_cast<SortId>(sort));
        if (!terms.empty()) smallest_[sort] = terms.front();
      }
    }
  }

  /// One for each form of the sort, with the smallest parts.
  [[nodiscard]] std::vector<Term> shallow_terms(SortId index) const {
    const Sort& sort = grammar_.sorts[index];
    std::vector<Term> terms;
    if (sort.has(built_in::name)) terms.push_back(name());
    if (sort.has(built_in::integer)) terms.push_back(Term::integer(Integer(1)));
    if (sort.has(built_in::location)) terms.push_back(location());
    if (sort.has_environments) terms.push_back(Term::empty_environment());
    if (sort.kind == SortKind::environment && smallest_[sort.environment.value])
      terms.push_back(Term::environment(terms.back(), smallest_[sort.environment.key].name(),
                                        smallest_[sort.environment.value]));
    for (const auto& [constructor, production] : std::map(sort.forms.begin(), sort.forms.end())) {
      if (Term term = filled_with(grammar_.productions[production], nullptr, {}))
        terms.push_back(std::move(term));
    }
    return terms;
  }

  /// The form with `part` in one slot. No term if another slot has none yet.
  [[nodiscard]] Term filled_with(const Production& form, const Element* chosen, const Term& part) const {
    Parts parts(form.parts);
    for (const Element& slot : form.elements) {
      if (slot.part && !(parts[*slot.part] = &slot == chosen ? part : smallest_[slot.sort])) return {};
    }
    return make(grammar_.constructors[form.constructor], std::move(parts));
  }

 private:
  [[nodiscard]] Term name() const {
    std::string text = "x";
    while (grammar_.spellings_starting.contains(text)) text += '\'';
    return Term::variable(Symbol(text));
  }

  [[nodiscard]] Term location() const {
    const auto sort = std::find_if(grammar_.sorts.begin() + built_in::count, grammar_.sorts.end(),
                                   [](const Sort& any) { return any.kind == SortKind::location; });
    return sort == grammar_.sorts.end() ? name() : Term::variable(Symbol(sort->letters[0] + "0"));
  }

  const Grammar& grammar_;
  std::vector<Term> smallest_;
};

void require_reading_back(const Grammar& grammar, const Production& form, const Term& term) {
  const std::string text = to_text(term, notation_of(grammar));
  std::vector<Term> readings;
  try {
    readings = readings_of(grammar, text, lexemes_of(text), form.sort);
  } catch (const Failure& failure) {
    throw Failure::bad_input(
        {say::does_not_read_back(quote(text)), form.place, failure.diagnostic().message});
  }
  for (const Term& other : readings) {
    if (identical(other, term)) continue;
    const std::string meant = quote_grouped(grammar, term);
    const std::string read = quote_grouped(grammar, other);
    throw Failure::bad_input({meant == read ? say::two_forms_are_written(quote(text))
                                            : say::grammar_is_ambiguous(quote(text), meant, read),
                              form.place, say::tell_forms_apart()});
  }
}

}  // namespace

void refuse_ambiguity(const Grammar& grammar) {
  constexpr std::int64_t most_work = 4'000'000;
  try {
    const Allowance allowance({.work = most_work});
    const Samples samples(grammar);
    for (std::size_t index = 0; index < grammar.productions.size(); ++index) {
      const Production& form = grammar.productions[index];
      const auto own = grammar.sorts[form.sort].forms.find(form.constructor);
      if (own == grammar.sorts[form.sort].forms.end() || own->second != index) continue;
      for (const Element& slot : form.elements) {
        for (const Term& part : slot.part ? samples.shallow_terms(slot.sort) : std::vector<Term>{})
          require_reading_back(grammar, form, samples.filled_with(form, &slot, part));
      }
    }
  } catch (const OverAllowance&) {
    // A very large grammar is searched only in part.
    return;
  }
}

}  // namespace kmachine::custom
