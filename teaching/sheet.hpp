#pragma once

#include <span>
#include <string>
#include <vector>

#include "syntax/print/value.hpp"
#include "teaching/subject.hpp"
#include "traces/page.hpp"

namespace kmachine::teach {

enum class Solutions : std::uint8_t { hidden, shown };

/// One student's programs, or everyone's if it has no title.
struct SheetPart {
  std::span<const Term> programs;
  std::string title = {};
  std::vector<Message> instructions = {};
};

/// What the students are to do, if they may leave out `max_skip` routine steps at a time.
std::vector<Message> instructions_for(const Subject& subject, std::size_t max_skip);

/// The page, in the notation that such derivations are written in.
Page page_for(const Subject& subject, Page page);

/// A program as an assignment file has it.
std::string assigned_text(const Term& program, const Subject& subject);

void write_sheet(std::span<const SheetPart> parts, Solutions solutions, Page page, const Sink& sink,
                 const Subject& subject = {});

/// As text, the programs are one a line. As LaTeX, the sheet is a whole document.
void write_sheet(std::span<const Term> programs, Solutions solutions, Page page, const Sink& sink,
                 const Subject& subject = {});

}  // namespace kmachine::teach
