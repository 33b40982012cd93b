#include "teaching/sheet.hpp"

#include <array>
#include <functional>

#include "checker/models.hpp"
#include "machine/custom/machine_file.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/print/text.hpp"
#include "teaching/messages.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "traces/formats/math_document.hpp"
#include "traces/lambda_trace.hpp"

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

void write_solution(const Term& program, const Subject& subject, const Page& page, const Sink& sink) {
  const check::CheckOptions options = subject.options();
  if (options.language == Language::lambda) {
    lambda::print_trace({.term = program, .warnings = {}, .idiom = page.notation.idiom},
                        lambda::Order::normal, {page}, sink);
    return;
  }
  write_trace(
      program,
      {page, {.semantics = semantics_of(options), .library = LibrarySteps::passed_over}, options.view}, sink);
}

Message task_for(const check::CheckOptions& options, std::size_t max_skip) {
  if (options.machine_file) return say::run_each_on_machine(printable(options.machine_file->name()));
  if (options.language == Language::lambda) return say::reduce_each_term();
  if (is_a_chain(options)) return say::reduce_each_program();
  if (options.machine == Machine::cek) return say::run_each_on_cek();
  return max_skip == 0 ? say::exercise_instructions() : say::run_each_program();
}

}  // namespace

std::vector<Message> instructions_for(const Subject& subject, std::size_t max_skip) {
  const check::CheckOptions options = subject.options();
  std::vector<Message> instructions{task_for(options, max_skip)};
  if (options.language != Language::lambda && options.strategy != Strategy::by_value)
    instructions.push_back(options.strategy == Strategy::by_name ? say::use_call_by_name()
                                                                 : say::use_call_by_need());
  if (options.scope == Scope::dynamic) instructions.push_back(say::use_dynamic_scope());
  if (max_skip == 0) {
    if (options.machine == Machine::cek || options.machine_file)
      instructions.push_back(say::leave_out_no_step());
    return instructions;
  }
  instructions.push_back(say::steps_may_be_left_out(max_skip));
  if (options.machine_file) return instructions;
  if (!is_a_chain(options))
    instructions.push_back(say::key_steps_must_stay());
  else if (options.language != Language::lambda && options.language != Language::constructors)
    instructions.push_back(say::one_key_step_a_line());
  return instructions;
}

Page page_for(const Subject& subject, Page page) {
  if (subject.machine_file) page.notation.idiom = subject.machine_file->idiom();
  const check::CheckOptions options = subject.options({.language = Language::k});
  if (!is_a_chain(options) || options.language == Language::k) return page;
  const Charset charset = page.notation.charset;
  page.notation = check::models_for(options).front()->notation().value_or(page.notation);
  page.notation.charset = charset;
  page.notation.idiom.language = options.language.value_or(Language::k);
  return page;
}

std::string assigned_text(const Term& program, const Subject& subject) {
  return to_text(program, page_for(subject, {}).notation);
}

void write_sheet(std::span<const SheetPart> parts, Solutions solutions, Page page, const Sink& sink,
                 const Subject& subject) {
  page = page_for(subject, std::move(page));
  const bool is_latex = page.format == Format::latex;
  page.framing = Framing::standalone;
  Page solution = page;
  solution.framing = Framing::fragment;
  solution.width = page.columns();
  const auto solve = [&](const Term& program) {
    if (solutions == Solutions::shown) write_solution(program, subject, solution, sink);
  };

  sink(MathDocument(page).opening());
  for (const SheetPart& part : parts) {
    if (&part != parts.data()) sink(is_latex ? "\\clearpage\n" : "\n\n");
    (is_latex ? write_latex_part : write_text_part)(part, page, sink, solve);
  }
  sink(MathDocument(page).closing());
}

void write_sheet(std::span<const Term> programs, Solutions solutions, Page page, const Sink& sink,
                 const Subject& subject) {
  page = page_for(subject, std::move(page));
  if (page.format == Format::latex) {
    const SheetPart part{programs, "", instructions_for(subject, 0)};
    write_sheet({&part, 1}, solutions, page, sink, subject);
    return;
  }
  page.width = page.columns();
  for (std::size_t index = 0; index < programs.size(); ++index) {
    sink((solutions == Solutions::shown && index > 0 ? "\n" : "") + to_text(programs[index], page.notation) +
         "\n");
    if (solutions == Solutions::shown) write_solution(programs[index], subject, page, sink);
  }
}

}  // namespace kmachine::teach
