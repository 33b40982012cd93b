#include "syntax/lisp/parser.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "syntax/lisp/annotations.hpp"
#include "syntax/lisp/datum.hpp"
#include "syntax/literals.hpp"
#include "syntax/messages.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::lisp {
namespace {

using Data = std::span<const Datum>;

[[noreturn]] void refuse(const Message& message, Span span, const Message& help = {}) {
  throw Failure::bad_input({message, span, help});
}

void require_distinct(std::span<const Name> names) {
  std::unordered_map<Symbol, Span> first_places;
  for (const Name& name : names) {
    const auto [first, is_new] = first_places.try_emplace(name.symbol, name.span);
    if (!is_new && name.symbol != Symbol()) throw bound_twice(name.symbol.text(), name.span, first->second);
  }
}

/// What cannot be a name, though the tokeniser let it through.
void check_symbol(const Datum& datum) {
  const std::string_view text = datum.token.text;
  if (text.starts_with("“") || text.starts_with("”") || text.find('"') != std::string_view::npos)
    refuse(say::no_strings(), datum.span);
  if (text.find_first_not_of("0123456789./-") == std::string_view::npos &&
      text.find_first_of("0123456789") != std::string_view::npos)
    refuse(say::only_integers(quote(text)), datum.span);
  if (text[0] == '#' || is_digit(text[0]) || printable(text) != text)
    refuse(say::name_starts_with_digit(quote(text)), datum.span);
}

bool starts_with_annotation(Data data) { return data.size() >= 2 && data[0].token.text == ":"; }

/// Takes a `: type` off the front, if there is one.
Annotation take_annotation(Data& data) {
  if (!starts_with_annotation(data)) return nullptr;
  Annotation type = read_type(data[1]);
  data = data.subspan(2);
  return type;
}

/// `{x : type}`
bool is_annotated_name(const Datum& datum) {
  return datum.items.size() == 3 && starts_with_annotation(Data(datum.items).subspan(1));
}

class Parser {
 public:
  Parser(const ReadOptions& options, Binders binders, std::span<const Symbol> shadowed)
      : options_(options), is_named_(binders == Binders::named) {
    for (const Symbol name : shadowed) ++in_scope_[name];
  }

  /// Those that it has seen bound so far.
  [[nodiscard]] const std::unordered_set<Symbol>& own_words_for_state() const { return own_words_for_state_; }

  std::vector<Expression> program(Data data, std::span<const Symbol> defined) {
    for (const Symbol name : defined) ++in_scope_[name];
    std::vector<Name> names;
    std::vector<bool> defines;
    for (const Datum& datum : data) {
      defines.push_back(form_at(datum) == Form::define);
      if (defines.back()) names.push_back(name_defined_by(datum));
    }
    require_distinct(names);
    enter(names);
    std::vector<Expression> forms;
    for (const Datum& datum : data)
      forms.push_back(defines[forms.size()] ? definition(datum) : expression(datum));
    return forms;
  }

 private:
  void enter(std::span<const Name> names) {
    for (const Name& name : names) {
      ++in_scope_[name.symbol];
      if (is_word_for_state(name.symbol.text())) own_words_for_state_.insert(name.symbol);
    }
  }

  void leave(std::span<const Name> names) {
    for (const Name& name : names) --in_scope_[name.symbol];
  }

  /// The word, unless the datum is not one or a binding shadows it.
  [[nodiscard]] std::string built_in(const Datum& datum) const {
    const std::string word = datum.is_symbol() ? with_plain_dashes(datum.token.text) : "";
    const auto binders = in_scope_.find(Symbol(word));
    return binders == in_scope_.end() || binders->second == 0 ? word : "";
  }

  [[nodiscard]] std::string head_of(const Datum& datum) const {
    const bool is_form = datum.is_list() && !datum.is_square() && !datum.is_quoted && datum.commas == 0 &&
                         !datum.items.empty();
    return is_form ? built_in(datum.items[0]) : "";
  }

