#pragma once

#include <string>
#include <vector>

#include "syntax/print/printer.hpp"
#include "traces/page.hpp"

namespace kmachine {

struct SheetRule {
  std::string name;
  Pieces from;
  Pieces to;
  Pieces where = {};
  Message remark = {};
  // For LaTeX, where a row is short.
  bool takes_two_rows = false;
  std::size_t store = 0;  ///< how many pieces at the end of `to` go on a row of their own
};

/// A machine's forms and rules, ready for any format.
struct RuleSheet {
  Message heading;  ///< of the forms
  std::string_view form_key = "frame";
  std::vector<std::vector<Pieces>> forms = {};  ///< those of a row stand side by side
  std::vector<SheetRule> rules = {};
  const Glyph* arrow = &glyph::step;
  bool is_wide = false;
};

std::string write_sheet(const RuleSheet& sheet, const Page& page);
/// One rule on one line, without its name.
std::string transition_text(const SheetRule& rule, const Glyph& arrow, const Page& page);

}  // namespace kmachine
