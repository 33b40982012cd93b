#include <algorithm>
#include <map>

#include "syntax/custom/costs.hpp"
#include "syntax/custom/draft.hpp"
#include "syntax/custom/messages.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

/// The operator on numbers or truth values that a word or a sign usually means.
std::optional<Op> operator_written(std::string_view text) {
  for (const Operator& row : operators()) {
    const Glyph& symbol = row.concrete.symbol;
    const bool computes =
        row.signature.operands[0] != kmachine::Sort::list &&
        (row.signature.result == kmachine::Sort::integer || row.signature.result == kmachine::Sort::boolean);
    if (computes &&
        (text == symbol.unicode || text == symbol.ascii || is_among(text, row.concrete.other_symbols) ||
         operator_named(ascii_lowercase(text)) == row.op))
      return row.op;
  }
  return std::nullopt;
}

std::optional<bool> truth_written(std::string_view text) {
  const std::string word = ascii_lowercase(text);
  return word == "true" || word == "false" ? std::optional(word == "true") : std::nullopt;
}

class SortAnalysis {
 public:
  explicit SortAnalysis(Draft& draft) : draft_(draft), grammar_(draft.grammar), sorts_(grammar_.sorts) {}

  void run() {
    close_inclusion();
    for (const Alternative& alternative : draft_.alternatives) {
      if (!set_sugar_aside(alternative)) constructs_.push_back(&alternative);
    }
    require_finite_terms();
    // A slot's kind tells forms apart, and depends on how the sorts are related when it does not.
    find_holders(Shapes::rough);
    for (std::size_t sort = built_in::count; sort < sorts_.size(); ++sort) kinds_.push_back(kind_of(sort));
    for (std::size_t sort = built_in::count; sort < sorts_.size(); ++sort)
      sorts_[sort].kind = kinds_[sort - built_in::count];
    find_holders(Shapes::exact);
    for (const Alternative* alternative : constructs_) add_constructor(*alternative);
    for (const Sort& sort : sorts_) require_usable(sort);
    add_built_in_holders();
  }

 private:
  enum class Shapes : std::uint8_t { rough, exact };

  [[nodiscard]] const Production& first_of(const Alternative& alternative) const {
    return grammar_.productions[alternative.productions[0]];
  }
  [[nodiscard]] static std::string meaning_of(const Alternative& alternative) {
    std::string text;
    for (const Lexeme& lexeme : alternative.meaning) text += lexeme.text;
    return text;
  }
  [[nodiscard]] std::vector<const Alternative*> members_of(std::size_t sort) const {
    std::vector<const Alternative*> members;
    std::copy_if(constructs_.begin(), constructs_.end(), std::back_inserter(members),
                 [&](const Alternative* member) { return sorts_[sort].includes[first_of(*member).sort]; });
    return members;
  }

  void close_inclusion() {
    for (std::size_t sort = 0; sort < sorts_.size(); ++sort) {
      sorts_[sort].includes.set(sort);
      for (const SortId listed : sorts_[sort].listed) sorts_[sort].includes.set(listed);
      is_atom_[sort] = sort < built_in::count || sorts_[sort].kind != SortKind::term;
    }
    for (std::size_t middle = 0; middle < sorts_.size(); ++middle) {
      for (Sort& sort : sorts_) {
        if (!sort.includes[middle]) continue;
        sort.includes |= sorts_[middle].includes;
        sort.has_environments = sort.has_environments || sorts_[middle].kind == SortKind::environment;
      }
    }
  }

  /// Until its meaning is read, sugar is out of use.
  bool set_sugar_aside(const Alternative& alternative) {
    const std::string meaning = meaning_of(alternative);
    if (meaning.empty() ||
        (first_of(alternative).parts == 0 && (operator_written(meaning) || truth_written(meaning))))
      return false;
    for (const std::size_t index : alternative.productions) {
      Production& production = grammar_.productions[index];
      production.makes = Production::Makes::sugar;
      production.use = Production::Use::in_derivations;
      production.cost = cost::another_spelling;
    }
    return true;
  }

