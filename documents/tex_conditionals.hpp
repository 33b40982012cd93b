#pragma once

#include "documents/tex_input.hpp"

namespace kmachine::documents {

/// The commands that choose which text TeX reads next. There are two shapes:
///
///     \if… test  yes  [\else  no]  \fi
///     \IfValueTF{test}{yes}{no}
///
/// A test that cannot be decided here, such as one on a counter, is taken to hold.
class Conditionals {
 public:
  explicit Conditionals(TexInput& input) : input_(input) {}

  /// If the command is one of them, carries it out.
  bool perform(const TexToken& command, bool in_math);

 private:
  [[nodiscard]] bool opens_conditional(const TexToken& token) const;
  [[nodiscard]] std::string meaning_of(const TexToken& token) const;
  [[nodiscard]] std::string value_of(const TexTokens& tokens) const;
  [[nodiscard]] bool holds(TexTokenSpan test) const;

  TexToken operand();
  std::string number();
  bool compare_numbers();
  bool test(std::string_view name, bool in_math);
  void branch(bool is_true);
  void skip_branch(bool stops_at_else);
  std::optional<bool> test_in_braces(std::string_view name);
  bool choose_argument(const TexToken& command);
  void set_switch(const std::string& name, bool is_on);
  bool switch_command(const TexToken& command);
  void make_command(const TexToken& csname);
  void expand_after(bool in_math);

  TexInput& input_;
  std::size_t open_ = 0;  // conditionals whose `\fi` is still to come
};

}  // namespace kmachine::documents
