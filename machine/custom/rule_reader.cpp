//   rule      = state arrow state ["where" condition ("," condition)*]
//   condition = term ("=" | "≠" | "<" | "≤" | ">" | "≥") term | name ("∈" | "∉") "dom" environment
#include "machine/custom/rule_reader.hpp"

#include <algorithm>

#include "machine/custom/messages.hpp"
#include "syntax/custom/parser.hpp"
#include "syntax/custom/templates.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

constexpr std::size_t longest_rule = 500;

/// Where some lexemes are, among others.
struct Stretch {
  std::size_t first = 0;
  std::size_t length = 0;

  explicit operator bool() const { return length > 0; }
  [[nodiscard]] Lexemes before(Lexemes all) const { return all.first(first); }
  [[nodiscard]] Lexemes after(Lexemes all) const { return all.subspan(first + length); }
};

/// The `>` that closes `<e, rho>`, which is `⟨e, ρ⟩` in ASCII, or else the same place.
std::size_t end_of_angles(Lexemes lexemes, std::size_t at) {
  if (lexemes[at].text != "<" || !lexemes[at].after_space || at + 1 == lexemes.size() ||
      lexemes[at + 1].after_space)
    return at;
  for (std::size_t end = at + 1; end < lexemes.size(); ++end) {
    if (lexemes[end].text == ">" && !lexemes[end].after_space) return end;
  }
  return at;
}

/// The first place outside all brackets that has one of these signs or words. It is at the end if none has.
Stretch find_outside(Lexemes lexemes, std::string_view signs) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < lexemes.size(); ++at) {
    std::string text;
    std::size_t length = 0;
    for (std::size_t end = at; depth <= 0 && end < lexemes.size() && end < at + 3; ++end) {
      if (end > at && lexemes[end].after_space) break;
      if (is_among(text += lexemes[end].text, signs)) length = end - at + 1;
    }
    if (length > 0) return {at, length};
    depth += (lexemes[at].opens() ? 1 : 0) - (lexemes[at].closes() ? 1 : 0);
    if (signs == ",") at = end_of_angles(lexemes, at);
  }
  return {lexemes.size(), 0};
}

// An environment may have a `↦` of its own, so the other arrows come first.
Stretch find_arrow(Lexemes lexemes) {
  const Stretch arrow = find_outside(lexemes, "→ -> --> |->");
  return arrow ? arrow : find_outside(lexemes, "↦ ⇒ ⇝");
}

std::string joined_text(Lexemes lexemes) {
  std::string text;
  for (const Lexeme& lexeme : lexemes) text += lexeme.text;
  return text;
}

struct Relation {
  std::string_view spellings;
  Condition::Test test;
  Op comparison = Op::less;
};
constexpr auto relations = std::to_array<Relation>({{"∉ notin", Condition::Test::is_unbound},
                                                    {"∈", Condition::Test::is_bound},
                                                    {"≠ !=", Condition::Test::differs},
                                                    {"≤ <=", Condition::Test::compares, Op::less_equal},
                                                    {"≥ >=", Condition::Test::compares, Op::greater_equal},
                                                    {"=", Condition::Test::equals},
                                                    {"<", Condition::Test::compares, Op::less},
                                                    {">", Condition::Test::compares, Op::greater}});

class RuleReader {
 public:
  RuleReader(const Grammar& grammar, std::string_view text, Span place)
      : grammar_(grammar), text_(text), lexemes_(lexemes_of(text, place)) {
    rule.place = lexemes_.empty() ? place : span_of(lexemes_);
    if (lexemes_.size() > longest_rule) throw Failure::limit({say::rule_too_long(longest_rule), rule.place});
    where_ = find_outside(lexemes_, "where donde");
  }

  [[nodiscard]] Lexemes before_where() const { return where_.before(lexemes_); }

  Template read(Lexemes lexemes, SortId sort, Dialect dialect = Dialect::rule) {
    if (lexemes.empty()) throw Failure::bad_input({say::part_of_rule_missing(), rule.place});
    return template_of(grammar_, parse(grammar_, text_, lexemes, sort, {.dialect = dialect, .defined = free}),
                       sort, rule.metavariables);
  }

  void read_pattern(Lexemes lexemes) {
    rule.from = read(lexemes, grammar_.state);
    if (const Template* part = computation_in(rule.from))
      throw Failure::bad_input({say::left_side_computes(), part->place, say::compute_in_where()});
    known = rule.metavariables.size();
  }

  void read_conditions() {
    if (where_) read_conditions(where_.after(lexemes_));
  }

  void read_conditions(Lexemes rest) {
    while (true) {
      const Stretch comma = find_outside(rest, ",");
      rule.where.push_back(read_condition(comma.before(rest)));
      known = rule.metavariables.size();
      if (!comma) return;
      rest = comma.after(rest);
    }
  }

  Template read_known(Lexemes lexemes, SortId sort, Dialect dialect = Dialect::rule) {
    Template result = read(lexemes, sort, dialect);
    require_known(result);
    return result;
  }

