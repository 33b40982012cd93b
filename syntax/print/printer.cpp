#include "syntax/print/printer.hpp"

#include "syntax/print/layout.hpp"
#include "syntax/work.hpp"

namespace kmachine {
namespace {

constexpr std::uint64_t work_for_a_piece = 10;

/// Expands layouts from left to right, with a list of what is left to do in the place of recursion.
class Printer {
 public:
  Printer(const Notation& notation, const PrintOptions& options)
      : layout_(notation, options), charset_(notation.charset), options_(options) {}

  template <class Root>
  Printed print(const Root& root) && {
    schedule(layout_.of(root));
    while (!agenda_.empty() && bytes_ <= options_.max_bytes) {
      Task task = std::move(agenda_.back());
      agenda_.pop_back();
      std::visit([this](auto& next) { this->perform(next); }, task);
    }
    printed_.cut_short = bytes_ > options_.max_bytes;
    return std::move(printed_);
  }

 private:
  struct CloseExtent {
    std::size_t index;
  };
  using Task = std::variant<Piece, Subterm, CloseExtent>;

  void schedule(std::vector<Item>& items) {
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
      std::visit([this](auto& next) { agenda_.emplace_back(std::move(next)); }, *item);
    }
  }

  void perform(Piece& piece) {
    spend_work(work_for_a_piece + piece.text.size());
    bytes_ += piece.text.size() + (piece.glyph == nullptr ? 0 : spelling_in(charset_, *piece.glyph).size());
    printed_.pieces.push_back(std::move(piece));
  }

  void perform(const Subterm& subterm) {
    agenda_.emplace_back(CloseExtent{printed_.extents.size()});
    printed_.extents.push_back({subterm.term, printed_.pieces.size(), printed_.pieces.size()});
    if (const std::string* name =
            options_.abbreviation_of ? options_.abbreviation_of(subterm.term) : nullptr) {
      agenda_.emplace_back(Piece{Piece::Role::abbreviation, nullptr, *name});
    } else {
      schedule(layout_.of(subterm));
    }
  }

  void perform(CloseExtent close) { printed_.extents[close.index].end = printed_.pieces.size(); }

  Layout layout_;
  Charset charset_;
  const PrintOptions& options_;
  std::vector<Task> agenda_;
  Printed printed_;
  std::size_t bytes_ = 0;
};

}  // namespace

Printed print(const Term& term, const Notation& notation, const PrintOptions& options) {
  return Printer(notation, options).print(Subterm{term, {.is_root = true}});
}

Printed print(const WrittenState& state, const Notation& notation, const PrintOptions& options) {
  return Printer(notation, options).print(state);
}

}  // namespace kmachine
