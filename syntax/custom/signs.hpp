#pragma once

#include <string>
#include <string_view>
#include <vector>

// What is known of the signs that lecture notes use, whatever a machine means by them.
namespace kmachine::custom {

/// The sign that this one is taken for, which is usually itself. `⟪` gives two, with a space between them.
std::string_view usual_sign(std::string_view character);

bool is_opening_bracket(std::string_view sign);
bool is_closing_bracket(std::string_view sign);

struct SignForms {
  std::vector<std::string> typed;  ///< how it is typed in ASCII; the first is how it is printed there
  std::string latex;
  int latex_width = 0;  ///< in hundredths of an em
};

/// Of any run of characters, known or not.
SignForms forms_of(std::string_view sign);

}  // namespace kmachine::custom
