#include "checker/custom/finder.hpp"

#include <algorithm>

#include "checker/budget.hpp"
#include "checker/custom/words.hpp"
#include "checker/outline/brackets.hpp"
#include "checker/outline/extent.hpp"
#include "checker/reading/repair.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// How many places are tried for the start of some code, and how many for its end.
constexpr std::size_t most_cuts_tried = 6;

bool is_a_stop(const Word& word) {
  return word.is(dot) || word.is(comma) || word.is(colon) || word.is(Op::sequence);
}

bool introduces_definitions(const Word& word) {
  return is_among(ascii_lowercase(word.text), "let where with and write donde sea con");
}

/// Where the prose that ends a definition or a program starts. A word of prose could be read as an argument.
std::size_t end_of_code(Words words) {
  std::size_t end = 0;
  while (end < words.size() && !words[end].is_arrow() &&
         (!words[end].is_prose() || open_brackets(words.first(end)) > 0) &&
         (end == 0 || words[end].gap < Gap::wide || length_of_defining_sign(words, end + 1) == 0 ||
          !is_spelt_with_letters(words[end]) || words[end - 1].is(comma) ||
          length_of_defining_sign(words, end - 1) > 0))
    end = words[end].opens() && words[end].partner > 0 ? end_of_group(words, end) : end + 1;
  return end;
}

Words without_last_stops(Words words) {
  while (!words.empty() && is_a_stop(words.back())) words = words.first(words.size() - 1);
  return words;
}

/// `3`, `-`, `b)` or `(3)`, but not `(*)`, nor a `•` that is a sign of the machine.
bool is_a_number_or_bullet(Words lead) {
  if (lead.size() == 1) return !is_spelt_with_letters(lead[0]) && !lead[0].is(empty_stack);
  const Word& count = lead[lead.size() - 2];
  return lead.size() <= 3 && lead.back().closes() && (count.is(number) || is_spelt_with_letters(count));
}

}  // namespace

CodeFinder::Attempt CodeFinder::attempt(Words words, Goal goal) {
  constexpr std::size_t most_remembered = 200;
  if (recent_.size() > most_remembered) recent_.clear();
  std::string key(1, static_cast<char>(goal));
  for (const Word& word : words) key.append(word.after_space ? "\x01 " : "\x01").append(word.text);
  const auto [place, is_new] = recent_.try_emplace(std::move(key));
  Attempt& result = place->second;
  if (!is_new || words.empty()) return result;
  const Tokens tokens = tokens_of(words);
  // Once the file's budget is low, lines are left unread, and the judge says why.
  attempt_within({.work = resources_left.work / 4}, [&] {
    try {
      if (goal == Goal::state) result.term = reader_.states_in(tokens).front();
      if (goal == Goal::program) result.term = reader_.program_in(tokens);
      if (goal == Goal::part) result.term = reader_.part_in(tokens, Part::expression);
      result.read = words.size();
    } catch (const Failure& failure) {
      result.read = std::min<std::size_t>(failure.diagnostic().span.value_or(Span{}).begin, words.size());
    }
  });
  return result;
}

template <class MayEnd>
CodeFinder::Attempt CodeFinder::longest(Words words, Goal goal, MayEnd may_end) {
  Attempt whole = attempt(words, goal);
  if (whole.term || words.empty()) return whole;
  for (std::size_t end = std::min(whole.read, words.size() - 1), tried = 0;
       end > 0 && tried < most_cuts_tried; --end) {
    if (!may_end(end)) continue;
    ++tried;
    if (Attempt shorter = attempt(words.first(end), goal); shorter.term) return shorter;
  }
  return {};
}

bool CodeFinder::is_a_label(Words words) {
  constexpr std::size_t longest_label = 8;
  const bool has_prose_or_is_short = words.size() <= longest_label || prose_words_in(words) > 1;
  const auto is_code = [&](const Word& word) {
    return is_a_symbol(word) && !word.is(lambda) && word.text != "•";
  };
  return has_prose_or_is_short && std::none_of(words.begin(), words.end(), is_code);
}

