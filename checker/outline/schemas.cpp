#include "checker/outline/schemas.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "checker/outline/extent.hpp"

// A rule speaks of any stack or any expression, so it has names that nothing defines, and it stands by
// itself. A derivation's states are of given terms, and each leads to the next. So a line is kept if it is of
// given terms, or if the lines around it make it part of such a sequence, whatever its names.

namespace kmachine::check {
namespace {

using enum k::TokenKind;
using States = std::span<const Entry>;

/// Rules about division have a 0, but no other number.
bool has_literal(States states) {
  const auto has_one = [](Words words) {
    return std::any_of(words.begin(), words.end(),
                       [](const Word& word) { return word.is(number) && word.text != "0"; });
  };
  return std::any_of(states.begin(), states.end(), [&](const Entry& entry) {
    return has_one(entry.clause.stack) || has_one(entry.clause.focus);
  });
}

class Sorter {
 public:
  Sorter(Outline& outline, const std::vector<Chain>& chains)
      : outline_(outline), chains_(chains), is_in_sequence_(chains.size()) {}

  void sort() && {
    find_sequences();
    for (std::size_t index = 0; index < chains_.size(); ++index) sort(index);
    outline_.entries = std::move(kept_);
  }

 private:
  [[nodiscard]] States states_of(std::size_t first, std::size_t last) const {
    return States(outline_.entries).subspan(chains_[first].begin, chains_[last].end - chains_[first].begin);
  }
  [[nodiscard]] States states_of(std::size_t index) const { return states_of(index, index); }

  [[nodiscard]] bool is_undefined(const Word& word, const Entry& where) const {
    if (!word.is(name) || word.is_ellipsis() || !(looks_like_a_name(word.text) || word.is_prose()))
      return false;
    const Definition* meaning = outline_.definition_of(word.text, where.section, where.line);
    return meaning == nullptr || meaning->section != where.section;
  }

  [[nodiscard]] bool has_undefined_focus(const Entry& entry) const {
    return std::any_of(entry.clause.focus.begin(), entry.clause.focus.end(),
                       [&](const Word& word) { return !word.is_variable && is_undefined(word, entry); });
  }

  /// Whether the states of a line speak of any stack or expression, rather than of given ones.
  [[nodiscard]] bool is_general(States states) const {
    std::unordered_set<std::string_view> undefined;
    for (const Entry& entry : states) {
      for (const Word& word : entry.clause.stack) {
        if ((!word.is_variable || entry.clause.stack.size() == 1) && is_undefined(word, entry))
          undefined.insert(word.text);
      }
      for (const Word& word : entry.clause.focus) {
        if (!word.is_variable && is_undefined(word, entry)) undefined.insert(word.text);
      }
    }
    const Entry& first = states.front();
    const bool is_concrete = has_literal(states);
    const bool is_any_term = first.clause.focus.size() <= 1 && !is_concrete && outline_.entries.size() > 1 &&
                             (first.clause.focus.empty() || has_undefined_focus(first));
    const bool starts_a_run = states.size() == 1 && first.looks_initial() && !first.in_prose &&
                              !is_any_term && !has_prose(first.clause.focus) &&
                              (is_concrete || !first.clause.stack.empty());
    return !starts_a_run && (first.clause.stack.empty() || undefined.size() >= (is_concrete ? 2 : 1));
  }

  /// Whether a line leads on from the one before: by an arrow, or by lying under it in a list with no arrows.
  [[nodiscard]] bool leads_on(std::size_t index) const {
    const Entry& before = states_of(index - 1).back();
    const Entry& entry = states_of(index).front();
    if (chains_[index].under_bar || chains_[index - 1].under_bar || entry.pause == Pause::heading)
      return false;
    if (entry.clause.link != Link::none) return entry.pause < Pause::item || !before.looks_final();
    const bool next_is_linked =
        index + 1 < chains_.size() && states_of(index + 1).front().clause.link == Link::step;
    const bool are_pairs = before.clause.link != Link::none || next_is_linked || states_of(index).size() > 1;
    const bool is_near =
        entry.pause <= Pause::blank || (before.looks_initial() && has_literal(states_of(index)));
    return !are_pairs && is_near && !before.in_prose && !entry.in_prose && !entry.looks_initial() &&
           !before.looks_final();
  }

