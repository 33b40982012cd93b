//   sort        = letter ("," letter)* "::=" ["…"] alternative ("|" alternative)*
//   alternative = form ["(binds" name+ "in" slot+ ")"]* ("also" form)* [("means" | "shows") term]
//   form        = (metavariable | word | sign | quoted)+
#include "syntax/custom/grammar_reader.hpp"

#include <algorithm>

#include "syntax/custom/costs.hpp"
#include "syntax/custom/draft.hpp"
#include "syntax/custom/messages.hpp"
#include "syntax/custom/parser.hpp"
#include "syntax/custom/templates.hpp"
#include "text/diagnostic.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

constexpr std::size_t most_forms = 1000;
constexpr std::size_t most_elements = 40;

Failure mistake(Message message, Span place, Message help = {}) {
  return Failure::bad_input({std::move(message), place, std::move(help)});
}

/// The stretches between the lexemes that `separates`, which is not asked inside quotation marks.
template <class Separates>
std::vector<Lexemes> stretches_of(Lexemes lexemes, Separates separates) {
  std::vector<Lexemes> stretches;
  std::size_t start = 0;
  bool is_quoted = false;
  for (std::size_t at = 0; at <= lexemes.size(); ++at) {
    if (at < lexemes.size() && lexemes[at].text == "\"") is_quoted = !is_quoted;
    if (at < lexemes.size() && (is_quoted || !separates(at))) continue;
    stretches.push_back(lexemes.subspan(start, at - start));
    start = at + 1;
  }
  return stretches;
}

std::vector<Lexemes> split_at_word(Lexemes lexemes, std::string_view word) {
  return stretches_of(lexemes, [&](std::size_t at) { return lexemes[at].text == word; });
}

/// Signs such as these make one terminal with their neighbours: `::`, `=>`.
bool joins_others(const Lexeme& lexeme) {
  return lexeme.type == Lexeme::Type::sign && lexeme.text.size() == 1 && !lexeme.opens() &&
         !lexeme.closes() && !is_among(lexeme.text, ", ; . \"");
}

class GrammarReader {
 public:
  GrammarReader(Grammar& grammar, std::string_view text) : grammar_(grammar), draft_{grammar, text} {
    for (const char* letters : {"name", "integer", "location", "term", "term", "integer", "…"})
      grammar_.sorts.push_back({{letters}, SortKind::auxiliary});
    grammar_.sorts[built_in::name].kind = SortKind::name;
    grammar_.sorts[built_in::integer].kind = SortKind::integer;
    grammar_.sorts[built_in::location].kind = SortKind::location;
  }

  void read(std::span<const GrammarLine> lines) {
    for (const GrammarLine& line : lines) {
      if (line.says <= GrammarLine::Says::environment) declare(line);
    }
    const std::optional<SortId> state = grammar_.sort_named("state");
    if (!state) throw Failure::bad_input({say::no_state_sort(), {}, say::state_sort_example()});
    grammar_.state = *state;
    for (const GrammarLine& line : lines) {
      if (line.says == GrammarLine::Says::implicit) make_implicit(line);
    }
    for (const auto& [sort, line] : definitions_) define(sort, *line);
    for (const GrammarLine& line : lines) {
      if (line.says == GrammarLine::Says::symbol) read_spellings(line);
      if (line.says > GrammarLine::Says::environment && line.says < GrammarLine::Says::symbol)
        read_level(line);
    }
    relate_sorts(draft_);
    settle_precedence(draft_);
    add_implied_forms(grammar_);
    for (const Alternative& alternative : draft_.alternatives) read_sugar(alternative);
  }

 private:
  [[nodiscard]] std::string_view text_at(Span span) const {
    return draft_.text.substr(span.begin, span.end - span.begin);
  }

