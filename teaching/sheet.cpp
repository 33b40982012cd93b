#include "teaching/sheet.hpp"

#include "stepper/write_trace.hpp"
#include "syntax/print/text.hpp"
#include "teaching/messages.hpp"
#include "traces/formats/math_document.hpp"

namespace kmachine::teach {
namespace {

/// Broken after spaces, to fit the page.
std::vector<MathRow> rows_of(const Term& program, const Page& page, const MathDocument& document) {
  const std::size_t room = (page.columns() - 20) * MathDocument::column;
  std::vector<MathRow> rows;
  Pieces row;
  std::size_t width = 0;
  for (const Piece& piece : print(program, page.notation).pieces) {
    row.push_back(piece);
    width += latex_width(piece);
    if (width < room || !to_text({&piece, 1}, Charset::unicode).ends_with(' ')) continue;
    rows.push_back({"", document.math(std::exchange(row, {}))});
    width = 0;
  }
  if (!row.empty()) rows.push_back({"", document.math(row)});
  return rows;
}

}  // namespace

void write_sheet(std::span<const Term> programs, Solutions solutions, Page page, const Sink& sink) {
  const bool is_latex = page.format == Format::latex;
  page.framing = Framing::standalone;
  Page solution = page;
  solution.framing = Framing::fragment;
  solution.width = page.columns();
  const MathDocument document(page);

  if (is_latex) sink(document.opening() + document.paragraph(page.prose(say::exercise_instructions())));
  for (std::size_t index = 0; index < programs.size(); ++index) {
    if (is_latex) {
      sink(document.heading(page.prose(say::exercise_number(index + 1))) +
           document.display(rows_of(programs[index], page, document)));
    } else {
      sink((solutions == Solutions::shown && index > 0 ? "\n" : "") +
           to_text(programs[index], page.notation) + "\n");
    }
    if (solutions == Solutions::shown) write_trace(programs[index], {solution}, sink);
  }
  if (is_latex) sink(document.closing());
}

}  // namespace kmachine::teach
