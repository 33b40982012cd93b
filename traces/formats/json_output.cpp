#include "traces/formats/json_output.hpp"

#include <fmt/format.h>

#include "text/unicode.hpp"

namespace kmachine {
namespace {

const char* name_of(Ending ending) {
  switch (ending) {
    case Ending::value: return "value";
    case Ending::uncaught: return "uncaught";
    case Ending::stuck: return "stuck";
    case Ending::limit: return "limit";
    case Ending::interrupted: return "interrupted";
  }
  unreachable();
}

// JSON allows these controls raw, but a terminal obeys them.
std::string dumped(const Json& object, int indent, Charset charset) {
  const std::string text =
      object.dump(indent, ' ', charset == Charset::ascii, Json::error_handler_t::replace);
  std::string safe;
  for (const char32_t code : code_points(text)) {
    if (is_high_control(code)) {
      safe += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    } else {
      append_utf8(safe, code);
    }
  }
  return safe + "\n";
}

}  // namespace

std::string json_line(const Json& object, const Page& page) {
  return dumped(object, -1, page.notation.charset);
}

std::string json_document(const Json& object) { return dumped(object, 2, Charset::unicode); }

Json json_of(const Outcome& outcome, const Page& page) {
  Json object{{"outcome", name_of(outcome.ending)}, {"steps", outcome.steps}};
  if (!outcome.value) object["message"] = outcome.reason.message.in(page.audience.locale);
  return object;
}

}  // namespace kmachine
