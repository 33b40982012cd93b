#pragma once

#include <nlohmann/json.hpp>

#include "traces/page.hpp"

// For the sources that write JSON. It is installed because the release had it, but no public header includes
// it, so a new program needs no nlohmann-json.

namespace kmachine {

using Json = nlohmann::ordered_json;

// In both, a byte that is not UTF-8, as in a path, is replaced, and every control character is escaped.
std::string json_line(const Json& object, const Page& page);
std::string json_document(const Json& object);

/// The last line of a trace, but for its value.
Json json_of(const Outcome& outcome, const Page& page);

}  // namespace kmachine
