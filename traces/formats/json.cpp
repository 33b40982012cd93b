#include <algorithm>

#include "syntax/limits.hpp"
#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

const char* name_of(Mode mode) {
  if (mode == Mode::evaluating) return "eval";
  return mode == Mode::returning ? "return" : "raise";
}

/// One object a line.
class JsonWriter final : public Writer {
 public:
  using Writer::Writer;

  [[nodiscard]] Room room_for(std::span<const Row> /*rows*/) const override { return text_room(0, 0); }

  void write(std::span<const Line> lines) override {
    for (const Line& line : lines) {
      for (const Definition& definition : line.definitions) {
        put({{"name", text({&definition.name, 1})}, {"definition", text(definition.body)}});
      }
      put(state_of(line));
    }
  }

  void end(const Outcome& outcome) override {
    Json object = json_of(outcome, page());
    if (outcome.value) {
      object["value"] = is_lambda()
                            ? text(print(outcome.value, page().notation, {.max_bytes = mebibyte}).pieces)
                            : show_result(outcome.value, mebibyte, page().notation.idiom);
    }
    put(object);
  }

 private:
  [[nodiscard]] Json state_of(const Line& line) const {
    const Row& row = line.row;
    const Piece* begin = line.pieces.data();
    const Piece* end = begin + line.pieces.size();
    const Piece* direction =
        std::find_if(begin, end, [](const Piece& piece) { return piece.role == Piece::Role::direction; });
    const auto is_bar = [](const Piece& piece) { return piece.glyph == &glyph::bar; };
    const Piece* bar = std::find_if(direction == end ? begin : direction, end, is_bar);

    Json object{{"step", row.step}, {"rule", row.rule ? Json(rule_name(row)) : Json()}};
    if (page().notation.idiom.grammar != nullptr) {
      object["state"] = text(line.pieces);
      object["height"] = row.state.stack.height();
      return object;
    }
    if (row.state.stack) {
      object["mode"] = name_of(row.state.mode);
      const Piece* stack_end = std::find_if(begin, direction, is_bar);
      object["stack"] = frames({begin, stack_end});
      if (stack_end != direction) object["environment"] = text({stack_end + 1, direction});
      object["focus"] = text({direction + 1, bar});
    } else {
      object["program"] = text({begin, bar});
    }
    if (!line.marked.empty()) {
      const auto characters_before = [&](std::size_t piece) {
        return code_points(text({begin, piece})).size();
      };
      object["redex"] = {{"begin", characters_before(line.marked.first)},
                         {"end", characters_before(line.marked.end)}};
    }
    if (bar != end) object["store"] = text({bar + (bar[1].glyph == &glyph::store ? 3 : 1), end});
    if (row.printed) {
      object["output"] = row.printed.is(Kind::string)
                             ? shortened(row.printed.text(), mebibyte)
                             : show_value(row.printed, mebibyte, page().notation.idiom.language);
    }
    return object;
  }

  /// Top first, without `□`.
  [[nodiscard]] std::vector<std::string> frames(std::span<const Piece> stack) const {
    std::vector<std::string> texts;
    std::size_t depth = 0;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= stack.size(); ++at) {
      const Glyph* symbol = at < stack.size() ? stack[at].glyph : &glyph::semicolon;
      if (symbol == &glyph::open_paren) ++depth;
      if (symbol == &glyph::close_paren) --depth;
      if (symbol != &glyph::semicolon || depth > 0) continue;
      if (stack[start].glyph != page().notation.empty_stack)
        texts.push_back(text(stack.subspan(start, at - start)));
      start = at + 1;
    }
    if (page().notation.top == StackTop::right) std::reverse(texts.begin(), texts.end());
    return texts;
  }

  [[nodiscard]] std::string text(std::span<const Piece> pieces) const {
    return to_text(pieces, page().notation.charset);
  }
  void put(const Json& object) const { emit(json_line(object, page())); }
};

}  // namespace

std::unique_ptr<Writer> make_json_writer(const Page& page, const Sink& sink) {
  return std::make_unique<JsonWriter>(page, sink);
}

}  // namespace kmachine