  void require_finite_terms() const {
    Sorts finite = is_atom_;
    const auto is_finite = [&](const Element& element) {
      return element.terminal != nullptr || (sorts_[element.sort].includes & finite).any();
    };
    for (std::size_t round = 0; round < sorts_.size(); ++round) {
      for (const Alternative* alternative : constructs_) {
        const Production& form = first_of(*alternative);
        if (std::all_of(form.elements.begin(), form.elements.end(), is_finite)) finite.set(form.sort);
      }
    }
    for (const Sort& sort : sorts_) {
      if ((sort.includes & finite).none())
        throw Failure::bad_input({say::sort_has_no_term(quote(sort.letters[0])), sort.place});
    }
  }

  [[nodiscard]] std::string shape_of(const Alternative& alternative, Shapes shapes) const {
    const Production& form = first_of(alternative);
    std::string shape = form.sort == grammar_.state ? "state" : "";
    for (const Element& element : form.elements) {
      shape += ' ';
      if (element.terminal != nullptr) {
        for (const std::string& lexeme : element.terminal->spellings[0]) shape += lexeme;
        continue;
      }
      const Sort& sort = sorts_[element.sort];
      shape +=
          "\n" + std::to_string(shapes == Shapes::rough || sort.is_plain() ? 0 : static_cast<int>(sort.kind));
      for (const std::size_t binder : alternative.binders[element.part.value_or(0)])
        shape += "." + std::to_string(binder);
    }
    return shape;
  }