  void declare(const GrammarLine& line) {
    const std::vector<Lexeme> head = lexemes_of(draft_.text, line.head);
    const std::vector<Lexeme> body = lexemes_of(draft_.text, line.body);
    if (head.empty()) throw mistake(say::sort_needs_a_letter(), line.head);
    const bool adds = !body.empty() && body[0].type == Lexeme::Type::ellipsis;
    const std::optional<SortId> known = grammar_.sort_named(head[0].text);
    if (adds && !known) throw mistake(say::nothing_to_add_to(quote(head[0].text)), body[0].span);
    if (grammar_.sorts.size() + 2 > most_sorts) throw Failure::limit({say::too_many_sorts(), line.head});
    if (!known) grammar_.sorts.push_back({.place = span_of(head)});
    const SortId sort = known.value_or(static_cast<SortId>(grammar_.sorts.size() - 1));

    const auto is_replaced = [&](const auto& old) { return !adds && old.first == sort; };
    for (const auto& old : definitions_) {
      if (is_replaced(old) && old.second->layer == line.layer)
        throw mistake(say::sort_defined_twice(quote(head[0].text)), head[0].span, say::add_with_dots());
    }
    std::erase_if(definitions_, is_replaced);
    definitions_.emplace_back(sort, &line);
    if (line.says == GrammarLine::Says::environment) grammar_.sorts[sort].kind = SortKind::environment;
    for (const Lexeme& letter : head) {
      if (letter.text != ",") add_letter(sort, letter);
    }
  }

  void add_letter(SortId sort, const Lexeme& letter) {
    if (letter.type != Lexeme::Type::word || stem_of(letter.text) != letter.text)
      throw mistake(say::sort_needs_a_letter(), letter.span);
    const std::optional<SortId> owner = grammar_.sort_named(letter.text);
    if (owner && owner != sort) throw mistake(say::sort_defined_twice(quote(letter.text)), letter.span);
    if (!owner) grammar_.sorts[sort].letters.push_back(letter.text);
  }

  void make_implicit(const GrammarLine& line) {
    const std::optional<SortId> sort = grammar_.sort_named(text_at(line.body));
    if (!sort || grammar_.sorts[*sort].kind != SortKind::environment)
      throw mistake(say::implicit_is_malformed(), line.body.end > line.body.begin ? line.body : line.head);
    grammar_.sorts[*sort].is_implicit = true;
  }

  void define(SortId sort, const GrammarLine& line) {
    const std::vector<Lexeme> body = lexemes_of(draft_.text, line.body);
    const std::vector<Lexemes> alternatives = stretches_of(body, [&](std::size_t at) {
      return body[at].text == "|" && body[at].after_space &&
             (at + 1 == body.size() || body[at + 1].after_space);
    });
    for (const Lexemes& alternative : alternatives) {
      const bool is_first = &alternative == alternatives.data();
      const bool is_only_dots = alternative.size() == 1 && alternative[0].type == Lexeme::Type::ellipsis;
      if (is_first && alternatives.size() > 1 && (alternative.empty() || is_only_dots)) continue;
      if (alternative.empty()) throw mistake(say::empty_form(), line.body);
      read_alternative(sort, alternative);
    }
  }

  void read_alternative(SortId sort, Lexemes lexemes) {
    const std::vector<Lexemes> sides = stretches_of(
        lexemes, [&](std::size_t at) { return lexemes[at].text == "means" || lexemes[at].text == "shows"; });
    const std::vector<Lexemes> forms = split_at_word(sides[0], "also");
    const auto is_empty = [](Lexemes stretch) { return stretch.empty(); };
    if (std::any_of(sides.begin(), sides.end(), is_empty) ||
        std::any_of(forms.begin(), forms.end(), is_empty))
      throw mistake(say::empty_form(), span_of(lexemes));
    if (grammar_.sorts[sort].kind == SortKind::environment) {
      for (const Lexemes form : forms) read_environment_form(sort, form);
      return;
    }
    if (lexemes.size() == 1 && include(sort, lexemes[0])) return;

    const std::vector<Lexemes> clauses = stretches_of(forms[0], [form = forms[0]](std::size_t at) {
      return at > 0 && form[at].text == "(" && at + 1 < form.size() && form[at + 1].text == "binds";
    });
    Production first = production_of(sort, clauses[0]);
    for (Element& slot : first.elements) {
      if (slot.terminal == nullptr) slot.part = first.parts++;
    }
    Alternative alternative{{}, binders_in(first, std::span(clauses).subspan(1))};
    if (sides.size() > 1) alternative.meaning.assign(sides[1].begin(), sides[1].end());
    alternative.is_printed = sides.size() > 1 && lexemes[sides[0].size()].text == "shows";
    alternative.productions.push_back(add(first));
    for (const Lexemes form : std::span(forms).subspan(1))
      alternative.productions.push_back(add(spelling_of(first, form)));
    if (sort == grammar_.state) add_short_forms(alternative);
    draft_.alternatives.push_back(std::move(alternative));
  }

