#include "traces/formats/sheet.hpp"

#include <fmt/format.h>

#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/formats/math_document.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

std::string condition_of(const SheetRule& rule, const Page& page) {
  return rule.where.empty() ? ""
                            : page.prose(say::where()) + " " + to_text(rule.where, page.notation.charset);
}

/// "where n = n1 / n2, rounded down"
std::string proviso(const SheetRule& rule, const Page& page) {
  return condition_of(rule, page) + (!rule.where.empty() && !rule.remark.empty() ? ", " : "") +
         page.prose(rule.remark);
}

std::string sheet_as_text(const RuleSheet& sheet, const Page& page) {
  const auto code = [&](const Pieces& pieces) { return to_text(pieces, page.notation.charset); };
  const bool aligned = page.format == Format::text;
  const auto heading = [&](const Message& title) {
    return paint(page.prose(title), ink::strong, aligned ? page.audience.colour : Colour::off) + "\n";
  };
  const std::string_view indent = aligned ? "  " : "";

  std::string text = heading(sheet.heading);
  for (const std::vector<Pieces>& row : sheet.forms) {
    std::string line = code(row.front());
    if (row.size() > 1)
      line = fmt::format(fmt::runtime(aligned ? "{:<18}  {}" : "{}\n{}"), line, code(row.back()));
    text += fmt::format("{}{}\n", indent, line);
  }
  if (sheet.forms.empty()) text += fmt::format("{}{}\n", indent, page.prose(say::no_frames()));

  std::size_t name_width = 0;
  std::size_t from_width = 0;
  for (const SheetRule& rule : sheet.rules) {
    name_width = std::max(name_width, display_width(page.prose(Message(rule.name))) + 1);
    from_width = std::max(from_width, display_width(code(rule.from)));
  }
  text += "\n" + heading(say::transitions_heading());
  for (const SheetRule& rule : sheet.rules) {
    std::string line =
        fmt::format("{}{:<{}} {:>{}}  {}  {}", indent, page.prose(Message(rule.name)) + (aligned ? "" : ":"),
                    aligned ? name_width : 1, code(rule.from), aligned ? from_width : 1,
                    spelling_in(page.notation.charset, *sheet.arrow), code(rule.to));
    const std::string condition = proviso(rule, page);
    const bool overflows =
        aligned && page.columns() > 0 && display_width(line + condition) + 3 > page.columns();
    if (!condition.empty()) line += (overflows ? "\n" + std::string(name_width + 8, ' ') : "   ") + condition;
    text += line + "\n";
  }
  return text;
}

void add_math_rows(std::vector<MathRow>& rows, const SheetRule& rule, const Glyph& arrow, const Page& page) {
  const MathDocument document(page);
  const std::span<const Piece> to = rule.to;
  rows.push_back({document.math(rule.from),
                  std::string(arrow.latex) + " " + document.math(to.first(to.size() - rule.store)),
                  document.small_words("[" + rule.name + "]")});
  if (rule.takes_two_rows) {
    MathRow second{"", "\\quad" + std::exchange(rows.back().body, std::exchange(rows.back().margin, {}))};
    rows.push_back(std::move(second));
  }
  if (rule.store > 0) rows.push_back({"", "\\qquad\\mid " + document.math(to.last(rule.store - 1))});
  if (!rule.where.empty())
    rows.push_back(
        {"", "\\quad" + document.words(page.prose(say::where()) + " ") + document.math(rule.where)});
  if (!rule.remark.empty()) rows.push_back({"", "\\quad" + document.small_words(page.prose(rule.remark))});
}

std::string sheet_as_math(const RuleSheet& sheet, const Page& page) {
  const MathDocument document(page);
  std::vector<MathRow> forms;
  for (const std::vector<Pieces>& row : sheet.forms) {
    forms.push_back({"", document.math(row.front())});
    if (row.size() > 1) forms.back().body += " \\qquad " + document.math(row.back());
  }
  std::vector<MathRow> transitions;
  for (const SheetRule& rule : sheet.rules) add_math_rows(transitions, rule, *sheet.arrow, page);
  const bool is_too_wide = page.format == Format::latex && page.framing == Framing::fragment && sheet.is_wide;
  return document.opening() + (is_too_wide ? "\\footnotesize\n" : "") +
         document.heading(page.prose(sheet.heading)) +
         (forms.empty() ? document.paragraph(page.prose(say::no_frames())) : document.display(forms)) +
         document.heading(page.prose(say::transitions_heading())) + document.display(transitions) +
         document.closing();
}

std::string sheet_as_json(const RuleSheet& sheet, const Page& page) {
  const auto code = [&](const Pieces& pieces) { return to_text(pieces, page.notation.charset); };
  std::string text;
  for (const std::vector<Pieces>& row : sheet.forms) {
    for (const Pieces& form : row) text += json_line({{sheet.form_key, code(form)}}, page);
  }
  for (const SheetRule& rule : sheet.rules) {
    Json object{{"rule", rule.name}, {"from", code(rule.from)}, {"to", code(rule.to)}};
    if (!rule.where.empty()) object["where"] = code(rule.where);
    if (!rule.remark.empty()) object["remark"] = page.prose(rule.remark);
    text += json_line(object, page);
  }
  return text;
}

}  // namespace

std::string write_sheet(const RuleSheet& sheet, const Page& page) {
  switch (page.format) {
    case Format::text:
    case Format::plain: return sheet_as_text(sheet, page);
    case Format::latex:
    case Format::markdown: return sheet_as_math(sheet, page);
    case Format::json: return sheet_as_json(sheet, page);
    case Format::html: break;
  }
  unreachable();
}

std::string transition_text(const SheetRule& rule, const Glyph& arrow, const Page& page) {
  const Charset charset = page.notation.charset;
  return fmt::format("{}  {}  {}{}{}", to_text(rule.from, charset), spelling_in(charset, arrow),
                     to_text(rule.to, charset), rule.where.empty() ? "" : ",  ", condition_of(rule, page));
}

}  // namespace kmachine
