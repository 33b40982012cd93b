#include "checker/custom/outline.hpp"

#include <algorithm>

#include "checker/custom/model.hpp"
#include "checker/custom/rows.hpp"
#include "checker/custom/words.hpp"
#include "checker/outline/builder.hpp"
#include "checker/outline/pauses.hpp"
#include "syntax/traversal.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// The words of a row between two arrows.
struct Stretch {
  Words words;
  const Word* arrow_before = nullptr;
  bool has_arrow_after = false;
};

std::vector<Stretch> stretches_of(Words row) {
  std::vector<Stretch> stretches;
  std::size_t begin = 0;
  for (std::size_t at = 0; at <= row.size(); ++at) {
    if (at < row.size() && !links_states(row[at])) continue;
    stretches.push_back(
        {row.subspan(begin, at - begin), begin == 0 ? nullptr : &row[begin - 1], at < row.size()});
    begin = at + 1;
  }
  return stretches;
}

bool stands_for_steps(const Word& word) { return word.is_ellipsis() || word.text == "⋮"; }

void learn_variables(const Term& term, const custom::Grammar& grammar, Vocabulary& vocabulary) {
  for_each_subterm(term, [&](const Term& part) {
    const bool is_a_location = part.is(Kind::variable) && grammar.is_location(part.name().text());
    if ((part.is_parameter() || part.is_environment() || is_a_location) && part.name().text() != "…")
      vocabulary.variables.insert(part.name().text());
    return Walk::into;
  });
}

class StateOutliner : OutlineBuilder {
 public:
  StateOutliner(Outline& outline, CodeFinder& finder)
      : OutlineBuilder(outline), finder_(finder), reader_(finder.reader()) {}

  /// `next` is the row below, if there is one.
  void read(const TextLine& row, const TextLine* next) {
    if (row.after_blank) pause(Pause::blank);
    std::vector<Stretch> stretches = stretches_of(row.words);
    if (next != nullptr && !stretches.back().words.empty()) {
      const Stretch below = stretches_of(next->words).front();
      stretches.back().has_arrow_after = below.has_arrow_after && finder_.is_a_label(below.words);
    }
    std::vector<std::optional<FoundState>> states;
    states.reserve(stretches.size());
    for (const Stretch& stretch : stretches)
      learn(states.emplace_back(state_of(stretch)).value_or(FoundState{}).term);
    const auto first =
        std::find_if(states.begin(), states.end(), [](const auto& state) { return state.has_value(); });
    if (first == states.end() || only_gives_a_result(stretches, states)) return read_aside(row);

    const Stretch& opening = stretches[static_cast<std::size_t>(first - states.begin())];
    if (is_a_schema(row, opening, first->value_or(FoundState{}), stretches)) {
      outline_.schema_lines.push_back(opening.words[0].line);
      awaits_right_side_ =
          std::count_if(first, states.end(), [](const auto& state) { return state.has_value(); }) == 1;
      return pause(Pause::prose);
    }
    awaits_right_side_ = false;
    if (row.title == Title::heading || pause_made_by(row) == Pause::heading)
      start_title(row.words, Pause::heading);
    for (std::size_t at = 0; at < stretches.size(); ++at) read(stretches[at], states[at]);
  }

  void pass_over(const TextLine& row) {
    outline_.schema_lines.push_back(row.words.front().line);
    pause(Pause::prose);
  }

  /// "where x = 3" says what a variable holds, and names no part. Only where variables are replaced, and
  /// never looked up, can a name that is given before a run be told from one.
  void drop_definitions_of_variables() {
    const std::vector<custom::Sort>& sorts = reader_.grammar().sorts;
    const bool looks_up = std::any_of(sorts.begin(), sorts.end(),
                                      [](const custom::Sort& sort) { return sort.has_environments; });
    std::erase_if(outline_.definitions, [&](const auto& named) {
      const std::optional<custom::SortId> sort = reader_.grammar().sort_named(named.first);
      return outline_.vocabulary.variables.contains(named.first) &&
             (looks_up || defined_in_a_run_.contains(named.first)) &&
             (!sort || part_of_sort(reader_.grammar(), *sort) == Part::expression);
    });
  }

 private:
  /// "Result: ⟨k || s⟩" gives a value, which may look just like a state.
  [[nodiscard]] bool only_gives_a_result(const std::vector<Stretch>& stretches,
                                         const std::vector<std::optional<FoundState>>& states) const {
    if (last() == nullptr || is_under_way() || has_open_arrow_ || !word_at(stretches[0].words, 0).is_prose())
      return false;
    const bool stands_alone = stretches.size() == 1 && !stretches[0].has_arrow_after;
    return std::none_of(states.begin(), states.end(), [&](const std::optional<FoundState>& state) {
      return state && state->term && (!stands_alone || landmark_of(reader_.file(), state->term).is_initial);
    });
  }

