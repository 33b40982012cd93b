#include "checker/custom/rows.hpp"

#include <algorithm>

#include "checker/custom/words.hpp"
#include "checker/outline/brackets.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

constexpr std::size_t longest_row = 2000;

bool is_an_arrow_sign(const Word& word, const GrammarReader& reader) {
  return word.is(arrow) || word.is(maps_to) || word.is(double_arrow) ||
         (!is_spelt_with_letters(word) && reader.is_own_arrow(word.text));
}

/// Takes what is written on the arrow `words[at]` off the line: `↦c`, `↦_E*`, `→^3`, `→⁺`.
std::size_t drop_marks_of_arrow(std::vector<Word>& words, std::size_t at, LineEdits& edits) {
  std::size_t next = at + 1;
  for (; next < words.size() && (words[next].gap == Gap::none || (next == at + 1 && words[next].text == "∗"));
       ++next) {
    const Word& mark = words[next];
    const bool is_script = is_among(words[next - 1].text, "^ _ {");
    const Word& after = word_at(words, next + 1);
    const bool names_the_machine =
        mark.text.starts_with('_') ||
        (is_among(mark.text, "c C E K M m") && (after.gap != Gap::none || is_among(after.text, "* ^")));
    const bool counts = is_among(mark.text, "* ∗ + ⁺ ⋆ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹") || (is_script && mark.is(number));
    const bool is_a_brace = (mark.text == "{" && is_script) || (mark.text == "}" && next > at + 3);
    if (!counts && !names_the_machine && !is_script && !is_a_brace && mark.text != "^") break;
    if (counts) words[at].role = Role::many_steps;
    edits.drop(next);
  }
  return next - 1;
}

/// Whether the last of the words is an arrow of a binding, a type or a function. `opener` is the innermost
/// bracket that is open there.
bool is_inside_a_term(Words words, const Word* opener, CodeFinder& finder) {
  const Words before = words.first(words.size() - 1);
  if (opener != nullptr && opener->partner > 0) return true;
  if (before.empty() || !finder.reader().is_terminal(words.back().text)) return false;
  const bool follows_a_name = is_spelt_with_letters(before.back());
  if (opener != nullptr && (opener->is(open_bracket) || opener->is(open_brace))) return follows_a_name;
  if ((!follows_a_name && !before.back().is(close_paren)) || finder.is_a_label(before)) return false;
  const std::optional<FoundState> state = finder.state_in(before);
  if (state && state->most == before.size()) return false;
  return finder.reach_in(words) == words.size() || (words.back().is(double_arrow) && !state);
}

Words after_the_last_step(Words words) {
  const auto step = std::find_if(words.rbegin(), words.rend(), links_states);
  return words.subspan(static_cast<std::size_t>(words.rend() - step));
}

Words before_the_first_step(Words words) {
  return {words.begin(), std::find_if(words.begin(), words.end(), links_states)};
}

/// `ε ▷ [z/x]s(x) = ε ▷ s(z)`, or the second half of that on a line of its own.
bool restates_at(Words words, std::size_t at, CodeFinder& finder) {
  if (!is_among(words[at].text, "= ≡")) return false;
  if (at == 0)
    return finder.reach_in(words.subspan(1)) > 0 && !finder.reader().signs_of_a_state(words).empty();
  const std::optional<FoundState> before = finder.state_in(words.first(at));
  if (!before || before->most != at) return false;
  // The language may have an `=` of its own.
  const auto is_a_step = [](const Word& word) { return word.is(arrow) || word.is(maps_to); };
  const Words after{words.begin() + static_cast<std::ptrdiff_t>(at) + 1,
                    std::find_if(words.begin() + static_cast<std::ptrdiff_t>(at), words.end(), is_a_step)};
  return finder.reach_in(words.first(at + 1)) <= at || finder.state_in(after);
}

void find_steps(std::vector<Word>& words, CodeFinder& finder) {
  LineEdits edits(words);
  std::vector<const Word*> open;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    Word& word = words[at];
    if (word.opens()) open.push_back(&word);
    if (word.closes() && !open.empty()) open.pop_back();
    if (word.role == Role::restates) word.role = Role::defines;
    if (open.empty() && at - begin <= longest_row &&
        restates_at(Words(words).subspan(begin), at - begin, finder)) {
      word.role = Role::restates;
      begin = at + 1;
    }
    if (!is_an_arrow_sign(word, finder.reader()) || at - begin > longest_row ||
        is_inside_a_term(Words(words).subspan(begin, at + 1 - begin), open.empty() ? nullptr : open.back(),
                         finder))
      continue;
    if (!word.is_arrow()) word.role = Role::step;
    at = drop_marks_of_arrow(words, at, edits);
    begin = at + 1;
    open.clear();
  }
  edits.apply();
}

