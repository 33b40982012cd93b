#include "traces/formats/html.hpp"

#include <utility>

#include <fmt/format.h>

#include "text/unicode.hpp"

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

std::string prose_html(std::string_view text) {
  std::string html;
  bool in_code = false;
  for (const char byte : html_escaped(text)) {
    if (byte == '`') html += std::exchange(in_code, !in_code) ? "</code>" : "<code>";
    if (byte != '`') html += byte;
  }
  return in_code ? html + "</code>" : html;
}

std::string static_page_start(std::string_view title, Locale locale) {
  constexpr std::string_view style =
#include "report.css.inc"
      ;
  return fmt::format(R"(<!doctype html>
<html lang="{}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{}</title>
<style>{}</style>
)",
                     locale == Locale::spanish ? "es" : "en", html_escaped(title), style);
}

}  // namespace kmachine