  [[nodiscard]] std::optional<Form> form_at(const Datum& datum) const { return form_called(head_of(datum)); }

  [[noreturn]] void malformed(const Datum& form, Span place) const {
    const std::string word = head_of(form);
    std::string shape(shape_of(form_called(word).value_or(Form::call)));
    if (!shape.empty()) shape.replace(1, shape.find_first_of(" }") - 1, word);
    if (word == "with") shape = "(with (x e1) e2)";
    if (form.token.text[0] == '{') {
      std::replace(shape.begin(), shape.end(), '(', '{');
      std::replace(shape.begin(), shape.end(), ')', '}');
    }
    refuse(say::malformed(quote(form.items[0].token.text)), place,
           shape.empty() ? Message() : say::the_form_is(quote(shape)));
  }

  void require(bool holds, const Datum& form) const {
    if (!holds) malformed(form, form.span);
  }

  [[nodiscard]] Name name(const Datum& datum, const Datum& form) const {
    if (!datum.is_symbol()) malformed(form, datum.span);
    check_symbol(datum);
    return {Symbol(with_plain_dashes(datum.token.text)), datum.span};
  }

  /// Takes `x`, `x : type` or `{x : type}` off the front.
  [[nodiscard]] Name take_name(Data& data, const Datum& form) const {
    const Datum& first = data[0];
    data = data.subspan(1);
    const bool is_bracketed = is_annotated_name(first);
    Name taken = name(is_bracketed ? first.items[0] : first, form);
    taken.type = is_bracketed ? read_type(first.items[2]) : take_annotation(data);
    return taken;
  }

  // (x …) e   (x : type …) : type e
  void add_function(Expression& function, Data parameters, Data rest, const Datum& form) {
    while (!parameters.empty()) function.names.push_back(take_name(parameters, form));
    function.result = take_annotation(rest);
    require(rest.size() == 1, form);
    add_body(function, rest[0]);
  }

  [[nodiscard]] Name name_defined_by(const Datum& form) const {
    const bool is_annotated = form.items.size() == 5 && form.items[2].token.text == ":";
    require((form.items.size() == 3 || is_annotated) &&
                (!form.items[1].is_list() || !form.items[1].items.empty()),
            form);
    return name(form.items[1].is_list() ? form.items[1].items[0] : form.items[1], form);
  }

  // (define x e)   (define (f x …) e)
  Expression definition(const Datum& form) {
    Expression defined{Form::define, "define", form.span, form.token.text[0], {name_defined_by(form)}};
    if (!form.items[1].is_list()) {
      Data rest = Data(form.items).subspan(2);
      defined.names[0].type = take_annotation(rest);
      defined.parts.push_back(expression(rest[0]));
      return defined;
    }
    Expression& function = defined.parts.emplace_back(
        Expression{Form::lambda, defined.bracket == '{' ? "fun" : "lambda", form.span, defined.bracket});
    add_function(function, Data(form.items[1].items).subspan(1), Data(form.items).subspan(2), form);
    return defined;
  }

  Expression expression(const Datum& datum) {
    if (!datum.is_list()) return atom(datum);
    Expression whole{Form::call, head_of(datum), datum.span, datum.is_quoted ? '[' : datum.token.text[0]};
    const Data items = datum.items;
    if (datum.commas > 0 && (datum.commas + 1 != items.size() || (!datum.is_square() && items.size() != 2)))
      refuse(say::misplaced_comma(), datum.span);

    if (const std::optional<Form> form = form_called(whole.word)) {
      whole.form = *form;
      special_form(whole, datum);
    } else if (const Primitive* primitive = primitive_called(whole.word)) {
      whole.form = Form::primitive;
      check_operand_count(*primitive, datum);
      add_parts(whole, items.subspan(1));
    } else {
      whole.word.clear();
      if (whole.bracket == '[' || datum.commas > 0)
        whole.form = whole.bracket == '[' ? Form::list : Form::pair;
      if (items.empty() && whole.form == Form::call) refuse(say::nothing_applied(), datum.span);
      const bool lists_arguments = options_.argument_lists && whole.form == Form::call && items.size() == 2 &&
                                   items[1].is_list() && !items[1].is_square();
      add_parts(whole, lists_arguments ? items.first(1) : items);
      if (lists_arguments) add_parts(whole, items[1].items);
    }
    return whole;
  }

