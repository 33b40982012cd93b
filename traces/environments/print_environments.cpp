#include "traces/environments/print_environments.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "syntax/print/latex.hpp"
#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"
#include "traces/environments/drawing.hpp"
#include "traces/environments/messages.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/formats/math_document.hpp"

namespace kmachine {
namespace {

std::string text_in(const Page& page, std::span<const Piece> pieces) {
  return to_text(pieces, page.notation.charset);
}

std::string title_of(const Drawing::Stack& stack, const Page& page) {
  const std::string remark = stack.remark.empty() ? "" : " " + page.prose(stack.remark);
  return text_in(page, {&stack.name, 1}) + remark + ":";
}

std::string text_stack(const Drawing::Stack& stack, const Page& page) {
  std::size_t widest = 0;
  for (const Drawing::Row& row : stack.rows)
    widest = std::max(widest, display_width(text_in(page, row.name)));
  std::string text = title_of(stack, page) + "\n";
  for (const Drawing::Row& row : stack.rows) {
    const std::string name = text_in(page, row.name);
    text += fmt::format("  {}{} | {}\n", std::string(widest - display_width(name), ' '), name,
                        to_text(row.value, page.notation.charset, page.audience.colour));
  }
  if (stack.rows_left_out > 0) text += "  (" + page.prose(say::rows_left_out(stack.rows_left_out)) + ")\n";
  return text + "\n";
}

std::string markdown_stack(const Drawing::Stack& stack, const Page& page) {
  std::string title = title_of(stack, page);
  std::erase(title, '`');
  std::string text = markdown_prose(title) + "\n\n| | |\n| ---: | --- |\n";
  for (const Drawing::Row& row : stack.rows)
    text += fmt::format("| {} | {} |\n", markdown_prose(text_in(page, row.name)),
                        markdown_prose(text_in(page, row.value)));
  if (stack.rows_left_out > 0)
    text += "| | (" + page.prose(say::rows_left_out(stack.rows_left_out)) + ") |\n";
  return text + "\n";
}

/// A cell of a `tabular` is never broken by TeX, so a long value takes several lines.
std::vector<Pieces> lines_within(const Pieces& pieces, std::size_t room) {
  constexpr std::size_t longest_piece = 24;
  std::vector<Pieces> lines(1);
  std::size_t width = 0;
  for (Piece piece : pieces) {
    const bool is_cut = code_points(piece.text).size() > longest_piece;
    if (is_cut) piece.text = std::string(first_characters(piece.text, longest_piece));
    if (width > 0 && width + latex_width(piece) > room) {
      lines.emplace_back();
      width = 0;
    }
    width += latex_width(piece);
    lines.back().push_back(std::move(piece));
    if (is_cut) lines.back().push_back({Piece::Role::symbol, &glyph::ellipsis});
  }
  return lines;
}

std::string latex_title(const Drawing::Stack& stack, const Page& page) {
  std::string title = "$" + to_latex({&stack.name, 1}, MathEngine::latex) + "$";
  const std::string remark = stack.remark.empty() ? "" : " " + page.prose(stack.remark);
  bool is_code = false;
  for (const std::string_view part : split(remark, '`')) {
    title += is_code ? "\\texttt{" + latex_code(part) + "}" : latex_prose(part);
    is_code = !is_code;
  }
  return "{\\raggedright\\noindent " + title + ":\\par}\\nopagebreak\\smallskip\n";
}

std::string latex_stack(const Drawing::Stack& stack, const Page& page) {
  // A `tabular` cannot be broken across pages either.
  constexpr std::size_t lines_together = 20;
  constexpr std::size_t rules_and_margins = 400;
  constexpr std::size_t narrowest = 1000;
  constexpr std::string_view opening = "\\noindent\\begin{tabular}{|r|l|}\n\\hline\n";
  constexpr std::string_view closing = "\\end{tabular}\\par\n";
  const MathDocument document(page);
  std::size_t beside = 0;
  for (const Drawing::Row& row : stack.rows)
    beside = std::max(beside, latex_width(row.name[0]) + rules_and_margins);
  const std::size_t room = page.columns() == 0
                               ? SIZE_MAX
                               : std::max(page.columns() * MathDocument::column, beside + narrowest) - beside;

  std::string text = latex_title(stack, page) + std::string(opening);
  std::size_t written = 0;
  for (const Drawing::Row& row : stack.rows) {
    if (written >= lines_together) text += std::string(closing) + std::string(opening);
    written = written >= lines_together ? 0 : written;
    std::string name = "$" + document.math(row.name) + "$";
    for (const Pieces& line : lines_within(row.value, room)) {
      text += fmt::format("{} & ${}$ \\\\\n", std::exchange(name, {}), document.math(line));
      ++written;
    }
    text += "\\hline\n";
  }
  if (stack.rows_left_out > 0)
    text += "$\\vdots$ & " + latex_prose(page.prose(say::rows_left_out(stack.rows_left_out))) +
            " \\\\\n\\hline\n";
  return text + std::string(closing) + "\\medskip\n";
}

void write_json(const Drawing& drawing, const Outcome& outcome, const Page& page, const Sink& sink) {
  for (const Drawing::Stack& stack : drawing.stacks) {
    Json rows = Json::array();
    for (const Drawing::Row& row : stack.rows)
      rows.push_back({{"name", text_in(page, row.name)}, {"value", text_in(page, row.value)}});
    sink(json_line({{"environment", text_in(page, {&stack.name, 1})},
                    {"remark", stack.remark.empty() ? "" : page.prose(stack.remark)},
                    {"rows", std::move(rows)},
                    {"rows_left_out", stack.rows_left_out}},
                   page));
  }
  Json last = json_of(outcome, page);
  if (outcome.value) last["value"] = show_result(outcome.value, mebibyte, page.notation.idiom);
  last["tables_left_out"] = drawing.stacks_left_out;
  sink(json_line(last, page));
}

void write_tables(const Drawing& drawing, const Outcome& outcome, const Page& page, const Sink& sink) {
  const MathDocument document(page);
  const auto write_sentence = [&](const std::string& text) {
    sink(page.is_text() ? text + "\n" : document.paragraph(text));
  };
  sink(document.opening());
  for (const Drawing::Stack& stack : drawing.stacks) {
    if (page.is_text()) {
      sink(text_stack(stack, page));
    } else {
      sink((page.format == Format::latex ? latex_stack : markdown_stack)(stack, page));
    }
  }
  if (drawing.stacks.empty()) write_sentence(page.prose(say::nothing_is_bound()));
  if (drawing.stacks_left_out > 0) write_sentence(page.prose(say::tables_left_out(drawing.stacks_left_out)));
  write_sentence(page.summary(outcome));
  sink(document.closing());
}

}  // namespace

Outcome print_environments(const State& start, const TraceOptions& options, const Sink& sink) {
  RunOptions on_cek = options.run;
  on_cek.semantics.machine = Machine::cek;
  on_cek.library = LibrarySteps::passed_over;
  Run run(with_printable_names(start, options.page), on_cek);
  Bindings bindings(on_cek.semantics);
  while (const std::optional<Rule> rule = run.advance()) bindings.watch(run, *rule);

  Outcome outcome = run.outcome(options.page.notation);
  const Drawing drawing = drawing_of(bindings, run.state().store, options);
  (options.page.format == Format::json ? write_json : write_tables)(drawing, outcome, options.page, sink);
  return outcome;
}

}  // namespace kmachine