  /// A state that ends in a sign and an implicit part may be written without the two.
  void add_short_forms(Alternative& alternative) {
    for (std::size_t at = 0, end = alternative.productions.size(); at < end; ++at) {
      Production form = grammar_.productions[alternative.productions[at]];
      const std::size_t size = form.elements.size();
      if (size < 4 || !form.elements.back().part || !grammar_.sorts[form.elements.back().sort].is_implicit ||
          form.elements[size - 2].terminal == nullptr)
        continue;
      form.left_out = form.elements.back();
      form.elements.resize(size - 2);
      alternative.productions.push_back(add(std::move(form)));
    }
  }

  /// `e ::= x | n`, and `x ::= name`.
  bool include(SortId sort, const Lexeme& word) {
    std::optional<SortId> other = grammar_.sort_named(word.text);
    for (const SortId basic : {built_in::name, built_in::integer, built_in::location}) {
      if (!other && word.text == grammar_.sorts[basic].letters[0]) other = basic;
    }
    if (other) grammar_.sorts[sort].listed.push_back(*other);
    return other.has_value();
  }

  std::size_t add(Production production) {
    if (grammar_.productions.size() == most_forms)
      throw Failure::limit({say::too_many_forms(most_forms), production.place});
    if (production.elements.size() == 1 && production.elements[0].terminal == nullptr)
      throw mistake(say::form_is_only_a_slot(), production.place);
    grammar_.productions.push_back(std::move(production));
    return grammar_.productions.size() - 1;
  }

  Production production_of(SortId sort, Lexemes lexemes) {
    Production production{.sort = sort, .place = span_of(lexemes)};
    for (std::size_t at = 0; at < lexemes.size();) {
      if (lexemes[at].type == Lexeme::Type::ellipsis)
        throw mistake(say::dots_in_a_form(), lexemes[at].span, say::write_a_list_sort());
      if (production.elements.size() == most_elements)
        throw Failure::limit({say::form_too_long(most_elements), production.place});
      production.elements.push_back(element_at(lexemes, at));
    }
    return production;
  }

  /// Moves `at` past it.
  Element element_at(Lexemes lexemes, std::size_t& at) {
    const Lexeme& first = lexemes[at++];
    Element element{.after_space = first.after_space, .place = first.span};
    const bool is_sign = first.type == Lexeme::Type::sign && !first.opens() && !first.closes();
    std::string text(is_sign ? text_at(first.span) : first.text);
    if (first.text == "\"") {
      const std::size_t start = at;
      while (at < lexemes.size() && lexemes[at].text != "\"") ++at;
      if (at == lexemes.size() || at == start) throw mistake(say::quote_not_closed(), first.span);
      text = text_at(span_of(lexemes.subspan(start, at++ - start)));
    } else if (const auto sort =
                   first.type == Lexeme::Type::word ? grammar_.sort_named(text) : std::nullopt) {
      element.sort = *sort;
      element.name = text;
      return element;
    } else if (joins_others(first)) {
      for (; at < lexemes.size() && joins_others(lexemes[at]) && !lexemes[at].after_space; ++at)
        text = text_at({first.span.begin, lexemes[at].span.end});
    }
    element.terminal = &grammar_.terminal(text);
    return element;
  }

  /// Slots of the same name stand for the same part, in their order.
  Production spelling_of(const Production& first, Lexemes lexemes) {
    Production other = production_of(first.sort, lexemes);
    other.parts = first.parts;
    other.cost = cost::another_spelling;
    for (const Element& slot : first.elements) {
      if (!slot.part) continue;
      const auto same =
          std::find_if(other.elements.begin(), other.elements.end(),
                       [&](const Element& element) { return !element.part && element.name == slot.name; });
      if (same == other.elements.end())
        throw mistake(say::spelling_lacks_a_part(quote(slot.name), quote_form(first)), other.place);
      same->part = slot.part;
    }
    return other;
  }

  [[nodiscard]] bool is_a_name(const Element& slot) const {
    const auto is_its_sort = [&](const auto& definition) {
      if (definition.first != slot.sort) return false;
      const std::vector<Lexeme> body = lexemes_of(draft_.text, definition.second->body);
      return body.size() == 1 && body[0].text == "name";
    };
    return slot.part && std::any_of(definitions_.begin(), definitions_.end(), is_its_sort);
  }

