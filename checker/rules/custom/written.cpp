#include "checker/rules/custom/written.hpp"

#include <algorithm>
#include <set>

#include "checker/budget.hpp"
#include "checker/custom/finder.hpp"
#include "checker/custom/words.hpp"
#include "checker/rules/custom/pattern_reader.hpp"
#include "checker/rules/statements.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/custom/terms.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check::file_sheet {
namespace {

using enum k::TokenKind;

/// No line of rules is longer, and the limit keeps the work on a line small.
constexpr std::size_t longest_line = 300;
constexpr std::size_t most_cuts_tried = 6;

bool starts_a_condition(const Word& word) {
  return is_among(ascii_lowercase(word.text), "where if when with provided donde si cuando con");
}

bool is_a_stop(const Word& word) { return is_among(word.text, ". , ; :"); }

/// Between two forms of a grammar. It is not the start of `|-` or of `|>`.
bool is_a_bar(Words words, std::size_t at) {
  const Word& next = word_at(words, at + 1);
  return is_among(words[at].text, "| ||") && (next.gap != Gap::none || !is_among(next.text, "- >"));
}

Words without_stops(Words words) {
  while (!words.empty() && is_a_stop(words.back())) words = words.first(words.size() - 1);
  return words;
}

/// The stretches between the places where `is_a_sign` holds or a cell starts, outside all brackets.
template <class IsSign>
std::vector<Words> split_at(Words words, IsSign is_a_sign) {
  std::vector<Words> stretches;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < words.size();) {
    const bool is_sign = is_a_sign(at);
    if (is_sign || (at > begin && words[at].gap == Gap::cell)) {
      stretches.push_back(words.subspan(begin, at - begin));
      begin = is_sign ? at + 1 : at;
    }
    at = words[at].opens() && words[at].partner > 0 ? end_of_group(words, at) : at + 1;
  }
  stretches.push_back(words.subspan(std::min(begin, words.size())));
  return stretches;
}

/// One side of a rule, and the words that it leaves over.
struct Side {
  Words words;
  Words rest = {};
  std::vector<Term> readings = {};
};

class SheetFinder {
 public:
  SheetFinder(const Outline& outline, const custom::MachineFile& machine)
      : machine_(machine),
        grammar_(machine.grammar()),
        reader_(machine, outline.vocabulary.introduced, Limits{}.integer_bits),
        finder_(reader_),
        patterns_(grammar_),
        frame_sorts_(frame_sorts_of(machine)) {
    for (const Entry& entry : outline.entries) derivation_lines_.insert(entry.line);
    for (const std::uint32_t line : outline.schema_lines) derivation_lines_.erase(line);
  }

  std::vector<bool> is_of_the_sheet;  ///< of each row

