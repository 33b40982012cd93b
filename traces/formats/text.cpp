#include "syntax/print/text.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "text/unicode.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

/// The column for each state's direction. It stays put for as long as the room allows, and moves little.
std::vector<std::size_t> direction_columns(const std::vector<Sides>& states, std::size_t room) {
  std::vector<std::size_t> columns;
  while (columns.size() < states.size()) {
    std::size_t end = columns.size() + 1;
    Sides widest = states[end - 1];
    for (; end < states.size() && widest.widest_with(states[end]).whole() <= room; ++end)
      widest = widest.widest_with(states[end]);
    const std::size_t previous = columns.empty() ? 0 : columns.back();
    columns.resize(end, std::max(widest.stack, std::min(previous, leaving(room, widest.rest))));
  }
  return columns;
}

/// A term in rows that fit the room. A row ends inside brackets if it can, which shows that more follows.
std::vector<Stretch> wrapped_rows(const Pieces& pieces, const Room& room) {
  std::vector<Stretch> rows;
  std::size_t first = 0;
  std::size_t good_end = 0;
  std::size_t depth = 0;
  std::vector<std::size_t> offsets{0};
  for (std::size_t at = 0; at < pieces.size(); ++at) {
    const Glyph* symbol = pieces[at].glyph;
    const bool follows_a_dot = at > 0 && pieces[at - 1].glyph == &glyph::dot;
    if (follows_a_dot || (depth > 0 && symbol == &glyph::open_paren)) good_end = at;
    if (symbol == &glyph::open_paren) ++depth;
    if (symbol == &glyph::close_paren) --depth;
    offsets.push_back(offsets.back() + room.width_of(pieces[at]));
    if (room.for_state == 0 || at == first || offsets.back() - offsets[first] <= room.for_state) continue;
    rows.push_back({first, good_end > first ? good_end : at});
    first = rows.back().end;
  }
  rows.push_back({first, pieces.size()});
  return rows;
}

/// For people. Stacks are set flush against the direction, so a frame stays in its column while it waits:
///
///     3 →             suma(2, -); □ ≻ 3 + 4   [suma-next]
///     4 → suma(-, 4); suma(2, -); □ ≻ 3       [suma-push]
class TextWriter final : public Writer {
 public:
  using Writer::Writer;

  [[nodiscard]] Room room_for(std::span<const Row> rows) const override {
    std::size_t widest_label = 0;
    for (const Row& row : rows) widest_label = std::max(widest_label, label(row).size());
    const std::size_t margin = margin_for(rows.back());
    Room room = text_room(margin + widest_label, margin);
    room.alignment = Alignment::on_direction;
    return room;
  }

  void write(std::span<const Line> lines) override {
    constexpr std::size_t widest_aligned = 160;
    const std::vector<Row> rows = rows_of(lines);
    const Room room = room_for(rows);
    const std::size_t width = page().columns() > 0 ? room.for_state : widest_aligned;
    std::vector<Sides> sides;
    for (const Line& line : lines) sides.push_back(room.sides_of(line.pieces));
    const std::vector<std::size_t> columns = direction_columns(sides, width);

    std::size_t label_column = 0;
    for (std::size_t index = 0; index < lines.size(); ++index)
      label_column = std::max(label_column, std::min(width, columns[index] + sides[index].rest));
    for (std::size_t index = 0; index < lines.size(); ++index) {
      write(lines[index], margin_for(rows.back()), columns[index] - sides[index].stack,
            leaving(label_column, columns[index] + sides[index].rest));
    }
  }

  void end(const Outcome& outcome) override { emit("\n" + page().summary(outcome) + "\n"); }

 private:
  void write(const Line& line, std::size_t margin, std::size_t indent, std::size_t padding) {
    const Charset charset = page().notation.charset;
    const Colour colour = page().audience.colour;
    const std::string blank_margin(margin, ' ');
    for (const Definition& definition : line.definitions)
      emit(blank_margin + to_text(definition.whole(), charset, colour) + "\n");

    const Glyph* arrow = arrow_before(line.row);
    const std::string lead = fmt::format("{:>{}} {:<{}} ", number_of(line.row), margin - arrow_width() - 2,
                                         arrow == nullptr ? "" : spelling_in(charset, *arrow), arrow_width());
    if (is_lambda()) return write_marked(line, paint(lead, ink::faint, colour), blank_margin);
    emit(paint(lead, ink::faint, colour) + std::string(indent, ' ') + to_text(line.pieces, charset, colour));
    if (line.row.rule) emit(std::string(padding, ' ') + paint(label(line.row), ink::faint, colour));
    emit("\n");
    if (line.row.prints_news())
      emit(blank_margin + paint("(" + printing(line.row) + ")", ink::good, colour) + "\n");
  }

  /// The redex is underlined, or has carets under it where there is no colour.
  void write_marked(const Line& line, std::string lead, const std::string& blank_margin) {
    constexpr std::string_view underlined = "4";
    const Charset charset = page().notation.charset;
    const Colour colour = page().audience.colour;
    const auto text_of = [&](Stretch stretch) { return to_text(stretch.of(line.pieces), charset); };
    for (const Stretch row : wrapped_rows(line.pieces, text_room(blank_margin.size(), 0))) {
      const Stretch marked = line.marked.within(row);
      const std::string before = text_of({row.first, marked.first});
      const std::string redex = text_of(marked);
      emit(std::exchange(lead, blank_margin) + before + paint(redex, underlined, colour) +
           text_of({marked.end, row.end}) + "\n");
      if (colour == Colour::off && !marked.empty())
        emit(blank_margin + std::string(display_width(before), ' ') + std::string(display_width(redex), '^') +
             "\n");
    }
  }

  [[nodiscard]] std::string label(const Row& row) const {
    return has_label(row) ? "  [" + rule_name(row) + "]" : "";
  }
  [[nodiscard]] std::size_t arrow_width() const {
    return display_width(spelling_in(page().notation.charset, widest_arrow()));
  }
  [[nodiscard]] std::size_t margin_for(const Row& last) const {
    return std::to_string(last.step).size() + arrow_width() + 2;
  }
};

}  // namespace

std::unique_ptr<Writer> make_text_writer(const Page& page, const Sink& sink) {
  return std::make_unique<TextWriter>(page, sink);
}

}  // namespace kmachine
