#pragma once

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <unordered_map>

#include "checker/reading/reading.hpp"

namespace kmachine::check {

/// A faulty definition gives its name two senses: what its uses need, and what a student who carries the
/// fault forward means.
enum class Sense : std::uint8_t { needed, written };

/// A name of one derivation.
struct Name {
  enum class Status : std::uint8_t {
    defined,  ///< it stands for its definition
    unknown,  ///< a pattern variable: undefined, unreadable, or in doubt
    bound,    ///< it stands for what a use needed
  };

  Symbol symbol;
  Part part = Part::expression;
  const Definition* definition = nullptr;
  Term parsed = {};    ///< the definition, with its own names in it
  Message error = {};  ///< if that could not be read
  Status status = Status::unknown;
  Term value = {};        ///< once bound
  Term placeholder = {};  ///< the pattern variable
  bool is_circular = false;
  bool is_proven = false;  ///< a right line has used it

  std::vector<Name*> uses = {};        ///< directly, in its definition
  std::array<Term, 2> expansion = {};  ///< by sense, once worked out
  /// What it stands for was taken from the run, since the document does not say it, or not readably.
  bool is_guessed = false;
};

/// A reading with each name replaced by what it stands for, or by a pattern variable.
struct Pattern {
  Reading reading;
  WrittenState state;
  std::vector<Name*> names;
  bool has_nameless_frame = false;
  bool has_unknown = false;
  /// For a line that is not parsed: whether its words spell a state. The pattern then has no state of its
  /// own.
  std::function<bool(const State&)> spells = {};
  bool has_environments = false;  ///< as its model has
  Scope scope = Scope::lexical;

  [[nodiscard]] bool is_ground() const { return !has_unknown && !has_nameless_frame; }
};

bool is_unknown(const Term& term);
/// The name that a variable was written as, if it is a pattern variable, and otherwise its own.
std::string_view as_written(std::string_view variable);
/// Whether a pattern variable occurs in the term.
bool has_unknown(const Term& term);

/// The free variables of a term that are no variables of the document: words that the checker does not know.
std::vector<Symbol> unknown_words_in(const Term& term, const Outline& outline);

/// `… ≻ …`, or two names that nothing defines: it would match any state.
bool says_nothing(const Pattern& pattern);

bool uses_a_guess(const std::vector<Name*>& names);

class Names {
 public:
  Names(const Outline& outline, const ReadOptions& options,
        std::shared_ptr<const MachineModel> model = std::make_shared<KModel>())
      : outline_(outline), options_(options), model_(std::move(model)) {}

  Pattern expand(const Reading& reading, const Entry& where, Sense sense = Sense::needed);
  /// What a defined name stands for.
  Term expansion_of(Name& name, Sense sense = Sense::needed);

  /// What a word stands for on a line, if it is a name and that is known.
  Term meaning_of(std::string_view word, const Entry& where);

  /// The name behind a pattern variable.
  [[nodiscard]] Name& behind(Symbol placeholder) const { return *by_placeholder_.at(placeholder); }
  /// The names in a pattern and in their definitions that no right line has used, innermost first.
  [[nodiscard]] static std::vector<Name*> unproven_in(const Pattern& pattern);

  /// Whether a pattern variable occurs in the term, even under an environment, which hides it from
  /// `has_unknown`.
  bool has_blank(const Term& term);
  /// Among the latest names.
  [[nodiscard]] bool has_name_for(const Term& term) const;
  /// Whether some name has two senses.
  [[nodiscard]] bool has_faulty_definition() const { return has_faulty_definition_; }

  void set_status(Name& name, Name::Status status);
  void bind(Name& name, Term value);
  /// Takes a repaired text for the definition.
  void redefine(Name& name, Term parsed);
  /// The same term as a definition would give it.
  Term expand_as(const Name& name, const Term& parsed);

 private:
  struct Place {
    std::size_t section;
    std::uint32_t line;
    bool in_definition;
    std::uint32_t offset;  ///< on the page, since a line may have several states or definitions
  };
  using Use = std::function<Term(Name&)>;

  static Place place_of(const Entry& entry);
  static Place place_of(const Definition& definition);
  Name* find(const Term& variable, Part part, Place place);
  Name& add(Symbol symbol, Part part, const Definition* definition);
  Term replace_names(const Term& term, Part part, Place place, Substitutions substitutions, const Use& use);
  void read_environment(Name& name);
  void find_uses(Name& name);
  void forget_unproven();

  const Outline& outline_;
  const ReadOptions& options_;
  std::shared_ptr<const MachineModel> model_;
  std::deque<Name> names_;
  std::unordered_map<const Definition*, Name*> defined_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>, Name*>
      undefined_;  // by symbol, and an ellipsis by its place
  std::unordered_map<Symbol, Name*> by_placeholder_;

  std::vector<Name*> expanded_unproven_;
  std::vector<Name*> partly_known_;
  std::unordered_map<const void*, Term> without_blanks_;
  bool has_faulty_definition_ = false;
};

}  // namespace kmachine::check
