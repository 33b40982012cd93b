#include "traces/formats/writer.hpp"

#include "syntax/custom/grammar.hpp"
#include "syntax/limits.hpp"
#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "traces/messages.hpp"

namespace kmachine {

namespace {

const Glyph& lambda_arrow(RuleKind kind) {
  static constexpr Glyph beta{"→β", "->beta", "\\to_{\\beta}", 205};
  static constexpr Glyph alpha{"≡α", "=alpha", "\\equiv_{\\alpha}", 190};
  static constexpr Glyph by_definition{"=def", "=def", "=_{\\mathrm{def}}", 250};
  if (kind == RuleKind::rename) return alpha;
  return kind == RuleKind::unfold ? by_definition : beta;
}

}  // namespace

const Glyph& Writer::widest_arrow() const {
  if (const custom::Grammar* grammar = page_.notation.idiom.grammar) return grammar->arrow->glyph;
  if (!is_lambda()) return glyph::step;
  const bool is_spelt_out = page_.is_text() && page_.notation.charset == Charset::ascii;
  return lambda_arrow(is_spelt_out ? RuleKind::beta : RuleKind::unfold);
}

std::string Writer::number_of(const Row& row) const {
  return is_lambda() && row.rule && row.rule->kind != RuleKind::beta ? "" : std::to_string(row.step);
}

const Glyph* Writer::arrow_before(const Row& row) {
  if (!std::exchange(started_, true)) return nullptr;
  if (page_.notation.idiom.grammar != nullptr) return &widest_arrow();
  if (is_lambda() && row.rule) return &lambda_arrow(row.rule->kind);
  // Each top-level form has a chain of reductions of its own.
  if (!row.state.stack && row.rule == Rule{RuleKind::next_form}) return nullptr;
  return row.state.stack || page_.notation.has_constructors() ? &glyph::step : &glyph::reduces;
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

std::optional<Outcome> write_block(const std::vector<Row>& block, Abbreviations& names, Writer& writer) {
  constexpr std::size_t pieces_in_a_batch = 20'000;
  std::optional<Outcome> cut_off;
  std::vector<Line> batch;
  std::size_t pieces = 0;
  for (const Row& row : block) {
    if (pieces > pieces_in_a_batch) {
      writer.write(std::exchange(batch, {}));
      pieces = 0;
    }
    try {
      pieces += batch.emplace_back(names.spell(row)).pieces.size();
    } catch (const Failure& failure) {
      cut_off = {Ending::limit, row.step, {}, failure.diagnostic()};
      break;
    }
  }
  if (!batch.empty()) writer.write(batch);
  return cut_off;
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
