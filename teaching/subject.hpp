#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "checker/check.hpp"

namespace kmachine::teach {

/// The texts of machine files, by their paths.
using MachineTexts = std::map<std::string, std::string>;
/// Gives the text of the machine file at a path, or throws a `Failure`.
using TextFinder = std::function<std::string(std::string_view path)>;

/// The kind of derivation that a sheet asks for. If it says nothing, that is a run on the K machine.
struct Subject {
  std::optional<Machine> machine = std::nullopt;
  std::optional<View> view = std::nullopt;
  std::optional<Language> language = std::nullopt;
  std::optional<Strategy> strategy = std::nullopt;
  std::optional<Scope> scope = std::nullopt;
  /// In place of `machine`.
  std::shared_ptr<const custom::MachineFile> machine_file = {};
  /// Those in which `set` looks for a machine file, and for the files that it extends.
  MachineTexts machine_files = {};

  /// As an assignment file names the members.
  static constexpr std::string_view keys = "machine view language strategy scope";

  /// Throws a `Failure` if the key does not take this word.
  void set(std::string_view key, std::string_view word);
  /// The same for the key `machine`. The files that `find` gives are kept in `machine_files`.
  void set_machine(std::string_view word, const TextFinder& find);
  /// Each key that is set, with its word.
  [[nodiscard]] std::vector<std::pair<std::string_view, std::string_view>> words() const;

  /// The options, changed by what is set here and by what follows from that. Throws a `Failure` if no
  /// derivation is of that kind.
  [[nodiscard]] check::CheckOptions options(check::CheckOptions fallback = {}) const;
};

inline bool is_a_chain(const check::CheckOptions& options) { return options.view == View::reductions; }

}  // namespace kmachine::teach
