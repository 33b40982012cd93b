#include <algorithm>
#include <string>
#include <vector>

#include "machine/custom/reader.hpp"
#include "playground/messages.hpp"
#include "playground/requests.hpp"
#include "teaching/named_machine.hpp"
#include "text/decoding.hpp"
#include "text/unicode.hpp"
#include "traces/rule_sheet.hpp"

// What the page shows of a machine file itself.

namespace kmachine::playground {
namespace {

/// Those that a keyboard lacks, as many as fit in a row of buttons.
std::string symbols_of(const custom::Grammar& grammar) {
  constexpr std::size_t most = 12;
  std::u32string codes;
  const auto add = [&](const custom::Terminal* terminal) {
    if (terminal == nullptr) return;
    for (const char32_t code : code_points(terminal->text)) {
      if (!is_ascii(code) && codes.size() < most && codes.find(code) == std::u32string::npos) codes += code;
    }
  };
  add(grammar.arrow);
  for (const custom::Constructor& constructor : grammar.constructors) {
    if (constructor.computation != custom::Computation::none) continue;
    for (const custom::Element& element : grammar.form_of(constructor).elements) add(element.terminal);
  }
  for (const custom::Sort& sort : grammar.sorts) {
    for (const auto& form : {sort.environment.empty, sort.environment.extension, sort.environment.listing}) {
      if (!form) continue;
      for (const custom::Element& element : grammar.productions[*form].elements) add(element.terminal);
    }
  }
  std::string symbols;
  for (const char32_t code : codes) append_utf8(symbols, code);
  return symbols;
}

Json summary_of(const custom::MachineFile& machine, const Request& request) {
  return {{"title", request.words(machine.contents().title)},
          {"symbols", symbols_of(machine.grammar())},
          {"rules", rule_sheet(machine, {}, {.audience = {request.locale()}})}};
}

/// The editor shows only the first file of the source, and not those that it extends.
Json problem_in(const Source& source, Diagnostic diagnostic, const Request& request) {
  const std::uint32_t end = source.part_around(0).end;
  std::erase_if(diagnostic.notes, [&](const Note& note) { return note.span.begin > end; });
  if (diagnostic.span && diagnostic.span->begin > end)
    diagnostic = teach::with_place_in_words(diagnostic, source);
  return json_of(diagnostic, request);
}

}  // namespace

Json answer_machine(const Request& request) {
  const std::string name = request.fields.at("name");
  if (const auto shipped = custom::shipped_machine(name))
    return {{"text", shipped->contents().text},
            {"problems", Json::array()},
            {"summary", summary_of(*shipped, request)}};

  Source source(name, decode(request.bytes));
  Json reply{{"text", source.text()}, {"problems", Json::array()}, {"summary", nullptr}};
  try {
    const custom::MachineReading reading =
        custom::read_machine(source, [](std::string_view base) -> std::string {
          throw Failure::bad_input({say::page_has_no_folder(quote(base)), {}, say::copy_the_extended_file()});
        });
    for (const Diagnostic& warning : reading.warnings)
      reply["problems"].push_back(problem_in(source, warning, request));
    reply["summary"] = summary_of(*reading.machine, request);
  } catch (const Failure& failure) {
    reply["problems"].push_back(problem_in(source, failure.diagnostic(), request));
  }
  return reply;
}

}  // namespace kmachine::playground
