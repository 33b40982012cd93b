#include "checker/outline/environments.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_set>

#include "checker/outline/brackets.hpp"
#include "checker/outline/clauses.hpp"
#include "syntax/symbol.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;
using EnvironmentNames = std::unordered_set<std::string_view>;

/// A name without its number, primes or subscript.
std::string_view stem_of(std::string_view name) { return name.substr(0, name.find_first_of("0123456789'_")); }

bool is_empty_set(const Word& word) { return is_among(word.text, "∅ Ø"); }
bool names_an_environment(const Word& word) { return word.is(name) && word.is_of_cek; }
bool is_a_function_sign(const Word& word) {
  return word.is(lambda) || word.is(kw_fun) || word.is_word("lam") || word.is_word("fn");
}

bool is_binding_sign(const Word& word) {
  return word.is(maps_to) || word.is(arrow) || word.is(double_arrow) || word.is(colon) ||
         word.is(Op::equal) || word.is(Op::assign) || is_among(word.text, "← <-");
}

/// `θ0`, `θ_0`, `theta0` and `#0` are addresses in the store, as `ℓ0` is. So are `θ` and `θ'`, for 0 and 1.
void find_thunks(std::vector<Word>& words, bool has_variable_theta) {
  LineEdits edits(words);
  for (std::size_t at = 0; at < words.size(); ++at) {
    Word& word = words[at];
    const Word& next = word_at(words, at + 1);
    std::string digits(word.text.substr(stem_of(word.text).size()));
    if (digits.starts_with('_')) digits.erase(0, 1);
    if (!has_variable_theta && digits.find_first_not_of('\'') == std::string::npos)
      digits = std::to_string(digits.size());
    const bool is_ascii = word.text == "#" && next.is(number) && next.gap == Gap::none && at > 0 &&
                          word.gap <= Gap::space && !words[at - 1].ends_operand();
    const bool is_named = word.is(name) && is_among(stem_of(word.text), "θ theta") && !digits.empty() &&
                          digits.find_first_not_of("0123456789") == std::string::npos;
    if (!is_ascii && !is_named) continue;
    if (is_ascii) edits.drop(at + 1);
    if (is_ascii) digits = next.text;
    word.written = is_ascii ? Symbol("#" + digits).text() : word.text;
    word.text = Symbol("θ" + digits).text();
    word.kind = location;
    word.role = Role::code;
  }
  edits.apply();
}

/// Whether the document binds a `θ` of its own, as `λθ.e` does.
bool binds_theta(const TextLine& line) {
  return std::adjacent_find(line.words.begin(), line.words.end(), [](const Word& binder, const Word& word) {
           return (binder.is(lambda) || binder.is(kw_fun) || binder.is(kw_let)) &&
                  is_among(word.text, "θ theta");
         }) != line.words.end();
}

/// The machine counts its thunks from 0, and people as often from 1.
void count_thunks_from_zero(std::vector<TextLine>& lines) {
  constexpr std::size_t most_digits = 6;
  std::vector<std::pair<Word*, std::size_t>> thunks;
  for (TextLine& line : lines) {
    for (Word& word : line.words) {
      if (!word.is(location)) continue;
      const std::string digits(word.text.substr(stem_of(word.text).size()));
      // Locations take their addresses from the same count, which then cannot be guessed.
      if (!word.text.starts_with("θ") || digits.size() > most_digits || std::stoul(digits) == 0) return;
      thunks.emplace_back(&word, std::stoul(digits));
    }
  }
  for (const auto& [word, address] : thunks) word->text = Symbol("θ" + std::to_string(address - 1)).text();
}

