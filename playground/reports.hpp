#pragma once

#include <cstdint>

#include "checker/report.hpp"
#include "playground/requests.hpp"
#include "teaching/student_grade.hpp"

// What the checker found, as `page/protocol.ts` describes it.

namespace kmachine::playground {

Json remark_of(std::uint32_t line, const Message& message, const check::FileReport& report,
               const Request& request);
Json report_of(const check::FileReport& report, const Request& request);
Json marked_work_of(const teach::StudentGrade& grade, const Request& request);

}  // namespace kmachine::playground