  /// Most terms of a sentence are one metavariable, which needs no parser.
  Template read_quoted() {
    const std::vector<std::string>& names = rule.metavariables;
    const auto found =
        lexemes_.size() == 1 ? std::find(names.begin(), names.end(), lexemes_[0].text) : names.end();
    if (found == names.end()) return read_known(before_where(), built_in::anything);
    return {.index = static_cast<std::size_t>(found - names.begin()), .place = rule.place};
  }

  FileRule rule;
  const std::unordered_set<std::string_view>* free = nullptr;
  std::size_t known = 0;  // the metavariables before this one have a value

 private:
  [[nodiscard]] const Template* computation_in(const Template& pattern) const {
    const Template* found = nullptr;
    for_each_part(pattern, [&](const Template& part) {
      if (found == nullptr && part.form == Template::Form::construct &&
          grammar_.constructors[part.index].computation != Computation::none)
        found = &part;
    });
    return found;
  }

  [[nodiscard]] const Template* unknown_in(const Template& pattern) const {
    const Template* found = nullptr;
    for_each_part(pattern, [&](const Template& part) {
      if (found == nullptr && part.form == Template::Form::metavariable && part.index >= known) found = &part;
    });
    return found;
  }

  void require_known(const Template& pattern) const {
    const Template* unknown = unknown_in(pattern);
    if (unknown == nullptr) return;
    if (rule.metavariables[unknown->index].ends_with('_'))
      throw Failure::bad_input(
          {say::implicit_on_one_side(quote(stem_of(rule.metavariables[unknown->index]))), rule.place});
    std::vector<std::string> bound(rule.metavariables.begin(),
                                   rule.metavariables.begin() + static_cast<std::ptrdiff_t>(known));
    std::erase_if(bound, [](const std::string& name) { return name.ends_with('_'); });
    throw Failure::bad_input({say::metavariable_unbound(quote(rule.metavariables[unknown->index])),
                              unknown->place,
                              bound.empty() ? Message() : say::metavariables_bound(quote_each(bound))});
  }

  Condition read_condition(Lexemes lexemes) {
    for (const auto& [spellings, test, comparison] : relations) {
      const Stretch sign = find_outside(lexemes, spellings);
      if (!sign) continue;
      Condition condition{.test = test, .comparison = comparison};
      Lexemes right = sign.after(lexemes);
      const bool is_of_a_domain = test == Condition::Test::is_bound || test == Condition::Test::is_unbound;
      if (is_of_a_domain && !right.empty() && right[0].text == "dom") right = right.subspan(1);
      condition.left = read(sign.before(lexemes), built_in::anything, Dialect::condition);
      condition.right = read(right, built_in::anything, Dialect::condition);
      order_sides(condition);
      return condition;
    }
    throw Failure::bad_input(
        {say::not_a_condition(), lexemes.empty() ? rule.place : span_of(lexemes), say::kinds_of_condition()});
  }

  /// `ρ' = ρ[x ↦ ⟨e, ρ'⟩]`: a new metavariable that is a part of the value that is bound, and is nowhere
  /// else.
  [[nodiscard]] bool is_recursive(const Condition& equation) const {
    const auto is_new = [&](const Template& part) {
      return part.form == Template::Form::metavariable && part.index == known;
    };
    if (!is_new(equation.left) || equation.right.form != Template::Form::environment) return false;
    const Template& value = equation.right.parts[2];
    if (value.form != Template::Form::construct) return false;
    const Constructor& form = grammar_.constructors[value.index];
    std::ptrdiff_t uses = 0;
    for_each_part(equation.right, [&](const Template& part) { uses += is_new(part) ? 1 : 0; });
    return uses > 0 && uses == std::count_if(value.parts.begin(), value.parts.end(), is_new) &&
           form.children <= Term::max_children && !form.rest && form.computation == Computation::none;
  }

  /// An equation gives values to the side that lacks them, and `ℓ ∉ dom(σ)` gives one to a new location.
  void order_sides(Condition& condition) {
    const Template& left = condition.left;
    if (condition.test == Condition::Test::equals && is_recursive(condition)) {
      condition.is_recursive = true;
      ++known;
      return require_known(condition.right);
    }
    if (condition.test == Condition::Test::equals) {
      const bool is_right =
          unknown_in(condition.right) != nullptr && computation_in(condition.right) == nullptr;
      condition.pattern = is_right ? &Condition::right : &Condition::left;
      require_known(is_right ? left : condition.right);
      if (computation_in(condition.*condition.pattern) != nullptr) require_known(left);
      return;
    }
    require_known(condition.right);
    if (condition.test == Condition::Test::is_unbound && unknown_in(left) == &left &&
        grammar_.sorts[left.must_be.value_or(0)].kind == SortKind::location) {
      condition.test = Condition::Test::is_fresh;
    } else {
      require_known(left);
    }
  }

