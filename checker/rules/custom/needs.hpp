#pragma once

#include <set>
#include <vector>

#include "machine/custom/machine_file.hpp"

namespace kmachine::check::file_sheet {

/// The frames of a machine, each as a rule that has only a left side.
std::vector<custom::FileRule> frames_of(const custom::MachineFile& machine);

/// What an answer must state: all that a run needs for the forms that its programs, frames and rules have.
class Needs {
 public:
  explicit Needs(const custom::MachineFile& machine) : machine_(machine), grammar_(machine.grammar()) {}

  void add_program(const Term& program);
  /// A frame or a rule, with the rules that lead up to it.
  void add(const custom::FileRule& stated);
  void add_form(std::size_t constructor) { forms_.insert(constructor); }

  [[nodiscard]] bool has_form(std::size_t constructor) const { return forms_.contains(constructor); }
  /// In the order of the file.
  [[nodiscard]] std::vector<const custom::FileRule*> rules() const;
  /// Whether one of these rules pushes the frame or pops it.
  [[nodiscard]] bool is_used(const custom::FileRule& frame,
                             const std::vector<const custom::FileRule*>& rules) const;

 private:
  [[nodiscard]] const custom::FileRule* maker_of(std::size_t constructor,
                                                 const custom::FileRule& stated) const;

  const custom::MachineFile& machine_;
  const custom::Grammar& grammar_;
  std::set<std::size_t> forms_;
  std::set<const custom::Sort*> families_;  // of operators
  std::set<const custom::FileRule*> added_;
  bool has_names_ = false;
};

}  // namespace kmachine::check::file_sheet