  /// In `f.x.e`, the names before the dots bind in what follows them.
  [[nodiscard]] std::vector<std::vector<std::size_t>> binders_in(const Production& form,
                                                                 std::span<const Lexemes> clauses) const {
    std::vector<std::vector<std::size_t>> binders(form.parts);
    for (const Lexemes clause : clauses) read_binds(form, clause, binders);
    std::vector<std::size_t> waiting;
    for (std::size_t at = 0; at < form.elements.size() && clauses.empty(); ++at) {
      const Element& element = form.elements[at];
      const Terminal* next = at + 1 < form.elements.size() ? form.elements[at + 1].terminal : nullptr;
      if (!element.part) continue;
      if (next != nullptr && next->text == "." && is_a_name(element)) {
        waiting.push_back(*element.part);
      } else {
        binders[*element.part] = std::exchange(waiting, {});
      }
    }
    return binders;
  }

  // `binds x y in e1 e2)`
  void read_binds(const Production& form, Lexemes clause,
                  std::vector<std::vector<std::size_t>>& binders) const {
    const std::vector<Lexemes> sides = split_at_word(clause.subspan(1), "in");
    if (sides.size() != 2 || sides[0].empty() || sides[1].size() < 2 || clause.back().text != ")")
      throw mistake(say::binds_is_malformed(), span_of(clause));
    for (const Lexeme& body : sides[1].first(sides[1].size() - 1)) {
      if (body.text == ",") continue;
      const auto is_body = [&](const Element& element) { return element.name == body.text; };
      if (std::count_if(form.elements.begin(), form.elements.end(), is_body) > 1)
        throw mistake(say::names_two_slots(quote(body.text), quote_form(form)), body.span);
      const Element& scope = slot_named(form, body, form.elements.back());
      for (const Lexeme& name : sides[0]) {
        if (name.text == ",") continue;
        const Element& binder = slot_named(form, name, scope);
        if (!is_a_name(binder) || is_a_name(scope)) throw mistake(say::binds_is_malformed(), span_of(clause));
        binders[scope.part.value_or(0)].push_back(binder.part.value_or(0));
      }
    }
  }

  /// Of several with this name, the last that is not after `limit`: each `x` of `inl x ↦ e1; inr x ↦ e2` is
  /// its own branch's.
  static const Element& slot_named(const Production& form, const Lexeme& word, const Element& limit) {
    const Element* found = nullptr;
    for (const Element& element : form.elements) {
      if (element.name == word.text && (found == nullptr || &element <= &limit)) found = &element;
    }
    if (found == nullptr) throw mistake(say::not_a_slot_of(quote(word.text), quote_form(form)), word.span);
    return *found;
  }

  void read_environment_form(SortId sort, Lexemes lexemes) {
    std::vector<Lexeme> without_dots(lexemes.begin(), lexemes.end());
    const auto dots = std::find_if(without_dots.begin(), without_dots.end(), [](const Lexeme& lexeme) {
      return lexeme.type == Lexeme::Type::ellipsis;
    });
    std::optional<std::size_t> ellipsis;
    if (dots != without_dots.end() && dots != without_dots.begin()) {
      ellipsis = production_of(sort, lexemes.first(static_cast<std::size_t>(dots - without_dots.begin())))
                     .elements.size();
      without_dots.erase(dots);
    }
    add_environment_form(grammar_, production_of(sort, without_dots), ellipsis);
  }

  /// The words of a line, apart by spaces, each with its place.
  [[nodiscard]] std::vector<Span> words_in(Span line) const {
    std::vector<Span> words;
    for (std::string_view word : split_at_any(text_at(line), " \t\n")) {
      if (word.size() > 2 && word.front() == '"' && word.back() == '"')
        word = word.substr(1, word.size() - 2);
      words.push_back(Span::of(static_cast<std::size_t>(word.data() - draft_.text.data()), word.size()));
    }
    return words;
  }

  Terminal& known_terminal(Span word) {
    std::vector<std::string_view> known;
    for (Terminal& terminal : grammar_.terminals) {
      if (terminal.text == text_at(word)) return terminal;
      known.emplace_back(terminal.text);
    }
    throw mistake(say::no_form_has(quote(text_at(word))), word, suggestion_for(text_at(word), known));
  }

