#include "checker/check.hpp"
#include "playground/reports.hpp"
#include "text/decoding.hpp"

// "Check my homework".

namespace kmachine::playground {
namespace {

check::CheckOptions options_for_homework(const Request& request) {
  return subject_in(request).options({.marks_rules = request.fields.value("marksRules", false)});
}

}  // namespace

Json answer_decode(const Request& request) { return {{"text", decode(request.bytes)}}; }

Json answer_check(const Request& request) {
  return report_of(check::check_file(request.fields.at("name"), request.bytes, options_for_homework(request)),
                   request);
}

Json answer_check_files(const Request& request) {
  const teach::Student student{.person = {}, .files = lent_files(request.host, request.fields.at("files"))};
  return marked_work_of(
      teach::grade_student(student, options_for_homework(request), std::nullopt, readers_of(request.host)),
      request);
}

}  // namespace kmachine::playground