Word sign_before(const Word& word, std::string_view text) {
  Word sign{{unknown_character, text, word.span, {}, true}, word.line, Gap::space};
  if (custom::lexemes_of(text).front().opens()) sign.kind = open_angle;
  if (custom::lexemes_of(text).front().closes()) sign.kind = close_angle;
  return sign;
}

/// The words with the signs of `form` around the cells from `edges[first]` on, one cell to a slot.
std::vector<Word> in_the_form(Words words, const std::vector<std::size_t>& edges, std::size_t first,
                              const custom::Production& form) {
  const auto at = [&](std::size_t edge) { return words.begin() + static_cast<std::ptrdiff_t>(edges[edge]); };
  std::vector<Word> filled(words.begin(), at(first));
  std::size_t cell = first;
  for (const custom::Element& element : form.elements) {
    const std::size_t size = filled.size();
    if (element.terminal != nullptr) {
      filled.push_back(sign_before(*at(first), element.terminal->text));
    } else if (cell + 1 < edges.size()) {
      filled.insert(filled.end(), at(cell), at(cell + 1));
      ++cell;
    } else {
      return {};
    }
    filled[size].gap = &element == &form.elements.front() ? Gap::cell : Gap::space;
  }
  filled.insert(filled.end(), at(cell), words.end());
  return filled;
}

/// With several forms of one shape, the columns of a table do not say which is meant.
bool is_told_by_its_columns(const custom::Production& form, const custom::Grammar& grammar) {
  const auto is_of_a_state = [&](const custom::Production& any) {
    return any.sort == grammar.state && any.makes == custom::Production::Makes::construct &&
           any.use != custom::Production::Use::in_rules;
  };
  const auto is_alike = [&](const custom::Production& other) {
    return is_of_a_state(other) && other.parts == form.parts && other.constructor != form.constructor;
  };
  return is_of_a_state(form) && form.parts > 1 &&
         std::none_of(grammar.productions.begin(), grammar.productions.end(), is_alike);
}

/// A table may have a column for each part of a state, and Markdown takes a state's own `|` for an edge.
void restore_signs_of_a_table(std::vector<Word>& words, CodeFinder& finder) {
  constexpr std::size_t most_cells = 8;
  const std::size_t begin = words.size() - after_the_last_step(words).size();
  // Plain text makes its columns with spaces.
  const bool has_cells =
      std::any_of(words.begin(), words.end(), [](const Word& word) { return word.gap == Gap::cell; });
  std::vector<std::size_t> edges;
  for (std::size_t at = begin; at < words.size(); ++at) {
    if (at == begin || words[at].gap == (has_cells ? Gap::cell : Gap::wide)) edges.push_back(at);
  }
  if (edges.size() < 2 || edges.size() > most_cells ||
      finder.start_with_a_definition(after_the_last_step(words)) ||
      finder.state_in(after_the_last_step(words)))
    return;
  const auto takes = [&](std::vector<Word> tried) {
    match_brackets(tried);
    const Words last = after_the_last_step(tried);
    const std::optional<FoundState> state = last.empty() ? std::nullopt : finder.state_in(last);
    // The titles of the columns could be read as variables.
    if (!state || prose_words_in(last.subspan(state->begin, state->least - state->begin)) > 0) return false;
    words = std::move(tried);
    return true;
  };
  for (const std::string_view sign : {"|", "||"}) {
    for (std::size_t edge = 1; edge < edges.size() && finder.reader().is_terminal(sign); ++edge) {
      std::vector<Word> tried = words;
      tried.insert(tried.begin() + static_cast<std::ptrdiff_t>(edges[edge]),
                   sign_before(words[edges[edge]], sign));
      if (takes(std::move(tried))) return;
    }
  }
  edges.push_back(words.size());
  const custom::Grammar& grammar = finder.reader().grammar();
  for (const custom::Production& form : grammar.productions) {
    if (!is_told_by_its_columns(form, grammar)) continue;
    for (std::size_t first = 0; first + form.parts < edges.size(); ++first) {
      if (takes(in_the_form(words, edges, first, form))) return;
    }
  }
}

bool ends_in_a_whole_definition(Words words, CodeFinder& finder) {
  if (!finder.start_with_a_definition(words)) return false;
  const std::vector<Definition> found = finder.definitions_in(words);
  return !found.empty() && finder.part_in(found.back().body);
}