bool CodeFinder::may_be_a_lead(Words words, std::size_t length) const {
  if (length == 0) return true;
  const Words lead = words.first(length);
  const Word& last = lead.back();
  if (length > 1 && length_of_defining_sign(lead, length - 1) > 0 && is_spelt_with_letters(lead[length - 2]))
    return is_a_label(lead.first(length - 1));
  if (words[length].gap == Gap::none && !is_a_stop(last) && !last.closes() && !last.opens()) return false;
  const bool is_closed = open_brackets(lead) <= (last.opens() ? 1 : 0);
  const Word& last_word = is_a_stop(last) && length > 1 && !last.is(Op::sequence) ? lead[length - 2] : last;
  if (is_closed && is_spelt_with_letters(last_word) && (last_word.is_prose() || prose_words_in(lead) > 1))
    return true;
  // A number, a bullet or a name in brackets may be a label, but `(Num 1)` is more likely code.
  const auto is_of_a_term = [&](const Word& word) {
    return is_spelt_with_letters(word) && reader_.is_terminal(word.text) && !reader_.is_rule_name(word.text);
  };
  return is_closed && is_a_label(lead) && !last.is(comma) &&
         (words[length].gap >= Gap::wide || last.is(colon) ||
          std::none_of(lead.begin(), lead.end(), is_of_a_term));
}

// The first word, and the last few places before the first sign of a state. The likeliest come first.
std::vector<std::size_t> CodeFinder::starts_in(Words words) const {
  constexpr std::size_t longest_lead = 120;
  const std::vector<std::size_t> signs = reader_.signs_of_a_state(words);
  const std::size_t last = std::min(signs.empty() ? words.size() : signs.front() + 1, longest_lead);
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < last; ++at) {
    if (!words[at].is_prose() && !is_a_stop(words[at]) && !words[at].closes() && may_be_a_lead(words, at))
      starts.push_back(at);
  }
  if (starts.size() > most_cuts_tried) starts.erase(starts.begin() + 1, starts.end() - most_cuts_tried + 1);
  // Where terms are applied by writing them side by side, a lead could be read as a function.
  const auto is_plainly_after_a_lead = [&](std::size_t at) {
    const bool is_after_a_number =
        at == 1 && words[0].is(number) && (words[1].opens() || is_spelt_with_letters(words[1]));
    return at > 0 && (words[at].gap >= Gap::wide || words[at - 1].is_prose() || is_after_a_number);
  };
  std::reverse(starts.begin(), std::stable_partition(starts.begin(), starts.end(), is_plainly_after_a_lead));
  return starts;
}

bool CodeFinder::starts_a_remark(Words words, std::size_t at) const {
  constexpr std::size_t most_stops = 3;
  const std::size_t first = at;
  while (at < words.size() && at < first + most_stops && is_a_stop(words[at])) ++at;
  if (at == words.size()) return true;
  const Word& word = words[at];
  const Word& next = word_at(words, at + 1);
  if (word.role == Role::comment || word.is_prose() || is_among(word.text, "✓ ✗ ∎")) return true;
  if (word.gap == Gap::none) return false;
  if (introduces_definitions(word) || reader_.is_rule_name(word.text)) return true;
  if (at > first && is_spelt_with_letters(word) &&
      (next.is_prose() || length_of_defining_sign(words, at + 1) > 0))
    return true;
  if (is_among(word.text, "- – —")) return next.is_prose() || reader_.is_rule_name(next.text);
  if (word.opens() && !word.is(open_angle)) {
    const Words inside = group_at(words, at).subspan(1);
    const bool is_last = word.partner > 0 && without_last_stops(words).size() == at + inside.size() + 1;
    if (next.is_prose() || (is_last && (is_a_label(inside) || length_of_defining_sign(inside, 1) > 0)))
      return true;
  }
  if (word.gap < Gap::wide || word.closes()) return false;
  return !is_a_symbol(word) || word.opens() || !reader_.is_terminal(word.text) ||
         !reader_.signs_of_a_state(words.subspan(at)).empty();
}