  WrittenSheet find_in(const std::vector<TextLine>& lines) {
    is_of_the_sheet.resize(lines.size());
    std::vector<Words> rows;
    for (const TextLine& line : lines) {
      const auto is_of_a_run = [&](const Word& word) { return derivation_lines_.contains(word.line); };
      const bool is_left_out =
          line.words.size() > longest_line || std::any_of(line.words.begin(), line.words.end(), is_of_a_run);
      rows.push_back(is_left_out ? Words{} : Words(line.words));
      sheet_.argues_by_analogy = sheet_.argues_by_analogy || sheet::speaks_of_analogy(rows.back());
    }
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const Words row = rows[at];
      if (row.empty()) continue;
      is_in_grammar_ = is_in_grammar_ && !lines[at].after_blank;
      if (read_grammar(row)) {
        is_of_the_sheet[at] = true;
      } else if (between_arrows(row).size() > 1) {
        read_rules(rows, at);
      } else if (!has_a_state(row)) {
        read_list_of_frames(row);
      }
    }
    return std::move(sheet_);
  }

 private:
  static std::vector<Words> between_arrows(Words row) {
    std::vector<Words> stretches;
    for (auto begin = row.begin();;) {
      const auto arrow = std::find_if(begin, row.end(), [](const Word& word) { return word.is_arrow(); });
      stretches.emplace_back(begin, arrow);
      if (arrow == row.end()) return stretches;
      begin = arrow + 1;
    }
  }

  [[nodiscard]] bool has_a_state(Words words) const { return !reader_.signs_of_a_state(words).empty(); }

  [[nodiscard]] bool is_only_a_label(Words words) const {
    return finder_.is_a_label(words) && !has_a_state(words);
  }

  /// A rule may break before its arrow or after it, and its conditions may have a row of their own.
  void read_rules(const std::vector<Words>& rows, std::size_t at) {
    const auto plain_row = [&](std::size_t index) {
      return index < rows.size() && between_arrows(rows[index]).size() == 1 ? rows[index] : Words{};
    };
    std::vector<Words> stretches = between_arrows(rows[at]);
    std::size_t first = at;
    if (at > 0 && is_only_a_label(stretches.front()) && has_a_state(plain_row(at - 1)))
      stretches.front() = without_name(rows[--first]);
    const std::size_t earlier = sheet_.rules.size();
    if (is_only_a_label(stretches.back()) && has_a_state(plain_row(at + 1))) stretches.back() = rows[++at];
    for (std::size_t side = 0; side + 1 < stretches.size(); ++side) {
      if (!has_a_state(stretches[side]) && !has_a_state(stretches[side + 1])) continue;
      read_rule(stretches[side], stretches[side + 1],
                side + 2 == stretches.size() ? plain_row(at + 1) : Words{});
    }
    const bool goes_on = at + 1 < rows.size() && plain_row(at + 1).empty() && !rows[at + 1].empty() &&
                         is_only_a_label(between_arrows(rows[at + 1]).front());
    if (goes_on || sheet_.rules.size() == earlier || !is_about_any_stack(sheet_.rules[earlier])) return;
    for (; first <= at; ++first) is_of_the_sheet[first] = true;
  }

  /// A step of a run has a stack that ends, or a name that the document defines.
  [[nodiscard]] bool is_about_any_stack(const Written& written) const {
    if (written.readings.empty()) return false;
    const custom::FileRule& rule = written.readings[0].rule;
    const custom::Element* slot = machine_.control_stack_of(grammar_.constructors[rule.from.index]);
    const custom::Template* rest = slot == nullptr ? nullptr : &rule.from.parts[slot->part.value_or(0)];
    while (rest != nullptr && rest->form == custom::Template::Form::construct) {
      const std::optional<std::size_t> below = grammar_.constructors[rest->index].rest;
      rest = below ? &rest->parts[*below] : nullptr;
    }
    return rest != nullptr && rest->form == custom::Template::Form::metavariable &&
           !reader_.is_defined(rule.metavariables[rest->index]);
  }

  /// Without a rule's name at the end of the row: `[push]`, `(R2)`.
  [[nodiscard]] Words without_name(Words words) const {
    for (std::size_t at = 1; at < words.size(); ++at) {
      const Words tail = words.subspan(at);
      const bool starts_one = tail[0].opens() || tail[0].is_prose() || tail[0].role == Role::comment;
      const std::size_t first = tail[0].opens() ? 1 : 0;
      const bool is_a_condition =
          starts_a_condition(word_at(tail, first)) && word_at(tail, first + 1).gap != Gap::none;
      if (tail[0].gap >= Gap::wide && starts_one && finder_.is_a_label(tail) && open_brackets(tail) == 0 &&
          !is_a_condition)
        return words.first(at);
    }
    return words;
  }

  /// The longest end of the words that is a state. What is cut off must not be a garbled part of it.
  [[nodiscard]] Side left_side_in(Words words) const {
    // A rule's name may be a word of the language too, as `raise` is.
    if (words.size() > 1 && words[1].gap >= Gap::wide && reader_.is_rule_name(words[0].text)) {
      if (std::vector<Term> readings = states_in(words.subspan(1)); !readings.empty())
        return {words.subspan(1), words.first(1), std::move(readings)};
    }
    for (std::size_t at = 0, tried = 0; at < words.size() && tried < most_cuts_tried; ++at) {
      const Words lead = words.first(at);
      const bool is_apart = at == 0 || words[at].gap >= Gap::wide || lead.back().is(colon) ||
                            (words[at].gap != Gap::none && lead.back().is_prose());
      const bool may_start =
          is_apart ? at == 0 || finder_.is_a_label(lead) || has_a_state(lead) || prose_words_in(lead) > 0
                   : words[at].gap != Gap::none && is_a_name(lead);
      if (!may_start || open_brackets(lead) > 0 ||
          (words[at].is_prose() && word_at(words, at + 1).is_prose()))
        continue;
      ++tried;
      const Words state = words.subspan(at);
      if (std::vector<Term> readings = states_in(state); !readings.empty())
        return {state, lead, std::move(readings)};
    }
    return {words};
  }

  /// `2.`, `(a)`, `-`, `op-push`, or the end of a sentence.
  [[nodiscard]] bool is_a_name(Words lead) const {
    const bool is_one_group = lead.size() <= 3 && lead.back().closes();
    return reader_.is_rule_name(text_of(lead)) ||
           (is_a_stop(lead.back()) && (prose_words_in(lead) > 0 || has_a_state(lead))) ||
           (finder_.is_a_label(lead) &&
            (is_one_group || lead.back().is(dot) || (lead.size() == 1 && !lead[0].is_name())));
  }

  /// The longest start of the words that is a state.
  [[nodiscard]] Side right_side_in(Words all) const {
    const Words words = without_note(without_name(all));
    for (std::size_t end = words.size(), tried = 0; end > 0 && tried < most_cuts_tried; --end) {
      const Words rest = words.subspan(end);
      const bool is_within_prose = words[end - 1].is_prose() && end > 1 && words[end - 2].is_prose();
      const bool may_end = rest.empty() || starts_a_condition(rest[0]) ||
                           finder_.starts_a_remark(words, end) ||
                           (rest[0].is(comma) && end + 1 < words.size());
      if (!may_end || is_within_prose || is_a_stop(words[end - 1]) || open_brackets(words.first(end)) != 0)
        continue;
      ++tried;
      if (std::vector<Term> readings = states_in(words.first(end)); !readings.empty())
        return {words.first(end), rest, std::move(readings)};
    }
    return {words};
  }

  [[nodiscard]] std::vector<Term> states_in(Words words) const {
    if (!has_a_state(words)) return {};
    std::vector<Term> states = patterns_.read(words, grammar_.state);
    std::erase_if(states, [&](const Term& state) { return !custom::is_state(grammar_, state); });
    return states;
  }

  /// The sheet prints a rule's note after its right side or its conditions: `where n = n1 / n2, rounded
  /// down`.
  [[nodiscard]] Words without_note(Words words) const {
    const auto letters_of = [](std::string_view text) {
      std::string letters = to_ascii(text);
      std::erase_if(letters, [](char any) { return !is_ascii_letter(any); });
      return letters;
    };
    std::set<std::string> notes;
    for (const custom::FileRule& rule : machine_.contents().rules) {
      if (!rule.note.empty())
        notes.insert({letters_of(rule.note.in(Locale::english)), letters_of(rule.note.in(Locale::spanish))});
    }
    constexpr std::size_t most_words_in_a_note = 30;
    for (std::size_t at = words.size() - std::min(words.size(), most_words_in_a_note);
         !notes.empty() && at + 1 < words.size(); ++at) {
      const bool may_start =
          words[at].is(comma) || (words[at].gap != Gap::none && !letters_of(words[at].text).empty());
      if (at > 0 && may_start && notes.contains(letters_of(text_of(words.subspan(at)))))
        return words.first(at);
    }
    return words;
  }

  /// The conditions that some words after a rule give. It is empty if they are only a remark.
  [[nodiscard]] Words conditions_in(Words words) const {
    while (!words.empty() && is_a_stop(words[0])) words = words.subspan(1);
    words = without_note(without_stops(without_name(words)));
    if (words.size() > 2 && words[0].is(open_paren) && end_of_group(words, 0) == words.size())
      words = words.subspan(1, words.size() - 2);
    if (words.empty()) return {};
    if (starts_a_condition(words[0])) return words.subspan(1);
    const auto is_a_relation = [](const Word& word) { return is_among(word.text, "= ≠ != ∈ ∉ ≤ ≥"); };
    const bool is_bare = prose_words_in(words.first(1)) == 0 && words[0].role != Role::comment &&
                         std::any_of(words.begin(), words.end(), is_a_relation);
    return is_bare ? words : Words{};
  }

  /// It is neither a sentence nor a state that starts with the frame `if(-, e1, e2)`.
  [[nodiscard]] bool is_a_row_of_conditions(Words row) const {
    if (row.size() < 2 || !starts_a_condition(row[0]) || (row[1].gap == Gap::none && has_a_state(row)))
      return false;
    const Words rest = without_note(row.subspan(1));
    const auto is_of_a_domain = [](const Word& word) { return is_among(word.text, "dom notin"); };
    return prose_words_in(rest) <= 1 || std::any_of(rest.begin(), rest.end(), is_of_a_domain);
  }

  void read_rule(Words before, Words after, Words below) {
    if (before.empty()) return;
    patterns_.expect_words_of(before, after);
    Side left = left_side_in(before);
    if (!left.readings.empty() && patterns_.learn_letters_of(left.readings[0])) left = left_side_in(before);
    const Side right = right_side_in(after);
    const char* arrow = grammar_.arrow->text.c_str();
    Written rule{.line = left.words[0].line,
                 .text = text_of(left.words) + " " + arrow + " " + text_of(right.words),
                 .remark = right.rest.empty() ? below : right.rest};
    const Words lead = left.readings.empty() ? before : left.rest;
    constexpr std::size_t most_words_in_a_name = 3;
    rule.is_mentioned = prose_words_in(lead) > most_words_in_a_name && !lead.back().is(colon);
    const bool has_another_rule = has_a_state(right.rest) && !starts_a_condition(right.rest[0]) &&
                                  below.empty() && conditions_in(right.rest).empty();
    Words conditions = has_another_rule ? Words{} : conditions_in(right.rest);
    if (conditions.empty() && is_a_row_of_conditions(below)) conditions = conditions_in(below);
    for (const Term& from : left.readings) {
      if (right.readings.empty()) add_reading(rule, from, {}, {});
      for (const Term& to : right.readings) add_reading(rule, from, to, conditions);
    }
    sheet_.rules.push_back(std::move(rule));
  }

  void add_reading(Written& written, const Term& from, const Term& to, Words conditions) const {
    try {
      RuleReading reading{.rule = {}, .has_next_state = static_cast<bool>(to)};
      custom::FileRule& rule = reading.rule;
      rule.from = custom::template_of(grammar_, from, grammar_.state, rule.metavariables);
      if (!conditions.empty() && !patterns_.add_conditions(conditions, rule))
        written.unread_condition = text_of(conditions);
      reading.bound = rule.metavariables.size();
      if (to) rule.to = custom::template_of(grammar_, to, grammar_.state, rule.metavariables);
      written.readings.push_back(std::move(reading));
    } catch (const Failure&) {
      // It has a number that no rule could have.
      return;
    }
  }

  /// Alone, or on top of a stack, as in `σ ⊢ e :: k`.
  [[nodiscard]] Written frame_in(Words words) const {
    Written frame{.line = words[0].line, .text = text_of(words)};
    if (!frame_sorts_) return frame;
    const custom::SortId own = frame_sorts_->frame;
    for (const custom::SortId sort : {own, frame_sorts_->stack}) {
      for (const Term& term : frame.readings.empty() ? patterns_.read(words, sort) : std::vector<Term>()) {
        if (term.is(Kind::integer) || (sort == frame_sorts_->stack && !term.is(Kind::stack))) continue;
        try {
          custom::FileRule rule;
          rule.from = custom::template_of(grammar_, term, sort, rule.metavariables);
          if (sort != own)
            rule.from = custom::Template(
                rule.from.parts[1 - grammar_.constructors[rule.from.index].rest.value_or(0)]);
          if (is_a_frame(rule)) frame.readings.push_back({std::move(rule)});
        } catch (const Failure&) {
          continue;
        }
      }
    }
    return frame;
  }

  /// A letter is a frame only if the file lists its sort among the frames, as UNSW does `η`.
  [[nodiscard]] bool is_a_frame(const custom::FileRule& rule) const {
    using enum custom::Template::Form;
    if (!frame_sorts_) return false;
    if (rule.from.form == construct)
      return grammar_.sorts[frame_sorts_->frame].forms.contains(rule.from.index);
    if (rule.from.form != metavariable || !frame_sorts_->has_frames_apart()) return false;
    const std::vector<custom::SortId>& listed = grammar_.sorts[frame_sorts_->frame].listed;
    return std::find(listed.begin(), listed.end(),
                     grammar_.sort_named(rule.metavariables[rule.from.index])) != listed.end();
  }

  static bool has_a_form(const Written& frame) {
    return !frame.readings.empty() && frame.readings[0].rule.from.form == custom::Template::Form::construct;
  }

  /// Returns whether the row is a part of a grammar.
  bool read_grammar(Words row) {
    const auto sign = std::adjacent_find(row.begin(), row.end(), [](const Word& a, const Word& b) {
      return (a.text == "::" && b.text == "=") || (a.text == ":" && b.text == ":=");
    });
    // Markdown takes a row that starts with a bar for a row of a table, and `start: …` often follows.
    const bool may_be_more = row[0].gap == Gap::cell || (is_of_states_ && word_at(row, 1).is(colon));
    const bool goes_on = is_in_grammar_ && sign == row.end() &&
                         (is_a_bar(row, 0) || (may_be_more && between_arrows(row).size() == 1));
    is_in_grammar_ = goes_on || sign != row.end();
    if (!is_in_grammar_) return false;
    const Words forms = goes_on ? row : Words(sign + 2, row.end());
    if (!goes_on) {
      const std::optional<custom::SortId> sort =
          sign == row.begin() ? std::nullopt : grammar_.sort_named((sign - 1)->text);
      sheet_.has_whole_grammar = sheet_.has_whole_grammar || sort == machine_.contents().program_sort;
      lists_frames_ = false;
      is_of_states_ = sort == grammar_.state || sort == machine_.contents().program_sort;
    }
    if (is_of_states_) return true;
    patterns_.expect_words_of({}, {});
    std::vector<Written> frames;
    for (const Words form : split_at(forms, [&](std::size_t at) { return is_a_bar(forms, at); })) {
      const Words words = without_stops(without_name(form));
      if (words.empty() || words[0].is_ellipsis()) continue;
      Written frame = frame_in(words);
      // The empty stack and `k; f` are no frames.
      if (!frame.readings.empty() ||
          (words.size() > 1 && frame_sorts_ && patterns_.read(words, frame_sorts_->stack).empty()))
        frames.push_back(std::move(frame));
    }
    lists_frames_ = lists_frames_ || std::any_of(frames.begin(), frames.end(), has_a_form);
    if (lists_frames_) std::move(frames.begin(), frames.end(), std::back_inserter(sheet_.frames));
    return true;
  }

  /// `ap(–; e) frame`, "The frames are s(–) and ap(v; –)."
  void read_list_of_frames(Words row) {
    const auto separates = [&](std::size_t at) {
      return row[at].is_prose() || is_among(row[at].text, ", :") || is_a_bar(row, at);
    };
    patterns_.expect_words_of({}, {});
    for (Words words : split_at(row, separates)) {
      if (words.size() > 1 && is_among(words[0].text, "- * •") && words[1].gap != Gap::none)
        words = words.subspan(1);
      words = without_stops(words);
      if (words.size() < 2) continue;
      Written frame = frame_in(words);
      frame.is_mentioned = prose_words_in(row) > 1;
      if (has_a_form(frame)) sheet_.frames.push_back(std::move(frame));
    }
  }

  const custom::MachineFile& machine_;
  const custom::Grammar& grammar_;
  GrammarReader reader_;
  CodeFinder finder_;
  PatternReader patterns_;
  std::optional<FrameSorts> frame_sorts_;
  std::set<std::uint32_t> derivation_lines_;
  WrittenSheet sheet_;
  // Of the last `::=`, whose forms may go on in the next row.
  bool is_in_grammar_ = false;
  bool is_of_states_ = false;  ///< or of expressions
  bool lists_frames_ = false;
};

}  // namespace

