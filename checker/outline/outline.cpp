#include "checker/outline/outline.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "checker/outline/builder.hpp"
#include "checker/outline/environments.hpp"
#include "checker/outline/forms.hpp"
#include "checker/outline/pauses.hpp"
#include "checker/outline/schemas.hpp"
#include "checker/outline/signs.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

bool is_empty_stack(Words stack) {
  return (stack.size() == 1 && stack[0].is(empty_stack)) || (stack.size() == 2 && stack[0].is(open_bracket));
}

bool has_substitution(Words words) {
  return std::adjacent_find(words.begin(), words.end(),
                            [](const Word& a, const Word& b) { return a.is(name) && b.is(Op::assign); }) !=
             words.end() &&
         words.back().is(close_bracket);
}

bool is_a_sentence(Words words) {
  return std::count_if(words.begin(), words.end(), [](const Word& word) { return word.is_prose(); }) > 2;
}

/// Neither a sentence nor an expression, or a sentence where an arrow promises a state.
bool may_be_a_garbled_state(Words words) {
  const auto is_noise = [](const Word& word) {
    return word.is(unknown_character) || word.role == Role::comment || word.is(empty_stack);
  };
  return !words.empty() &&
         (words[0].is_arrow() || words.back().is_arrow() ||
          (!is_a_sentence(words) &&
           (has_hole(words) || std::any_of(words.begin(), words.end(), is_noise)))) &&
         definitions_in(words).empty() && !is_side_calculation(words);
}

/// An operator between operands, outside any bracket or function, makes no value.
bool may_be_a_value(Words focus) {
  for (std::size_t at = 0; at < focus.size() && !focus[at].is(lambda) && !focus[at].is(kw_fun);
       at = next_outside(focus, at)) {
    const bool is_arithmetic = focus[at].is(operator_symbol) && focus[at].op < Op::pair;
    if (at > 0 && is_arithmetic) return is_side_calculation(focus);
    if (focus[at].is(kw_if) || focus[at].is(kw_let) || focus[at].is(kw_letcc)) return false;
  }
  return true;
}

/// Reads the lines in order.
class Outliner : OutlineBuilder {
 public:
  explicit Outliner(Outline& outline) : OutlineBuilder(outline) {}

  void read(const TextLine& line) {
    if (line.after_blank) pause(Pause::blank);
    const std::vector<Clause> clauses = clauses_of(line.words, outline_.machine);
    // Outside a derivation, "[] is the empty stack, and ≻ evaluates" only explains the signs.
    const bool has_state = std::any_of(clauses.begin(), clauses.end(), [&](const Clause& clause) {
      return clause.has_state() && (is_under_way() || !is_a_sentence(clause.stack));
    });
    if (!has_state && !line.under_bar) return read_aside(line, clauses);
    if (line.title == Title::heading || pause_made_by(line) == Pause::heading)
      start_title(clauses[0].lead, Pause::heading);
    read_states(line, clauses);
  }

  [[nodiscard]] const std::vector<Chain>& chains() const { return chains_; }

 private:
  void read_states(const TextLine& line, const std::vector<Clause>& clauses) {
    const std::size_t first = outline_.entries.size();
    for (std::size_t index = 0; index < clauses.size(); ++index)
      read(clauses[index], index + 1 < clauses.size());
    if (first < outline_.entries.size()) chains_.push_back({first, outline_.entries.size(), line.under_bar});
  }

