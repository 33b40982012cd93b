#include "syntax/inspect/of_lisp.hpp"

#include <algorithm>
#include <unordered_map>

#include "syntax/inspect/common.hpp"

namespace kmachine::lisp {
namespace {

/// The binders around an expression. Each binding of a `let*` counts as a binder of its own.
class Enclosure {
 public:
  struct Site {
    std::size_t binder;  ///< counted from the outermost
    std::size_t position;
  };

  void enter(std::span<Name> names) {
    for (std::size_t position = 0; position < names.size(); ++position)
      sites_[names[position].symbol].push_back({binders_.size(), position});
    binders_.push_back(names);
    originals_.emplace_back(names.begin(), names.end());
    count_ += names.size();
  }

  void leave() {
    for (const Name& name : originals_.back()) sites_[name.symbol].pop_back();
    count_ -= binders_.back().size();
    binders_.pop_back();
    originals_.pop_back();
  }

  [[nodiscard]] const Site* site_of(Symbol name) const {
    const auto found = sites_.find(name);
    return found == sites_.end() || found->second.empty() ? nullptr : &found->second.back();
  }

  [[nodiscard]] const std::vector<std::span<Name>>& binders() const { return binders_; }
  [[nodiscard]] std::size_t count() const { return count_; }

 private:
  std::vector<std::span<Name>> binders_;
  std::vector<std::vector<Name>> originals_;  // a visitor may rename the binders
  std::unordered_map<Symbol, std::vector<Site>> sites_;
  std::size_t count_ = 0;
};

/// Calls `visit` on each expression, parents first, with the binders around it.
template <class Visit>
void walk(Expression& expression, Enclosure& scope, Visit& visit) {
  if (!visit(expression, scope)) return;
  const std::size_t outside = scope.binders().size();
  const std::span<Name> names = expression.names;
  for (std::size_t part = 0; part < expression.parts.size(); ++part) {
    const bool is_body = part + 1 == expression.parts.size();
    if (expression.form == Form::let_star && part > 0) scope.enter(names.subspan(part - 1, 1));
    if (expression.form == Form::letrec
            ? part == 0
            : is_body && (expression.form == Form::let || expression.form == Form::lambda ||
                          expression.form == Form::letcc))
      scope.enter(names);
    walk(expression.parts[part], scope, visit);
  }
  while (scope.binders().size() > outside) scope.leave();
}

template <class Visit>
void walk(Forms& forms, Visit visit) {
  Enclosure scope;
  for (Expression& form : forms) walk(form, scope, visit);
}

/// Every word that an expression uses as a name or an operator.
std::unordered_set<Symbol> words_in(Forms& forms) {
  std::unordered_set<Symbol> words;
  walk(forms, [&](const Expression& expression, const Enclosure&) {
    words.emplace(expression.word);
    for (const Name& name : expression.names) words.insert(name.symbol);
    return true;
  });
  return words;
}

bool is_defined_in(const Forms& forms, Symbol name) {
  return std::any_of(forms.begin(), forms.end(), [&](const Expression& form) {
    return form.form == Form::define && form.names[0].symbol == name;
  });
}

std::string constructor_of(const Expression& expression) {
  if (expression.bracket != 0 && is_word_for_state(expression.word)) return expression.word;
  if (expression.form == Form::primitive)
    return (expression.bracket == 0 ? "op '" : "") +
           std::string(constructor_for(primitive_called(expression.word)->op));
  if (expression.form == Form::number) return "num " + expression.word;
  if (expression.form == Form::boolean)
    return expression.word.find('t') == std::string::npos ? "bool #f" : "bool #t";
  if (expression.form == Form::identifier) return "id '" + expression.word;
  static const std::unordered_map<Form, std::string> words{
      {Form::list, "list"},      {Form::pair, "cons"},  {Form::call, "app"},   {Form::let, "with"},
      {Form::let_star, "with*"}, {Form::letrec, "rec"}, {Form::lambda, "fun"}, {Form::letcc, "letcc"}};
  const auto word = words.find(expression.form);
  return word == words.end() ? expression.word : word->second;
}

void write_constructors(const Expression& expression, std::string& text) {
  text += "(" + constructor_of(expression);
  const bool is_let =
      expression.form == Form::let || expression.form == Form::let_star || expression.form == Form::letrec;
  const bool lists_names = expression.names.size() != 1 && (is_let || expression.form == Form::lambda);
  std::size_t part = 0;
  if (lists_names) text += " (list";
  for (const Name& name : expression.names) {
    const bool has_binding = lists_names && is_let;
    text += (has_binding ? " (binding '" : " '") + std::string(name.symbol.text());
    if (!has_binding) continue;
    write_constructors(expression.parts[part++], text += ' ');
    text += ')';
  }
  if (lists_names) text += ')';
  for (; part < expression.parts.size(); ++part) write_constructors(expression.parts[part], text += ' ');
  text += ')';
}

}  // namespace

std::string constructor_form(const Expression& expression) {
  std::string text;
  write_constructors(expression, text);
  return text;
}

std::vector<Identifier> identifiers_in(Forms forms) {
  std::unordered_set<Symbol> defined;
  for (const Expression& form : forms) {
    if (form.form == Form::define) defined.insert(form.names[0].symbol);
  }
  std::vector<Identifier> found;
  walk(forms, [&](const Expression& expression, const Enclosure& scope) {
    for (const Name& name : expression.names)
      found.push_back({name.symbol, name.span, Identifier::Role::binding});
    const Symbol name(expression.word);
    const bool is_bound = scope.site_of(name) != nullptr || defined.contains(name);
    if (expression.form == Form::identifier)
      found.push_back({name, expression.span, is_bound ? Identifier::Role::bound : Identifier::Role::free});
    return true;
  });
  std::sort(found.begin(), found.end(),
            [](const Identifier& a, const Identifier& b) { return a.span.begin < b.span.begin; });
  return found;
}

void use_indices(Forms& forms) {
  walk(forms, [](Expression& expression, const Enclosure& scope) {
    const Enclosure::Site* site =
        expression.form == Form::identifier ? scope.site_of(Symbol(expression.word)) : nullptr;
    if (site == nullptr) return true;
    const std::string position =
        scope.binders()[site->binder].size() == 1 ? "" : " " + std::to_string(site->position);
    expression = {Form::index,
                  "<:" + std::to_string(scope.binders().size() - 1 - site->binder) + position + ">",
                  expression.span};
    return true;
  });
}

void use_names(Forms& forms) {
  NameSupply supply([taken = words_in(forms)](Symbol name) { return taken.contains(name); });
  walk(forms, [&](Expression& expression, const Enclosure& scope) {
    for (std::size_t index = 0; index < expression.names.size() && expression.form != Form::define; ++index)
      expression.names[index].symbol = supply.at(scope.count() + index);
    if (expression.form != Form::index) return true;
    const auto [depth, position] = address_in(expression.word);
    const std::vector<std::span<Name>>& binders = scope.binders();
    if (depth >= binders.size() || position >= binders[binders.size() - 1 - depth].size())
      refuse_index(expression.word, expression.span);
    expression = {Form::identifier, std::string(binders[binders.size() - 1 - depth][position].symbol.text()),
                  expression.span};
    return true;
  });
}

namespace {

bool is_free_use_of(Symbol name, const Expression& expression, const Enclosure& scope) {
  return expression.form == Form::identifier && expression.word == name.text() &&
         scope.site_of(name) == nullptr;
}

/// A new name for each binder that would capture a word of `value` in the place of `name`.
std::unordered_map<const Name*, Symbol> capturing_binders(Forms& forms, Symbol name,
                                                          const Expression& value) {
  Forms inserted{value};
  std::unordered_set<Symbol> free;
  walk(inserted, [&](const Expression& expression, const Enclosure& scope) {
    if (expression.form != Form::number && scope.site_of(Symbol(expression.word)) == nullptr)
      free.emplace(expression.word);
    return true;
  });

  std::unordered_set<Symbol> taken = words_in(forms);
  taken.merge(words_in(inserted));
  std::unordered_map<const Name*, Symbol> renamed;
  walk(forms, [&](const Expression& expression, const Enclosure& scope) {
    if (!is_free_use_of(name, expression, scope)) return true;
    for (const std::span<Name> binder : scope.binders()) {
      for (const Name& bound : binder) {
        if (!free.contains(bound.symbol) || renamed.contains(&bound)) continue;
        Symbol fresh = bound.symbol;
        for (std::size_t number = 1; !taken.insert(fresh).second; ++number)
          fresh = Symbol(std::string(bound.symbol.text()) + std::to_string(number));
        renamed[&bound] = fresh;
      }
    }
    return true;
  });
  return renamed;
}

}  // namespace

void substitute(Forms& forms, Symbol name, const Expression& value) {
  if (is_defined_in(forms, name)) return;
  const std::unordered_map<const Name*, Symbol> renamed = capturing_binders(forms, name, value);
  std::vector<Name*> binders;
  walk(forms, [&](Expression& expression, const Enclosure& scope) {
    for (Name& bound : expression.names) binders.push_back(&bound);
    const Enclosure::Site* site =
        expression.form == Form::identifier ? scope.site_of(Symbol(expression.word)) : nullptr;
    const auto fresh =
        site == nullptr ? renamed.end() : renamed.find(&scope.binders()[site->binder][site->position]);
    const bool is_replaced = is_free_use_of(name, expression, scope);
    if (fresh != renamed.end()) expression.word = fresh->second.text();
    if (is_replaced) expression = value;
    return !is_replaced;
  });
  for (Name* bound : binders) {
    if (renamed.contains(bound)) bound->symbol = renamed.at(bound);
  }
}

}  // namespace kmachine::lisp
