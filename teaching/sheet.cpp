#include "teaching/sheet.hpp"

#include <array>
#include <functional>

#include "stepper/write_trace.hpp"
#include "syntax/print/text.hpp"
#include "teaching/messages.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"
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

/// Names have letters and quotes that our own prose does not.
std::string latex_title(std::string_view title) {
  constexpr std::u32string_view letters = U"ßæÆœŒøØłŁı";
  constexpr std::array commands{"ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L", "i"};
  std::string latex;
  for (const char32_t code : code_points(printable(title))) {
    std::string letter;
    append_utf8(letter, code == U'“' || code == U'”' ? U'"' : code);
    if (const std::size_t at = letters.find(code); at != std::u32string_view::npos) {
      latex.append("\\").append(commands.at(at)).append("{}");
    } else {
      // With no font package, LaTeX has no other scripts.
      latex += is_ascii(first_character(letter).code) || split_accent(code) ? latex_prose(letter) : "?";
    }
  }
  return latex;
}

void write_latex_part(const SheetPart& part, const Page& page, const Sink& sink,
                      const std::function<void(const Term&)>& solve) {
  const MathDocument document(page);
  if (!part.title.empty()) sink("\\section*{" + latex_title(part.title) + "}\n");
  for (const Message& instruction : part.instructions) sink(document.paragraph(page.prose(instruction)));
  for (std::size_t index = 0; index < part.programs.size(); ++index) {
    sink(document.heading(page.prose(say::exercise_number(index + 1))) +
         document.display(rows_of(part.programs[index], page, document)));
    solve(part.programs[index]);
  }
}

void write_text_part(const SheetPart& part, const Page& page, const Sink& sink,
                     const std::function<void(const Term&)>& solve) {
  sink(page.prose(Message(printable(part.title))) + "\n");
  if (!part.instructions.empty()) sink("\n");
  for (const Message& instruction : part.instructions) {
    for (const std::string& line : wrapped(page.prose(instruction), page.columns())) sink(line + "\n");
  }
  for (std::size_t index = 0; index < part.programs.size(); ++index) {
    sink("\n" + page.prose(say::exercise_number(index + 1)) + "\n" +
         to_text(part.programs[index], page.notation) + "\n");
    solve(part.programs[index]);
  }
}

}  // namespace

void write_sheet(std::span<const SheetPart> parts, Solutions solutions, Page page, const Sink& sink) {
  const bool is_latex = page.format == Format::latex;
  page.framing = Framing::standalone;
  Page solution = page;
  solution.framing = Framing::fragment;
  solution.width = page.columns();
  const auto solve = [&](const Term& program) {
    if (solutions == Solutions::shown) write_trace(program, {solution}, sink);
  };

  sink(MathDocument(page).opening());
  for (const SheetPart& part : parts) {
    if (&part != parts.data()) sink(is_latex ? "\\clearpage\n" : "\n\n");
    (is_latex ? write_latex_part : write_text_part)(part, page, sink, solve);
  }
  sink(MathDocument(page).closing());
}

void write_sheet(std::span<const Term> programs, Solutions solutions, Page page, const Sink& sink) {
  if (page.format == Format::latex) {
    const SheetPart part{programs, "", {say::exercise_instructions()}};
    write_sheet({&part, 1}, solutions, page, sink);
    return;
  }
  page.width = page.columns();
  for (std::size_t index = 0; index < programs.size(); ++index) {
    sink((solutions == Solutions::shown && index > 0 ? "\n" : "") + to_text(programs[index], page.notation) +
         "\n");
    if (solutions == Solutions::shown) write_trace(programs[index], {page}, sink);
  }
}

}  // namespace kmachine::teach
