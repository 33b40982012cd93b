#include "traces/formats/writer.hpp"

#include "syntax/limits.hpp"
#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "traces/messages.hpp"

namespace kmachine {

const Glyph* Writer::arrow_before(const Row& row) {
  if (!std::exchange(started_, true)) return nullptr;
  // Each top-level form has a chain of reductions of its own.
  if (!row.state.stack && row.rule == Rule{RuleKind::next_form}) return nullptr;
  return row.state.stack ? &glyph::step : &glyph::reduces;
}

Room Writer::text_room(std::size_t beside_state, std::size_t beside_definition) const {
  return {[charset = page_.notation.charset](const Piece& piece) { return text_width(piece, charset); },
          leaving(page_.columns(), beside_state), leaving(page_.columns(), beside_definition)};
}

std::string Writer::printing(const Row& row) const {
  constexpr std::size_t label_and_indent = 24;
  const std::size_t columns = page_.columns() > 0 ? page_.columns() : mebibyte;
  return page_.prose(
      say::prints(show_value(row.printed, std::max<std::size_t>(leaving(columns, label_and_indent), 8),
                             page_.notation.idiom.language)));
}

std::unique_ptr<Writer> make_writer(const Page& page, const Sink& sink) {
  switch (page.format) {
    case Format::text: return make_text_writer(page, sink);
    case Format::plain: return make_plain_writer(page, sink);
    case Format::latex:
    case Format::markdown: return make_math_writer(page, sink);
    case Format::json: return make_json_writer(page, sink);
    case Format::html: break;  // drawn from scenes, not from lines
  }
  unreachable();
}

}  // namespace kmachine
