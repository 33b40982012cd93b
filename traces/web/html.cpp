#include "traces/web/html.hpp"

#include "syntax/unicode.hpp"

namespace kmachine {

std::string html_escaped(std::string_view text) {
  std::string escaped;
  for (const char32_t code : code_points(printable(text))) {
    const bool is_plain =
        is_ascii(code) && std::u32string_view(U"<>&\"'").find(code) == std::u32string_view::npos;
    escaped += is_plain ? std::string(1, static_cast<char>(code))
                        : "&#" + std::to_string(static_cast<unsigned>(code)) + ";";
  }
  return escaped;
}

}  // namespace kmachine
