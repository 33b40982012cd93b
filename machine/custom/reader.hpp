#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "machine/custom/machine_file.hpp"
#include "text/source.hpp"

namespace kmachine::custom {

inline constexpr int machine_file_version = 1;
inline constexpr std::size_t largest_machine_file = std::size_t{256} * 1024;

/// The decoded text of a file that `extends` names. It throws a `Failure` if there is none.
using FileFinder = std::function<std::string(std::string_view name)>;

struct MachineReading {
  std::shared_ptr<const MachineFile> machine;
  std::vector<Diagnostic> warnings;  ///< on rules that can never be taken
};

/// Reads a decoded machine file. The files that it extends are appended to the source, so that a diagnostic
/// can point into any of them. With no `find`, it can extend only a shipped machine. Throws a `Failure` at
/// the first mistake.
MachineReading read_machine(Source& source, const FileFinder& find = {});

struct ShippedMachine {
  std::string_view name;
  std::string_view text;
};
/// In the order of their names.
std::span<const ShippedMachine> shipped_machines();
/// Null if none has this name. Each is read only once.
std::shared_ptr<const MachineFile> shipped_machine(std::string_view name);
/// Whether what a user calls a machine is a path, and not the name of a shipped one.
inline bool names_a_file(std::string_view machine) {
  return machine.find_first_of("./") != std::string_view::npos;
}
/// The error for a name that no shipped machine has.
Diagnostic no_machine_named(std::string_view name);

}  // namespace kmachine::custom
