#include <algorithm>
#include <array>

#include "extras/stack_code/trace.hpp"
#include "machine/custom/machine_file.hpp"
#include "machine/execution.hpp"
#include "machine/language_choice.hpp"
#include "machine/messages.hpp"
#include "playground/messages.hpp"
#include "playground/requests.hpp"
#include "stepper/viewer/recording.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/languages.hpp"
#include "syntax/messages.hpp"
#include "text/decoding.hpp"

// "Run and step".

namespace kmachine::playground {
namespace {

Semantics semantics_of(const Request& request) {
  const Json& fields = request.fields;
  Semantics semantics{.file = subject_in(request).machine_file.get()};
  if (semantics.file != nullptr) return semantics;
  if (fields.at("strategy") != "value")
    semantics.strategy = fields.at("strategy") == "name" ? Strategy::by_name : Strategy::by_need;
  if (fields.at("scope") == "dynamic") semantics.scope = Scope::dynamic;
  if (fields.at("machine") == "cek" || semantics.needs_environments()) semantics.machine = Machine::cek;
  return semantics;
}

/// In the order of `Language`.
constexpr auto language_names = std::to_array<std::string_view>({"k", "lisp", "while", "pcode", "scheme"});

Language language_in(const Request& request) {
  if (subject_in(request).machine_file) return Language::custom;
  const auto* name = std::find(language_names.begin(), language_names.end(),
                               request.fields.at("language").get<std::string>());
  if (name == language_names.end()) unreachable();
  return static_cast<Language>(name - language_names.begin());
}

/// The menu may still be on the language of an earlier program.
Json problem_of(Diagnostic error, const Request& request, std::string_view text) {
  const Unlabelled program{"", text, {}, semantics_of(request)};
  const Language language = language_in(request);
  if (language == Language::lisp) suggest_scheme(error, program);
  if (language == Language::k && error.remedy == Remedy::none &&
      choose_language(program).language == Language::scheme)
    suggest_scheme(error, program);
  return json_of(error, request);
}

Program program_in(const Request& request, std::string_view text) {
  if (const auto& file = subject_in(request).machine_file) return file->read_program(text);
  return read_program(text, language_in(request), {.scope = semantics_of(request).scope});
}

pcode::Code code_in(std::string_view text) { return pcode::read_code(text, page_limits.integer_bits); }

MoreInput input_in(const Request& request) {
  return [&request, is_spent = false](Span) mutable {
    const Source source(
        "", std::exchange(is_spent, true) ? "" : decode(request.fields.at("input").get<std::string>()));
    TypedIntegers typed = integers_in(source.text(), page_limits.integer_bits);
    if (typed.warning)
      throw Failure::bad_input(
          {say::expected(say::an_integer(), quote(source.text_of(typed.warning->span.value()))),
           {},
           say::fill_in_the_input()});
    return std::move(typed.integers);
  };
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

Outcome trace_of(const Request& request, TraceOptions options, const Sink& sink) {
  const std::string_view text = options.source->text();
  if (language_in(request) == Language::pcode)
    return pcode::write_trace(code_in(text), options, input_in(request), sink);
  Program program = program_in(request, text);
  gather_input(program, options.run, input_in(request));
  options.page.notation.idiom = program.idiom;
  if (request.fields.at("format") != "recording") return write_trace(program.term, options, sink);
  return write_recording(with_printable_names(State::initial(program.term), options.page), options, sink);
}

}  // namespace

Json answer_read(const Request& request) {
  const std::string text = decode(request.bytes);
  Json problems = Json::array();
  try {
    if (language_in(request) == Language::pcode) {
      code_in(text);
    } else {
      for (const Diagnostic& warning : program_in(request, text).warnings)
        problems.push_back(json_of(warning, request));
    }
  } catch (const Failure& failure) {
    problems.push_back(problem_of(failure.diagnostic(), request, text));
  }
  return {{"text", text}, {"problems", std::move(problems)}};
}

Json answer_open(const Request& request) {
  const std::string text = decode(request.bytes);
  const std::string name = request.fields.at("name");
  LanguageChoice choice = choose_language({name, text});
  if (choice.language == Language::lambda)
    choice = {Language::k, warning_at({}, say::lambda_needs_the_command())};
  return {{"text", text},
          {"language", language_names.at(static_cast<std::size_t>(choice.language))},
          {"warning", choice.warning ? json_of(*choice.warning, request) : Json()}};
}

Json answer_run(const Request& request) {
  constexpr std::size_t most_output = mebibyte / 16;
  const RunOptions options{semantics_of(request), page_limits};
  const Engine engine = fast_engine_can_run(options.semantics) ? Engine::fast : Engine::step_by_step;
  const std::string text = decode(request.bytes);
  const Sink sink = within(most_output, request.output);
  const Outcome outcome =
      language_in(request) == Language::pcode
          ? pcode::execute({code_in(text), options, input_in(request)}, sink)
          : execute(program_in(request, text), engine, options, sink, input_in(request)).outcome;
  return {{"problem", outcome.value ? Json() : problem_of(outcome.reason, request, text)}};
}

Json answer_trace(const Request& request) {
  constexpr std::size_t longest_trace = 32 * mebibyte;
  const Source source("", decode(request.bytes));
  TraceOptions options{.page = {.audience = {request.locale()}},
                       .run = {semantics_of(request), page_limits},
                       .source = &source};
  options.run.limits.steps = default_trace_steps;
  if (!request.fields.value("library", false)) options.run.library = LibrarySteps::passed_over;
  if (request.fields.at("format") == "latex") options.page.format = Format::latex;

  std::string text;
  const Outcome outcome =
      trace_of(request, options, within(longest_trace, [&](std::string_view part) { text += part; }));
  return {{"text", std::move(text)}, {"isWhole", outcome.ending != Ending::limit}};
}

}  // namespace kmachine::playground
