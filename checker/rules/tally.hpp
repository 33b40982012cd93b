#pragma once

#include <set>

#include "checker/report.hpp"
#include "checker/rules/cases.hpp"
#include "checker/rules/rulebook.hpp"

namespace kmachine::check::sheet {

/// What an answer has of one true rule or frame.
struct Account {
  bool is_right = false;
  bool is_attempted = false;  ///< by a line that has a finding of its own
  bool has_words = false;     ///< beside one of its cases, which may give the others
  Cases cases = {};           ///< of a computed result
};

/// Keeps count of what an answer needs and of what it has, to say at the end what is missing.
class Tally {
 public:
  explicit Tally(const Rulebook& book)
      : book_(book), rules_(book.rules.size()), frames_(book.frames.size()) {}

  Account& of(const TrueRule& rule) { return rules_[static_cast<std::size_t>(&rule - book_.rules.data())]; }
  Account& of_frame(std::size_t index) { return frames_[index]; }

  void need(Construct construct) { needed_.insert(construct); }
  void need_all_in(const Term& program);
  [[nodiscard]] bool needs(Construct construct) const { return needed_.contains(construct); }
  [[nodiscard]] bool needs(const TrueRule& rule) const;

  /// Notes that a line speaks of a construct, so that it is needed, and what it lacks is reported there.
  void note_rule(Construct construct, std::uint32_t line);
  void note_frame(Construct construct, std::uint32_t line);
  /// Notes a line that could not be read. It may be what is missing of the constructs that it names.
  void note_unread_rule(Words words) { note_unread(words, unread_rules_); }
  void note_unread_frame(Words words) { note_unread(words, unread_frames_); }
  /// Notes that a construct has the rules of another course, so that nothing of it is missing.
  void note_variant(Construct construct);

  /// Adds the findings on what is missing, and the counts.
  void conclude(FileReport& report, bool argues_by_analogy);

 private:
  using Lines = std::map<Construct, std::uint32_t>;
  struct Unread {
    std::set<Construct> named = {};
    bool has_nameless = false;  ///< a line that may be about any construct
    bool has_unknown = false;   ///< a name that may be that of a construct of which nothing else is said
  };

  static void note_unread(Words words, Unread& unread);
  std::optional<Finding> lack_of(const TrueRule& rule);

  const Rulebook& book_;
  std::vector<Account> rules_;
  std::vector<Account> frames_;
  std::set<Construct> needed_;
  Lines rule_lines_;
  Lines frame_lines_;
  Unread unread_rules_;
  Unread unread_frames_;
};

/// The constructs that the words name, by a keyword, a name or a sign.
std::set<Construct> constructs_named_in(Words words);

}  // namespace kmachine::check::sheet
