#include "traces/formats/tables.hpp"

#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "syntax/print/latex.hpp"
#include "text/unicode.hpp"
#include "traces/formats/html.hpp"
#include "traces/formats/math_document.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

using Cells = Table::Cells;
constexpr std::size_t column_gap = 2;

/// The titles, and then the rows, in the page's characters.
std::vector<Cells> cells_of(const Table& table, const Page& page) {
  std::vector<Cells> rows(1);
  for (const Table::Column& column : table.columns) rows[0].push_back(page.prose(column.title));
  for (const Cells& row : table.rows) {
    Cells& cells = rows.emplace_back();
    for (const std::string& cell : row) cells.push_back(page.prose(Message(printable(cell))));
  }
  return rows;
}

/// The widest columns give way until the whole fits, or they are too narrow to read. No room means no limit.
std::vector<std::size_t> widths_within(const std::vector<Cells>& rows, std::size_t room) {
  constexpr std::size_t narrowest = 8;
  std::vector<std::size_t> widths(rows[0].size());
  for (const Cells& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::size_t width = display_width(row[column]);
      widths[column] = std::max(widths[column], room == 0 ? width : std::min(width, room));
    }
  }
  while (room > 0 && std::accumulate(widths.begin(), widths.end(), column_gap * (widths.size() - 1)) > room) {
    std::size_t& widest = *std::max_element(widths.begin(), widths.end());
    if (widest <= narrowest) break;
    --widest;
  }
  return widths;
}

/// A row as the lines that it takes, each cell broken at its column's width.
std::vector<Cells> lines_of(const Cells& row, const std::vector<std::size_t>& widths) {
  std::vector<Cells> lines{Cells(row.size())};
  for (std::size_t column = 0; column < row.size(); ++column) {
    const std::vector<std::string> parts = wrapped(row[column], widths[column]);
    if (parts.size() > lines.size()) lines.resize(parts.size(), Cells(row.size()));
    for (std::size_t line = 0; line < parts.size(); ++line) lines[line][column] = parts[line];
  }
  return lines;
}

std::string text_table(const Table& table, const Page& page) {
  const std::vector<Cells> rows = cells_of(table, page);
  const std::vector<std::size_t> widths = widths_within(rows, page.columns());
  std::string text;
  for (const Cells& row : rows) {
    for (const Cells& cells : lines_of(row, widths)) {
      std::string line;
      for (std::size_t column = 0; column < cells.size(); ++column) {
        const std::string padding(leaving(widths[column], display_width(cells[column])), ' ');
        line += (table.columns[column].is_numeric ? padding + cells[column] : cells[column] + padding) +
                std::string(column_gap, ' ');
      }
      line.erase(line.find_last_not_of(' ') + 1);
      text += (&row == rows.data() ? paint(line, ink::strong, page.audience.colour) : line) + "\n";
    }
  }
  return text;
}

std::string plain_table(const Table& table, const Page& page) {
  const std::vector<Cells> rows = cells_of(table, page);
  std::string text;
  for (const Cells& row : std::span(rows).subspan(1)) text += fmt::format("{}\n", fmt::join(row, "\t"));
  return text;
}

// A `tabular` cannot be broken across pages, so there is one for every few lines, all with the same widths.
std::string latex_table(const Table& table, const Page& page) {
  constexpr std::size_t lines_together = 5;
  const std::vector<Cells> rows = cells_of(table, page);
  // A typewriter's letter is a little more than the half an em of a column.
  const std::vector<std::size_t> widths = widths_within(rows, page.columns() * 10 / 11);
  std::string layout;
  for (std::size_t column = 0; column < widths.size(); ++column)
    layout += fmt::format("{}p{{{:.2f}em}}", column == 0 ? "@{}" : "@{\\hspace{1.05em}}",
                          0.53 * static_cast<double>(widths[column]));
  const std::string opening = "\\noindent\\begin{tabular}{" + layout + "@{}}\n";
  const std::string closing = "\\end{tabular}\\par\n";

  std::string text =
      "{\\ttfamily\\frenchspacing\\medskip\\setlength{\\parskip}{0pt}\\setlength{\\lineskip}{0pt}\n" +
      opening;
  std::size_t written = 0;
  for (const Cells& row : rows) {
    for (Cells& cells : lines_of(row, widths)) {
      if (written++ % lines_together == 0 && written > 1) text += closing + opening;
      for (std::size_t column = 0; column < cells.size(); ++column)
        cells[column] = (table.columns[column].is_numeric ? "\\hfill\\mbox{" : "\\mbox{") +
                        latex_code(cells[column]) + "}";
      text += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
    }
    if (&row == rows.data()) text += "\\hline\n";
  }
  return text + closing + "\\medskip}\n";
}

