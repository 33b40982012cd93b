#include "checker/rules/statements.hpp"

#include <algorithm>
#include <set>

#include "checker/rules/conditions.hpp"
#include "checker/rules/frame_lists.hpp"
#include "checker/rules/spelling.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::check::sheet {
namespace {

/// No line of rules is longer, and the limit keeps the work on a line small.
constexpr std::size_t longest_line = 1000;

bool is_stroke(const Word& word) {
  return word.text.find_first_not_of("-_") == std::string_view::npos || is_among(word.text, "─ ━ — – ― ‾");
}

/// A bar drawn in plain text. It looks unfinished, so the lines around it may have been joined to it.
Words drawn_bar_in(Words words) {
  constexpr std::size_t shortest_bar = 4;
  for (std::size_t begin = 0, end = 0; begin < words.size(); begin = std::max(end, begin + 1)) {
    end = begin;
    while (end < words.size() && is_stroke(words[end]) && (end == begin || words[end].gap == Gap::none))
      ++end;
    if (end > begin && words[end - 1].span.end - words[begin].span.begin >= shortest_bar)
      return words.subspan(begin, end - begin);
  }
  return {};
}

std::size_t count_prose(Words words) {
  return static_cast<std::size_t>(
      std::count_if(words.begin(), words.end(), [](const Word& word) { return word.is_prose(); }));
}

/// Reads the lines in order. A rule is a state, an arrow and a state, wherever the lines break.
class Finder {
 public:
  Finder(const Outline& outline, Statements& found) : found_(found) {
    for (const Entry& entry : outline.entries) {
      if (entry.clause.direction) derivation_lines_.insert(entry.line);
    }
    for (const std::uint32_t line : outline.schema_lines) derivation_lines_.erase(line);
  }

  void read(const TextLine& line) {
    if (line.words.size() > longest_line) return;
    Words rest = found_.lines.emplace_back(words_of_rules(line.words));
    found_.argues_by_analogy = found_.argues_by_analogy || speaks_of_analogy(rest);
    for (Words bar = drawn_bar_in(rest); !bar.empty(); bar = drawn_bar_in(rest)) {
      read(line, {rest.begin(), bar.begin()});
      after_drawn_bar_ = true;
      above_ = last_aside_;
      // What stands beside a bar is the name of the rule.
      const auto is_below = [&](const Word& word) { return word.line != bar[0].line; };
      rest = {std::find_if(bar.end(), rest.end(), is_below), rest.end()};
    }
    read(line, rest);
  }

  void finish() { close(); }

 private:
  void read(const TextLine& line, Words words) {
    if (words.empty()) return;
    under_bar_ = line.under_bar || after_drawn_bar_;
    const std::vector<Clause> clauses = clauses_of(words);
    const bool has_state = std::any_of(clauses.begin(), clauses.end(),
                                       [](const Clause& clause) { return clause.direction.has_value(); });
    const bool has_arrow =
        std::any_of(words.begin(), words.end(), [](const Word& word) { return word.is_arrow(); });
    starts_line_ = true;
    if (has_state || (has_arrow && (open_ || under_bar_) && count_prose(words) == 0)) {
      for (const Clause& clause : clauses) read(clause);
      above_ = last_aside_ = {};
      takes_conditions_ = true;
    } else {
      read_aside(line, words);
    }
    after_drawn_bar_ = false;
  }

  void close() {
    if (open_ && !is_target_) {
      StatedRule& lone = found_.rules.emplace_back(*open_);
      // "The initial state is …", `□ ≺ v final`
      if (count_prose(lone.from.lead) + count_prose(lone.from.remark) > 0 && arrow_ == Link::none)
        lone.standing = Standing::mentioned;
      if (arrow_ == Link::step && lone.standing != Standing::mentioned) lone.standing = Standing::asserted;
    }
    open_.reset();
    arrow_ = Link::none;
  }

