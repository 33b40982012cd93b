#pragma once

#include <string>
#include <string_view>

namespace kmachine {

/// The characters of a file whose units are bytes. What is valid UTF-8 is read as that. The other bytes are
/// read as Windows-1252, Mac Roman or CP850, whichever makes the likeliest Spanish or English.
std::u32string decode_bytes(std::string_view bytes);

}  // namespace kmachine
