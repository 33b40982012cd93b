#include "checker/rules/alignment.hpp"

#include <algorithm>

#include "syntax/equivalence.hpp"

namespace kmachine::check::sheet {
namespace {

bool is_of_values(const Term& term) { return has_letter(term, "vnb"); }

/// A pair or a list of values is a value, and so is a name by itself.
bool may_be_a_value(const Term& term) {
  const auto is_one = [](const Term& part) { return part.is_value() || is_of_values(part); };
  if (term.is(Op::pair) || term.is(Op::cons)) return is_one(term.first()) && is_one(term.second());
  return term.is(Kind::variable) || term.is_value();
}

bool is_an_exception(const Term& term) { return term.is(Kind::error) || term.is(Op::raise); }

/// Walks two terms together, and counts the places where they differ.
class Aligner {
 public:
  explicit Aligner(Alignment& alignment) : alignment_(alignment) {}

  std::size_t faults(const Term& truth, const Term& written) {
    if (!truth || !written) return truth || written ? 1 : 0;
    std::size_t count = 0;
    std::vector<std::pair<Term, Term>> waiting{{truth, written}};
    while (!waiting.empty()) {
      const auto [ours, theirs] = waiting.back();
      waiting.pop_back();
      if (ours.is(Kind::variable)) {
        count += binds(ours, theirs) ? 0U : 1U;
        continue;
      }
      count += same_head(ours, theirs) ? 0U : 1U;
      if (ours.binds() && theirs.binds())
        waiting.emplace_back(Term::variable(ours.name()), Term::variable(theirs.name()));
      for (std::size_t at = std::min(ours.children().size(), theirs.children().size()); at-- > 0;)
        waiting.emplace_back(ours.children()[at], theirs.children()[at]);
    }
    return count;
  }

  /// From here on, a metavariable that got no meaning is not counted again as a fault.
  void pass_the_arrow() { is_past_arrow_ = true; }

 private:
  bool binds(const Term& ours, const Term& theirs) {
    const std::string_view name = ours.name().text();
    if (const auto known = alignment_.meanings.find(name); known != alignment_.meanings.end())
      return same_text(known->second, theirs);
    if (theirs.is(Kind::hole) || (name[0] == 'P' && theirs.is(Kind::stack))) return false;
    const bool is_taken = theirs.is(Kind::variable) &&
                          std::any_of(alignment_.meanings.begin(), alignment_.meanings.end(),
                                      [&](const auto& other) { return identical(other.second, theirs); });
    if (is_taken && is_past_arrow_) return false;
    if (is_taken) alignment_.repeated = theirs.name().text();
    const bool is_narrower = name[0] == 'e' ? !theirs.is(Kind::variable) || has_letter(theirs, "v")
                                            : (name[0] == 'P' && !theirs.is(Kind::variable)) ||
                                                  (is_of_values(ours) && is_an_exception(theirs));
    if (is_narrower && alignment_.narrowed.empty()) alignment_.narrowed = name;
    alignment_.meanings[name] = theirs;
    return true;
  }

  /// Names count, and annotations do not.
  static bool same_text(const Term& a, const Term& b) {
    return alpha_equivalent(a, b) && metavariables_in(a) == metavariables_in(b);
  }

  Alignment& alignment_;
  bool is_past_arrow_ = false;
};

}  // namespace

Alignment align(const TrueRule& truth, const RuleReading& written) {
  const Schema& schema = truth.schema;
  Alignment result;
  Aligner aligner(result);
  result.faults_before = aligner.faults(schema.from.stack, written.from.stack);
  result.faults_before += aligner.faults(schema.from.focus, written.from.focus);
  if (schema.from.store) result.faults_before += aligner.faults(schema.from.store, written.from.store);
  if (schema.from.mode != written.from.mode) ++result.faults_before;
  if (schema.rule.kind == RuleKind::value && !may_be_a_value(written.from.focus)) result.faults_before += 2;
  if (!written.to.focus) return result;

  aligner.pass_the_arrow();
  result.faults_after = aligner.faults(schema.to.stack, written.to.stack);
  if (truth.is_computed) return result;
  result.faults_after += aligner.faults(schema.to.focus, written.to.focus);
  if (schema.to.store) result.faults_after += aligner.faults(schema.to.store, written.to.store);

  const bool is_evaluated = schema.to.mode == Mode::returning && written.to.mode == Mode::evaluating;
  const bool is_a_convention = is_evaluated && schema.rule.kind == RuleKind::result;
  if (schema.to.mode == written.to.mode || is_a_convention) return result;
  result.evaluates_again = is_evaluated && result.is_exact() && schema.rule.kind != RuleKind::value;
  ++result.faults_after;
  return result;
}

Alignment align(const Term& true_frame, const Term& written) {
  Alignment result;
  result.faults_before = Aligner(result).faults(true_frame, written);
  return result;
}

Meanings in_written_names(const Metavariables& true_names, const Alignment& alignment) {
  Meanings meanings;
  Metavariables used;
  for (const std::string_view name : true_names) {
    const auto written = alignment.meanings.find(name);
    const bool is_usable =
        written != alignment.meanings.end() && name != alignment.narrowed &&
        (!written->second.is(Kind::variable) || used.insert(written->second.name().text()).second);
    if (is_usable) meanings[name] = written->second;
  }
  for (const std::string_view name : true_names) {
    if (meanings.contains(name)) continue;
    std::string fresh(name);
    while (used.contains(fresh)) fresh += "'";
    meanings[name] = metavariable(fresh);
    used.insert(meanings[name].name().text());
  }
  return meanings;
}

}  // namespace kmachine::check::sheet
