#include "text/diagnostic.hpp"

#include <algorithm>
#include <array>

#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

// A long line is shown around the caret only.
constexpr std::size_t shown_before = 60;
constexpr std::size_t shown_from = 70;

std::string excerpt(const Source& source, Span span, std::string_view ink, Colour colour) {
  const std::size_t line = source.line_of(span.begin);
  const Span whole = source.line_around(span.begin);
  const std::string before =
      printable(last_characters(source.text_of({whole.begin, span.begin}), shown_before));
  const std::string rest = printable(shortened(source.text_of({span.begin, whole.end}), shown_from));
  const std::string marked =
      printable(shortened(source.text_of({span.begin, std::min(span.end, whole.end)}), shown_from));

  const std::string number = "  " + std::to_string(line);
  const std::string underline = "^" + std::string(std::max<std::size_t>(display_width(marked), 1) - 1, '~');
  return paint(number + " | ", ink::faint, colour) + before + rest + "\n" +
         paint(std::string(number.size(), ' ') + " | ", ink::faint, colour) +
         std::string(display_width(before), ' ') + paint(underline, ink, colour) + "\n";
}

std::string heading(const Source& source, std::optional<Span> span, const std::string& label,
                    const Message& message, Audience audience) {
  std::string place = printable(span ? source.name_at(span->begin) : source.name());
  if (span) {
    const auto [line, column] = source.position_of(span->begin);
    place += ":" + std::to_string(line) + ":" + std::to_string(column);
  }
  return paint(place + ":", ink::strong, audience.colour) + " " + label + ": " +
         printable(message.in(audience.locale)) + "\n";
}

std::string_view ink_of(Severity severity) {
  constexpr std::array inks{ink::error, ink::warning, ink::note};
  return inks.at(static_cast<std::size_t>(severity));
}

}  // namespace

std::string_view name_of(Severity severity) {
  constexpr std::array names{"error", "warning", "review"};
  return names.at(static_cast<std::size_t>(severity));
}

std::string severity_label(Severity severity, Audience audience) {
  constexpr std::array labels{say::error, say::warning, say::review};
  return paint(labels.at(static_cast<std::size_t>(severity))().in(audience.locale), ink_of(severity),
               audience.colour);
}

std::string render(const Diagnostic& diagnostic, const Source& source, Audience audience) {
  const auto label = [&](const Message& word) {
    return paint(word.in(audience.locale), ink::note, audience.colour);
  };
  std::string text = heading(source, diagnostic.span, severity_label(diagnostic.severity, audience),
                             diagnostic.message, audience);
  if (diagnostic.span)
    text += excerpt(source, *diagnostic.span, ink_of(diagnostic.severity), audience.colour);
  for (const Note& note : diagnostic.notes) {
    text += heading(source, note.span, label(say::note()), note.message, audience);
    text += excerpt(source, note.span, ink::note, audience.colour);
  }
  if (!diagnostic.help.empty()) {
    text += "  " + label(say::help()) + ": " + printable(diagnostic.help.in(audience.locale)) + "\n";
  }
  return text;
}

}  // namespace kmachine