  std::optional<FoundState> state_of(const Stretch& stretch) {
    const Words words = stretch.words;
    if (words.empty()) return std::nullopt;
    const bool is_linked = stretch.arrow_before != nullptr || stretch.has_arrow_after || has_open_arrow_;
    const auto is_of_a_grammar = [](const Word& a, const Word& b) { return a.text == "::" && b.text == "="; };
    if (std::adjacent_find(words.begin(), words.end(), is_of_a_grammar) != words.end()) return std::nullopt;
    std::optional<FoundState> found = finder_.state_in(words);
    // `κ0 = ⟨k || s⟩` names a value, and `s0 = ⟨k || s⟩ → …` a state.
    const bool defines = finder_.start_with_a_definition(words);
    if (found) {
      const bool is_the_body = found->begin > 0 && length_of_defining_sign(words, found->begin - 1) > 0;
      const bool takes_a_step =
          stretch.arrow_before != nullptr || landmark_of(reader_.file(), found->term).is_initial;
      return !defines || !is_the_body || takes_a_step ? found : std::nullopt;
    }
    const FoundState unread = finder_.unreadable_state_in(words);
    const Words code = words.subspan(unread.begin, unread.most - unread.begin);
    const bool has_a_sign = !reader_.signs_of_a_state(code).empty();
    const auto symbols = std::count_if(code.begin(), code.end(), [&](const Word& word) {
      return !stands_for_steps(word) &&
             (is_a_symbol(word) || (!word.is(dot) && reader_.is_terminal(word.text)));
    });
    const bool is_code = symbols > 2 * static_cast<std::ptrdiff_t>(prose_words_in(code));
    const bool follows_a_step = stretch.arrow_before != nullptr && stretch.arrow_before->is_arrow();
    const bool is_in_a_run =
        has_a_sign ? is_linked || (prose_words_in(words.first(unread.most)) <= 1 && code.size() > 2)
                   : follows_a_step && is_under_way() && symbols > 1;
    return (!defines || (stretch.arrow_before != nullptr && has_a_sign)) && is_code && is_in_a_run
               ? std::optional(unread)
               : std::nullopt;
  }

  [[nodiscard]] std::size_t count_metavariables(Words words) const {
    return static_cast<std::size_t>(std::count_if(words.begin(), words.end(), [&](const Word& word) {
      return word.is(name) && reader_.is_metavariable(word.text) && !reader_.is_defined(word.text) &&
             !outline_.vocabulary.variables.contains(word.text) && !is_followed_by_an_operand(words, word);
    }));
  }

  /// UNSW's `n 3` is a number, and its `n` alone a metavariable.
  [[nodiscard]] bool is_followed_by_an_operand(Words words, const Word& word) const {
    return reader_.is_terminal(word.text) && &word != &words.back() && (&word + 1)->is(number);
  }

  /// A rule has metavariables that nothing defines, and is no part of a longer run.
  [[nodiscard]] bool is_a_schema(const TextLine& row, const Stretch& opening, const FoundState& state,
                                 const std::vector<Stretch>& stretches) const {
    const Words code = opening.words.subspan(state.begin, state.least - state.begin);
    const bool is_linked = opening.arrow_before != nullptr || link_ != Link::none || has_open_arrow_;
    if (row.under_bar ||
        (awaits_right_side_ && opening.arrow_before != nullptr && count_metavariables(code) > 0))
      return true;
    const bool is_in_a_run = last() != nullptr && !last()->looks_final() && next_.pause < Pause::prose;
    if ((is_linked && is_under_way()) || is_in_a_run) return false;
    const std::size_t metavariables = count_metavariables(code);
    if (metavariables == 0) return false;
    const bool has_both_sides = &opening != &stretches.back() && !stretches.back().words.empty();
    if (has_both_sides) return &opening + 1 == &stretches.back() && !stretches.back().has_arrow_after;
    return (!stretches.back().has_arrow_after && !is_under_way()) || metavariables > 1;
  }

  void read_aside(const TextLine& row) {
    const Words words = row.words;
    if (words.empty()) return add_text(row);
    const bool has_dots = std::any_of(words.begin(), words.end(), stands_for_steps);
    const auto is_a_mark = [](const Word& word) {
      return stands_for_steps(word) || word.is_arrow() || word.is(dot);
    };
    if (std::all_of(words.begin(), words.end(), is_a_mark) && !has_dots) {
      for (const Word& word : words) follow(word);
      return;
    }
    const std::vector<Definition> definitions = finder_.definitions_in(words);
    const bool is_in_a_run = is_under_way() && pause_made_by(row) < Pause::heading;
    if (is_in_a_run && definitions.empty() && (has_dots || words[0].is_arrow()) &&
        prose_words_in(words) == 0 && std::count_if(words.begin(), words.end(), is_a_symbol) <= 3)
      return link(Link::many_steps);
    if (is_in_a_run && definitions.empty()) note_interruption(words);
    add_text(row);
    if (!note(definitions)) add_statement(finder_.program_in(words), words);
    note_announcement(words);
  }

  /// People say in words that they leave steps out. Anything else between two states may be a garbled one.
  void note_interruption(Words words) {
    if (prose_words_in(words) > 0) is_after_prose_ = true;
    const auto symbols = static_cast<std::size_t>(std::count_if(words.begin(), words.end(), is_a_symbol));
    if (symbols > prose_words_in(words) + 1 || words[0].is_arrow())
      next_.follows_unread_text = outline_.entries.back().precedes_unread_text = true;
  }

