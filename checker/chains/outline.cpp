#include "checker/chains/outline.hpp"

#include <algorithm>
#include <utility>

#include "checker/chains/outline_links.hpp"
#include "checker/chains/outline_prose.hpp"
#include "checker/chains/outline_rows.hpp"
#include "checker/outline/brackets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

//   row        = (prose | formula)*
//   formula    = definition* [term] (link [term])*
//   definition = name sign term

namespace kmachine::check {
namespace {

using enum k::TokenKind;

Link link_of(const Word& sign) {
  if (sign.role == Role::step) return Link::step;
  return sign.role == Role::many_steps ? Link::many_steps : Link::restates;
}

std::size_t find_sign(Words words, std::size_t from = 0) {
  while (from < words.size() && !is_sign(words[from])) ++from;
  return from;
}

/// The stretches of a row that have no prose.
std::vector<Words> formulas_in(Words words) {
  std::vector<Words> formulas;
  const auto is_prose = [](const Word& word) { return word.is_prose(); };
  for (auto at = words.begin(); (at = std::find_if_not(at, words.end(), is_prose)) != words.end();) {
    const auto end = std::find_if(at, words.end(), is_prose);
    formulas.emplace_back(at, end);
    at = end;
  }
  return formulas;
}

/// A name or a number in a sentence is not a term, but code with a bracket, a function or a `let` is.
bool is_worth_a_mention(Words formula) {
  return formula.size() > 3 && std::any_of(formula.begin(), formula.end(), [](const Word& word) {
           return word.opens() || word.is(lambda) || word.role == Role::step ||
                  is_among(word.text, "let letrec if");
         });
}

/// Where the first wide gap outside brackets is, or the size.
std::size_t length_of_first_cell(Words words) {
  std::size_t at = next_outside(words, 0);
  while (at < words.size() && words[at].gap != Gap::cell) at = next_outside(words, at);
  return at;
}

/// Reads the rows in order, keeping what has been seen since the last term.
class ChainOutliner {
 public:
  explicit ChainOutliner(Outline& outline) : outline_(outline) {}

  /// `goes_on` says that the next row starts with a link.
  void read(const ChainRow& row, bool goes_on) {
    const Words words = row.words;
    goes_on_ = goes_on;
    if (row.after_blank) pause(Pause::blank);
    if (row.pause == Pause::heading) start_section(words);
    // The number of a step does not start an exercise.
    if (!starts_with_sign(row) && link_ == Link::none) pause(row.pause);
    if (words.empty()) return;
    if (row.under_bar) return set_aside(words, outline_.schema_lines);
    if (std::any_of(words.begin(), words.end(), [](const Word& word) { return word.is_direction(); }))
      return set_aside(words, outline_.other_machine_lines);
    if (is_filler(words) && !(words.size() == 1 && is_sign(words[0]))) {
      if (is_among(words[0].text, "… ... ⋮") && is_under_way()) skips_ = true;
      return;
    }
    // Its function stays unknown, so a chain that calls it is left for a person to look at.
    if (link_ == Link::none && is_an_equation(words)) {
      outline_.vocabulary.equations.insert(words[0].text);
      return pause(Pause::prose);
    }
    has_prompt_ = row.has_prompt;
    read_formulas(row);
  }

 private:
  enum class Setting : std::uint8_t { displayed, in_prose, in_remark };

  void pause(Pause length) { next_.pause = std::max(next_.pause, length); }
  [[nodiscard]] bool is_under_way() const {
    return !outline_.entries.empty() && !outline_.entries.back().in_prose && next_.pause < Pause::prose;
  }
  [[nodiscard]] bool is_defined(std::string_view text) const { return outline_.definitions.contains(text); }

  void start_section(Words words) {
    const auto end = std::find_if(words.begin() + std::min<std::ptrdiff_t>(2, std::ssize(words)), words.end(),
                                  [](const Word& word) { return word.is(dot) || word.text == ":"; });
    next_.title = shortened(text_of({words.begin(), end}), 40);
    ++section_;
    link_ = Link::none;
    pause(Pause::heading);
  }

  void set_aside(Words words, std::vector<std::uint32_t>& lines) {
    lines.push_back(words[0].line);
    link_ = Link::none;
    pause(Pause::prose);
  }

  void note_text(Words words) {
    constexpr std::size_t longest_conclusion = 3;
    std::vector<Entry>& entries = outline_.entries;
    if (!entries.empty() && next_.pause < Pause::item &&
        entries.back().text_after.size() < longest_conclusion)
      entries.back().text_after.push_back(words);
  }

