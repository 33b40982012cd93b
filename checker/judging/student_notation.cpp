#include "checker/judging/student_notation.hpp"

#include <algorithm>
#include <deque>

#include "checker/cek/environments.hpp"
#include "checker/outline/brackets.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"
#include "text/unicode.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

constexpr std::size_t lines_around = 12;
constexpr std::size_t longest_state = 2000;

bool same_piece(const Piece& a, const Piece& b) { return a.glyph == b.glyph && a.text == b.text; }

/// A state's stack, direction and focus.
std::array<std::span<const Piece>, 3> parts_of(const Pieces& pieces) {
  const auto direction = std::find_if(
      pieces.begin(), pieces.end(), [](const Piece& piece) { return piece.role == Piece::Role::direction; });
  if (direction == pieces.end()) return {{{}, {}, pieces}};
  const std::span<const Piece> all = pieces;
  const auto at = static_cast<std::size_t>(direction - pieces.begin());
  return {all.first(at), all.subspan(at, 1), all.subspan(at + 1)};
}

/// Appends `pieces`, marking what is left between the start and the end that they share with `other`.
void append_marked(MarkedText& marked, std::span<const Piece> pieces, std::span<const Piece> other,
                   Charset charset) {
  const auto end = static_cast<std::size_t>(
      std::mismatch(pieces.rbegin(), pieces.rend(), other.rbegin(), other.rend(), same_piece).first -
      pieces.rbegin());
  const std::span<const Piece> head = pieces.first(pieces.size() - end);
  const std::span<const Piece> other_head = other.first(other.size() - end);
  const auto start = static_cast<std::size_t>(
      std::mismatch(head.begin(), head.end(), other_head.begin(), other_head.end(), same_piece).first -
      head.begin());

  marked.text += to_text(head.first(start), charset);
  const std::string differing = to_text(head.subspan(start), charset);
  const std::size_t first = differing.find_first_not_of(" ;");
  if (first != std::string::npos) {
    const std::size_t offset = marked.text.size();
    marked.marks.push_back({static_cast<std::uint32_t>(offset + first),
                            static_cast<std::uint32_t>(offset + differing.find_last_not_of(" ;") + 1)});
  }
  marked.text += differing + to_text(pieces.last(end), charset);
}

const Glyph* empty_stack_glyph(const Word& word) {
  if (word.is(close_bracket)) return &glyph::nil;
  if (word.text == "∅") return &glyph::empty_set;
  return word.text == "ε" ? &glyph::epsilon : &glyph::box;
}

void learn_stack_notation(Words stack, Notation& notation) {
  bool shows_bottom = false;
  for (std::size_t at = 0; at < stack.size(); at = next_outside(stack, at)) {
    const Word& word = stack[next_outside(stack, at) - 1];
    if (word.separates_frames()) notation.separator = word.is(comma) ? &glyph::comma : &glyph::semicolon;
    if (word.is(empty_stack) || (word.is(close_bracket) && !stack[at].is_of_cek)) {
      notation.empty_stack = empty_stack_glyph(word);
      shows_bottom = true;
    }
  }
  if (stack.size() <= 2) return;
  const bool is_all_frames = stack.back().closes() && stack[1].opens();
  if (shows_bottom || is_all_frames)
    notation.bottom = shows_bottom ? StackBottom::shown : StackBottom::left_out;
}

void learn_operator_names(Words words, Notation& notation) {
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    const std::optional<Op> op =
        words[at].is(name) && words[at + 1].is(open_paren) ? operator_named(words[at].text) : std::nullopt;
    if (!op) continue;
    std::erase_if(notation.own_names, [&](const auto& named) { return named.first == *op; });
    notation.own_names.emplace_back(*op, words[at].written.empty() ? words[at].text : words[at].written);
    if (describe(*op).name != describe(*op).english)
      notation.names =
          words[at].text == describe(*op).english ? OperatorNames::english : OperatorNames::course;
  }
}

void learn_expression_syntax(Words focus, Notation& notation) {
  const auto is_infix = [](const Word& word) {
    return word.is(lambda) || word.is(kw_then) ||
           (word.is(operator_symbol) && !word.is(Op::subtract) && !word.is(Op::sequence));
  };
  const std::optional<Op> head =
      focus.size() > 2 && focus[1].is(open_paren) ? operator_named(focus[0].text) : std::nullopt;
  if (head && describe(*head).is_infix()) notation.expressions = ExpressionSyntax::abstract;
  if (std::any_of(focus.begin(), focus.end(), is_infix)) notation.expressions = ExpressionSyntax::concrete;
}

}  // namespace

StudentNotation::StudentNotation(const Outline& outline, std::size_t entry, Names& names, StackTop top,
                                 const Reading* reading, const std::optional<Notation>& of_chains)
    : notation_(of_chains.value_or(Notation())), shows_stacks_(!of_chains) {
  notation_.top = top;
  // From far to near, so that the nearest line has the last word.
  const std::vector<Entry>& entries = outline.entries;
  for (std::size_t distance = shows_stacks_ ? lines_around + 1 : 0; distance-- > 0;) {
    if (entry + distance < entries.size()) learn_notation(entries[entry + distance].clause);
    if (distance > 0 && entry >= distance) learn_notation(entries[entry - distance].clause);
  }
  learn_names(outline, entry, names, reading);
}