  void read_aside(const TextLine& line, Words words) {
    close();
    const bool is_condition = line.title == Title::none && may_be_a_condition(words);
    // A file that puts premises over its bars does not also put conditions after them.
    takes_conditions_ = takes_conditions_ && is_condition && !found_.rules.empty() &&
                        !(under_bar_ && !found_.rules.back().above.empty());
    if (takes_conditions_) found_.rules.back().below.push_back(words);
    add_frames(words);
    const bool looks_back = takes_conditions_ && words[0].is_prose() && !words.back().is(k::TokenKind::colon);
    above_ = under_bar_ || (is_condition && !looks_back) ? words : Words{};
    last_aside_ = words;
  }

  void add_frames(Words words) {
    if (words.empty() || derivation_lines_.contains(words[0].line)) return;
    for (StatedFrame& frame : frames_in(words)) {
      frame.context = {words, above_};
      found_.frames.push_back(std::move(frame));
    }
  }

  void read(const Clause& clause) {
    arrow_ = clause.link == Link::none ? arrow_ : clause.link;
    if (!clause.has_state() && clause.lead.empty()) return;
    if (!clause.direction && !open_ && !clause.has_state()) {
      // What stands before an arrow under a bar is the first state of a rule, however it is written.
      if (under_bar_) open(clause, Standing::asserted);
      arrow_ = Link::none;
      return;
    }
    if (arrow_ == Link::none) add_frames(clause.lead);

    // A bar between two states is an arrow, and two states side by side have only lost theirs.
    const bool is_implied = arrow_ == Link::none && open_ && !is_target_ && clause.direction &&
                            count_prose(clause.lead) == 0 && !starts_line_;
    const bool is_step = open_ && (arrow_ == Link::step || is_implied);
    const bool goes_on = is_step && is_target_;
    if (goes_on && !found_.rules.empty() && !clause.remark.empty())
      found_.rules.back().below.push_back(clause.remark);
    if (is_step) {
      StatedRule& rule = found_.rules.emplace_back(*open_);
      rule.to = clause;
      if (goes_on || is_implied) rule.standing = Standing::mentioned;
    } else if (arrow_ == Link::none) {
      close_or_pair(clause);
    }
    const bool is_target = open_ && (is_step || arrow_ != Link::none);
    open(clause, under_bar_ ? Standing::asserted : Standing::displayed);
    is_target_ = is_target;
    arrow_ = Link::none;
  }

  void close_or_pair(const Clause& clause) {
    if (open_ && !is_target_ && under_bar_ && clause.direction) {
      StatedRule& across_bar = found_.rules.emplace_back(*open_);
      across_bar.to = clause;
      across_bar.standing = Standing::mentioned;
    }
    close();
  }

  void open(const Clause& clause, Standing standing) {
    const Words first = clause.stack.empty() ? clause.lead : clause.stack;
    const std::uint32_t line =
        clause.stack.empty() && clause.direction ? clause.direction->line : first[0].line;
    if (derivation_lines_.contains(line)) standing = Standing::mentioned;
    open_ = StatedRule{.line = line, .standing = standing, .from = clause, .above = above_};
    is_target_ = false;
    starts_line_ = false;
  }

  Statements& found_;
  std::set<std::uint32_t> derivation_lines_;
  std::optional<StatedRule> open_;  ///< the last state, from which an arrow may lead
  Link arrow_ = Link::none;         ///< since that state
  bool is_target_ = false;          ///< an arrow led to that state
  Words above_;
  Words last_aside_;
  bool under_bar_ = false;
  bool after_drawn_bar_ = false;
  bool starts_line_ = false;
  bool takes_conditions_ = false;
};

}  // namespace

bool speaks_of_analogy(Words words) {
  const std::vector<std::string_view> stems = split("análog analog Análog similar likewise idem ídem demás");
  return std::any_of(words.begin(), words.end(), [&](const Word& word) {
    const std::string lower = word.is_prose() ? ascii_lowercase(word.text) : "";
    return std::any_of(stems.begin(), stems.end(),
                       [&](std::string_view stem) { return lower.starts_with(stem); });
  });
}

Statements statements_in(const Outline& outline) {
  Statements found;
  Finder finder(outline, found);
  for (const TextLine& line : outline.lines) finder.read(line);
  finder.finish();
  return found;
}

}  // namespace kmachine::check::sheet