  /// A line with no stack and no direction.
  void read_aside(const TextLine& line, const std::vector<Clause>& clauses) {
    const Words words = line.words;
    const auto is_dot = [](const Word& word) {
      return word.is_ellipsis() || word.text == "⋮" || word.is(dot) || word.is_arrow();
    };
    const bool starts_with_dots = is_under_way() && !words.empty() && is_among(words[0].text, "… ⋮");
    if (starts_with_dots || (!words.empty() && std::all_of(words.begin(), words.end(), is_dot)))
      return link(words.size() == 1 && words[0].role == Role::step ? Link::step : Link::many_steps);

    if (is_under_way() && may_be_a_garbled_state(words))
      next_.follows_unread_text = outline_.entries.back().precedes_unread_text = true;
    if (is_under_way() && !has_prose(words) && is_side_calculation(words)) return note_working(clauses);
    const Words only = clauses[0].lead.empty() && clauses.size() > 1 ? clauses[1].lead : clauses[0].lead;
    const bool is_working = clauses.size() > 1 || (!only.empty() && has_substitution(only));
    if (is_under_way() && is_working && !has_prose(only.first(length_of_code(only).most)) &&
        definitions_in(words).empty()) {
      return read_states(line, clauses);
    }
    // `p2 ⇌`, with the program on the lines below.
    if (words.size() >= 2 && may_be_defined_at(words, words.size() - 2) &&
        words[words.size() - 2].text[0] == 'p') {
      announces_ = true;
      return start_title(words.subspan(words.size() - 2, 1), Pause::heading);
    }
    add_text(line);
    if (!note_definitions(words)) note_statement(words);
    note_announcement(words);
  }

  void note_working(const std::vector<Clause>& clauses) {
    for (const Clause& clause : clauses) {
      link(clause.link);
      if (!clause.lead.empty()) outline_.working_lines.push_back(clause.lead[0].line);
    }
  }

  /// A lone `≺` returns the focus above, and `≺ [x := 0]` the value that is about to be substituted.
  void complete_shorthand(Clause& clause) {
    if (!clause.direction || clause.direction->is(evaluates) || last() == nullptr ||
        next_.pause >= Pause::heading)
      return;
    const Words focus = clause.focus;
    if (focus.empty()) {
      clause.focus = last()->clause.focus;
      clause.least_focus = last()->clause.least_focus;
    } else if (focus.size() > 4 && focus[0].is(open_bracket) && focus[2].is(Op::assign)) {
      clause.focus = focus.subspan(3, end_of_group(focus, 0) - 4);
      clause.least_focus = clause.focus.size();
      link(Link::restates);
    } else {
      return;
    }
    next_.is_shorthand = true;
  }

  void read(Clause clause, bool arrow_follows) {
    link(clause.link);
    if (!clause.label.empty()) label_ = clause.label;
    if (!clause.has_state()) return read_bare_expression(clause);

    // `P | ρ1 = {x ↦ 1} ≻ e` names the environment where it first appears.
    if (clause.environment.size() > 2 && clause.environment[1].is(Op::equal)) {
      add_definition(Definition{.name = clause.environment[0], .body = clause.environment.subspan(2)});
      clause.environment = clause.environment.first(1);
    }
    // `P' = stack ≻ e` names the stack of a state; away from a derivation, that is all it does.
    const Words lead = clause.lead;
    if (lead.size() >= 2 && may_be_defined_at(lead, lead.size() - 2) && !clause.stack.empty()) {
      const bool is_state =
          is_under_way() || arrow_follows || link_ != Link::none || is_empty_stack(clause.stack);
      add_definition(
          Definition{.name = lead[lead.size() - 2],
                     .body = clause.stack,
                     .surplus = is_state ? Words{} : Words(clause.stack.end(), clause.focus.end())});
      clause.lead = lead.first(lead.size() - 2);
      if (!is_state) return;
    }
    if (has_prose(clause.lead) && !note_definitions(clause.lead)) note_statement(clause.lead);
    add(clause);
    note_definitions(clause.remark);
  }