  void read_formulas(const ChainRow& row) {
    const Words words = row.words;
    const std::vector<Words> formulas = formulas_in(words);
    looks_back_ = std::any_of(words.begin(), words.end(), [](const Word& word) {
      return word.is_prose() && is_among(ascii_lowercase(word.text), "donde where");
    });
    const bool is_displayed =
        !formulas.empty() && row.title != Title::heading && stands_out(words, formulas[0]);
    if (!is_displayed) {
      note_text(words);
      link_ = Link::none;
      pause(Pause::prose);
    }
    // "Result: (1, 2), in 9 steps" tells the value again.
    const bool repeats = !is_displayed && is_among(words[0].text, "Result Resultado");
    Setting setting = repeats ? Setting::in_remark : Setting::in_prose;
    if (is_displayed) setting = Setting::displayed;
    for (const Words formula : formulas) {
      const Words rest(formula.end(), words.end());
      // A link that a remark follows still leads to the next row.
      if (setting == Setting::in_remark && link_ != Link::none) break;
      is_last_ = rest.size() <= 1;
      read_formula(formula, setting, rest);
      if (is_displayed) setting = Setting::in_remark;
    }
  }

  /// Whether the row shows its first formula, and does not only mention it.
  [[nodiscard]] bool stands_out(Words words, Words formula) const {
    const Words before(words.begin(), formula.begin());
    const Words after(formula.end(), words.end());
    const bool ends_row = after.size() <= 1 || after[0].gap == Gap::cell || after[0].opens();
    // The course asks for a list of the redexes, after the chain.
    const auto lists_a_redex = [](const Word& word) {
      return is_among(ascii_lowercase(word.text), "redex rédex reducto contractum");
    };
    if (std::any_of(before.begin(), before.end(), lists_a_redex)) return false;
    if (!before.empty()) return ends_row && (before.back().text == ":" || formula[0].gap == Gap::cell);
    return ends_row || has_prompt_ || link_ != Link::none || find_sign(formula) < formula.size() ||
           (after[0].is(comma) && is_under_way());
  }

  /// `SKK` and `Ka` apply names that have a definition. `Succ` is a new name, unless steps follow it.
  [[nodiscard]] bool is_a_term(std::string_view head, bool steps_follow) const {
    if (is_defined(head)) {
      const Words last = is_under_way() ? outline_.entries.back().clause.focus : Words{};
      const bool repeats_last = last.size() == 1 && last[0].text == head;
      return !is_digit(head.back()) && (steps_follow || repeats_last);
    }
    const bool has_only_known_capitals = std::all_of(head.begin(), head.end(), [&](const char& byte) {
      return is_capital(byte) ? is_defined({&byte, 1}) : is_ascii_letter(byte);
    });
    return is_capital(head[0]) && has_only_known_capitals &&
           (steps_follow || head.find_first_of("aeiou") == std::string_view::npos);
  }

  /// Whether a second definition starts at `formula[at]`, rather than the last word of the first one's body.
  [[nodiscard]] bool starts_another(Words formula, std::size_t at) const {
    const Word& head = formula[at];
    if (!has_defining_sign(formula, at) || !head.after_space) return false;
    const bool is_new =
        !is_defined(head.text) && (is_capital(head.text[0]) || !is_ascii(first_character(head.text).code) ||
                                   is_digit(head.text.back()));
    return head.gap > Gap::space ||
           (is_new && (formula[at + 1].role == Role::defines || is_among(formula[at - 1].text, "y and")));
  }

  /// Takes the definitions that a formula starts with, and gives what is left of it.
  Words read_definitions(Words formula) {
    while (link_ == Link::none && formula.size() > 2 && has_defining_sign(formula, 0)) {
      const std::size_t sign = find_sign(formula, 2);
      const bool has_another = sign > 3 && starts_another(formula, sign - 1);
      const bool steps_follow =
          sign < formula.size() ? !has_another : is_last_ && goes_on_ && !is_under_way();
      if (sign == 2 || is_a_term(formula[0].text, steps_follow)) break;
      Words body = formula.subspan(2, sign - (has_another ? 3 : 2));
      if (has_another && body.size() > 1 && is_among(body.back().text, "y and") &&
          (formula[sign - 1].gap == Gap::space || body.back().gap > Gap::space))
        body = body.first(body.size() - 1);
      define(formula[0], body);
      // In `e = (+ 1 2) → 3` the body is also the first term.
      if (steps_follow) return formula.subspan(2);
      formula = formula.subspan(has_another ? sign - 1 : sign);
    }
    return formula;
  }

