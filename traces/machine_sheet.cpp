// The sheet of rules of a machine file.
#include <algorithm>

#include "machine/custom/reachability.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/print/latex.hpp"
#include "syntax/print/text.hpp"
#include "traces/formats/math_document.hpp"
#include "traces/formats/sheet.hpp"
#include "traces/messages.hpp"
#include "traces/rule_sheet.hpp"

namespace kmachine {
namespace {

constexpr Glyph is_defined_as{" ::= ", " ::= ", " \\mathrel{::=} ", 190};
constexpr Glyph or_else{"    | ", "    | ", "\\qquad\\mid ", 284};
constexpr Glyph differs_from{" ≠ ", " != ", " \\neq ", 134};
constexpr Glyph in_domain{" ∈ dom ", " in dom ", R"( \in \mathrm{dom}\ )", 360};
constexpr Glyph not_in_domain{" ∉ dom ", " notin dom ", R"( \notin \mathrm{dom}\ )", 360};

Piece sign(const Glyph& glyph) { return {Piece::Role::symbol, &glyph}; }
void append(Pieces& pieces, const Pieces& more) { pieces.insert(pieces.end(), more.begin(), more.end()); }

class MachineSheet {
 public:
  MachineSheet(const custom::MachineFile& machine, Page its_page)
      : page(std::move(its_page)),
        grammar_(machine.grammar()),
        is_math_(!page.is_text() && page.format != Format::json) {
    page.notation.idiom = machine.idiom();
  }

  [[nodiscard]] SheetRule as_printed(const custom::FileRule& rule) const {
    SheetRule printed{
        std::string(rule.name.text()), pieces_of(rule, rule.from), pieces_of(rule, rule.to), {}, rule.note};
    for (const custom::Condition& condition : rule.where) {
      if (!printed.where.empty()) printed.where.push_back(sign(glyph::comma));
      append(printed.where, pieces_of(rule, condition.left));
      append(printed.where, relation_of(condition));
      append(printed.where, pieces_of(rule, condition.right));
    }
    return printed;
  }

  [[nodiscard]] Pieces pieces_of(const custom::FileRule& rule, const custom::Template& part) const {
    std::vector<Term> names;
    for (const std::string& name : rule.metavariables) names.push_back(Term::variable(Symbol(name)));
    return print(custom::filled(grammar_, part, names), page.notation).pieces;
  }

  /// `e ::= x | z | s(e)`, on as many rows as it takes.
  void add_sort(custom::SortId index, std::vector<std::vector<Pieces>>& rows) const {
    const custom::Sort& sort = grammar_.sorts[index];
    Pieces row;
    for (const std::string& letter : sort.letters)
      append(row, {{Piece::Role::variable, nullptr, letter}, sign(glyph::comma)});
    row.back() = sign(is_defined_as);
    for (const Pieces& form : forms_of(index)) {
      if (row.back().glyph != &is_defined_as) {
        if (is_too_wide(width_of(row) + width_of(form))) rows.push_back({std::exchange(row, {})});
        row.push_back(sign(row.empty() ? or_else : glyph::bar));
      }
      append(row, form);
    }
    rows.push_back({std::move(row)});
  }

  /// In the units of the format.
  [[nodiscard]] std::size_t width_of(const Pieces& pieces) const {
    std::size_t width = 0;
    for (const Piece& piece : pieces)
      width += is_math_ ? latex_width(piece) : text_width(piece, page.notation.charset);
    return width;
  }
  /// Whether this leaves no room for a margin and a rule's name.
  [[nodiscard]] bool is_too_wide(std::size_t width) const {
    constexpr std::size_t beside = 16;
    return page.columns() > 0 && width / (is_math_ ? MathDocument::column : 1) + beside > page.columns();
  }

  Page page;