bool is_more_of_a_definition(Words end, Words start, Words both, CodeFinder& finder) {
  if (length_of_defining_sign(end, end.size() - 1) > 0 || open_brackets(end) > 0) return true;
  const auto joins = [](const Word& word) {
    return (is_a_symbol(word) && !word.opens() && !word.closes()) || word.is(comma);
  };
  const std::vector<Definition> above = finder.definitions_in(end);
  if (!joins(start[0]) && (ends_in_a_whole_definition(end, finder) || !joins(end.back()))) return false;
  const std::vector<Definition> found = finder.definitions_in(both);
  return !above.empty() && found.size() >= above.size() && finder.part_in(found[above.size() - 1].body) &&
         found[above.size() - 1].body.size() > above.back().body.size();
}

/// Whether `start`, which opens a line, is more of the `end` of the line above.
bool is_more_of(Words end, Words start, CodeFinder& finder) {
  if (end.empty() || start.empty() || end.back().is_prose() ||
      (start[0].is_prose() && open_brackets(end) <= 0))
    return false;
  if (open_brackets(end) > 0 && open_brackets(start) < 0) return true;
  std::vector<Word> both(end.begin(), end.end());
  both.insert(both.end(), start.begin(), start.end());
  both[end.size()].after_space = true;
  both[end.size()].gap = Gap::space;
  match_brackets(both);
  if (finder.start_with_a_definition(end) && finder.reader().signs_of_a_state(start).empty())
    return is_more_of_a_definition(end, start, both, finder);
  if (ends_in_a_whole_definition(end, finder)) return false;
  // Dots on a line of their own stand for steps, and a number for a page.
  const auto is_alone = [](Words words) {
    return words.size() == 1 && (words[0].is_ellipsis() || words[0].is(number));
  };
  if (is_alone(end) || finder.is_a_label(end)) return false;
  if (finder.state_in(end) && (!is_a_symbol(start[0]) || start[0].opens() || is_alone(start))) return false;
  if (finder.reach_in(end) < end.size()) return false;
  const std::optional<FoundState> whole = finder.state_in(both);
  if (whole) return whole->begin < end.size() && whole->most > end.size();
  return finder.reach_in(both) > end.size() &&
         (!finder.state_in(start) || (is_a_symbol(end.back()) && !end.back().closes()));
}

/// Adds `next` to `row` if it is the rest of it. A rule's name beside the first half moves to the end.
bool join_if_wrapped(TextLine& row, TextLine& next, CodeFinder& finder) {
  if (row.words.size() > longest_row || next.title == Title::heading || next.words.empty() ||
      (next.title == Title::item && open_brackets(next.words) >= 0))
    return false;
  const Words end = after_the_last_step(row.words);
  // `[x` above `↦ 1]`
  if (next.words[0].is_arrow() && end.size() > 1 && open_brackets(end) > 0 &&
      is_spelt_with_letters(end.back()) && is_among(end[end.size() - 2].text, "[ { ,") &&
      open_brackets(next.words) < 0)
    next.words[0].role = Role::code;
  const Words start = before_the_first_step(next.words);
  if (start.empty() ||
      (start.size() < next.words.size() && finder.is_a_label(start) && open_brackets(start) == 0))
    return false;
  std::size_t code = end.size();
  for (std::size_t at = end.size(); at-- > 1 && finder.is_a_label(end.subspan(at));) {
    const Words beside = end.subspan(at);
    if (end[at].gap >= Gap::wide && open_brackets(beside) == 0 &&
        (prose_words_in(beside) > 0 || finder.reader().is_rule_name(beside[beside[0].opens() ? 1 : 0].text)))
      code = at;
  }
  if (!is_more_of(end.first(code), start, finder)) return false;
  next.words[0].gap = Gap::space;
  next.words[0].after_space = true;
  row.words.insert(row.words.end() - static_cast<std::ptrdiff_t>(end.size() - code), next.words.begin(),
                   next.words.end());
  match_brackets(row.words);
  return true;
}

}  // namespace

std::vector<TextLine> whole_rows(std::vector<TextLine> lines, CodeFinder& finder) {
  // Each line that is added has the row read again from its start.
  constexpr std::size_t most_lines_joined = 40;
  std::vector<TextLine> rows;
  std::size_t joined = 0;
  for (TextLine& line : lines) {
    find_steps(line.words, finder);
    restore_signs_of_a_table(line.words, finder);
    if (!rows.empty() && ++joined < most_lines_joined && join_if_wrapped(rows.back(), line, finder)) continue;
    rows.push_back(std::move(line));
    joined = 0;
  }
  return rows;
}

}  // namespace kmachine::check