std::optional<FoundState> CodeFinder::state_in(Words words) {
  if (reader_.signs_of_a_state(words).empty()) return std::nullopt;
  for (const std::size_t begin : starts_in(words)) {
    const Words rest = words.subspan(begin);
    const bool is_bracketed = begin > 0 && words[begin - 1].opens();
    const auto may_end = [&](std::size_t end) {
      return open_brackets(rest.first(end)) == 0 &&
             (starts_a_remark(rest, end) || (is_bracketed && rest[end].closes()));
    };
    const Attempt whole = longest(rest, Goal::state, may_end);
    if (!whole.term || whole.term.is(Kind::variable)) continue;
    FoundState found{begin, begin + whole.read, begin + whole.read, whole.term};
    // A remark can be read as one more argument: `ε ▷ z   (zero)`.
    const std::vector<std::size_t> signs = reader_.signs_of_a_state(rest.first(whole.read));
    for (std::size_t end = signs.empty() ? whole.read : signs.back() + 1, tried = 0;
         end < whole.read && tried < most_cuts_tried; ++end) {
      const Word& inside = word_at(rest, rest[end].opens() ? end + 1 : end);
      const bool is_set_apart = rest[end].gap >= Gap::wide || inside.is_prose() ||
                                (rest[end].opens() && reader_.is_rule_name(inside.text));
      if (rest[end].gap == Gap::none || !is_set_apart || !may_end(end)) continue;
      ++tried;
      const Term shorter = attempt(rest.first(end), Goal::state).term;
      if (shorter) return FoundState{begin, begin + end, found.most, shorter};
    }
    return found;
  }
  return std::nullopt;
}

FoundState CodeFinder::unreadable_state_in(Words words) const {
  const std::vector<std::size_t> signs = reader_.signs_of_a_state(words);
  std::size_t begin = 0;
  for (const std::size_t start : starts_in(words)) {
    const Words lead = words.first(start);
    if (start > 0 && open_brackets(lead) == 0 &&
        (words[start].gap >= Gap::wide || is_a_stop(lead.back()) || lead.back().is_prose() ||
         is_a_number_or_bullet(lead)))
      begin = std::max(begin, start);
  }
  std::size_t end = std::min(words.size(), signs.empty() ? begin + 1 : signs.back() + 1);
  // The sign of a direction has at least one word after it.
  if (end < words.size() && !words[end - 1].closes()) ++end;
  while (end < words.size() &&
         (!starts_a_remark(words, end) ||
          (words[end].gap < Gap::wide && !words[end].is_prose() && words[end].role != Role::comment)))
    ++end;
  return {begin, end, end};
}

std::size_t CodeFinder::reach_in(Words words) {
  std::size_t reach = 0;
  for (const std::size_t begin : starts_in(words)) {
    const std::size_t read = attempt(words.subspan(begin), Goal::state).read;
    if (read > 0) reach = std::max(reach, begin + read);
  }
  return reach;
}

// 0 if `words[at]` is not being defined.
std::size_t CodeFinder::start_of_body(Words words, std::size_t at) const {
  const std::size_t sign = length_of_defining_sign(words, at + 1);
  if (sign == 0 || !reader_.is_defined(words[at].text)) return 0;
  if (at > 0) {
    const Word& before = words[at - 1];
    const bool is_apart = words[at].gap >= Gap::wide || is_a_stop(before) || before.is_prose() ||
                          introduces_definitions(before) || before.is(open_paren) ||
                          is_a_label(words.first(at));
    if (!is_apart || before.is(open_bracket) ||
        (reader_.binds_next(before.text) && !introduces_definitions(before)))
      return 0;
  }
  // "Let σ0 be the environment ∅"
  std::size_t body = at + 1 + sign;
  while (is_spelt_with_letters(words[at + 1]) && body < words.size() &&
         (words[body].is_prose() || words[body].is(colon)))
    ++body;
  return body;
}

