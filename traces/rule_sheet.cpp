#include "traces/rule_sheet.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/formats/math_document.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

Pieces frame_pieces(const Term& frame, Notation notation) {
  notation.bottom = StackBottom::left_out;
  return print(frame, notation).pieces;
}

/// The frames of one construct, which share a line.
std::vector<std::vector<Term>> frames_by_construct(const std::vector<Schema>& rules) {
  std::vector<std::vector<Term>> groups;
  for (const Term& frame : frames_of(rules)) {
    if (!frame.first().is(Kind::operation) || frame.first().first().is(Kind::hole)) groups.emplace_back();
    groups.back().push_back(frame);
  }
  return groups;
}

/// The rules show an operator as the frame does, `suma(e1, e2)`, so that one can be seen to become the other.
Pieces side(const WrittenState& state, const Notation& notation) {
  Notation chosen = notation;
  const bool takes_apart =
      state.mode == Mode::evaluating && !state.focus.is(Kind::substitution) && !state.focus.is(Kind::lambda);
  if (takes_apart && !notation.is_scheme()) chosen.expressions = ExpressionSyntax::abstract;
  return print(state, chosen).pieces;
}

/// "where n = n1 / n2, rounded down"
std::string proviso(const Schema& rule, const Page& page) {
  const std::string condition =
      rule.where ? page.prose(say::where()) + " " + to_text(rule.where, page.notation) : "";
  return condition + (rule.where && !rule.remark.empty() ? ", " : "") + page.prose(rule.remark);
}

std::string as_text(const std::vector<Schema>& rules, const Page& page) {
  const auto code = [&](const Pieces& pieces) { return to_text(pieces, page.notation.charset); };
  const bool aligned = page.format == Format::text;
  const auto heading = [&](const Message& title) {
    return paint(page.prose(title), ink::strong, aligned ? page.audience.colour : Colour::off) + "\n";
  };
  const std::string_view indent = aligned ? "  " : "";

  std::string text = heading(say::frames_heading());
  for (const std::vector<Term>& group : frames_by_construct(rules)) {
    std::string line = to_text(frame_pieces(group.front(), page.notation), page.notation.charset);
    if (group.size() > 1)
      line = fmt::format(fmt::runtime(aligned ? "{:<18}  {}" : "{}\n{}"), line,
                         to_text(frame_pieces(group.back(), page.notation), page.notation.charset));
    text += fmt::format("{}{}\n", indent, line);
  }
  if (frames_of(rules).empty()) text += fmt::format("{}{}\n", indent, page.prose(say::no_frames()));

  std::size_t name_width = 0;
  std::size_t from_width = 0;
  for (const Schema& rule : rules) {
    name_width = std::max(name_width, name_of(rule.rule, page.notation).size() + 1);
    from_width = std::max(from_width, display_width(code(side(rule.from, page.notation))));
  }
  text += "\n" + heading(say::transitions_heading());
  for (const Schema& rule : rules) {
    std::string line = fmt::format(
        "{}{:<{}} {:>{}}  {}  {}", indent, name_of(rule.rule, page.notation) + (aligned ? "" : ":"),
        aligned ? name_width : 1, code(side(rule.from, page.notation)), aligned ? from_width : 1,
        spelling_in(page.notation.charset, glyph::step), code(side(rule.to, page.notation)));
    const std::string condition = proviso(rule, page);
    const bool overflows =
        aligned && page.columns() > 0 && display_width(line + condition) + 3 > page.columns();
    if (!condition.empty()) line += (overflows ? "\n" + std::string(name_width + 8, ' ') : "   ") + condition;
    text += line + "\n";
  }
  return text;
}

std::string as_math(const std::vector<Schema>& rules, const Page& page) {
  const MathDocument document(page);
  const auto code = [&](const Pieces& pieces) { return document.math(pieces); };
  std::vector<MathRow> frames;
  for (const std::vector<Term>& group : frames_by_construct(rules)) {
    frames.push_back({"", code(frame_pieces(group.front(), page.notation))});
    if (group.size() > 1) frames.back().body += " \\qquad " + code(frame_pieces(group.back(), page.notation));
  }
  std::vector<MathRow> transitions;
  for (const Schema& rule : rules) {
    // An environment and a store are too much for one row.
    WrittenState to = rule.to;
    const Term store = to.environment ? std::exchange(to.store, {}) : Term();
    transitions.push_back({code(side(rule.from, page.notation)), "\\to " + code(side(to, page.notation)),
                           document.small_words("[" + name_of(rule.rule, page.notation) + "]")});
    // So are two of Scheme's forms.
    if (page.notation.is_scheme()) {
      MathRow& row = transitions.back();
      MathRow second{"", "\\quad" + std::exchange(row.body, std::exchange(row.margin, {}))};
      transitions.push_back(std::move(second));
    }
    if (store) transitions.push_back({"", "\\qquad\\mid " + code(print(store, page.notation).pieces)});
    if (rule.where)
      transitions.push_back({"", "\\quad" + document.words(page.prose(say::where()) + " ") +
                                     code(print(rule.where, page.notation).pieces)});
    if (!rule.remark.empty())
      transitions.push_back({"", "\\quad" + document.small_words(page.prose(rule.remark))});
  }
  const bool is_too_wide = page.format == Format::latex && page.framing == Framing::fragment &&
                           std::any_of(rules.begin(), rules.end(), [](const Schema& rule) {
                             return static_cast<bool>(rule.from.environment);
                           });
  return document.opening() + (is_too_wide ? "\\footnotesize\n" : "") +
         document.heading(page.prose(say::frames_heading())) +
         (frames.empty() ? document.paragraph(page.prose(say::no_frames())) : document.display(frames)) +
         document.heading(page.prose(say::transitions_heading())) + document.display(transitions) +
         document.closing();
}

std::string as_json(const std::vector<Schema>& rules, const Page& page) {
  const auto line = [&](const Json& object) { return json_line(object, page); };
  const auto state = [&](const WrittenState& written) {
    return to_text(side(written, page.notation), page.notation.charset);
  };
  std::string text;
  for (const Term& frame : frames_of(rules))
    text += line({{"frame", to_text(frame_pieces(frame, page.notation), page.notation.charset)}});
  for (const Schema& rule : rules) {
    Json object{
        {"rule", name_of(rule.rule, page.notation)}, {"from", state(rule.from)}, {"to", state(rule.to)}};
    if (rule.where) object["where"] = to_text(rule.where, page.notation);
    if (!rule.remark.empty()) object["remark"] = page.prose(rule.remark);
    text += line(object);
  }
  return text;
}

}  // namespace

std::string transition_text(const Schema& rule, const Page& page) {
  const Charset charset = page.notation.charset;
  return fmt::format(
      "{}  {}  {}{}", to_text(side(rule.from, page.notation), charset), spelling_in(charset, glyph::step),
      to_text(side(rule.to, page.notation), charset),
      rule.where ? ",  " + page.prose(say::where()) + " " + to_text(rule.where, page.notation) : "");
}

std::string rule_sheet(const std::vector<Schema>& rules, const Page& asked) {
  Page page = asked;
  if (std::any_of(rules.begin(), rules.end(),
                  [](const Schema& rule) { return rule.from.focus.is(Kind::form); }))
    page.notation.expressions = ExpressionSyntax::scheme;
  switch (page.format) {
    case Format::text:
    case Format::plain: return as_text(rules, page);
    case Format::latex:
    case Format::markdown: return as_math(rules, page);
    case Format::json: return as_json(rules, page);
    case Format::html: break;
  }
  unreachable();
}

}  // namespace kmachine