std::optional<FrameSorts> frame_sorts_of(const custom::MachineFile& machine) {
  const custom::Grammar& grammar = machine.grammar();
  const custom::Template& start = machine.contents().start.to;
  if (start.form != custom::Template::Form::construct) return std::nullopt;
  const custom::Element* stack = machine.control_stack_of(grammar.constructors[start.index]);
  if (stack == nullptr) return std::nullopt;
  custom::SortId frame = stack->sort;
  const auto& forms = grammar.sorts[stack->sort].forms;
  for (const auto& [constructor, index] : forms) {
    const custom::Production& form = grammar.productions[index];
    const custom::Element& first = form.elements.front();
    const custom::Element& last = form.elements.back();
    // The other form is the empty stack.
    if (forms.size() == 2 && form.parts == 2 && first.part && last.part)
      frame = first.sort == stack->sort ? last.sort : first.sort;
  }
  // A stack of expressions, or of values, has no frames of its own.
  const custom::Sort& own = grammar.sorts[frame];
  if (own.has(custom::built_in::integer) || own.has(custom::built_in::name)) return std::nullopt;
  return FrameSorts{stack->sort, frame};
}

std::vector<bool> rows_of_a_sheet(const Outline& outline, const custom::MachineFile& machine) {
  SheetFinder finder(outline, machine);
  // The derivations need the rest of the file's budget.
  attempt_within({.work = resources_left.work / 4}, [&] { finder.find_in(outline.lines); });
  return std::move(finder.is_of_the_sheet);
}

WrittenSheet sheet_in(const Outline& outline, const custom::MachineFile& machine) {
  return SheetFinder(outline, machine).find_in(outline.lines);
}

}  // namespace kmachine::check::file_sheet
