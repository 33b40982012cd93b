#include "machine/execution.hpp"
#include "playground/requests.hpp"
#include "syntax/decoding.hpp"
#include "syntax/languages.hpp"
#include "syntax/messages/commands.hpp"
#include "traces/trace.hpp"
#include "traces/web/recording.hpp"

// "Run and step".

namespace kmachine::playground {
namespace {

Semantics semantics_of(const Request& request) {
  const Json& fields = request.fields;
  Semantics semantics;
  if (fields.at("strategy") != "value")
    semantics.strategy = fields.at("strategy") == "name" ? Strategy::by_name : Strategy::by_need;
  if (fields.at("scope") == "dynamic") semantics.scope = Scope::dynamic;
  if (fields.at("machine") == "cek" || semantics.needs_environments()) semantics.machine = Machine::cek;
  return semantics;
}

Program program_in(const Request& request, std::string_view text) {
  const Language language = request.fields.at("language") == "lisp" ? Language::lisp : Language::k;
  return read_program(text, language, {.scope = semantics_of(request).scope});
}

/// Throws a `Failure` before it would pass on more than `max_bytes`.
Sink within(std::size_t max_bytes, Sink sink) {
  return [max_bytes, sink = std::move(sink), written = std::size_t{0}](std::string_view text) mutable {
    if ((written += text.size()) > max_bytes)
      throw Failure::limit(
          {say::output_too_big(in_size_units(max_bytes)), {}, say::only_the_command_goes_further()});
    sink(text);
  };
}

Json problem_in(const Outcome& outcome, const Request& request) {
  return outcome.ending == Ending::value ? Json() : json_of(outcome.reason, request);
}

}  // namespace

Json answer_read(const Request& request) {
  const std::string text = decode(request.bytes);
  Json problems = Json::array();
  try {
    for (const Diagnostic& warning : program_in(request, text).warnings)
      problems.push_back(json_of(warning, request));
  } catch (const Failure& failure) {
    problems.push_back(json_of(failure.diagnostic(), request));
  }
  return {{"text", text}, {"problems", std::move(problems)}};
}

Json answer_run(const Request& request) {
  constexpr std::size_t most_output = mebibyte / 16;
  const RunOptions options{semantics_of(request), page_limits};
  const Engine engine = fast_engine_can_run(options.semantics) ? Engine::fast : Engine::step_by_step;
  const Execution execution = execute(program_in(request, decode(request.bytes)), engine, options,
                                      within(most_output, request.output));
  return {{"problem", problem_in(execution.outcome, request)}};
}

Json answer_trace(const Request& request) {
  constexpr std::size_t longest_trace = 32 * mebibyte;
  const Source source("", decode(request.bytes));
  const Program program = program_in(request, source.text());
  TraceOptions options{.page = {.notation = {.idiom = program.idiom}, .audience = {request.locale()}},
                       .run = {semantics_of(request), page_limits},
                       .source = &source};
  options.run.limits.steps = default_trace_steps;
  if (request.fields.at("format") == "latex") options.page.format = Format::latex;

  std::string text;
  const Sink sink = within(longest_trace, [&](std::string_view part) { text += part; });
  const State start = State::initial(program.term);
  const Outcome outcome = request.fields.at("format") == "recording"
                              ? write_recording(with_printable_names(start, options.page), options, sink)
                              : write_trace(start, options, sink);
  return {{"text", std::move(text)}, {"isWhole", outcome.ending != Ending::limit}};
}

}  // namespace kmachine::playground
