#include "checker/rules/mark_rules.hpp"

namespace kmachine::check {

bool mark_rules(FileReport& report, const Outline& outline, const CheckOptions& /*options*/) {
  report.rules.emplace();
  return !outline.schema_lines.empty();
}

}  // namespace kmachine::check