 private:
  static Pieces relation_of(const custom::Condition& condition) {
    using enum custom::Condition::Test;
    if (condition.test == compares)
      return {sign(glyph::gap), sign(describe(condition.comparison).concrete.symbol), sign(glyph::gap)};
    if (condition.test == equals || condition.test == differs)
      return {sign(condition.test == equals ? glyph::equals : differs_from)};
    return {sign(condition.test == is_bound ? in_domain : not_in_domain)};
  }

  [[nodiscard]] std::vector<Pieces> forms_of(custom::SortId index) const {
    std::vector<Pieces> forms;
    for (const custom::SortId other : grammar_.sorts[index].listed) {
      const Piece::Role role = other < custom::built_in::count ? Piece::Role::word : Piece::Role::variable;
      forms.push_back({{role, nullptr, grammar_.sorts[other].letters[0]}});
    }
    for (const custom::Production& form : grammar_.productions) {
      if (form.sort == index && form.cost <= 0 && !form.left_out && form.place.end > 0)
        forms.push_back(pieces_of(form));
    }
    return forms;
  }

  [[nodiscard]] Pieces pieces_of(const custom::Production& form) const {
    Pieces pieces;
    for (const custom::Element& element : form.elements) {
      if (element.after_space && !pieces.empty()) pieces.push_back(sign(glyph::space));
      const custom::Sort& sort = grammar_.sorts[element.sort];
      if (element.terminal != nullptr) {
        pieces.push_back(element.terminal->is_word ? Piece{Piece::Role::word, nullptr, element.terminal->text}
                                                   : sign(element.terminal->glyph));
      } else if (sort.kind == custom::SortKind::bindings) {
        append(pieces, pieces_of(grammar_.productions[sort.environment.listing.value_or(0)]));
        append(pieces, {sign(glyph::comma), sign(glyph::ellipsis)});
      } else {
        pieces.push_back({Piece::Role::variable, nullptr, element.name});
      }
    }
    return pieces;
  }

  const custom::Grammar& grammar_;
  bool is_math_;
};

}  // namespace

std::string transition_text(const custom::MachineFile& machine, const custom::FileRule& rule,
                            const Page& page) {
  const MachineSheet sheet(machine, page);
  return transition_text(sheet.as_printed(rule), machine.grammar().arrow->glyph, sheet.page);
}

std::string rule_sheet(const custom::MachineFile& machine, const Term& program, const Page& asked) {
  const MachineSheet printer(machine, asked);
  const custom::Grammar& grammar = machine.grammar();
  RuleSheet sheet{.heading = say::grammar_heading(), .form_key = "grammar", .arrow = &grammar.arrow->glyph};
  for (std::size_t sort = custom::built_in::count; sort < grammar.sorts.size(); ++sort) {
    if (grammar.sorts[sort].kind != custom::SortKind::bindings)
      printer.add_sort(static_cast<custom::SortId>(sort), sheet.forms);
  }
  const auto add_state = [&](const Message& label, const Pieces& state) {
    Pieces row{{Piece::Role::word, nullptr, asked.prose(label)}, sign(glyph::colon), sign(glyph::space)};
    append(row, state);
    sheet.forms.push_back({std::move(row)});
  };
  const custom::FileRule& start = machine.contents().start;
  add_state(say::first_state_label(), printer.pieces_of(start, start.to));
  for (const auto& [rule, ending] : machine.contents().finals)
    add_state(ending == Ending::value ? say::final_state_label() : say::failed_state_label(),
              printer.pieces_of(rule, rule.from));

  std::size_t widest_from = 0;
  std::size_t widest_to = 0;
  for (const custom::FileRule* rule : custom::rules_for(machine, program)) {
    const SheetRule& printed = sheet.rules.emplace_back(printer.as_printed(*rule));
    widest_from = std::max(widest_from, printer.width_of(printed.from));
    widest_to = std::max(widest_to, printer.width_of(printed.to));
  }
  for (SheetRule& rule : sheet.rules) rule.takes_two_rows = printer.is_too_wide(widest_from + widest_to);
  return write_sheet(sheet, printer.page);
}

}  // namespace kmachine
