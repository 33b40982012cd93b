#pragma once

#include <memory>
#include <span>

#include "machine/outcome.hpp"
#include "syntax/print/value.hpp"
#include "traces/abbreviations.hpp"
#include "traces/derivation.hpp"
#include "traces/page.hpp"

namespace kmachine {

/// One format of a derivation.
class Writer {
 public:
  Writer(const Page& page, const Sink& sink) : page_(page), sink_(sink) {}
  virtual ~Writer() = default;
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  virtual void begin() {}
  /// What is left of the page's width for these rows, beside their numbers, arrows and rules.
  [[nodiscard]] virtual Room room_for(std::span<const Row> rows) const = 0;
  virtual void write(std::span<const Line> lines) = 0;
  virtual void end(const Outcome& outcome) = 0;

 protected:
  [[nodiscard]] const Page& page() const { return page_; }
  void emit(std::string_view text) const { sink_(text); }

  /// `→` between states and `=` between reductions; null before the first line written.
  const Glyph* arrow_before(const Row& row);
  [[nodiscard]] const Glyph& widest_arrow() const;
  /// In the λ-calculus the arrow says which rule was used, so a row needs no label.
  [[nodiscard]] bool is_lambda() const { return page_.notation.expressions == ExpressionSyntax::lambda; }
  [[nodiscard]] bool has_label(const Row& row) const { return row.rule && !is_lambda(); }
  /// Empty for a renaming or an unfolding, which is no step.
  [[nodiscard]] std::string number_of(const Row& row) const;
  [[nodiscard]] std::string rule_name(const Row& row) const {
    return row.rule ? name_of(*row.rule, page_.notation) : "";
  }
  [[nodiscard]] Room text_room(std::size_t beside_state, std::size_t beside_definition) const;
  /// "prints 3"
  [[nodiscard]] std::string printing(const Row& row) const;

 private:
  const Page& page_;
  const Sink& sink_;
  bool started_ = false;
};

/// What is left of `whole`, which may be nothing.
constexpr std::size_t leaving(std::size_t whole, std::size_t used) { return whole > used ? whole - used : 0; }

/// Gives the outcome if a state is too big to print; the lines before it are still written.
std::optional<Outcome> write_block(const std::vector<Row>& block, Abbreviations& names, Writer& writer);

// The page and the sink must outlive the writer.
std::unique_ptr<Writer> make_writer(const Page& page, const Sink& sink);
std::unique_ptr<Writer> make_text_writer(const Page& page, const Sink& sink);
std::unique_ptr<Writer> make_plain_writer(const Page& page, const Sink& sink);
std::unique_ptr<Writer> make_math_writer(const Page& page, const Sink& sink);
std::unique_ptr<Writer> make_json_writer(const Page& page, const Sink& sink);

}  // namespace kmachine
