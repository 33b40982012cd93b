#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "checker/report.hpp"
#include "documents/document.hpp"
#include "machine/step.hpp"
#include "traces/print_trace.hpp"

namespace kmachine::check {

/// For each derivation.
inline constexpr std::uint64_t default_step_limit = 1'000'000;

/// For each file. `checker/budget.hpp` says what follows from them.
inline constexpr Limits default_limits{.memory_bytes = 200 * mebibyte};

/// What a warning counts as.
enum class Strictness : std::uint8_t { lenient, strict };

struct CheckOptions {
  /// The assigned program, if there is one.
  Term against = {};
  Strictness strictness = Strictness::lenient;
  std::vector<Rule> no_skip = {};
  Strategy strategy = Strategy::by_value;
  Limits limits = default_limits;
  bool marks_rules = false;  ///< the frames and the rules that the file states
  bool explains = false;     ///< the report gives an account of each line

  // What kind of derivation the work has.
  View view = View::states;
  Machine machine = Machine::k;
  Scope scope = Scope::lexical;
  /// Of chains of reductions. If there is none, each chain is read in the language that suits it.
  std::optional<Language> language = std::nullopt;
  /// If there is one, the derivations are on its machine, and `against` is a program of its language.
  std::shared_ptr<const custom::MachineFile> machine_file = {};
};

/// Marks a file as it was handed in. Nothing in it is run but its K programs.
FileReport check_file(std::string path, std::string_view bytes, const CheckOptions& options = {});

/// The same for work that has been read already, as a PDF or a project has.
FileReport check_document(std::string path, const documents::Document& document,
                          const CheckOptions& options = {});

}  // namespace kmachine::check