void StudentNotation::learn_notation(const Clause& clause) {
  spend_work(4 + 2 * (clause.stack.size() + clause.focus.size()));
  if (clause.direction) {
    const bool is_harpers =
        clause.direction->text == "▷" || clause.direction->text == "◁" || clause.direction->text == "◀";
    notation_.directions = (is_harpers ? Notation::pfpl() : Notation{}).directions;
    notation_.charset =
        is_ascii(first_character(clause.direction->text).code) ? Charset::ascii : Charset::unicode;
  }
  if (has_prose(clause.stack) || open_brackets(clause.stack) != 0) return;
  learn_stack_notation(clause.stack, notation_);
  learn_operator_names(clause.stack, notation_);
  learn_operator_names(clause.focus, notation_);
  learn_expression_syntax(clause.focus, notation_);
}

// The names of the lines around, but none for what this line spells out.
void StudentNotation::learn_names(const Outline& outline, std::size_t entry, Names& names,
                                  const Reading* reading) {
  const std::vector<Entry>& entries = outline.entries;
  std::unordered_set<std::string_view> seen;
  for (std::size_t index = entry - std::min(entry, lines_around);
       index < std::min(entry + lines_around, entries.size()); ++index) {
    if (entries[index].section != entries[entry].section) continue;
    for (const Words part :
         {entries[index].clause.stack, entries[index].clause.environment, entries[index].clause.focus}) {
      for (const Word& word : part) {
        if (!word.is(name) || word.is_ellipsis() || !seen.insert(word.text).second) continue;
        if (const Term meaning = names.meaning_of(word.text, entries[entry]);
            meaning && !meaning.children().empty())
          names_.emplace(meaning, word.text);
      }
    }
  }
  if (reading == nullptr || names_.empty()) return;
  const WrittenState expanded = names.expand(*reading, entries[entry]).state;
  std::vector<std::pair<Term, Term>> waiting{{reading->state.stack, expanded.stack},
                                             {reading->state.focus, expanded.focus}};
  while (!waiting.empty()) {
    const auto [written, meant] = waiting.back();
    waiting.pop_back();
    if (!written || written.is(Kind::variable) || !same_head(written, meant)) continue;
    names_.erase(meant);
    for (std::size_t index = 0; index < written.children().size(); ++index)
      waiting.emplace_back(written.children()[index], meant.children()[index]);
  }
}

void StudentNotation::without(const Name& name) {
  std::erase_if(names_, [&](const auto& entry) { return entry.second == name.symbol.text(); });
}

std::string StudentNotation::spelt_out(const Term& environment, std::vector<Term> around) const {
  const EnvironmentMap map(environment);
  around.push_back(environment);
  const bool extends = map.base.is(Kind::variable);
  std::string text = extends ? std::string(as_written(map.base.name().text())) + "[" : "{";
  for (const auto& [variable, value] : map.bindings) {
    if (text.size() > longest_state) return text + ", …";
    if (variable != map.bindings.front().name) text += ", ";
    text.append(variable.text()).append(spelling_in(notation_.charset, glyph::maps_to));
    text += to_text(pieces_of({{}, {}, value}, around), notation_.charset);
  }
  return text + (extends ? "]" : "}");
}

// An environment that has no name is written out. Inside itself, or deep inside others, it is just `ρ`.
Pieces StudentNotation::pieces_of(const WrittenState& state, const std::vector<Term>& around) const {
  constexpr std::size_t deepest_written_out = 2;
  std::deque<std::string> environments;
  const auto name_of = [&](const Term& term) -> const std::string* {
    if (const auto found = names_.find(term); found != names_.end()) return &found->second;
    // A machine file has its own way to write one out.
    if (notation_.idiom.grammar != nullptr) {
      const auto found =
          term.is_environment() ? names_.find(in_normal_form(term, Scope::lexical)) : names_.end();
      return found == names_.end() ? nullptr : &found->second;
    }
    if (!term.is_environment() || around.size() == deepest_written_out ||
        (!around.empty() && alpha_equivalent(around.back(), term)))
      return nullptr;
    return &environments.emplace_back(spelt_out(term, around));
  };
  Printed printed = print(shows_stacks_ ? state : WrittenState{{}, {}, state.focus, state.store}, notation_,
                          {name_of, longest_state});
  for (Piece& piece : printed.pieces) piece.text = std::string(as_written(piece.text));
  if (printed.cut_short) printed.pieces.push_back({Piece::Role::symbol, &glyph::ellipsis});
  return std::move(printed.pieces);
}

std::string StudentNotation::text(const WrittenState& state) const {
  return to_text(pieces_of(state), notation_.charset);
}

std::string StudentNotation::text(const Term& term) const { return text(WrittenState{{}, {}, term}); }

std::string StudentNotation::quoted_frame(const Term& frame) const {
  StudentNotation bare = *this;
  bare.notation_.bottom = StackBottom::left_out;
  const Term alone = Term::stack(frame, Term::empty_stack());
  bare.names_.erase(alone);
  return bare.quoted(alone);
}

std::string StudentNotation::quoted(Mode mode) const {
  const std::string_view spaced = spelling_in(notation_.charset, notation_.direction(mode));
  return quote(spaced.substr(1, spaced.size() - 2));
}

std::pair<MarkedText, MarkedText> StudentNotation::contrast(const WrittenState& written,
                                                            const WrittenState& expected) const {
  const Pieces a = pieces_of(written);
  const Pieces b = pieces_of(expected);
  std::pair<MarkedText, MarkedText> both;
  for (std::size_t part = 0; part < 3; ++part) {
    append_marked(both.first, parts_of(a).at(part), parts_of(b).at(part), notation_.charset);
    append_marked(both.second, parts_of(b).at(part), parts_of(a).at(part), notation_.charset);
  }
  return both;
}

}  // namespace kmachine::check
