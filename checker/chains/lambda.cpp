#include "checker/chains/lambda.hpp"

#include <algorithm>

#include "checker/chains/lambda_messages.hpp"
#include "checker/chains/lambda_slips.hpp"
#include "checker/chains/model.hpp"
#include "machine/lambda/redexes.hpp"
#include "machine/lambda/reduction.hpp"
#include "machine/lambda/standard.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/lambda/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::check {
namespace {

/// A term on paper has far fewer.
constexpr std::size_t most_redexes = 64;

/// Everybody writes `Y g = g (Y g)`, although `Y g` never comes back: only its contractum does. So a line may
/// write `Y g` for that contractum, with any `Y` of the form `λf.(λx.e)(λx.e)`.
Term with_fixed_points_applied(const Term& term) {
  const auto decide = [](const Term& part, const Term&, std::size_t) { return Rewrite::inside(part); };
  return rewrite(term, decide, [](const Term& part) {
    if (!lambda::is_redex(part)) return part;
    const Term& body = part.first().body();
    const bool is_a_fixed_point = lambda::is_redex(body) &&
                                  body.free_variables().contains(part.first().name()) &&
                                  alpha_equivalent(body.first(), body.second());
    return is_a_fixed_point ? lambda::contracted_at(part, {}) : part;
  });
}

class LambdaModel final : public ChainModel {
 public:
  explicit LambdaModel(lambda::TruthLetters letters) : letters_(letters) {}

  [[nodiscard]] Successors successors(const State& state) const override {
    Successors next;
    for (const lambda::Path& path : lambda::redexes_in(state.focus, most_redexes))
      next.push_back({{RuleKind::beta}, State::initial(lambda::contracted_at(state.focus, path))});
    return next;
  }

  [[nodiscard]] bool is_final(const State& state) const override { return lambda::is_normal(state.focus); }

  [[nodiscard]] Message why(const State& before, Rule /*rule*/, const State& after,
                            const Quoter& quoted) const override {
    for (const lambda::Path& path : lambda::redexes_in(before.focus, most_redexes)) {
      const Term next = lambda::contracted_at(before.focus, path);
      if (alpha_equivalent(next, after.focus))
        return say::redex_contracts(quoted(lambda::subterm_at(before.focus, path)),
                                    quoted(lambda::subterm_at(next, path)));
    }
    return {};
  }

  [[nodiscard]] Outcome outcome(const State& last, const RunOptions& /*options*/) const override {
    return {Ending::value, 0, last.focus};
  }

  [[nodiscard]] std::string text_of_result(const Term& value) const override {
    constexpr std::size_t most_bytes = 200;
    const Printed printed = print(value, lambda::notation_for({}), {.max_bytes = most_bytes});
    return to_text(printed.pieces, Charset::unicode) + (printed.cut_short ? "…" : "");
  }

  [[nodiscard]] std::optional<Notation> notation() const override { return lambda::notation_for({}); }

  [[nodiscard]] Message name_of_slip(const State& before, const State& expected, const WrittenState& written,
                                     const Quoter& quoted) const override {
    // A line that should take no step has no state before it.
    return name_of_lambda_slip(before.focus ? before.focus : expected.focus, written.focus, quoted);
  }

  [[nodiscard]] Message unfinished(const State& last, const Quoter& quoted) const override {
    const std::vector<lambda::Path> first = lambda::redexes_in(last.focus, 1);
    if (first.empty()) return ChainModel::unfinished(last, quoted);
    return say::not_yet_normal(quoted(lambda::subterm_at(last.focus, first[0])));
  }

  [[nodiscard]] std::optional<std::vector<std::size_t>> route(const State& from,
                                                              const Term& to) const override {
    std::optional<std::vector<lambda::Path>> steps = lambda::standard_reduction(from.focus, to);
    if (!steps) {
      const Term opened = with_fixed_points_applied(to);
      if (!alpha_equivalent(opened, to)) steps = lambda::standard_reduction(from.focus, opened);
    }
    if (!steps) return std::nullopt;
    std::vector<std::size_t> choices;
    Term term = from.focus;
    for (const lambda::Path& step : *steps) {
      const std::vector<lambda::Path> redexes = lambda::redexes_in(term, most_redexes);
      const auto chosen = std::find(redexes.begin(), redexes.end(), step);
      if (chosen == redexes.end()) return std::nullopt;
      choices.push_back(static_cast<std::size_t>(chosen - redexes.begin()));
      term = lambda::contracted_at(term, step);
    }
    return choices;
  }

  [[nodiscard]] std::optional<std::size_t> steps_to_recur(const State& start) const override {
    return lambda::steps_to_recur(start.focus);
  }

  /// A free variable is a term like any other.
  [[nodiscard]] std::optional<Symbol> missing_name(const State& /*last*/) const override {
    return std::nullopt;
  }

 protected:
  [[nodiscard]] std::vector<Term> terms_in(std::string_view text, const ReadOptions& options) const override {
    return lambda::read_line(text, options, letters_);
  }

 private:
  lambda::TruthLetters letters_;
};

}  // namespace

Models lambda_models(std::span<const Entry> entries) {
  const auto is_written = [&](char letter) {
    return std::any_of(entries.begin(), entries.end(), [&](const Entry& entry) {
      return std::any_of(entry.clause.focus.begin(), entry.clause.focus.end(),
                         [&](const Word& word) { return word.text.find(letter) != std::string_view::npos; });
    });
  };
  const bool has_true = is_written('T');
  const bool has_false = is_written('F');
  Models models{std::make_shared<LambdaModel>(lambda::TruthLetters::booleans)};
  // One of the two by itself, as in `Y F`, is a variable unless the lines show otherwise.
  if (has_true || has_false) {
    models.insert(has_true && has_false ? models.end() : models.begin(),
                  std::make_shared<LambdaModel>(lambda::TruthLetters::variables));
  }
  return models;
}

}  // namespace kmachine::check