  void define(const Word& head, Words body) {
    outline_.definitions[head.text].push_back({head, body, looks_back_, section_});
    outline_.vocabulary.introduced.insert(head.text);
    was_explained_ = was_explained_ || looks_back_;
  }

  void read_formula(Words formula, Setting setting, Words remark) {
    if (setting != Setting::in_remark || looks_back_ || has_defined_last_) {
      const std::size_t length = formula.size();
      formula = read_definitions(formula);
      has_defined_last_ = formula.size() < length;
    }
    if (formula.empty() || setting == Setting::in_remark) return;
    const bool in_prose = setting == Setting::in_prose;
    const bool starts_chain = is_last_ && goes_on_ && formula.size() > 1;
    if (in_prose && !starts_chain && !is_worth_a_mention(formula)) return;
    for (std::size_t at = 0; at < formula.size();) {
      const std::size_t sign = find_sign(formula, at);
      if (sign > at)
        read_term(formula.subspan(at, sign - at), in_prose, sign == formula.size() ? remark : Words{});
      if (sign < formula.size()) read_link(formula[sign]);
      at = sign + 1;
    }
    if (in_prose && !is_last_) link_ = Link::none;
  }

  void read_link(const Word& sign) {
    // A sign may end one row and start the next as well.
    link_ = link_ == Link::many_steps && sign.text != "=" ? link_ : link_of(sign);
    if (!sign.label.empty()) label_ = sign.label;
  }

  void read_term(Words term, bool in_prose, Words remark) {
    if (is_filler(term)) {
      skips_ = true;
      return;
    }
    // What follows a whole term is the answer after a prompt, and a remark anywhere else.
    const std::size_t first =
        has_prompt_ && term[0].opens() ? end_of_group(term, 0) : length_of_first_cell(term);
    if (first < term.size() && is_closed_term(term.first(first))) {
      const bool is_answered = has_prompt_;
      add(term.first(first), first, in_prose, is_answered ? Words{} : term.subspan(first));
      if (is_answered) add(term.subspan(first), term.size() - first, in_prose, remark);
      return;
    }
    add(term, link_ == Link::none ? term.size() : length_of_first_cell(term), in_prose, remark);
  }

  void add(Words term, std::size_t least, bool in_prose, Words remark) {
    Entry entry = std::exchange(next_, {});
    const Link link = std::exchange(link_, Link::none);
    const bool skips = std::exchange(skips_, false);
    entry.joint = std::exchange(has_prompt_, false) ? Joint::prompt : Joint::nothing;
    if (link != Link::none) entry.joint = Joint::sign;
    // The names that "where" explained belong to the chain above it.
    if (link == Link::none && entry.pause >= Pause::blank && !in_prose &&
        std::exchange(was_explained_, false))
      ++section_;

    Word direction{{evaluates, "≻"}, term[0].line};
    direction.origin = Origin::implied;
    entry.clause = {.link = link == Link::none || skips ? Link::many_steps : link,
                    .lead = {},
                    .direction = direction,
                    .focus = term,
                    .least_focus = least,
                    .remark = remark,
                    .label = std::exchange(label_, {})};
    entry.line = term[0].line;
    entry.section = section_;
    entry.in_prose = in_prose;
    entry.has_empty_stack = true;
    outline_.entries.push_back(std::move(entry));
    has_defined_last_ = false;
  }

  Outline& outline_;
  Entry next_;
  Link link_ = Link::none;  // that waits for its term
  std::string_view label_;
  std::size_t section_ = 0;
  bool skips_ = false;  // dots stand for some steps
  bool has_prompt_ = false;
  bool goes_on_ = false;
  bool is_last_ = false;  // the formula is the last of its row
  bool looks_back_ = false;
  bool has_defined_last_ = false;
  bool was_explained_ = false;
};

}  // namespace

Outline outline_of_chains(const documents::PlainText& page) {
  std::vector<ChainRow> rows = rows_of_words(page);
  trim_margins(rows);
  rows = join_wrapped_rows(std::move(rows));

  Outline outline;
  outline.vocabulary.has_free_variables = true;
  outline.vocabulary.variables = find_prose(rows);
  find_signs_inside_terms(rows);
  ChainOutliner outliner(outline);
  for (std::size_t at = 0; at < rows.size(); ++at)
    outliner.read(rows[at], at + 1 < rows.size() && starts_with_sign(rows[at + 1]));
  // Moving a row leaves its words where they are.
  for (TextLine& row : rows) outline.lines.push_back(std::move(row));
  return outline;
}

}  // namespace kmachine::check
