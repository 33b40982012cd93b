#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "machine/step.hpp"
#include "text/message.hpp"

namespace kmachine::cli {

struct Flag {
  std::string_view name;
  /// What the help shows for its value: `N`, or its choices as `a|b|c`. Empty for a switch.
  std::string_view value;
  const Phrase<>* help;
  char letter = 0;
  bool takes_others = false;  ///< than its choices

  [[nodiscard]] bool has_choices() const { return value.find('|') != std::string_view::npos; }
};

using Flags = std::vector<const Flag*>;

/// A command's flags and files. Everything here throws a `Failure` that names what is wrong.
class Arguments {
 public:
  Arguments(std::string_view command, const Flags& known, const std::vector<std::string>& words);

  [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
  /// For a command that takes none.
  void refuse_files(std::string_view command) const;
  [[nodiscard]] bool has(const Flag& flag) const { return values_.contains(&flag); }
  [[nodiscard]] std::optional<std::string> text(const Flag& flag) const;
  [[nodiscard]] std::optional<std::uint64_t> count(const Flag& flag) const;
  /// `4096`, `500K`, `200M`, `2G`.
  [[nodiscard]] std::optional<std::size_t> size(const Flag& flag) const;

  /// The enumerator whose position is that of the value among the flag's choices; the first by default.
  template <class Enum>
  [[nodiscard]] Enum choice(const Flag& flag) const {
    return static_cast<Enum>(position_of_choice(flag));
  }

  /// If `--machine` names one.
  std::shared_ptr<const custom::MachineFile> machine_file;

 private:
  [[nodiscard]] std::size_t position_of_choice(const Flag& flag) const;

  std::map<const Flag*, std::string> values_;
  std::vector<std::string> files_;
};

}  // namespace kmachine::cli