/// `<λx.x < 1, ρ>`: a `<` where an operand is due, then a comma, then a `>`.
void find_ascii_angles(std::vector<Word>& words) {
  struct Open {
    Word* word;
    bool has_comma = false;
  };
  std::vector<Open> open;
  const auto is_in_angles = [&] { return !open.empty() && open.back().word->is(Op::less); };
  for (std::size_t at = 1; at < words.size(); ++at) {
    Word& word = words[at];
    const Word& before = words[at - 1];
    const bool operand_is_due = !before.ends_operand() && !before.is(empty_stack) &&
                                !(before.is(name) && word_at(words, at + 1).gap != Gap::none);
    if (word.opens() || (word.is(Op::less) && operand_is_due)) {
      open.push_back({&word});
    } else if (word.is(comma) && !open.empty()) {
      open.back().has_comma = true;
    } else if (word.is(Op::greater) && is_in_angles() && open.back().has_comma) {
      open.back().word->kind = open_angle;
      word.kind = close_angle;
      open.pop_back();
    } else if (word.closes()) {
      while (is_in_angles()) open.pop_back();
      if (!open.empty()) open.pop_back();
    }
  }
  match_brackets(words);
}

/// Any name is an environment's if it stands between a bar and `≻`, or is defined by bindings in braces.
void learn_environment_names(Words words, EnvironmentNames& names) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (!words[at].is(name)) continue;
    const bool is_in_a_state = at > 0 && words[at - 1].is(bar) && word_at(words, at + 1).is(evaluates);
    const bool is_defined = word_at(words, at + 1).is(Op::equal) && word_at(words, at + 2).is(open_brace) &&
                            word_at(words, at + 3).is(name) && is_binding_sign(word_at(words, at + 4));
    if (is_in_a_state || is_defined) names.insert(words[at].text);
  }
}

/// Whether the bracket that `words[closer]` closes holds a hole.
bool closes_a_frame(Words words, std::size_t closer) {
  if (!words[closer].is(close_paren) || words[closer].partner == 0) return false;
  const Words group = group_at(words, closer - words[closer].partner);
  const std::vector<std::size_t> members = members_of(group);
  return std::any_of(members.begin(), members.end(), [&](std::size_t at) { return is_hole(group, at); });
}

/// Square brackets hold lists and substitutions too, so their place must show that they hold bindings.
bool is_place_of_bindings(Words words, std::size_t opener) {
  if (words[opener].is(open_brace)) return true;
  if (opener == 0 || !words[opener].is(open_bracket)) return false;
  const Word& before = words[opener - 1];
  const Word& after = word_at(words, end_of_group(words, opener));
  const bool maps = word_at(words, opener + 2).is(maps_to) || word_at(words, opener + 2).is(arrow);
  const bool is_a_body = opener > 1 && is_binding_sign(before) && names_an_environment(words[opener - 2]);
  return names_an_environment(before) || is_empty_set(before) || before.is(close_brace) || before.is(bar) ||
         (before.is(open_bracket) && before.is_of_cek) || is_a_body || closes_a_frame(words, opener - 1) ||
         (before.is(comma) && after.is(close_angle)) || (maps && !before.ends_operand());
}

void note_bindings(std::vector<Word>& words, std::size_t opener) {
  const Words group = group_at(words, opener);
  const auto is_key = [&](std::size_t at) {
    return (word_at(group, at).is(name) || word_at(group, at).is(location)) &&
           is_binding_sign(word_at(group, at + 1));
  };
  const std::size_t first = word_at(group, 1).is_ellipsis() ? 3 : 1;
  if (!is_key(first)) return;
  const bool is_a_store = group[first].is(location);
  if (!is_a_store && !is_place_of_bindings(words, opener)) return;

  const std::string_view sign = group[first + 1].text;
  for (const std::size_t at : members_of(group)) {
    const bool follows_semicolon = group[at - 1].is(Op::sequence) && word_at(group, at + 1).text == sign;
    if (!is_key(at) || (at != first && !group[at - 1].is(comma) && !follows_semicolon)) continue;
    if (follows_semicolon) words[opener + at - 1].kind = comma;
    Word& its_sign = words[opener + at + 1];
    its_sign.kind = maps_to;
    its_sign.role = Role::code;
    its_sign.is_of_cek = true;
  }
  if (is_a_store) return;
  words[opener].kind = open_brace;
  if (group[0].partner > 0) words[opener + group[0].partner].kind = close_brace;
}

