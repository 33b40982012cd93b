#include "stepper/viewer/html_trace.hpp"

#include <fmt/format.h>

#include "stepper/messages.hpp"
#include "stepper/viewer/recording.hpp"
#include "traces/formats/html.hpp"

namespace kmachine {
namespace {

constexpr std::string_view viewer_script =
#include "viewer.js.inc"
    ;
constexpr std::string_view viewer_style =
#include "viewer.css.inc"
    ;

constexpr std::string_view page_start = R"(<!doctype html>
<html lang="{}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>
{}</style>
<noscript>{}</noscript>
<main id="trace"></main>
<script type="application/json" id="recording">
)";

}  // namespace

Outcome write_html_trace(const State& start, const TraceOptions& options, const Sink& sink) {
  const Locale locale = options.page.audience.locale;
  // The file's name, but not the folders of whoever made the page.
  const std::string path = options.source == nullptr ? "" : options.source->name();
  const std::string title =
      path.empty() || path.starts_with('<') ? "kmachine" : path.substr(path.find_last_of('/') + 1);
  sink(fmt::format(page_start, locale == Locale::spanish ? "es" : "en", html_escaped(title), viewer_style,
                   html_escaped(say::needs_script().in(locale))));
  Outcome outcome = write_recording(start, options, sink);
  sink(fmt::format("\n</script>\n<script type=\"module\">\n{}showRecordedTrace();\n</script>\n</html>\n",
                   viewer_script));
  return outcome;
}

}  // namespace kmachine
