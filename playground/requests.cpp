#include "playground/requests.hpp"

#include <map>

#include "playground/messages.hpp"
#include "text/messages.hpp"

namespace kmachine::playground {
namespace {

Message help_on_the_page(const Diagnostic& diagnostic) {
  if (diagnostic.remedy == Remedy::give_input) return say::fill_in_the_input();
  if (diagnostic.remedy == Remedy::read_as_scheme) return say::choose_scheme();
  if (diagnostic.remedy == Remedy::mark_on_machine) return say::choose_machine(quote(diagnostic.machine));
  return raises_a_limit(diagnostic.remedy) ? say::only_the_command_goes_further() : diagnostic.help;
}

Json answer(const Request& request) {
  static const std::map<std::string, Json (*)(const Request&)> answers{{"machine", answer_machine},
                                                                       {"read", answer_read},
                                                                       {"open", answer_open},
                                                                       {"run", answer_run},
                                                                       {"trace", answer_trace},
                                                                       {"decode", answer_decode},
                                                                       {"check", answer_check},
                                                                       {"checkFiles", answer_check_files},
                                                                       {"example", answer_example},
                                                                       {"quiz", answer_quiz},
                                                                       {"assignment", answer_assignment},
                                                                       {"openClass", answer_open_class},
                                                                       {"addSheet", answer_add_sheet},
                                                                       {"mark", answer_mark},
                                                                       {"rule", answer_rule},
                                                                       {"studentWork", answer_student_work},
                                                                       {"handedIn", answer_handed_in},
                                                                       {"grades", answer_grades},
                                                                       {"feedback", answer_feedback},
                                                                       {"gradebook", answer_gradebook}};
  const auto refusal = [&](const Diagnostic& diagnostic) {
    return Json{{"failure", json_of(diagnostic, request)}};
  };
  try {
    if (request.bytes.size() > page_limits.input_bytes)
      return refusal({say::input_too_big(in_size_units(page_limits.input_bytes))});
    return answers.at(request.fields.at("ask").get<std::string>())(request);
  } catch (const Failure& failure) {
    return refusal(failure.diagnostic());
  } catch (const std::bad_alloc&) {
    return refusal({say::out_of_memory()});
  } catch (const std::exception& bug) {
    return refusal({say::our_bug(bug.what())});
  }
}

}  // namespace

Json json_of(const Diagnostic& diagnostic, const Request& request) {
  Json notes = Json::array();
  for (const Note& note : diagnostic.notes)
    notes.push_back({{"message", request.words(note.message)}, {"place", place_of(note.span)}});
  return {{"severity", diagnostic.severity == Severity::error ? "error" : "warning"},
          {"message", request.words(diagnostic.message)},
          {"help", request.words(help_on_the_page(diagnostic))},
          {"place", diagnostic.span ? place_of(*diagnostic.span) : Json()},
          {"notes", std::move(notes)}};
}

const teach::Subject& subject_in(const Request& request) {
  // The last one is kept, so that a machine file is not read again at each key that is typed.
  static Json last_keys = Json::object();
  static teach::Subject last;
  const Json keys = request.fields.value("subject", Json::object());
  if (keys == last_keys) return last;
  teach::Subject subject{.machine_files = keys.value("machine_files", teach::MachineTexts{})};
  for (const auto& entry : keys.items()) {
    if (entry.key() != "machine_files") subject.set(entry.key(), entry.value().get<std::string>());
  }
  last_keys = keys;
  return last = std::move(subject);
}

/// The one entry point. The reply, in JSON, lasts until the next call.
extern "C" const char* kmachine_answer(const char* fields, const char* bytes, std::size_t size,
                                       void (*output)(const char*, std::size_t), decltype(Host::serve) serve,
                                       decltype(Host::collect) collect) {
  static std::string reply;
  const Sink sink = [output](std::string_view text) { output(text.data(), text.size()); };
  reply = answer({Json::parse(fields), {bytes, size}, sink, {serve, collect}})
              .dump(-1, ' ', false, Json::error_handler_t::replace);
  return reply.c_str();
}

}  // namespace kmachine::playground
