#pragma once

#include "checker/budget.hpp"
#include "checker/check.hpp"
#include "checker/models.hpp"
#include "checker/reading/reading.hpp"

namespace kmachine::check {

/// The parser of a machine file takes any grammar, and so each of its parses costs some ten times as much.
inline ParseBudget parses_for(const CheckOptions& options, std::size_t states) {
  return options.machine_file ? ParseBudget{3000 + 4 * states, 400} : ParseBudget{30'000 + 20 * states};
}

/// What the derivations of one file share. Its budgets keep the time in line with the file's length.
struct Session {
  Session(const Outline& its_outline, const CheckOptions& its_options, documents::Places its_places = {})
      : outline(its_outline),
        places(std::move(its_places)),
        options(its_options),
        semantics(semantics_of(options)),
        reading{SelfReference::stays_free,
                options.limits.integer_bits,
                StackTop::left,
                &outline.vocabulary.introduced,
                false,
                options.scope},
        parses(parses_for(options, outline.entries.size())),
        spare_steps(6 * std::min<std::uint64_t>(step_limit(), 1'000'000'000'000)),
        steps_for_results(spare_steps),
        unmarked_lines(outline.schema_lines),
        models(models_for(options, outline.vocabulary, outline.entries)),
        model(models.front()) {}

  [[nodiscard]] std::uint64_t step_limit() const { return options.limits.steps.value_or(default_step_limit); }

  /// How far a search may run the machine now. It is never too little for a derivation done by hand.
  [[nodiscard]] std::uint64_t reach() const {
    return std::min(step_limit(), std::max<std::uint64_t>(spare_steps, 300));
  }
  void spend_steps(std::uint64_t steps) { spare_steps -= std::min(steps, spare_steps); }

  /// Calls `search`, which runs the machine, and stops it if it outgrows the share of one run.
  template <class Search>
  void look_ahead(Search search) {
    if (const std::optional<Resource> lacked = attempt_within(share_for_a_run(options.limits), search))
      search_lacked = lacked;
  }
  /// A limit on memory that is below the budget's holds for each run.
  void require_memory() const {
    if (metered_bytes > options.limits.memory_bytes) throw OverAllowance(Resource::memory);
  }

  const Outline& outline;
  documents::Places places;
  const CheckOptions& options;
  Semantics semantics;
  ReadOptions reading;
  bool top_is_known = false;
  ParseBudget parses;
  std::uint64_t spare_steps;
  std::uint64_t steps_for_results;  ///< for programs written for the release; the budget has taken its place
  /// What a search for the current line ran out of, if one did.
  std::optional<Resource> search_lacked;
  /// How many derivations the budget has left unfinished.
  std::size_t abandoned_derivations = 0;
  std::vector<std::uint32_t> unmarked_lines;
  /// The programs stated so far that no derivation has taken.
  std::vector<Statement> unused_statements;
  Models models;
  std::shared_ptr<const MachineModel> model;  ///< of the derivation in hand
  /// Of the lines that derivations have used, if the options ask for them.
  std::vector<LineAccount> accounts;
  /// The latest entry of a chain that captures a continuation, and where its run starts.
  std::optional<std::pair<std::size_t, State>> last_capture;
  /// Continuations that are stated rightly. They count only in work that has no chain to show for them.
  std::vector<Derivation> stated_continuations;
  /// How many derivations could hardly be read at all.
  std::size_t unread_derivations = 0;
};

}  // namespace kmachine::check
