#include <algorithm>

#include "traces/formats/math_document.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

// In hundredths of an em, for the small type of step numbers and rule names.
constexpr std::size_t small_digit = 42;
constexpr std::size_t small_letter = 40;
constexpr std::size_t gutter = 120;

/// The pieces in runs that each fit the room. Only what no name can shorten gets here.
std::vector<Pieces> wrap(const Pieces& pieces, std::size_t room) {
  constexpr std::size_t for_the_hook = 300;
  constexpr std::size_t narrowest = 1000;
  std::size_t width = 0;
  for (const Piece& piece : pieces) width += latex_width(piece);
  if (room == 0 || width <= room) return {pieces};

  const std::size_t row_room = std::max(leaving(room, for_the_hook), narrowest);
  std::vector<Pieces> runs(1);
  std::size_t used = 0;
  const auto append = [&](const Piece& piece) {
    if (used > 0 && used + latex_width(piece) > row_room) {
      runs.emplace_back();
      used = 0;
    }
    runs.back().push_back(piece);
    used += latex_width(piece);
  };
  for (const Piece& piece : pieces) {
    if (piece.role != Piece::Role::number || latex_width(piece) <= row_room) {
      append(piece);
      continue;
    }
    for (const char digit : piece.text) append({piece.role, nullptr, {digit}});
  }
  return runs;
}

/// LaTeX and Markdown: a numbered row for each state, with its rule at the right.
class MathWriter final : public Writer {
 public:
  using Writer::Writer;

  void begin() override { emit(document_.opening()); }

  // A definition stands in the states' column, so it has no more room than they do.
  [[nodiscard]] Room room_for(std::span<const Row> rows) const override {
    std::size_t longest_rule = 0;
    for (const Row& row : rows)
      longest_rule = std::max(longest_rule, is_lambda() ? 0 : rule_name(row).size() + 2);
    const std::size_t margin = std::to_string(rows.back().step).size() * small_digit +
                               static_cast<std::size_t>(widest_arrow().latex_width);
    const std::size_t room =
        leaving(page().columns() * MathDocument::column, margin + longest_rule * small_letter + gutter);
    return {latex_width, room, room};
  }

  void write(std::span<const Line> lines) override {
    const std::size_t room = room_for(rows_of(lines)).for_state;

    std::vector<MathRow> rows;
    for (const Line& line : lines) {
      for (const Definition& definition : line.definitions) add(rows, {}, definition.whole(), room);
      const Glyph* arrow = arrow_before(line.row);
      const std::string lead =
          arrow == nullptr ? "\\phantom{{}\\to{}}" : " " + std::string(arrow->latex) + "{}";
      add(rows, "{\\scriptstyle " + number_of(line.row) + "}" + lead, line.pieces, room, line.marked);
      if (has_label(line.row)) rows.back().label = document_.small_words("[" + rule_name(line.row) + "]");
      if (line.row.prints_news()) rows.push_back({"", document_.small_words("(" + printing(line.row) + ")")});
    }
    emit(document_.display(rows));
  }

  void end(const Outcome& outcome) override {
    emit(document_.paragraph(page().summary(outcome)) + document_.closing());
  }

 private:
  void add(std::vector<MathRow>& rows, std::string margin, const Pieces& pieces, std::size_t room,
           Stretch marked = {}) const {
    const std::vector<Pieces> runs = wrap(pieces, room);
    std::size_t first = 0;
    for (const Pieces& run : runs) {
      const Stretch here = marked.within({first, first + run.size()});
      const std::string math = underlining({here.first - first, here.end - first}, run);
      first += run.size();
      rows.push_back({std::exchange(margin, {}), math + (&run == &runs.back() ? "" : "\\hookleftarrow")});
    }
  }

  [[nodiscard]] std::string underlining(Stretch marked, const Pieces& pieces) const {
    if (marked.empty()) return document_.math(pieces);
    return document_.math(Stretch{0, marked.first}.of(pieces)) + "\\underline{" +
           document_.math(marked.of(pieces)) + "}" +
           document_.math(Stretch{marked.end, pieces.size()}.of(pieces));
  }

  MathDocument document_{page()};
};

}  // namespace

std::unique_ptr<Writer> make_math_writer(const Page& page, const Sink& sink) {
  return std::make_unique<MathWriter>(page, sink);
}

}  // namespace kmachine
