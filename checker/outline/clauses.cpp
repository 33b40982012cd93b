#include "checker/outline/clauses.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "checker/outline/definitions.hpp"
#include "text/words.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

std::size_t find_direction(Words words, std::size_t from = 0) {
  while (from < words.size() && !words[from].is_direction()) ++from;
  return from;
}

bool has_direction(Words words) { return find_direction(words) < words.size(); }

Words after_last_arrow(Words words) {
  const auto arrow =
      std::find_if(words.rbegin(), words.rend(), [](const Word& word) { return word.is_arrow(); });
  return words.subspan(static_cast<std::size_t>(words.rend() - arrow));
}

Words before_first_arrow(Words words) {
  return {words.begin(),
          std::find_if(words.begin(), words.end(), [](const Word& word) { return word.is_arrow(); })};
}

bool awaits_more(Words words) {
  const Word& last = words.back();
  if (last.is(dot))
    return words.size() > 2 && words[words.size() - 2].is_name() &&
           (words[words.size() - 3].is(lambda) || open_brackets(words) > 0);
  // A declaration of ML ends in `;`.
  if (last.is(Op::sequence) && words.size() > 2 &&
      (words[words.size() - 2].is_prose() || (words[2].is(lambda) && words[2].origin == Origin::implied)))
    return false;
  if (words.size() == 1 && last.is_direction()) return false;
  return last.role == Role::defines ||
         (last.role == Role::code && !last.ends_operand() && !last.is(empty_stack) && !last.is(colon) &&
          !last.is(unknown_character));
}

/// Whether `next` is the rest of `line`.
bool goes_on(const TextLine& line, const TextLine& next) {
  if (line.words.empty() || next.words.empty() || next.title != Title::none || line.under_bar) return false;
  const Words end = after_last_arrow(line.words);
  const Words start = before_first_arrow(next.words);
  if (end.empty() || start.empty() || end.back().is_prose() || start[0].is_prose() ||
      may_be_defined_at(start, 0))
    return false;
  const bool is_open =
      awaits_more(end) || (open_brackets(end) > 0 && (open_brackets(start) < 0 || awaits_more(start)));

  if (has_direction(start)) {
    // The first half of a stack.
    const std::size_t stack = start_of_stack(end);
    const bool is_definition = may_be_defined_at(end, 0) || (stack > 1 && may_be_defined_at(end, stack - 2));
    const bool stops_short = end.back().separates_frames() ||
                             (open_brackets(end) > 0 && open_brackets(start) < 0) ||
                             start[0].is_direction() || start[0].is(Op::sequence);
    return !has_direction(end) && stack < end.size() && !has_prose(end.subspan(stack)) && stops_short &&
           !is_definition;
  }
  const Words code = start.first(length_of_code(start).most);
  const bool is_page_number = next.words.size() == 1 && start[0].is(number) && !awaits_more(end);
  if (has_prose(code) || is_page_number || (next.after_blank && !awaits_more(end)) ||
      (has_direction(end) && length_of_evident_stack(start)))
    return false;
  const bool is_bullet =
      (start[0].is(Op::subtract) || start[0].is(Op::multiply) || start[0].is(Op::add)) &&
      (code.size() < 2 || may_be_defined_at(start, 1) ||
       may_be_defined_at(start, std::min<std::size_t>(2, start.size() - 1)) || code.size() < start.size());
  const bool takes_the_arrow = start.size() + 1 == next.words.size() && has_direction(end);
  return !is_bullet &&
         (is_open || start[0].continues_expression() || start[0].is(kw_catch) || takes_the_arrow) &&
         start[0].role == Role::code;
}

// `e[x := 3] = 3 + 1` restates, as `≡` does; but `e ≡ …` at the start of a line defines.
std::optional<Link> link_at(Words words, std::size_t at) {
  const Word& word = words[at];
  if (word.is_arrow()) return word.role == Role::step ? Link::step : Link::many_steps;
  if (word.role == Role::restates &&
      (at == 0 || has_direction(words.first(at)) || !may_be_defined_at(words, at - 1)))
    return Link::restates;
  if (!word.is(Op::equal) || at == 0 || !words[at - 1].is(close_bracket)) return std::nullopt;
  const auto opener = std::find_if(words.rend() - static_cast<std::ptrdiff_t>(at), words.rend(),
                                   [](const Word& before) { return before.is(open_bracket); });
  const auto start = static_cast<std::size_t>(words.rend() - opener);
  return start > 0 && start + 1 < at && words[start + 1].is(Op::assign) ? std::optional(Link::restates)
                                                                        : std::nullopt;
}

/// Where the second of two states with no arrow between them starts, among the words between their
/// directions.
std::size_t start_of_second(Words between) {
  for (std::size_t at = 0; at < between.size(); at = next_outside(between, at)) {
    const bool after_focus =
        at > 0 && between[at].gap != Gap::none &&
        (between[at - 1].ends_operand() || between[at - 1].is_prose() || between[at - 1].separates_frames());
    if (after_focus && starts_stack(between, at)) {
      const Words rest = between.subspan(at);
      if (length_of_evident_stack(rest) == rest.size() || rest.size() == 1) return at;
    }
  }
  return between.size();
}