  [[nodiscard]] Expression atom(const Datum& datum) const {
    const std::string word = with_plain_dashes(datum.token.text);
    const std::string meaning = built_in(datum);
    if (datum.token.is(Token::Kind::number)) return {Form::number, word, datum.span};
    if (datum.token.is(Token::Kind::index) && is_named_)
      throw Failure::bad_input(
          with_remedy(Remedy::turn_indices_into_names, say::index_needs_names(quote(word)), datum.span));
    if (datum.token.is(Token::Kind::index)) return {Form::index, word, datum.span};
    if (is_among(meaning, "#t #f #true #false true false")) return {Form::boolean, word, datum.span};
    if (is_among(meaning, "empty nil null")) return {Form::list, word, datum.span};
    if (primitive_called(meaning) != nullptr) return {Form::primitive, word, datum.span};
    const std::optional<Form> form = form_called(meaning);
    if (form == Form::call_cc) return {Form::call_cc, word, datum.span};
    // `list` is a common name for a variable, so it is left to be reported as unbound. So is `set`.
    if (form && form != Form::list && form != Form::assignment)
      refuse(say::is_not_a_value(quote(word)), datum.span, say::the_form_is(quote(shape_of(*form))));
    check_symbol(datum);
    return {Form::identifier, word, datum.span};
  }

  static void check_operand_count(const Primitive& primitive, const Datum& form) {
    const std::size_t given = form.items.size() - 1;
    const std::size_t arity = describe(primitive.op).signature.arity;
    const bool is_fixed = primitive.operands == Operands::fixed;
    if (is_fixed ? given == arity : given > 0 || primitive.operands == Operands::folded) return;
    refuse(say::wrong_operand_count(quote(form.items[0].token.text),
                                    is_fixed ? Message(arity) : say::at_least(1), given),
           form.span);
  }

  void add_parts(Expression& whole, Data data) {
    for (const Datum& datum : data) whole.parts.push_back(expression(datum));
  }

  void add_body(Expression& whole, const Datum& body) {
    if (whole.form != Form::let_star) require_distinct(whole.names);
    enter(whole.names);
    whole.parts.push_back(expression(body));
    leave(whole.names);
  }

  void special_form(Expression& whole, const Datum& form) {
    const Data rest = Data(form.items).subspan(1);
    const Form kind = whole.form;
    if (kind == Form::define) refuse(say::define_at_top_only(), form.items[0].span);
    if (kind == Form::let || kind == Form::let_star || kind == Form::letrec) return let(whole, form);
    if (kind == Form::lambda || kind == Form::letcc) return function(whole, form);
    if (kind == Form::cond) return cond(whole, form);
    if (kind == Form::assignment) {
      require(rest.size() == 2, form);
      add_parts(whole, rest);
      return require(whole.parts[0].form == Form::identifier || whole.parts[0].form == Form::index, form);
    }
    if (kind == Form::try_catch) {
      require(rest.size() == 3 && rest[1].token.text == "catch", form);
      add_parts(whole, rest.first(1));
      return add_parts(whole, rest.last(1));
    }
    if (kind != Form::list)
      require(rest.size() == (kind == Form::throw_error ? 0U : (kind == Form::call_cc ? 1U : 3U)), form);
    add_parts(whole, rest);
  }

