#include "checker/outline/forms.hpp"

#include <algorithm>
#include <array>

#include "checker/outline/brackets.hpp"
#include "checker/outline/extent.hpp"
#include "checker/outline/respelling.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

bool ends_parameters(const Word& word) { return word.is(dot) || word.is(arrow) || word.is(double_arrow); }

/// parameters → (x | '(' x ':' type ')')+ (':' type)?
bool has_its_dot(Words words, std::size_t lambda_at) {
  std::size_t at = lambda_at + 1;
  while (word_at(words, at).is(name) ||
         (word_at(words, at).is(open_paren) && (word_at(words, at + 2).is(colon) || at == lambda_at + 1)))
    at = next_outside(words, at);
  if (!word_at(words, at).is(colon)) return ends_parameters(word_at(words, at));
  for (++at; at < words.size() && (words[at].is(name) || words[at].opens() || words[at].is(Op::multiply));)
    at = next_outside(words, at);
  // A dot with a space after it may only end the sentence.
  const bool ends_sentence = word_at(words, at).is(dot) && at + 1 == words.size();
  return ends_parameters(word_at(words, at)) && !ends_sentence;
}

/// Where the body of a `λ` with no dot starts.
std::size_t start_of_body(Words words, std::size_t lambda_at) {
  const std::size_t after_name = lambda_at + 2;
  return word_at(words, after_name).is(colon) ? after_name + 2 : after_name;
}

void add_missing_dot(Words words, std::size_t at, LineEdits& edits) {
  const std::size_t body = start_of_body(words, at);
  if (!word_at(words, at + 1).is(name) || body >= words.size() || has_its_dot(words, at)) return;
  // After a backslash, a longer word is a command of LaTeX.
  if (words[at].text == "\\" && words[at + 1].text.size() > 2) return;
  edits.add(body, dot);
  // With its body in brackets, the function ends where they do.
  const bool is_enclosed = at > 0 && (words[at - 1].is(dot) || (at > 2 && words[at - 2].is(lambda)));
  if (!words[body].is(open_paren) || words[body].partner == 0 || is_enclosed) return;
  const Word& next = word_at(words, end_of_group(words, body));
  if (!next.is_literal() && !next.opens()) return;
  edits.add(at, open_paren);
  edits.add(end_of_group(words, body), close_paren);
}

/// `suma(_ + 2)` and `app(f _)` say twice which frame they are.
bool repeats_its_operator(Words words, std::size_t at) {
  const std::optional<Op> op = words[at].is(name) ? operator_named(words[at].text) : std::nullopt;
  if (!op || !describe(*op).is_infix() || !word_at(words, at + 1).is(open_paren) ||
      words[at + 1].gap != Gap::none)
    return false;
  const Words group = group_at(words, at + 1);
  const std::vector<std::size_t> members = members_of(group);
  const auto has = [&](auto is_wanted) { return std::any_of(members.begin(), members.end(), is_wanted); };
  if (members.size() < 2 || has([&](std::size_t member) { return group[member].is(comma); })) return false;
  const bool is_a_frame = has([&](std::size_t member) { return is_hole(group, member); });
  return is_a_frame && (op == Op::apply || has([&](std::size_t member) { return group[member].is(*op); }));
}

/// The words of `catch error => e` or `catch error e` that only name what is caught.
std::size_t length_of_caught(Words words, std::size_t at) {
  if (!words[at].is_word("error") || at == 0) return 0;
  const Word& next = word_at(words, at + 1);
  const bool has_arrow =
      next.is(double_arrow) ||
      (next.is(arrow) && next.text == "->" && at + 2 < words.size() && words[at - 1].is(kw_catch) &&
       std::none_of(words.begin(), words.end(), [](const Word& word) { return word.is_direction(); }));
  if (words[at - 1].is(comma)) return next.is(double_arrow) ? 2 : 0;
  if (!words[at - 1].is(kw_catch)) return 0;
  if (has_arrow || next.is(colon)) return 2;
  const bool starts_handler = next.is_literal() || next.is(open_paren) || next.is(lambda) || next.is(kw_if) ||
                              next.is(kw_let) || next.is(kw_letcc) || next.is(kw_try) ||
                              (next.is(name) && !is_among(next.text, "and or mod"));
  return starts_handler && next.gap < Gap::cell ? 1 : 0;
}

/// Where a line has `[]` or `□` inside brackets, and not as the bottom of a captured stack.
std::vector<std::size_t> boxes_inside(Words words) {
  std::vector<std::size_t> boxes;
  for (std::size_t opener = 0; opener < words.size(); ++opener) {
    if (!words[opener].is(open_paren) || words[opener].partner == 0 ||
        (opener > 0 && words[opener - 1].is_word("cont")))
      continue;
    for (const std::size_t member : members_of(group_at(words, opener))) {
      const Word& word = words[opener + member];
      if (word.is(empty_stack) || (word.is(open_bracket) && word.partner == 1))
        boxes.push_back(opener + member);
    }
  }
  return boxes;
}

bool frames_have_boxes_for_holes(const std::vector<TextLine>& lines) {
  std::size_t with_boxes = 0;
  std::size_t with_holes = 0;
  for (const TextLine& line : lines) {
    const auto direction = std::find_if(line.words.begin(), line.words.end(),
                                        [](const Word& word) { return word.is_direction(); });
    const Words stack(line.words.data(), static_cast<std::size_t>(direction - line.words.begin()));
    if (stack.size() == line.words.size()) continue;
    with_holes += has_hole(stack) ? 1U : 0U;
    with_boxes += !has_hole(stack) && !boxes_inside(stack).empty() ? 1U : 0U;
  }
  return with_boxes > with_holes;
}