  /// Each sort is taken to hold every other, until a form shows that it does not.
  void find_holders(Shapes shapes) {
    std::vector<std::multimap<std::string, const Production*>> forms(sorts_.size());
    for (std::size_t sort = 0; sort < sorts_.size(); ++sort) {
      for (const Alternative* member : members_of(sort))
        forms[sort].emplace(shape_of(*member, shapes), &first_of(*member));
      for (std::size_t other = 0; other < sorts_.size(); ++other)
        sorts_[sort].holds[other] = (sorts_[other].includes & is_atom_ & ~sorts_[sort].includes).none();
    }
    const auto has_form = [&](std::size_t sort, const auto& wanted) {
      const auto [first, end] = forms[sort].equal_range(wanted.first);
      return std::any_of(first, end, [&](const auto& own) { return is_within(*wanted.second, *own.second); });
    };
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      for (std::size_t pair = 0; pair < sorts_.size() * sorts_.size(); ++pair) {
        const std::size_t sort = pair / sorts_.size();
        const std::size_t other = pair % sorts_.size();
        if (!sorts_[sort].holds[other] || sorts_[sort].includes[other] ||
            std::all_of(forms[other].begin(), forms[other].end(),
                        [&](const auto& form) { return has_form(sort, form); }))
          continue;
        sorts_[sort].holds[other] = false;
        has_changed = true;
      }
    }
  }

  [[nodiscard]] bool has_only_constants(std::size_t sort) const {
    const std::vector<const Alternative*> members = members_of(sort);
    return (sorts_[sort].includes & is_atom_).none() &&
           std::all_of(members.begin(), members.end(),
                       [&](const Alternative* member) { return first_of(*member).parts == 0; });
  }

  [[nodiscard]] bool stands_between_operands(std::size_t sort) const {
    return std::any_of(constructs_.begin(), constructs_.end(), [&](const Alternative* alternative) {
      const Production& form = first_of(*alternative);
      return form.elements.size() == 3 && form.parts == 3 && form.elements[1].sort == sort;
    });
  }

  /// Names that nothing binds, and that are no terms, as those of effects are. Substitution leaves them
  /// alone.
  [[nodiscard]] bool is_of_labels(std::size_t sort) const {
    const auto has_it = [&](const Sort& other) {
      return &other != &sorts_[sort] && (other.includes[sort] || other.environment.key == sort);
    };
    const auto binds_it = [&](const Alternative* alternative) {
      const std::vector<Element>& slots = first_of(*alternative).elements;
      return std::any_of(slots.begin(), slots.end(), [&](const Element& slot) {
        return slot.part && slot.sort == sort &&
               std::any_of(alternative->binders.begin(), alternative->binders.end(),
                           [&](const auto& binders) {
                             return std::find(binders.begin(), binders.end(), *slot.part) != binders.end();
                           });
      });
    };
    return sorts_[sort].kind == SortKind::name && std::none_of(sorts_.begin(), sorts_.end(), has_it) &&
           std::none_of(constructs_.begin(), constructs_.end(), binds_it);
  }

  [[nodiscard]] bool is_a_list(std::size_t sort) const {
    std::size_t bottoms = 0;
    const std::vector<const Alternative*> members = members_of(sort);
    for (const Alternative* member : members) {
      const Production& form = first_of(*member);
      const auto rests = std::count_if(form.elements.begin(), form.elements.end(),
                                       [&](const Element& slot) { return slot.part && slot.sort == sort; });
      if (rests != (form.parts == 0 ? 0 : 1)) return false;
      bottoms += form.parts == 0 ? 1 : 0;
    }
    return bottoms == 1 && members.size() > 1 && (sorts_[sort].includes & is_atom_).none();
  }

  [[nodiscard]] SortKind kind_of(std::size_t sort) const {
    if (sort == grammar_.state) return SortKind::state;
    if (is_atom_[sort]) return sorts_[sort].kind;
    for (const SortId basic : {built_in::name, built_in::integer, built_in::location}) {
      if (sorts_[basic].holds[sort]) return sorts_[basic].kind;
    }
    // Truth values and numerals are no operators or stacks, since a larger sort has them among its terms.
    bool is_operation = has_only_constants(sort);
    bool is_stack = is_a_list(sort);
    for (std::size_t other = built_in::count; other < sorts_.size() && (is_operation || is_stack); ++other) {
      if (sorts_[other].includes[sort] && !has_only_constants(other)) is_operation = false;
      if (sorts_[other].holds[sort] && !is_a_list(other)) is_stack = false;
    }
    if (is_operation || (has_only_constants(sort) && stands_between_operands(sort)))
      return SortKind::operation;
    return is_stack ? SortKind::stack : SortKind::term;
  }

  void add_constructor(const Alternative& alternative) {
    const Symbol name(shape_of(alternative, Shapes::exact));
    const auto [place, is_new] = grammar_.constructor_named.try_emplace(name, grammar_.constructors.size());
    const std::size_t index = place->second;
    if (is_new) grammar_.constructors.push_back({name, alternative.productions[0]});
    for (const std::size_t production : alternative.productions) {
      grammar_.productions[production].constructor = index;
      std::optional<std::size_t>& short_form = grammar_.constructors[index].short_form;
      if (!short_form && grammar_.productions[production].left_out) short_form = production;
    }
    describe_constructor(grammar_.constructors[index], alternative, is_new);

    const Production& form = first_of(alternative);
    for (Sort& sort : sorts_) {
      if (!sort.includes[form.sort]) continue;
      const auto [old, is_first] = sort.forms.try_emplace(index, alternative.productions[0]);
      const Production& other = grammar_.productions[old->second];
      if (is_first || is_within(form, other)) continue;
      if (!is_within(other, form))
        throw Failure::bad_input(
            {say::forms_are_alike(quote_form(form), quote_form(other), quote(sort.letters[0])),
             form.place,
             say::make_one_form(),
             {{say::the_other_form(), other.place}}});
      old->second = alternative.productions[0];
    }
    for (const Element& element : form.elements) {
      const bool is_word = element.terminal != nullptr && element.terminal->spellings[0].size() == 1 &&
                           is_letter(first_character(element.terminal->text).code);
      if (is_word && is_new) grammar_.reserved.push_back(element.terminal->spellings[0][0]);
    }
  }

  [[nodiscard]] bool is_within(const Production& narrow, const Production& wide) const {
    return std::equal(
        narrow.elements.begin(), narrow.elements.end(), wide.elements.begin(),
        [&](const Element& a, const Element& b) { return !a.part || grammar_.fits(a.sort, b.sort); });
  }

  void describe_constructor(Constructor& constructor, const Alternative& alternative, bool is_new) {
    const Production& form = first_of(alternative);
    constructor.parts.resize(form.parts);
    for (const Element& slot : form.elements) {
      if (!slot.part) continue;
      constructor.parts[*slot.part].is_label =
          is_of_labels(slot.sort) && (is_new || constructor.parts[*slot.part].is_label);
      SortId& widest = constructor.parts[*slot.part].widest;
      if (!is_new && grammar_.fits(slot.sort, widest)) continue;
      widest = is_new || grammar_.fits(widest, slot.sort) ? slot.sort : built_in::anything;
    }
    if (sorts_[form.sort].kind == SortKind::stack) note_rest(constructor, alternative);
    place_parts(constructor, alternative);
    if (form.elements.size() > 1) return;
    const std::string meaning =
        alternative.meaning.empty() ? form.elements[0].terminal->text : meaning_of(alternative);
    if (!is_new && alternative.meaning.empty()) return;
    constructor.meaning = operator_written(meaning);
    constructor.truth = truth_written(meaning);
  }

  void note_rest(Constructor& constructor, const Alternative& alternative) {
    for (const std::size_t index : alternative.productions) {
      Production& form = grammar_.productions[index];
      for (Element& slot : form.elements) {
        if (slot.part && slot.sort == form.sort) constructor.rest = slot.part;
        slot.is_listed = slot.part && form.parts == 2 && form.elements.front().part &&
                         form.elements.back().part && slot.sort != form.sort;
        slot.takes_a_run = slot.part && form.parts == 2 && sorts_[slot.sort].is_plain();
      }
    }
  }

  /// The first child of a frame is the hole that its rest leaves.
  static void place_parts(Constructor& constructor, const Alternative& alternative) {
    std::vector<PartPlace>& parts = constructor.parts;
    for (const std::vector<std::size_t>& binders : alternative.binders) {
      for (const std::size_t binder : binders) parts[binder].role = PartPlace::Role::binder;
    }
    if (constructor.rest) parts[*constructor.rest].role = PartPlace::Role::rest;
    constructor.children = constructor.rest ? 1 : 0;
    for (PartPlace& part : parts) {
      if (part.role == PartPlace::Role::child) part.child = constructor.children++;
    }
    for (std::size_t index = parts.size(); index-- > 0;) {
      parts[index].binders = alternative.binders[index];
      for (std::size_t depth = 0; depth < parts[index].binders.size(); ++depth) {
        parts[parts[index].binders[depth]].child = parts[index].child;
        parts[parts[index].binders[depth]].depth = depth;
      }
    }
  }

  void require_usable(const Sort& sort) const {
    if (sort.kind != SortKind::environment) return;
    const EnvironmentForms& forms = sort.environment;
    const SortKind key = sorts_[forms.key].kind;
    if (!forms.empty || (!forms.extension && !forms.listing && !forms.merger) ||
        (key != SortKind::name && key != SortKind::location))
      throw Failure::bad_input({say::environment_lacks_a_form(), sort.place, say::environment_forms()});
  }

  void add_built_in_holders() {
    const auto is_truth = [&](const auto& form) {
      return grammar_.constructors[form.first].truth.has_value();
    };
    for (std::size_t index = 0; index < sorts_.size(); ++index) {
      Sort& sort = sorts_[index];
      sorts_[built_in::anything].holds.set(index, sort.kind != SortKind::bindings);
      sorts_[built_in::operand].holds.set(index, sort.is_plain() || index == built_in::computed);
      sorts_[built_in::computed].holds.set(index,
                                           sort.kind == SortKind::integer || index == built_in::computed);
    }
    for (Sort& sort : sorts_) {
      if (sort.has(built_in::integer) || std::any_of(sort.forms.begin(), sort.forms.end(), is_truth))
        sort.holds.set(built_in::computed);
      if (sort.kind != SortKind::operation && sort.kind != SortKind::state) sort.holds.set(built_in::blank);
    }
  }

  Draft& draft_;
  Grammar& grammar_;
  std::vector<Sort>& sorts_;
  std::vector<const Alternative*> constructs_;
  std::vector<SortKind> kinds_;
  Sorts is_atom_;  // the sorts that have no constructs: names, numbers and environments
};

}  // namespace

void relate_sorts(Draft& draft) { SortAnalysis(draft).run(); }

}  // namespace kmachine::custom
