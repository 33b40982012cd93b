#pragma once

#include "machine/schemas.hpp"
#include "traces/abbreviations.hpp"
#include "traces/page.hpp"

namespace kmachine {

/// Words the parts of states for someone who looks at one state at a time. Every captured stack and every
/// recursive function has a name from when it is first shown, and so has whatever would not fit.
class Stage {
 public:
  Stage(const Term& program, Page page, const Semantics& semantics);

  /// In about `width` columns if names can do it, and at most `longest` bytes and `…`.
  Pieces show(const Term& term, std::size_t width, std::size_t longest = 2000);
  /// The top frame of a stack, with its environment.
  Pieces show_top(const Stack& stack, std::size_t width, std::size_t longest = 2000);
  /// What is under all the frames of a stack.
  [[nodiscard]] std::string bottom(const Stack& stack) const;
  /// `x ↦ v`, for the newest binding of an environment of a machine file.
  Pieces show_binding(const Term& environment, std::size_t width, std::size_t longest = 2000);
  /// What a name stands for; it does not come back as that name.
  Pieces show_meaning(const Term& named, std::size_t width, std::size_t longest = 2000);
  [[nodiscard]] std::string text(const Pieces& pieces, Colour colour = Colour::off) const;

  /// The rule of a step, as `rules` prints it.
  [[nodiscard]] std::string schema(const State& before, const Step& taken) const;
  /// A sentence on what a step does.
  std::string reason(const State& before, const Step& taken);

  Abbreviations& names() { return names_; }
  [[nodiscard]] const Page& page() const { return page_; }
  [[nodiscard]] const Abbreviations& names() const { return names_; }

 private:
  template <class Root>
  Pieces fitted(const Root& root, const Term& whole, std::size_t width, std::size_t longest);
  [[nodiscard]] Term next_to_name(const Printed& printed, const Term& whole, std::size_t width) const;

  Page page_;
  Abbreviations names_;
  std::vector<Schema> rules_;
  const custom::MachineFile* file_;
};

/// Appends the names among the pieces that the list lacks.
void add_names_in(const Pieces& pieces, std::vector<std::string>& names);

}  // namespace kmachine
