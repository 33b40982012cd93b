#pragma once

#include "checker/outline/outline.hpp"
#include "machine/custom/machine_file.hpp"

namespace kmachine::check {

/// Says of each row of an outline whether it is no part of any derivation.
using RowsAside = std::vector<bool> (*)(const Outline&, const custom::MachineFile&);

/// The states and definitions of a document that is written for a machine file. All of a state is the focus
/// of its clause.
Outline outline_on(const custom::MachineFile& file, const documents::PlainText& page,
                   std::size_t integer_bits, RowsAside rows_aside = nullptr);

}  // namespace kmachine::check