/// `x =` or `f x y =`, perhaps after `val` or `and`
bool starts_binding(Words words) {
  const auto end = std::find_if(words.begin(), words.end(), [](const Word& word) { return !word.is(name); });
  return end != words.begin() && end != words.end() && end->is(Op::equal);
}

/// How many more `let`s the words have than `in`s.
std::ptrdiff_t open_lets(Words words) {
  std::ptrdiff_t open = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const bool binds = words[at].is(kw_let) || words[at].is(kw_letrec) || words[at].is(kw_letcc);
    if (binds && !word_at(words, at + 1).opens()) ++open;
    if (words[at].is(kw_in)) --open;
    if (words[at].is_direction()) return 0;
  }
  return open;
}

/// How many lines after `lines[first]` hold more bindings of its `let`, if an `in` comes after them.
std::size_t count_more_bindings(const std::vector<TextLine>& lines, std::size_t first) {
  constexpr std::size_t most_bindings = 50;
  if (open_lets(lines[first].words) <= 0) return 0;
  for (std::size_t next = first + 1; next < std::min(lines.size(), first + most_bindings); ++next) {
    const Words words = lines[next].words;
    if (word_at(words, 0).is(kw_in)) return next - first - 1;
    if (!starts_binding(words)) break;
    if (open_lets(words) < 0) return next - first;
  }
  return 0;
}

/// `e[x := 1, y := 2]` is `e[x := 1][y := 2]`.
void split_substitutions(std::vector<Word>& words, std::size_t bracket, LineEdits& edits) {
  const Words group = group_at(words, bracket);
  for (const std::size_t member : members_of(group)) {
    if (!group[member].is(comma) || !word_at(group, member + 2).is(Op::assign)) continue;
    edits.add(bracket + member, close_bracket);
    become(words[bracket + member], open_bracket, "[");
  }
}

/// In `if(-, …)` the dots stand for both branches.
void repeat_dots_for_branches(std::vector<Word>& words) {
  for (std::size_t at = 0; at + 5 < words.size(); ++at) {
    if (!words[at].is(kw_if) || !words[at + 1].is(open_paren) || !words[at + 3].is(comma) ||
        !words[at + 4].is_ellipsis() || !words[at + 5].is(close_paren))
      continue;
    const std::array again{words[at + 3], words[at + 4]};
    words.insert(words.begin() + static_cast<std::ptrdiff_t>(at + 5), again.begin(), again.end());
    match_brackets(words);
  }
}

}  // namespace

void rewrite_forms(std::vector<Word>& words) {
  repeat_dots_for_branches(words);
  LineEdits edits(words);
  for (std::size_t at = 0; at < words.size(); ++at) {
    Word& word = words[at];
    const Word& next = word_at(words, at + 1);
    const Word& third = word_at(words, at + 2);
    if (word.is_word("fn") && next.is(name) && third.is(double_arrow)) become(word, lambda, "λ");
    if (word.is(lambda)) add_missing_dot(words, at, edits);
    if (word.is(comma) && (next.is(kw_then) || next.is(kw_else))) edits.drop(at);
    const std::size_t after_binder = at + (third.is(colon) ? 4 : 2);
    if (word.is(comma) && next.is(name) && !next.is_word("error") &&
        word_at(words, after_binder).is(double_arrow))
      become(words[after_binder], dot, ".");
    if (repeats_its_operator(words, at)) edits.drop(at);
    if (word.is_word("show") && (is_string(next.text) || (next.is(open_paren) && is_string(third.text))))
      edits.drop(at);
    for (std::size_t count = length_of_caught(words, at); count > 0; --count) edits.drop(at + count - 1);
    if (word.is(open_bracket) && third.is(Op::assign) && at > 0 && words[at - 1].ends_operand())
      split_substitutions(words, at, edits);
  }
  edits.apply();
}

void rewrite_holes(std::vector<TextLine>& lines) {
  const bool has_boxes = frames_have_boxes_for_holes(lines);
  for (TextLine& line : lines) {
    std::vector<Word>& words = line.words;
    std::vector<std::size_t> holes = has_boxes ? boxes_inside(words) : std::vector<std::size_t>{};
    for (std::size_t at = 0; at + 2 < words.size(); ++at) {
      if (words[at].is(open_bracket) && words[at].partner == 2 && is_among(words[at + 1].text, "· ⋅ • - −"))
        holes.push_back(at);
    }
    LineEdits edits(words);
    for (const std::size_t hole : holes) {
      for (std::size_t inside = words[hole].partner; inside > 0; --inside) edits.drop(hole + inside);
      become(words[hole], name, "_");
    }
    edits.apply();
  }
}

std::vector<TextLine> join_bindings(std::vector<TextLine> lines) {
  std::vector<TextLine> joined;
  for (std::size_t first = 0; first < lines.size(); ++first) {
    std::size_t more = count_more_bindings(lines, first);
    std::vector<Word>& words = joined.emplace_back(std::move(lines[first])).words;
    for (; more > 0; --more) {
      if (words.back().is(Op::sequence) || words.back().is(comma)) words.pop_back();
      const bool has_a_binding = !words.back().is(kw_let) && !words.back().is(kw_letrec);
      const std::size_t end = words.size();
      const std::vector<Word>& binding = lines[++first].words;
      words.insert(words.end(), binding.begin() + (is_among(binding[0].text, "val and") ? 1 : 0),
                   binding.end());
      words[end].gap = Gap::space;
      match_brackets(words);
      if (!has_a_binding) continue;
      LineEdits edits(words);
      edits.add(end, kw_in);
      edits.add(end, kw_let);
      edits.apply();
      words[end].gap = words[end + 1].gap = Gap::space;
    }
  }
  return joined;
}

}  // namespace kmachine::check