bool CodeFinder::start_with_a_definition(Words words) const {
  for (std::size_t at = 0; at < words.size() && (!is_a_symbol(words[at]) || at == 0); ++at) {
    if (start_of_body(words, at) > 0) return true;
  }
  return false;
}

std::vector<Definition> CodeFinder::definitions_in(Words words) {
  constexpr std::size_t longest_body = 2000;
  std::vector<Definition> found;
  bool looks_back = false;
  for (std::size_t at = 0; at < words.size(); ++at) {
    looks_back = looks_back || is_among(ascii_lowercase(words[at].text), "where donde here");
    const std::size_t start = start_of_body(words, at);
    if (start == 0 || start >= words.size()) continue;
    Words body = words.subspan(start, std::min(words.size() - start, longest_body));
    const std::size_t code = end_of_code(body);
    if (code == 0) continue;
    body = body.first(code);
    const auto may_end = [&](std::size_t end) {
      return open_brackets(body.first(end)) == 0 &&
             (is_a_stop(body[end]) || body[end].gap >= Gap::wide || starts_a_remark(body, end) ||
              introduces_definitions(body[end]) || (at > 0 && words[at - 1].opens() && body[end].closes()));
    };
    const Attempt read = longest(without_last_stops(body), Goal::part, may_end);
    // What is cut off must not be more of the body, which would then be blamed for lacking it.
    const Words rest = body.subspan(read.read);
    const bool is_whole = read.term && (without_last_stops(rest).empty() || !is_a_stop(rest[0]) ||
                                        rest[0].is(dot) || starts_a_remark(body, read.read));
    body = is_whole ? body.first(read.read) : without_last_stops(body);
    const bool is_in_words = is_spelt_with_letters(words[at + 1]);
    if (body.empty() || (is_in_words && body.size() == 1 && is_spelt_with_letters(body[0]) &&
                         (!read.term || read.term.is(Kind::variable))))
      continue;
    found.push_back({.name = words[at], .body = body, .looks_back = looks_back});
    at = start + body.size() - 1;
  }
  return found;
}

Words CodeFinder::program_in(Words words) {
  constexpr std::size_t shortest_program = 3;
  Words best;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (words[at].is_prose() || is_a_stop(words[at])) continue;
    const Words run = without_last_stops(words.subspan(at, end_of_code(words.subspan(at))));
    // A keyword may be a word of the sentence too, so a run may start or end a word or two too far out.
    for (std::size_t begin = 0; begin < most_cuts_tried && begin + shortest_program <= run.size(); ++begin) {
      if (begin > 0 && (run[begin].gap == Gap::none || !is_a_label(run.first(begin)))) continue;
      const Words rest = run.subspan(begin);
      const Attempt read = longest(rest, Goal::program, [&](std::size_t end) {
        return rest[end].gap >= Gap::edge ||
               (is_a_label(rest.subspan(end)) && open_brackets(rest.subspan(end)) == 0 &&
                (is_a_stop(rest[end]) || end + 1 == rest.size()));
      });
      const bool starts_cleanly = begin == 0 || run[begin].gap >= Gap::wide || is_a_stop(run[begin - 1]) ||
                                  (begin <= 3 && run[begin - 1].closes()) || (begin == 1 && at > 0);
      if (!read.term || !starts_cleanly) continue;
      if (read.read > best.size()) best = rest.first(read.read);
      break;
    }
    at += std::max<std::size_t>(run.size(), 1) - 1;
  }
  return best;
}

}  // namespace kmachine::check
