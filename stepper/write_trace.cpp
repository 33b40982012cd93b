#include "stepper/write_trace.hpp"

#include "stepper/viewer/html_trace.hpp"

namespace kmachine {

Outcome write_trace(const Term& program, const TraceOptions& options, const Sink& sink) {
  return write_trace(State::initial(program), options, sink);
}

Outcome write_trace(const State& start, const TraceOptions& options, const Sink& sink) {
  if (options.page.format != Format::html) return print_trace(start, options, sink);
  return write_html_trace(with_printable_names(start, options.page), options, sink);
}

}  // namespace kmachine
