#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "checker/custom/reader.hpp"
#include "checker/outline/definitions.hpp"

// Finds the code among a line's words by asking the parser. Words are left out of a state only if they cannot
// be a garbled part of it, since the rest would then be blamed for lacking them.
//
//   line    = lead state remark
//   lead    = a step's number, a rule's name, a sentence, or `name =`
//   remark  = what follows a wide gap, a comment sign, a word of prose, or a rule's name

namespace kmachine::check {

/// The words `[begin, most)` are a state, and so are `[begin, least)`.
struct FoundState {
  std::size_t begin = 0;
  std::size_t least = 0;
  std::size_t most = 0;
  Term term = {};  ///< none if the words only look like a state
};

class CodeFinder {
 public:
  explicit CodeFinder(const GrammarReader& reader) : reader_(reader) {}

  [[nodiscard]] const GrammarReader& reader() const { return reader_; }

  /// The first state that can be read.
  std::optional<FoundState> state_in(Words words);
  /// Where a state would be, in words that have none that can be read.
  [[nodiscard]] FoundState unreadable_state_in(Words words) const;
  /// How many of the words are read before they stop being a lead and the start of a state.
  std::size_t reach_in(Words words);

  std::vector<Definition> definitions_in(Words words);
  /// Whether the words start with a definition, after any prose.
  [[nodiscard]] bool start_with_a_definition(Words words) const;
  /// No term if the words are no part of any sort.
  Term part_in(Words words) { return attempt(words, Goal::part).term; }
  /// The longest run of code that is a program. It is empty if there is none.
  Words program_in(Words words);

  /// Whether the words may all be a step's number, a rule's name or prose.
  [[nodiscard]] static bool is_a_label(Words words);
  [[nodiscard]] bool starts_a_remark(Words words, std::size_t at) const;

 private:
  enum class Goal : std::uint8_t { state, program, part };
  struct Attempt {
    Term term;
    std::size_t read = 0;  ///< words
  };

  Attempt attempt(Words words, Goal goal);
  /// The longest start of the words that is read and that `may_end` there. `read` is its length.
  template <class MayEnd>
  Attempt longest(Words words, Goal goal, MayEnd may_end);
  [[nodiscard]] std::vector<std::size_t> starts_in(Words words) const;
  [[nodiscard]] bool may_be_a_lead(Words words, std::size_t length) const;
  [[nodiscard]] std::size_t start_of_body(Words words, std::size_t at) const;

  const GrammarReader& reader_;
  /// A line is asked about several times, as its arrows are sorted and its halves are joined.
  std::unordered_map<std::string, Attempt> recent_;
};

}  // namespace kmachine::check
