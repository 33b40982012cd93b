#pragma once

#include <nlohmann/json.hpp>

#include "traces/page.hpp"

// For the sources that write JSON. No other header includes this one, so users of the libraries need no
// nlohmann-json.

namespace kmachine {

using Json = nlohmann::ordered_json;

inline std::string json_line(const Json& object, const Page& page) {
  return object.dump(-1, ' ', page.notation.charset == Charset::ascii, Json::error_handler_t::replace) + "\n";
}

/// The last line of a trace, but for its value.
inline Json json_of(const Outcome& outcome, const Page& page) {
  constexpr std::array endings{"value", "uncaught", "stuck", "limit", "interrupted"};
  Json object{{"outcome", endings.at(static_cast<std::size_t>(outcome.ending))}, {"steps", outcome.steps}};
  if (!outcome.value) object["message"] = outcome.reason.message.in(page.audience.locale);
  return object;
}

}  // namespace kmachine
