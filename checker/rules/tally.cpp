#include "checker/rules/tally.hpp"

#include <algorithm>

#include "checker/rules/messages.hpp"
#include "checker/rules/wording.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check::sheet {
namespace {

/// The last line that speaks of the construct, or else the last of them all.
std::uint32_t line_for(Construct construct, const std::map<Construct, std::uint32_t>& lines) {
  if (const auto own = lines.find(construct); own != lines.end()) return own->second;
  std::uint32_t last = 1;
  for (const auto& [other, line] : lines) last = std::max(last, line);
  return last;
}

std::optional<Construct> construct_named_by(Words words, std::size_t at) {
  using enum k::TokenKind;
  const Word& word = words[at];
  if (word.is(kw_if)) return Construct{Kind::conditional};
  if (word.is(kw_let)) return Construct{Kind::let};
  if (word.is(kw_letcc)) return Construct{Kind::letcc};
  if (word.is(kw_try) || word.is(kw_catch)) return Construct{Kind::try_catch};
  if (word.is(kw_handle)) return Construct{Kind::handle};
  if (word.is_word("fix") || word.is(kw_letrec)) return Construct{Kind::fix};
  if (word.is_word("error")) return Construct{Kind::error};
  if (word.is_word("throw")) return Construct{Kind::operation, Op::resume};
  if (const std::optional<Op> op = operator_named(word.text)) return Construct{Kind::operation, *op};
  const bool is_punctuation = word.is(Op::sequence) || word.is(Op::assign) || word.is(Op::cons) ||
                              (word.is(Op::subtract) && (at == 0 || !words[at - 1].ends_operand()));
  if (word.is(operator_symbol) && !is_punctuation) return Construct{Kind::operation, word.op};
  return std::nullopt;
}

}  // namespace

std::set<Construct> constructs_named_in(Words words) {
  std::set<Construct> named;
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (const std::optional<Construct> construct = construct_named_by(words, at)) named.insert(*construct);
  }
  return named;
}

void Tally::need_all_in(const Term& program) {
  for_each_subterm(program, [&](const Term& part) {
    need(Construct::of(part));
    return Walk::into;
  });
}

void Tally::note_rule(Construct construct, std::uint32_t line) {
  need(construct);
  rule_lines_[construct] = std::max(rule_lines_[construct], line);
}

void Tally::note_frame(Construct construct, std::uint32_t line) {
  need(construct);
  frame_lines_[construct] = std::max(frame_lines_[construct], line);
}

void Tally::note_variant(Construct construct) {
  if (construct == Construct()) return;
  unread_rules_.named.insert(construct);
  unread_frames_.named.insert(construct);
}

void Tally::note_unread(Words words, Unread& unread) {
  std::set<Construct> named = constructs_named_in(words);
  const bool is_unknown = unknown_head_in(words, {}).has_value();
  unread.has_unknown = unread.has_unknown || is_unknown;
  unread.has_nameless = unread.has_nameless || (named.empty() && !is_unknown);
  unread.named.merge(named);
}

bool Tally::needs(const TrueRule& rule) const {
  if (rule.schema.rule.kind == RuleKind::unwind)
    return needs(Construct{Kind::error}) || needs(Construct{Kind::operation, Op::raise});
  return rule.schema.rule.kind == RuleKind::value || (!rule.is_optional && needs(rule.construct));
}

std::optional<Finding> Tally::lack_of(const TrueRule& rule) {
  Account& account = of(rule);
  const std::string name = name_of(rule.schema.rule);
  Message message = say::of_rules::missing_rule(quote(name));
  if (!account.cases.empty()) {
    Cases left = required_cases(rule.schema.rule.op);
    std::erase_if(left, [&](const auto& one) { return account.cases.contains(one.first); });
    account.is_right = left.empty();
    if (!left.empty()) message = say::of_rules::missing_case(quote(name), quote(left.begin()->first));
  }
  if (account.is_right || account.is_attempted) return std::nullopt;
  return Finding{.line = line_for(rule.construct, rule_lines_),
                 .kind = Slip::missing,
                 .message = message,
                 .rule = name,
                 .expected = {text_of_rule(rule.schema)}};
}

void Tally::conclude(FileReport& report, bool argues_by_analogy) {
  std::vector<Finding>& findings = report.rules ? *report.rules : report.rules.emplace();
  const auto add = [&](Finding finding, Construct construct, const Unread& unread, bool may_be_in_words) {
    if (unread.named.contains(construct)) return;
    const bool may_be_renamed = unread.has_unknown && !frame_lines_.contains(construct);
    if (may_be_in_words || may_be_renamed || unread.has_nameless || argues_by_analogy) {
      finding.severity = Severity::review;
      finding.why = say::of_rules::may_be_elsewhere();
    }
    findings.push_back(std::move(finding));
  };
  const auto count = [&](const Account& account) {
    ++report.rules_needed;
    report.rules_right += account.is_right ? 1U : 0U;
  };

  std::size_t frames_seen = 0;
  for (const TrueRule& rule : book_.rules) {
    const Term frame = frame_pushed_by(rule.schema);
    if (frame) ++frames_seen;
    if (!needs(rule)) continue;
    if (std::optional<Finding> lack = lack_of(rule))
      add(std::move(*lack), rule.construct, unread_rules_, of(rule).has_words);
    count(of(rule));
    if (!frame) continue;
    const Account& account = frames_[frames_seen - 1];
    count(account);
    if (account.is_right || account.is_attempted) continue;
    add({.line = line_for(rule.construct, frame_lines_),
         .kind = Slip::missing,
         .message = say::of_rules::missing_frame(quote(frame)),
         .expected = {to_text(frame)}},
        rule.construct, unread_frames_, false);
  }
}

}  // namespace kmachine::check::sheet