  void follow(const Word& sign) {
    if (sign.role == Role::restates && link_ == Link::none) link_ = Link::restates;
    if (!sign.is_arrow()) return;
    if (link_ == Link::restates) link_ = Link::none;
    link(sign.role == Role::step ? Link::step : Link::many_steps);
    if (!sign.label.empty() && !is_among(sign.label, "c C E M m")) label_ = sign.label;
    has_open_arrow_ = true;
  }

  void learn(const Term& term) {
    if (term) learn_variables(term, reader_.grammar(), outline_.vocabulary);
  }

  bool note(const std::vector<Definition>& definitions) {
    for (const Definition& definition : definitions) {
      learn(finder_.part_in(definition.body));
      if (is_under_way()) defined_in_a_run_.insert(definition.name.text);
    }
    return add_definitions(definitions);
  }

  void read(const Stretch& stretch, std::optional<FoundState> state) {
    if (stretch.arrow_before != nullptr) follow(*stretch.arrow_before);
    Words words = stretch.words;
    if (!state) {
      // What follows the `=` is then only some working.
      if (link_ == Link::restates) link_ = Link::none;
      if (std::any_of(words.begin(), words.end(), stands_for_steps)) link(Link::many_steps);
      if (!note(finder_.definitions_in(words)) && finder_.is_a_label(words)) name_beside_ = words;
    }
    while (state) {
      const Words lead = words.first(state->begin);
      const Words rest = words.subspan(state->most);
      const bool has_another = !rest.empty() && rest[0].gap >= Gap::wide &&
                               prose_words_in(rest.first(1)) == 0 && !finder_.start_with_a_definition(rest);
      const std::optional<FoundState> another = has_another ? finder_.state_in(rest) : std::nullopt;
      if (prose_words_in(lead) > 0 && !note(finder_.definitions_in(lead)))
        add_statement(finder_.program_in(lead), lead);
      add(words, *state, another ? Words{} : rest);
      words = rest;
      state = another;
    }
  }

  void add(Words words, const FoundState& state, Words remark) {
    const Words lead = words.first(state.begin);
    const Words beside = std::exchange(name_beside_, {});
    const bool is_only_a_label =
        prose_words_in(lead) <= 1 && (lead.empty() || !lead.back().is_prose() || lead.size() == 1);
    Word direction{{evaluates, ""}};
    direction.origin = Origin::implied;
    Clause clause{.lead = is_only_a_label ? Words{} : lead,
                  .direction = direction,
                  .focus = words.subspan(state.begin, state.most - state.begin),
                  .least_focus = state.least - state.begin,
                  .remark = remark};
    clause.direction->text = "≻";
    if (remark.empty() && state.least == state.most) clause.remark = lead.empty() ? beside : lead;
    if (!lead.empty() && stands_for_steps(lead[0])) link(Link::many_steps);
    const Landmark landmark = state.term ? landmark_of(reader_.file(), state.term) : Landmark{};
    if (std::exchange(is_after_prose_, false) && next_.pause < Pause::heading && !landmark.is_initial &&
        is_only_a_label)
      link(Link::many_steps);

    Entry entry = take_entry(clause, clause.focus[0].line);
    entry.has_empty_stack = true;
    entry.landmark = landmark;
    add_entry(std::move(entry));
    has_open_arrow_ = false;
    if (!remark.empty()) note(finder_.definitions_in(remark));
    if (std::any_of(remark.begin(), remark.end(), stands_for_steps) && remark.size() == 1)
      link(Link::many_steps);
  }

  CodeFinder& finder_;
  const GrammarReader& reader_;
  NameSet defined_in_a_run_;
  Words name_beside_;
  bool has_open_arrow_ = false;
  bool is_after_prose_ = false;
  bool awaits_right_side_ = false;  ///< of a rule
};

}  // namespace

Outline outline_on(const custom::MachineFile& file, const documents::PlainText& page,
                   std::size_t integer_bits, RowsAside rows_aside) {
  Outline outline;
  const GrammarReader reader(file, outline.vocabulary.introduced, integer_bits);
  CodeFinder finder(reader);
  outline.lines = lines_of_words(page);
  sort_words(outline.lines, reader, outline.vocabulary);
  outline.lines = whole_rows(std::move(outline.lines), finder);
  StateOutliner outliner(outline, finder);
  const std::vector<bool> is_aside =
      rows_aside == nullptr ? std::vector<bool>(outline.lines.size()) : rows_aside(outline, file);
  for (std::size_t at = 0; at < outline.lines.size(); ++at) {
    const TextLine* next = at + 1 < outline.lines.size() ? &outline.lines[at + 1] : nullptr;
    is_aside[at] ? outliner.pass_over(outline.lines[at]) : outliner.read(outline.lines[at], next);
  }
  outliner.drop_definitions_of_variables();
  return outline;
}

}  // namespace kmachine::check