  const Grammar& grammar_;
  std::string_view text_;
  std::vector<Lexeme> lexemes_;
  Stretch where_;
};

}  // namespace

std::string arrow_in(std::string_view text, Span rule) {
  const std::vector<Lexeme> lexemes = lexemes_of(text, rule);
  const Stretch arrow = find_arrow(lexemes);
  const std::string written = joined_text(Lexemes(lexemes).subspan(arrow.first, arrow.length));
  if (written == "|->") return "↦";
  return written.starts_with('-') ? "→" : written;
}

FileRule read_rule(const Grammar& grammar, std::string_view text, Span rule) {
  RuleReader reader(grammar, text, rule);
  const Lexemes sides = reader.before_where();
  const Stretch arrow = find_arrow(sides);
  if (!arrow)
    throw Failure::bad_input({say::rule_has_no_arrow(), reader.rule.place, say::arrow_or_bracket()});
  reader.read_pattern(arrow.before(sides));
  reader.read_conditions();
  reader.rule.to = reader.read_known(arrow.after(sides), grammar.state, Dialect::result);
  return std::move(reader.rule);
}

FileRule with_conditions(const Grammar& grammar, FileRule rule, std::string_view text, Lexemes conditions,
                         const std::unordered_set<std::string_view>* free) {
  RuleReader reader(grammar, text, {});
  reader.rule = std::move(rule);
  reader.known = reader.rule.metavariables.size();
  reader.free = free;
  reader.read_conditions(conditions);
  return std::move(reader.rule);
}

FileRule read_start(const Grammar& grammar, std::string_view text, Span state) {
  RuleReader reader(grammar, text, state);
  reader.rule.to = reader.read(reader.before_where(), grammar.state);
  // A first state that leaves out its implicit part has an empty one.
  if (std::vector<std::string>& names = reader.rule.metavariables;
      !names.empty() && names.back().ends_with('_')) {
    names.pop_back();
    reader.rule.to.parts.back() = {Template::Form::empty_environment};
  }
  if (reader.rule.metavariables.size() != 1)
    throw Failure::bad_input({say::start_needs_a_program(), reader.rule.place});
  return std::move(reader.rule);
}

FileRule read_final(const Grammar& grammar, std::string_view text, Span state) {
  RuleReader reader(grammar, text, state);
  const Lexemes sides = reader.before_where();
  const Stretch gives = find_outside(sides, "gives");
  reader.read_pattern(gives.before(sides));
  reader.read_conditions();
  FileRule& rule = reader.rule;
  const auto result =
      std::find_if(rule.metavariables.begin(), rule.metavariables.end(), [&](const std::string& name) {
        const SortKind kind = grammar.sorts[grammar.sort_named(name).value_or(0)].kind;
        return kind == SortKind::term || kind == SortKind::integer;
      });
  if (gives) {
    rule.to = reader.read_known(gives.after(sides), built_in::anything);
  } else {
    rule.to = result == rule.metavariables.end()
                  ? rule.from
                  : Template{.index = static_cast<std::size_t>(result - rule.metavariables.begin())};
  }
  return std::move(rule);
}

void name_for_operators(const Grammar& grammar, FileRule& rule) {
  const std::string_view name = rule.name.text();
  const std::string_view first = name.substr(0, name.find('-'));
  const auto found = std::find(rule.metavariables.begin(), rule.metavariables.end(), first);
  const Sort& sort = grammar.sorts[grammar.sort_named(first).value_or(0)];
  if (found == rule.metavariables.end() || first == name || sort.kind != SortKind::operation) return;
  rule.family = static_cast<std::size_t>(found - rule.metavariables.begin());
  for (const auto& [op, production] : sort.forms) {
    std::string own;
    for (const Element& element : grammar.productions[production].elements) own += element.terminal->text;
    rule.names.emplace_back(op, Symbol(own.append(name.substr(first.size()))));
  }
  std::sort(rule.names.begin(), rule.names.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
}

Sentence read_sentence(const Grammar& grammar, std::string_view text, Span sentence, const FileRule& rule) {
  Sentence parts{std::string()};
  for (std::size_t at = sentence.begin; at < sentence.end; ++at) {
    auto& words = std::get<std::string>(parts.back());
    if (text[at] != '{') {
      const bool is_blank = text[at] == ' ' || text[at] == '\n' || text[at] == '\t';
      if (!is_blank || !words.ends_with(' ')) words += is_blank ? ' ' : text[at];
      continue;
    }
    const std::size_t end = text.substr(0, sentence.end).find('}', at);
    if (end == std::string_view::npos) throw Failure::bad_input({say::brace_not_closed(), Span::of(at, 1)});
    RuleReader reader(grammar, text, Span::of(at + 1, end - at - 1));
    reader.rule.metavariables = rule.metavariables;
    reader.known = rule.metavariables.size();
    parts.emplace_back(reader.read_quoted());
    parts.emplace_back(std::string());
    at = end;
  }
  return parts;
}

}  // namespace kmachine::custom