  // After `≡` an expression restates the focus. After an arrow it is working, unless it is a lone value,
  // which stands for a state.
  void read_bare_expression(Clause clause) {
    const CodeLength length = length_of_code(clause.lead);
    const Words code = clause.lead.first(length.most);
    const bool is_number = code.size() == 1 && code[0].is(number) && clause.link == Link::none;
    if (code.empty() || has_prose(code) || last() == nullptr || is_number || code[0].role != Role::code ||
        !definitions_in(clause.lead).empty()) {
      note_definitions(clause.lead);
      return;
    }
    const bool is_a_value = code.size() == 1 && code[0].is_literal() && clause.link != Link::none;
    if (clause.link != Link::restates && (!is_a_value || last()->looks_final() || worked_aside_)) {
      worked_aside_ = has_substitution(code);
      if (code[0].line != last()->line) outline_.working_lines.push_back(code[0].line);
      return;
    }
    if (clause.link == Link::restates && worked_aside_) {
      link_ = Link::step;
      return;
    }
    clause = {clause.link, {},
              {},          clause.link == Link::restates ? last()->clause.direction : std::nullopt,
              code,        length.least};
    add(clause);
  }

  void add(Clause clause) {
    const Words first = clause.stack.empty() ? clause.focus : clause.stack;
    const std::uint32_t line = first.empty() ? clause.direction->line : first[0].line;
    complete_shorthand(clause);
    Entry entry = take_entry(clause, line);
    entry.has_empty_stack =
        is_empty_stack(clause.stack) || (clause.stack.empty() && leaves_empty_stack(entry));
    add_entry(std::move(entry));
    worked_aside_ = false;
  }

  /// Whether an entry with no stack means `□`, rather than the stack above: after a return, the stack
  /// changes.
  [[nodiscard]] bool leaves_empty_stack(const Entry& entry) const {
    if (last() == nullptr || entry.pause == Pause::heading || last()->has_empty_stack) return true;
    if (entry.pause == Pause::item && entry.clause.direction && entry.clause.direction->is(evaluates))
      return true;
    return entry.clause.link != Link::restates && last()->clause.direction &&
           !last()->clause.direction->is(evaluates);
  }

  bool note_definitions(Words words) { return add_definitions(definitions_in(words)); }

  void note_statement(Words words) { add_statement(longest_code(words), words); }

  bool worked_aside_ = false;
  std::vector<Chain> chains_;
};

}  // namespace

bool Entry::looks_initial() const {
  if (landmark) return landmark->is_initial;
  return has_empty_stack && clause.direction && clause.direction->is(evaluates);
}

bool Entry::looks_final() const {
  if (landmark) return landmark->is_final;
  return has_empty_stack && clause.direction && !clause.direction->is(evaluates) &&
         may_be_a_value(clause.focus.first(std::min(clause.least_focus, clause.focus.size())));
}

bool Outline::has_states_in(std::size_t section, std::size_t current) const {
  const auto first = std::partition_point(entries.begin(), entries.end(),
                                          [&](const Entry& entry) { return entry.section < section; });
  return section < current && first != entries.end() && first->section == section;
}

const Definition* Outline::definition_of(std::string_view name, std::size_t section,
                                         std::uint32_t line) const {
  const auto found = definitions.find(name);
  if (found == definitions.end()) return nullptr;
  const std::deque<Definition>& all = found->second;
  const auto next = std::partition_point(all.begin(), all.end(), [&](const Definition& definition) {
    return definition.section < section || (definition.section == section && definition.name.line <= line);
  });
  const Definition* latest = next == all.begin() ? nullptr : &*std::prev(next);
  if (latest != nullptr && latest->section == section) return latest;
  return next != all.end() && next->section == section ? &*next : latest;
}

Outline outline_of(const documents::PlainText& page, Machine machine) {
  Outline outline;
  outline.machine = machine;
  outline.lines = lines_of_words(page);
  if (machine == Machine::cek) find_environments(outline.lines);
  outline.vocabulary = assign_roles(outline.lines);
  find_signs_used_as_directions(outline.lines);
  outline.lines = join_broken_lines(std::move(outline.lines));
  for (TextLine& line : outline.lines) {
    // A form may have been broken over lines.
    if (!line.words.empty() && line.words.front().line != line.words.back().line) rewrite_forms(line.words);
    close_frames(line.words);
  }
  Outliner outliner(outline);
  for (const TextLine& line : outline.lines) outliner.read(line);
  set_schemas_aside(outline, outliner.chains());
  return outline;
}

}  // namespace kmachine::check
