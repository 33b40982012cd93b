#pragma once

#include "machine/fast/engine.hpp"
#include "tests/support/generator.hpp"

namespace kmachine::test {

/// Each allocation collects, and each collection spills the stack, one frame to a piece.
inline constexpr fast::Sizes starved{
    .nursery = 0, .block = 8, .old_generation = 0, .stack = 0, .tall_stack = 0};
inline constexpr fast::Sizes cramped{
    .nursery = 24, .block = 16, .old_generation = 200, .stack = 8, .tall_stack = 12};

/// What it prints and how it ends; nothing if that takes more than `patience` steps.
std::optional<std::string> seen_on_k(const Term& program, const RunOptions& options,
                                     std::uint64_t patience = 20'000);
std::string seen_on_fast(const Term& program, RunOptions options = {}, const fast::Sizes& sizes = {});

/// Aimed at the compiler and the collector: calls of every shape, captured variables, permuted arguments,
/// re-entry, and integers at the edge of a word. Its free variables are those of `with_its_names`.
std::string tangled_program(Dice& dice, int depth);
std::string with_its_names(const std::string& body);

}  // namespace kmachine::test