std::string markdown_table(const Table& table, const Page& page) {
  std::string text;
  for (Cells& row : cells_of(table, page)) {
    const bool is_titles = text.empty();
    for (std::string& cell : row) cell = markdown_prose(cell);
    text += fmt::format("| {} |\n", fmt::join(row, " | "));
    if (!is_titles) continue;
    for (const Table::Column& column : table.columns) text += column.is_numeric ? "| ---: " : "| --- ";
    text += "|\n";
  }
  return text;
}

std::string html_table(const Table& table, const Page& page) {
  std::string html;
  for (const Cells& row : cells_of(table, page)) {
    const bool is_titles = html.empty();
    html += "<tr>";
    for (const std::string& cell : row)
      html += is_titles ? "<th>" + html_escaped(cell) : "<td><code>" + html_escaped(cell) + "</code>";
    html += "\n";
  }
  return "<table>\n" + html + "</table>\n";
}

/// What is between backquotes is code.
std::string latex_sentence(std::string_view text) {
  std::string latex;
  for (bool is_code = false; !text.empty(); is_code = !is_code) {
    const std::string_view part = text.substr(0, text.find('`'));
    latex += is_code ? "\\texttt{" + latex_code(part) + "}" : latex_prose(part);
    text.remove_prefix(std::min(part.size() + 1, text.size()));
  }
  return "{\\raggedright\\noindent " + latex + "\\par}\n";
}

}  // namespace

TableDocument::TableDocument(const Page& page, const Sink& sink) : page_(page), sink_(sink) {
  sink(page.format == Format::html ? static_page_start("kmachine", page.audience.locale)
                                   : MathDocument(page).opening());
}

void TableDocument::separate(Part next) {
  const Part last = std::exchange(last_, next);
  if (last == Part::nothing) return;
  const bool goes_on =
      last == Part::heading || (last == next && (next == Part::sentence || page_.format == Format::plain));
  if (page_.format == Format::markdown || (page_.is_text() && !goes_on)) sink_("\n");
}

void TableDocument::heading(const Message& title) {
  separate(Part::heading);
  const std::string text = page_.prose(title);
  if (page_.format == Format::html) return sink_("<h2>" + html_escaped(text) + "</h2>\n");
  sink_(page_.is_text() ? text + ":\n" : MathDocument(page_).heading(text));
}

void TableDocument::sentence(const Message& message) {
  separate(Part::sentence);
  std::string text = printable(page_.prose(message));
  if (page_.format == Format::html) return sink_("<p>" + prose_html(text) + "</p>\n");
  if (page_.format == Format::latex) return sink_(latex_sentence(text));
  if (page_.format == Format::markdown) std::erase(text, '`');
  sink_((page_.format == Format::markdown ? markdown_prose(text) : text) + "\n");
}

void TableDocument::add_row(Table& table, Table::Cells row) {
  constexpr std::size_t rows_in_a_part = 100;
  if (table.rows.size() == rows_in_a_part) {
    this->table(table);
    table.rows.clear();
  }
  table.rows.push_back(std::move(row));
}

void TableDocument::table(const Table& table) {
  separate(Part::table);
  switch (page_.format) {
    case Format::text: return sink_(text_table(table, page_));
    case Format::plain: return sink_(plain_table(table, page_));
    case Format::latex: return sink_(latex_table(table, page_));
    case Format::markdown: return sink_(markdown_table(table, page_));
    case Format::html: return sink_(html_table(table, page_));
    case Format::json: break;
  }
  unreachable();
}

void TableDocument::end() { sink_(MathDocument(page_).closing()); }

}  // namespace kmachine
