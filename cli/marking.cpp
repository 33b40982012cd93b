#include "cli/marking.hpp"

#include <cstdio>

#include <unistd.h>

#include "checker/models.hpp"
#include "cli/inflate.hpp"
#include "cli/pdf.hpp"
#include "syntax/lambda/terms.hpp"
#include "syntax/languages.hpp"

namespace kmachine::cli {

check::CheckOptions Marker::own_options() const {
  check::CheckOptions own = options;
  if (!against) return own;
  own.against = options.machine_file ? check::program_for(options, against->first)
                                     : read_program(against->first, against->second).term;
  if (against->second == Language::lambda) own.against = lambda::unfolded(own.against);
  return own;
}

const documents::Readers& native_readers() {
  static const documents::Readers readers{inflated, read_pdf};
  return readers;
}

std::vector<std::string> homework_paths(const Arguments& arguments) {
  if (!arguments.files().empty() || arguments.has(check_flag::text)) return arguments.files();
  if (isatty(STDIN_FILENO) != 0) throw Failure::bad_input(say::no_homework());
  return {"-"};
}

Exit exit_for(const teach::Submission& submission) {
  const check::FileReport& report = submission.report;
  if (report.failure) return report.failure->cause() == Failure::Cause::limit ? Exit::limit : Exit::bad_input;
  const bool is_correct = report.count_correct() == report.derivations.size();
  return is_correct && submission.passes() ? Exit::success : Exit::failure;
}

Progress::Progress(std::size_t total, Locale locale)
    : total_(total), locale_(locale), is_shown_(total > 1 && isatty(STDERR_FILENO) != 0) {}

void Progress::clear() const {
  if (!is_shown_) return;
  Console::flush();
  static_cast<void>(std::fputs("\r\x1b[K", stderr));
}

void Progress::show(std::size_t done) const {
  clear();
  if (is_shown_ && done < total_)
    static_cast<void>(std::fputs(say::marking_progress(done, total_).in(locale_).c_str(), stderr));
}

}  // namespace kmachine::cli