  // (lambda (x …) e)   (let/cc k e)   and with indices, (lambda e) or (lambda 2 e)
  void function(Expression& whole, const Datum& form) {
    constexpr std::size_t most_digits = 3;
    const Data rest = Data(form.items).subspan(1);
    if (is_named_) {
      require(rest.size() >= 2 && (whole.form == Form::lambda) == rest[0].is_list(), form);
      if (whole.form == Form::lambda) return add_function(whole, rest[0].items, rest.subspan(1), form);
      require(rest.size() == 2, form);
      whole.names.push_back(name(rest[0], form));
    } else {
      const bool is_counted = rest.size() == 2 && whole.form == Form::lambda &&
                              rest[0].token.is(Token::Kind::number) && is_digit(rest[0].token.text[0]) &&
                              rest[0].token.text.size() <= most_digits;
      require(rest.size() == 1 || is_counted, form);
      whole.names.resize(is_counted ? std::stoul(std::string(rest[0].token.text)) : 1);
    }
    add_body(whole, rest.back());
  }

  // (let (x e1) e2)   (let ((x e1) …) e2)   and with indices, (let e1 e2) or (let (e1 …) e2)
  void let(Expression& whole, const Datum& form) {
    require(form.items.size() == 3 && (!is_named_ || form.items[1].is_list()), form);
    const Datum& head = form.items[1];
    if (is_named_) {
      whole.groups_bindings =
          head.items.empty() ||
          (head.items[0].is_list() && !(head.items.size() == 2 && is_annotated_name(head.items[0])));
    } else {
      whole.groups_bindings =
          head.is_list() && !head.is_square() && head.commas == 0 && !is_built_in(head_of(head));
    }
    const Data bindings = whole.groups_bindings ? Data(head.items) : Data(&head, 1);
    for (const Datum& binding : bindings) {
      Data rest = binding.items;
      if (is_named_ && rest.size() != 2 && rest.size() != 4) malformed(form, binding.span);
      whole.names.push_back(is_named_ ? take_name(rest, form) : Name{});
      if (is_named_ && rest.size() != 1) malformed(form, binding.span);
    }

    if (whole.form == Form::letrec) enter(whole.names);
    for (std::size_t index = 0; index < bindings.size(); ++index) {
      whole.parts.push_back(expression(is_named_ ? bindings[index].items.back() : bindings[index]));
      if (whole.form == Form::let_star) enter({&whole.names[index], 1});
    }
    if (whole.form != Form::let) leave(whole.names);
    add_body(whole, form.items[2]);
  }

  // (cond [c e] … [else e])   (cond [c e] … else e)
  void cond(Expression& whole, const Datum& form) {
    for (Data rest = Data(form.items).subspan(1); !rest.empty(); rest = rest.subspan(1)) {
      const bool is_bare_else = built_in(rest[0]) == "else";
      const Data clause = is_bare_else ? rest : Data(rest[0].items);
      const bool is_else = !clause.empty() && built_in(clause[0]) == "else";
      if (clause.size() != 2 || (is_else && !is_bare_else && rest.size() > 1)) malformed(form, rest[0].span);
      add_parts(whole, is_else ? clause.last(1) : clause);
      if (is_else) return;
    }
  }

  const ReadOptions& options_;
  bool is_named_;
  std::unordered_map<Symbol, std::size_t> in_scope_;
  std::unordered_set<Symbol> own_words_for_state_;
};

}  // namespace

std::vector<Expression> parse(std::string_view text, const ReadOptions& options, Binders binders,
                              std::size_t from, std::span<const Symbol> defined) {
  const std::vector<Token> tokens = tokenise(text, from);
  const std::vector<Datum> data = read_data(tokens);
  std::vector<Symbol> shadowed;
  for (const Token& token : tokens) {
    if (is_word_for_state(token.text)) shadowed.emplace_back(token.text);
  }
  if (!shadowed.empty()) {
    // A first reading, in which they are all names, finds those that the program binds.
    Parser survey(options, binders, shadowed);
    survey.program(data, defined);
    shadowed.assign(survey.own_words_for_state().begin(), survey.own_words_for_state().end());
  }
  return Parser(options, binders, shadowed).program(data, defined);
}

}  // namespace kmachine::lisp
