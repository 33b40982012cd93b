#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

/// One state a line, with an arrow before all but the first.
class PlainWriter final : public Writer {
 public:
  using Writer::Writer;

  [[nodiscard]] Room room_for(std::span<const Row> /*rows*/) const override {
    return text_room(display_width(spelling_in(page().notation.charset, widest_arrow())) + 1, 0);
  }

  void write(std::span<const Line> lines) override {
    const Charset charset = page().notation.charset;
    for (const Line& line : lines) {
      for (const Definition& definition : line.definitions) emit(to_text(definition.whole(), charset) + "\n");
      if (const Glyph* arrow = arrow_before(line.row)) emit(std::string(spelling_in(charset, *arrow)) + " ");
      emit(to_text(line.pieces, charset) + "\n");
    }
  }

  void end(const Outcome& /*outcome*/) override {}
};

}  // namespace

std::unique_ptr<Writer> make_plain_writer(const Page& page, const Sink& sink) {
  return std::make_unique<PlainWriter>(page, sink);
}

}  // namespace kmachine
