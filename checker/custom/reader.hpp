#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "checker/machine_model.hpp"
#include "machine/custom/machine_file.hpp"

namespace kmachine::check {

using NameSet = std::unordered_set<std::string_view>;

/// Reads a document's words by the grammar of a machine file.
class GrammarReader {
 public:
  /// `defined` has the names that the document defines. It may grow, and must outlive the reader.
  GrammarReader(const custom::MachineFile& file, const NameSet& defined, std::size_t integer_bits);

  // These throw a `Failure` whose span is the index of the token at which the reading stopped.

  /// The likeliest first.
  [[nodiscard]] std::vector<Term> states_in(std::span<const k::Token> tokens) const;
  [[nodiscard]] Term program_in(std::span<const k::Token> tokens) const;
  /// A part of any sort. Those that are such a `part` are tried first.
  [[nodiscard]] Term part_in(std::span<const k::Token> tokens, Part part) const;

  /// Whether this is a way to write a word or a sign of some form.
  [[nodiscard]] bool is_terminal(std::string_view text) const;
  [[nodiscard]] bool is_own_arrow(std::string_view text) const;
  /// Whether a form has a bound name right after this word, as `vcc x` does.
  [[nodiscard]] bool binds_next(std::string_view text) const;
  [[nodiscard]] bool is_rule_name(std::string_view text) const;
  /// Whether the notes would write this for a part, as they do `k`, `e1` and `σ'`, and not for a variable.
  [[nodiscard]] bool is_metavariable(std::string_view word) const;
  [[nodiscard]] bool is_defined(std::string_view word) const { return defined_.contains(word); }
  /// The words that have a sign of a state's own form, such as `▷` or `||`, in order.
  [[nodiscard]] std::vector<std::size_t> signs_of_a_state(Words words) const;

  [[nodiscard]] const custom::MachineFile& file() const { return file_; }
  [[nodiscard]] const custom::Grammar& grammar() const { return file_.grammar(); }

 private:
  enum class Misfits : std::uint8_t { refused, taken };
  using Spelling = std::vector<std::string>;

  [[nodiscard]] std::vector<Term> read(std::span<const k::Token> tokens, custom::SortId sort,
                                       Misfits misfits) const;

  const custom::MachineFile& file_;
  const NameSet& defined_;
  std::size_t integer_bits_;
  std::unordered_set<std::string> terminals_;
  std::unordered_set<std::string> binding_words_;
  std::vector<Spelling> state_signs_;
  bool has_plain_states_ = false;  ///< some are written with only round brackets and commas
};

/// What a slot of this sort holds.
Part part_of_sort(const custom::Grammar& grammar, custom::SortId sort);

}  // namespace kmachine::check