  void read_level(const GrammarLine& line) {
    if (++levels_ >= level::application - 1) throw Failure::limit({say::too_many_levels(), line.body});
    for (const Span word : words_in(line.body)) {
      (line.says == GrammarLine::Says::prefix ? draft_.prefix : draft_.infix)[&known_terminal(word)] = {
          levels_, line.says != GrammarLine::Says::left};
    }
  }

  // `symbol □ also _ []`
  void read_spellings(const GrammarLine& line) {
    const std::vector<Span> words = words_in(line.body);
    if (words.size() < 3 || text_at(words[1]) != "also") throw mistake(say::symbol_is_malformed(), line.body);
    Terminal& terminal = known_terminal(words[0]);
    for (const Span word : std::span(words).subspan(2)) {
      std::vector<std::string> spelling;
      for (Lexeme& lexeme : lexemes_of(draft_.text, word)) spelling.push_back(std::move(lexeme.text));
      if (!spelling.empty()) terminal.spellings.push_back(std::move(spelling));
    }
  }

  void read_sugar(const Alternative& alternative) {
    const Production& first = grammar_.productions[alternative.productions[0]];
    if (first.makes != Production::Makes::sugar) return;
    std::vector<std::string> slots;
    for (const Element& slot : first.elements) {
      if (slot.part) slots.push_back(slot.name);
    }
    const Term term = parse(grammar_, draft_.text, alternative.meaning, first.sort, {Dialect::rule});
    const Template meaning = template_of(grammar_, term, first.sort, slots);
    for_each_part(meaning, [&](const Template& part) {
      if (part.form == Template::Form::metavariable && part.index >= first.parts)
        throw mistake(say::not_a_slot_of(quote(slots[part.index]), quote_form(first)), part.place);
      if (part.form == Template::Form::construct &&
          grammar_.constructors[part.index].computation != Computation::none)
        throw mistake(say::sugar_cannot_compute(), part.place);
    });
    for (const std::size_t index : alternative.productions) {
      grammar_.productions[index].meaning = meaning;
      grammar_.productions[index].use = Production::Use::everywhere;
    }
    if (alternative.is_printed) add_notation(alternative.productions[0]);
  }

  /// What it shows is one form, which has each slot once, and constants for its other parts.
  void add_notation(std::size_t index) {
    Production& form = grammar_.productions[index];
    std::vector<int> uses(form.parts);
    bool is_flat = form.meaning.form == Template::Form::construct;
    for (const Template& part : form.meaning.parts) {
      if (part.form == Template::Form::metavariable) ++uses[part.index];
      is_flat = is_flat && part.parts.empty() &&
                (part.form == Template::Form::metavariable || part.form == Template::Form::construct);
    }
    if (!is_flat || std::any_of(uses.begin(), uses.end(), [](int count) { return count != 1; }))
      throw mistake(say::shows_is_malformed(), form.place);
    form.cost = cost::notation;
    grammar_.constructors[form.meaning.index].notations.push_back(index);
  }

  Grammar& grammar_;
  Draft draft_;
  std::vector<std::pair<SortId, const GrammarLine*>> definitions_;
  Level levels_ = 0;
};

}  // namespace

std::string quote_form(const Production& production) {
  std::string text;
  for (const Element& element : production.elements) {
    if (element.after_space && !text.empty()) text += ' ';
    text += element.terminal == nullptr ? element.name : element.terminal->text;
  }
  return quote(text);
}

std::shared_ptr<const Grammar> read_grammar(std::string_view text, std::span<const GrammarLine> lines,
                                            std::string_view arrow) {
  auto grammar = std::make_shared<Grammar>();
  GrammarReader(*grammar, text).read(lines);

  // Between states the arrow is a relation, round which LaTeX puts space. So it does without its braces.
  constexpr int spaces_width = 56;
  Terminal& own = grammar->terminals.emplace_back(grammar->terminal(arrow));
  own.latex = own.latex.substr(1, own.latex.size() - 2);
  own.glyph = {own.text, own.ascii, own.latex, own.glyph.latex_width + spaces_width};
  grammar->arrow = &own;
  return grammar;
}

}  // namespace kmachine::custom
