#pragma once

#include "playground/host.hpp"
#include "syntax/limits.hpp"
#include "syntax/print/value.hpp"
#include "teaching/subject.hpp"
#include "text/diagnostic.hpp"
#include "traces/formats/json_output.hpp"

// What the page can ask of the libraries. `page/protocol.ts` gives the fields of each request and reply.

namespace kmachine::playground {

struct Request {
  const Json& fields;
  std::string_view bytes;  ///< the program or the homework, as it was typed or saved
  Sink output;             ///< takes what a run prints, as it prints it
  Host host;

  [[nodiscard]] Locale locale() const {
    return fields.value("locale", "") == "es" ? Locale::spanish : Locale::english;
  }
  [[nodiscard]] const std::string& words(const Message& message) const { return message.in(locale()); }
};

/// A browser's tab has less to give than a process does.
inline constexpr Limits page_limits{.memory_bytes = 256 * mebibyte, .steps = std::nullopt};

inline Json place_of(Span span) { return Json::array({span.begin, span.end}); }
Json json_of(const Diagnostic& diagnostic, const Request& request);
/// The field `subject`, which has the keys of an assignment file. It lasts until the next request.
const teach::Subject& subject_in(const Request& request);

Json answer_machine(const Request& request);
Json answer_read(const Request& request);
Json answer_open(const Request& request);
Json answer_run(const Request& request);
Json answer_trace(const Request& request);
Json answer_decode(const Request& request);
Json answer_check(const Request& request);
Json answer_check_files(const Request& request);
Json answer_example(const Request& request);
Json answer_quiz(const Request& request);

Json answer_assignment(const Request& request);
Json answer_open_class(const Request& request);
Json answer_add_sheet(const Request& request);
Json answer_mark(const Request& request);
Json answer_rule(const Request& request);
Json answer_student_work(const Request& request);
Json answer_handed_in(const Request& request);
Json answer_grades(const Request& request);
Json answer_feedback(const Request& request);
Json answer_gradebook(const Request& request);

}  // namespace kmachine::playground