/// Where the environment that ends just before `words[end]` starts.
std::optional<std::size_t> start_of_environment(Words words, std::size_t end) {
  std::size_t start = end;
  while (start > 0 && words[start - 1].is(close_brace) && words[start - 1].partner > 0)
    start -= words[start - 1].partner + 1;
  if (start > 0 && (names_an_environment(words[start - 1]) || is_empty_set(words[start - 1])))
    return start - 1;
  if (start < end) return start;
  const bool is_nil = end > 2 && words[end - 1].is(close_bracket) && words[end - 1].partner == 1;
  return is_nil && (words[end - 3].is(bar) || word_at(words, end).is(close_angle)) ? std::optional(end - 2)
                                                                                   : std::nullopt;
}

std::ptrdiff_t count_commas(Words group) {
  const std::vector<std::size_t> members = members_of(group);
  return std::count_if(members.begin(), members.end(), [&](std::size_t at) { return group[at].is(comma); });
}

/// `⟨1, 2⟩` is a pair, `(λx.e, ρ)` and `clo(λx.e, ρ)` are closures, and `suma(-, e, ρ)` is `suma(-, e)[ρ]`.
void settle_brackets(std::vector<Word>& words, std::size_t closer, LineEdits& edits) {
  const std::size_t opener = closer - words[closer].partner;
  const std::size_t start = start_of_environment(words, closer).value_or(0);
  const bool ends_in_one = start > opener + 2 && words[start - 1].is(comma);
  const bool is_of_a_function = is_a_function_sign(words[opener + 1]);
  const bool has_head = opener > 0 && words[opener].gap == Gap::none &&
                        (words[opener - 1].is(name) || words[opener - 1].is_keyword());
  const bool has_closure_head = has_head && is_among(words[opener - 1].text, "clo clos closure cerradura");
  bool is_closure = ends_in_one && (has_closure_head || (is_of_a_function && !has_head));
  if (words[closer].is(close_angle)) {
    is_closure = ends_in_one || (is_of_a_function && words[closer - 1].is_ellipsis());
  } else if (ends_in_one && start > opener + 3 && closes_a_frame(words, closer) &&
             !(has_head && words[opener - 1].is(kw_if) && count_commas(group_at(words, opener)) < 3)) {
    edits.drop(start - 1);
    edits.add(start, close_paren);
    edits.add(start, open_bracket);
    words[closer].kind = close_bracket;
    return;
  }
  if (is_closure && has_closure_head) edits.drop(opener - 1);
  if (words[opener].is(open_paren) != words[closer].is(close_paren)) return;
  words[opener].kind = is_closure ? open_angle : open_paren;
  words[closer].kind = is_closure ? close_angle : close_paren;
}

/// Before the environment of a state there may be a bar, a comma, or only the edge of a table's cell.
void note_bar(std::vector<Word>& words, std::size_t direction, LineEdits& edits) {
  std::size_t start = start_of_environment(words, direction).value_or(0);
  if (start > 2 && words[start - 1].is(Op::equal) && names_an_environment(words[start - 2])) start -= 2;
  if (start == 0) return;
  Word& before = words[start - 1];
  const bool is_a_sign = words[direction].is(Op::greater);
  if (is_a_sign && !before.is(bar)) return;
  if (is_a_sign) words[direction].kind = evaluates;
  if (before.is(bar)) return;
  if (is_empty_set(words[start]) && !before.is(comma) && words[start].gap < Gap::wide) return;
  const bool follows_the_bottom =
      start > 1 && (words[start - 2].is(empty_stack) || words[start - 2].is(name) ||
                    (words[start - 2].closes() && words[start - 2].partner == 1));
  if (before.separates_frames() && (follows_the_bottom || !is_empty_set(words[start]))) {
    before.kind = bar;
  } else if (words[start].gap != Gap::none && (before.ends_operand() || before.is(empty_stack)) &&
             !(before.is(number) || (before.is(close_brace) && words[direction].is(returns)))) {
    edits.add(start, bar);
  }
}

