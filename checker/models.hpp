#pragma once

#include <memory>

#include "checker/check.hpp"
#include "checker/machine_model.hpp"
#include "checker/outline/outline.hpp"

// What the options ask to have marked.

namespace kmachine::check {

using Models = std::vector<std::shared_ptr<const MachineModel>>;

Semantics semantics_of(const CheckOptions& options);

/// That of a document with no words.
const Vocabulary& no_vocabulary();

/// Each derivation is marked by the one under which most of its lines follow. The first wins a tie.
/// The vocabulary must outlive them.
Models models_for(const CheckOptions& options, const Vocabulary& vocabulary = no_vocabulary(),
                  std::span<const Entry> entries = {});

Outline outline_for(const documents::PlainText& page, const CheckOptions& options);

/// An assigned program, as the `start` of a model takes it. Throws a `Failure` if it cannot be read.
Term program_for(const CheckOptions& options, std::string_view text);

}  // namespace kmachine::check
