#pragma once

#include "checker/report.hpp"
#include "traces/formats/json_output.hpp"

namespace kmachine::check {

/// One of the `files` of `json_report`.
/// `line`, with `page` and `file` if the work has pages or several files.
Json json_of_line(std::uint32_t line, const documents::Places& places);
Json json_of(const FileReport& report, Locale locale);

/// The whole of it.
std::string json_report_of(Json files);

}  // namespace kmachine::check