/// A closure and a frame's bracket end with their environment, and that ends before the direction.
void close_what_is_left_open(std::vector<Word>& words) {
  LineEdits edits(words, Origin::missing);
  std::vector<std::size_t> open;
  std::vector<std::pair<std::size_t, k::TokenKind>> due;
  for (std::size_t at = 0; at <= words.size(); ++at) {
    const Word& word = word_at(words, at);
    if (word.is_direction() && !open.empty() && words[open.back()].is(open_brace))
      due.emplace_back(at, close_brace);
    for (; !due.empty() && due.back().first <= at; due.pop_back()) {
      if (word.is(due.back().second)) continue;
      edits.add(at, due.back().second);
      if (!open.empty()) open.pop_back();
    }
    if (word.opens()) open.push_back(at);
    if (word.closes() && !open.empty()) open.pop_back();
    const bool is_of_a_frame = word.is(open_bracket) && word.is_of_cek;
    const bool is_of_a_closure = word.is(comma) && !open.empty() && words[open.back()].is(open_angle);
    const std::size_t length =
        is_of_a_frame || is_of_a_closure ? length_of_environment(Words(words).subspan(at + 1)) : 0;
    if (length > 0) due.emplace_back(at + 1 + length, is_of_a_frame ? close_bracket : close_angle);
  }
  edits.apply();
}

void find_environments_in(std::vector<Word>& words, const EnvironmentNames& names) {
  for (std::size_t at = 0; at < words.size(); ++at) {
    Word& word = words[at];
    if (word.is(name))
      word.is_of_cek = names.contains(word.text) ||
                       is_among(stem_of(word.text), "ρ ϱ rho E env Env amb σ sigma Γ") ||
                       (word.text == "update" && word_at(words, at + 2).is(location));
    if (word.is(open_bracket) && at > 0) word.is_of_cek = closes_a_frame(words, at - 1);
    if (word.opens()) note_bindings(words, at);
  }
  if (open_brackets(words) > 0) close_what_is_left_open(words);
  LineEdits edits(words);
  for (std::size_t at = 0; at < words.size(); ++at) {
    const Word& word = words[at];
    if ((word.is(close_paren) || word.is(close_angle)) && word.partner > 0) settle_brackets(words, at, edits);
    if (word.is_direction() || word.is(Op::greater)) note_bar(words, at, edits);
  }
  edits.apply();
}

/// A long environment may be broken after any of its commas.
bool goes_on_with_bindings(const TextLine& line, const TextLine& next) {
  return !line.words.empty() && line.words.back().is(comma) && open_brackets(line.words) > 0 &&
         word_at(next.words, 0).is(name) && is_binding_sign(word_at(next.words, 1));
}

}  // namespace

void find_environments(std::vector<TextLine>& lines) {
  lines = join_lines(std::move(lines), goes_on_with_bindings);
  EnvironmentNames names;
  const bool has_variable_theta = std::any_of(lines.begin(), lines.end(), binds_theta);
  for (TextLine& line : lines) {
    find_thunks(line.words, has_variable_theta);
    find_ascii_angles(line.words);
    learn_environment_names(line.words, names);
  }
  count_thunks_from_zero(lines);
  for (TextLine& line : lines) find_environments_in(line.words, names);
}

std::size_t length_of_environment(Words words) {
  const Word& first = word_at(words, 0);
  std::size_t end = names_an_environment(first) || is_empty_set(first) ? 1 : 0;
  while (word_at(words, end).is(open_brace)) end = end_of_group(words, end);
  return end;
}

}  // namespace kmachine::check
