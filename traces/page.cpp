#include "traces/page.hpp"

#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "traces/messages.hpp"

namespace kmachine {

std::size_t Page::columns() const {
  // In `\small` type, between the margins of the `article` class at 10, 11 or 12 points.
  constexpr std::size_t article_columns = 70;
  constexpr std::size_t usual_columns = 100;
  if (width) return *width;
  if (format == Format::json) return 0;
  return format == Format::latex && framing == Framing::fragment ? article_columns : usual_columns;
}

std::string Page::summary(const Outcome& outcome) const {
  const Message steps = in_steps(outcome.steps);
  if (notation.expressions == ExpressionSyntax::lambda) {
    if (outcome.ending == Ending::value) return prose(say::ends_in_normal_form(steps));
    if (outcome.ending == Ending::stuck) return prose(say::ends_in_a_loop(outcome.reason.message));
  }
  if (outcome.ending == Ending::uncaught) return prose(say::ends_uncaught(steps));
  if (outcome.ending == Ending::stuck) return prose(say::ends_stuck(steps));
  if (outcome.ending != Ending::value) return prose(say::ends_early(steps));

  const std::size_t room = columns() > 0 ? columns() : 100;
  std::string value = show_result(outcome.value, room, notation.idiom);
  bool can_be_shown = true;
  if (notation.idiom.grammar != nullptr) {
    value = to_text(print(outcome.value, notation, {.max_bytes = 4 * room}).pieces, notation.charset);
    // The signs of a machine file are mathematics, which a sentence of LaTeX cannot hold.
    can_be_shown = format != Format::latex || to_ascii(value) == value;
  }
  const std::string with_value = prose(say::ends_in_value(value, steps));
  return can_be_shown && display_width(with_value) <= room ? with_value
                                                           : prose(say::ends_in_long_value(steps));
}

std::string Page::prose(const Message& message) const {
  const std::string& text = message.in(audience.locale);
  return notation.charset == Charset::ascii ? to_ascii(text) : text;
}

Message in_steps(std::uint64_t count) { return count == 1 ? say::one_step() : say::steps(count); }

}  // namespace kmachine
