#pragma once

#include "teaching/grade.hpp"
#include "traces/formats/json_output.hpp"

namespace kmachine::teach {

/// To four decimals.
double rounded(double points);

/// A file's report, with its grade.
Json json_of(const Submission& submission, Locale locale);

/// One of Gradescope's tests for each exercise, and one for what is said of the whole.
Json gradescope_tests(const Submission& submission, const std::string& prefix, Locale locale);

}  // namespace kmachine::teach