void set_focus(Clause& clause, Words rest) {
  const CodeLength length = length_of_code(rest);
  clause.focus = rest.first(length.most);
  clause.least_focus = length.least;
  clause.remark = rest.subspan(length.most);
}

/// A stack and an expression with no direction between them.
Clause without_direction(Words words, Link link) {
  constexpr std::size_t longest_lead = 16;
  for (std::size_t at = 0; at < std::min(words.size(), longest_lead) && !may_be_defined_at(words, at); ++at) {
    if (!starts_stack(words, at)) continue;
    const std::optional<std::size_t> length = length_of_evident_stack(words.subspan(at));
    if (!length) break;
    Clause clause{link, words.first(at), words.subspan(at, *length)};
    at += *length;
    if (at == words.size() || words[at].role != Role::code) break;
    if (has_prose(clause.lead) || words[at].continues_expression() || words[at].is(dot)) break;
    set_focus(clause, words.subspan(at));
    if (link == Link::none && !clause.remark.empty() && clause.remark[0].is_prose() &&
        clause.remark[0].gap < Gap::wide)
      break;
    return clause;
  }
  return {link, words};
}

/// `[f1; f2] ≻ e` and `⟨P ≻ e⟩`
void drop_outer_brackets(Clause& clause) {
  Words& stack = clause.stack;
  if (stack.size() > 3 && stack[0].is(open_bracket) && end_of_group(stack, 0) == stack.size())
    stack = stack.subspan(1, stack.size() - 2);
  if (clause.lead.empty() || !clause.lead.back().opens()) return;
  if (open_brackets(stack) == -1 && stack.back().closes()) {
    stack = stack.first(stack.size() - 1);
  } else if (open_brackets(clause.focus) == -1 && clause.focus.back().closes()) {
    clause.focus = clause.focus.first(clause.focus.size() - 1);
    clause.least_focus = std::min(clause.least_focus, clause.focus.size());
  }
}

/// Where the bar of `P | ρ` is; the size if there is none.
std::size_t find_bar(Words words) {
  std::size_t at = words.size();
  while (at > 0 && !words[at - 1].is(bar)) --at;
  return at == 0 || has_prose(words.subspan(at, std::min<std::size_t>(words.size() - at, 1))) ? words.size()
                                                                                              : at - 1;
}

void add_clauses(Words words, Link link, Machine machine, std::vector<Clause>& clauses) {
  std::size_t direction = find_direction(words);
  if (direction == words.size()) return clauses.push_back(without_direction(words, link));
  for (std::size_t begin = 0; direction < words.size();) {
    const Words left = words.subspan(begin, direction - begin);
    const Words before = left.first(machine == Machine::cek ? find_bar(left) : left.size());
    const std::size_t stack = begin == 0 ? start_of_stack(before) : 0;
    Clause clause{std::exchange(link, Link::none), before.first(stack), before.subspan(stack),
                  words[direction]};
    if (before.size() < left.size()) clause.environment = left.subspan(before.size() + 1);

    const std::size_t next = find_direction(words, std::min(direction + 2, words.size()));
    const Words after = words.subspan(direction + 1, next - direction - 1);
    const std::size_t length = next == words.size() ? after.size() : start_of_second(after);
    set_focus(clause, after.first(length));
    drop_outer_brackets(clause);
    clauses.push_back(clause);
    begin = direction + 1 + length;
    direction = next;
  }
}

}  // namespace

std::string text_of(const Clause& clause) {
  const bool is_written = clause.direction && clause.direction->origin == Origin::written;
  const std::string direction = is_written ? std::string(clause.direction->text) + " " : "";
  const std::string environment = clause.environment.empty() ? "" : " | " + text_of(clause.environment);
  return text_of(clause.stack) + environment + (clause.stack.empty() ? "" : " ") + direction +
         text_of(clause.focus);
}

std::vector<TextLine> join_lines(std::vector<TextLine> lines,
                                 bool (*is_the_rest)(const TextLine& line, const TextLine& next)) {
  constexpr std::size_t longest_joined = 2000;
  std::vector<TextLine> joined;
  for (TextLine& line : lines) {
    if (joined.empty() || joined.back().words.size() > longest_joined || !is_the_rest(joined.back(), line)) {
      joined.push_back(std::move(line));
      continue;
    }
    line.words[0].gap = Gap::space;
    joined.back().words.insert(joined.back().words.end(), line.words.begin(), line.words.end());
    match_brackets(joined.back().words);
  }
  return joined;
}

std::vector<TextLine> join_broken_lines(std::vector<TextLine> lines) {
  return join_lines(std::move(lines), goes_on);
}

std::vector<Clause> clauses_of(Words line, Machine machine) {
  std::vector<Clause> clauses;
  Link link = Link::none;
  std::size_t begin = 0;
  for (std::size_t at = 0; at <= line.size(); ++at) {
    const std::optional<Link> next = at < line.size() ? link_at(line.subspan(begin), at - begin) : Link::none;
    if (!next) continue;
    const std::size_t first = clauses.size();
    add_clauses(line.subspan(begin, at - begin), link, machine, clauses);
    if (begin > 0) clauses[first].label = line[begin - 1].label;
    link = *next;
    begin = at + 1;
  }
  return clauses;
}

}  // namespace kmachine::check