  void find_sequences() {
    for (std::size_t first = 0, last = 0; first < chains_.size(); first = ++last) {
      while (last + 1 < chains_.size() && leads_on(last + 1)) ++last;
      const States states = states_of(first, last);
      const auto general = std::count_if(states.begin(), states.end(),
                                         [&](const Entry& entry) { return has_undefined_focus(entry); });
      const bool is_of_given_terms =
          has_literal(states) || (states.size() > 2 && 2 * general < std::ssize(states));
      const bool is_long_enough = states.size() > 2 || (last > first && states.front().looks_initial());
      // Several rules may share a line, or a sentence.
      const bool is_one_chain =
          last > first || std::all_of(states.begin() + 1, states.end(),
                                      [](const Entry& entry) { return entry.clause.link != Link::none; });
      const bool has_a_direction = std::any_of(states.begin(), states.end(), [](const Entry& entry) {
        return entry.clause.direction.has_value();
      });
      if (is_of_given_terms && is_one_chain && has_a_direction && is_long_enough && !chains_[first].under_bar)
        std::fill(is_in_sequence_.begin() + static_cast<std::ptrdiff_t>(first),
                  is_in_sequence_.begin() + static_cast<std::ptrdiff_t>(last) + 1, true);
    }
  }

  /// The While machine pairs a command with a memory: `♢ ≻ ⟨c, σ⟩`, and then `♢ ≺ σ'`.
  [[nodiscard]] bool is_of_another_machine(const Entry& entry) const {
    const Words focus = entry.clause.focus;
    if (focus.empty() || outline_.machine == Machine::cek) return false;
    const auto has = [&](auto is_wanted) { return std::any_of(focus.begin(), focus.end(), is_wanted); };
    if (has([](const Word& word) { return word.text.starts_with("σ") && !word.is_variable; })) return true;
    const bool is_a_command = has([](const Word& word) {
      return word.is(Op::assign) || word.is_word("skip") || word.is_word("while");
    });
    if (focus[0].is(open_angle) && is_a_command) return true;
    const bool holds_a_memory = focus[0].is(open_angle) || focus[0].is(open_brace) ||
                                has([](const Word& word) { return word.is(maps_to); });
    return follows_another_machine_ && holds_a_memory;
  }

  /// Among the states of a derivation, undefined names are just undefined, and a bare `≺ 2` is a state.
  [[nodiscard]] bool is_embedded(std::size_t index) const {
    const States states = states_of(index);
    const Entry& first = states.front();
    const bool follows_a_state =
        !kept_.empty() && first.pause < Pause::heading &&
        (kept_.back().looks_final()
             ? first.pause <= Pause::blank
             : first.pause < Pause::item || has_literal(states) || first.clause.stack.empty());
    const bool is_in_sentence =
        first.in_prose && first.clause.link == Link::none &&
        (states.size() > 1 || (first.clause.stack.size() == 1 && !first.has_empty_stack));
    const bool is_quoted_rule = states.size() > 1 && first.clause.link == Link::none &&
                                !first.clause.stack.empty() && !has_literal(states);
    return follows_a_state && !chains_[index].under_bar && !is_in_sentence && !is_quoted_rule &&
           (first.clause.direction || !kept_.back().looks_final());
  }

  void sort(std::size_t index) {
    Entry& first = outline_.entries[chains_[index].begin];
    first.pause = std::max(first.pause, set_aside_.pause);
    if (first.title.empty() && set_aside_.looks_initial()) first.title = set_aside_.title;
    first.statements.insert(first.statements.begin(), set_aside_.statements.begin(),
                            set_aside_.statements.end());

    const States states = states_of(index);
    follows_another_machine_ = is_of_another_machine(first);
    if (!follows_another_machine_ && (is_in_sequence_[index] || is_embedded(index) ||
                                      (first.clause.direction && !is_general(states) &&
                                       (!chains_[index].under_bar || has_literal(states))))) {
      kept_.insert(kept_.end(), states.begin(), states.end());
      set_aside_ = {};
      return;
    }
    if (first.clause.direction)
      (follows_another_machine_ ? outline_.other_machine_lines : outline_.schema_lines).push_back(first.line);
    constexpr std::ptrdiff_t most_statements = 40;
    set_aside_ = first;
    set_aside_.pause = std::max(first.pause, Pause::prose);
    std::vector<Statement>& statements = set_aside_.statements;
    statements.erase(statements.begin(),
                     statements.end() - std::min(most_statements, std::ssize(statements)));
  }

  Outline& outline_;
  const std::vector<Chain>& chains_;
  std::vector<bool> is_in_sequence_;
  std::vector<Entry> kept_;
  Entry set_aside_;  // what lay before it is handed on to the next state that is kept
  bool follows_another_machine_ = false;
};

}  // namespace

void set_schemas_aside(Outline& outline, const std::vector<Chain>& chains) { Sorter(outline, chains).sort(); }

}  // namespace kmachine::check
