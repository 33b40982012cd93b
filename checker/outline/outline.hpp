#pragma once

#include <deque>
#include <string>
#include <unordered_map>

#include "checker/outline/clauses.hpp"
#include "checker/outline/definitions.hpp"
#include "checker/outline/vocabulary.hpp"

namespace kmachine::check {

/// The most that lies between a state and the one before it.
enum class Pause : std::uint8_t { none, blank, prose, item, heading };

/// What stands between a term of a chain and the one before it.
enum class Joint : std::uint8_t { sign, prompt, nothing };

/// Code that may be the program of the derivation after it.
struct Statement {
  enum class Standing : std::uint8_t { mentioned, displayed, announced };

  Words words;
  Standing standing = Standing::mentioned;
  std::string_view name = {};  ///< if it is a definition
};

/// Where a state is in a run, as far as its own words show.
struct Landmark {
  bool is_initial = false;
  bool is_final = false;
};

/// A state as it was written.
struct Entry {
  Clause clause;
  std::uint32_t line = 0;
  std::size_t section = 0;
  Pause pause = Pause::none;
  bool in_prose = false;
  bool has_empty_stack = false;            ///< written, or left out where it cannot be the one above
  std::string title = {};                  ///< the last one since the state before
  std::vector<Statement> statements = {};  ///< since the state before
  bool is_shorthand = false;               ///< a lone `≺`, or `≺ [x := 0]`: its focus is a guess
  bool follows_unread_text = false;        ///< what lies just above it may have been meant for a state
  bool precedes_unread_text = false;       ///< and so may what lies just below it
  std::vector<Words> text_after = {};      ///< the first lines that follow it and hold no state
  Joint joint = Joint::sign;
  std::optional<Landmark> landmark = {};  ///< where a machine file tells it

  /// `□ ≻ …`
  [[nodiscard]] bool looks_initial() const;
  /// `□ ≺ …` or `□ ≪ …`, with what may be a value
  [[nodiscard]] bool looks_final() const;
};

/// The states and definitions of a document, in order. Everything in it points into it, and into the page.
struct Outline {
  Outline() = default;
  Outline(Outline&&) = default;
  Outline(const Outline&) = delete;

  std::vector<TextLine> lines;
  Vocabulary vocabulary;
  std::vector<Entry> entries;
  /// Names are reused from one exercise to the next, so each has its definitions in order.
  std::unordered_map<std::string_view, std::deque<Definition>> definitions;
  /// Of the lines that look like states, but belong to rules.
  std::vector<std::uint32_t> schema_lines;
  std::vector<std::uint32_t> other_machine_lines;  ///< of the states of another machine
  std::vector<std::uint32_t> working_lines;        ///< of calculations between states
  Machine machine = Machine::k;

  /// Whether a section before `current` has a derivation of its own.
  [[nodiscard]] bool has_states_in(std::size_t section, std::size_t current) const;

  /// What a name means on a line of a section: its latest definition there, or else its next one there, or
  /// else its latest in an earlier section.
  [[nodiscard]] const Definition* definition_of(std::string_view name, std::size_t section,
                                                std::uint32_t line) const;
};

Outline outline_of(const documents::PlainText& page, Machine machine = Machine::k);

}  // namespace kmachine::check
