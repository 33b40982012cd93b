#include "traces/environments/drawing.hpp"

#include <algorithm>
#include <map>

#include "frames/top_level.hpp"
#include "syntax/scheme/terms.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"
#include "traces/environments/messages.hpp"

namespace kmachine {
namespace {

// Far more than an exercise has, and little enough to read.
constexpr std::size_t most_piles = 20;
constexpr std::size_t most_closure_stacks = 20;
constexpr std::size_t most_rows = 40;
constexpr std::size_t most_bytes_in_a_value = 400;
constexpr std::size_t longest_place = 40;

class Draughtsman {
 public:
  Draughtsman(Bindings& bindings, const Store& store, const TraceOptions& options)
      : bindings_(bindings), store_(store), options_(options) {}

  Drawing drawing() && {
    const std::vector<Bindings::Pile>& piles = bindings_.piles();
    const std::optional<std::size_t> main = bindings_.main_pile();
    names_[0] = bindings_.definitions().empty() ? "" : "ε0";
    if (main) add_stack(name_piece(names_[piles[*main].top] = "ε"), {}, piles[*main].top);
    if (!bindings_.definitions().empty()) add_definitions();
    add_closure_stacks();

    std::size_t drawn = 0;
    for (std::size_t index = 0; index < piles.size(); ++index) {
      if (index == main) continue;
      if (drawn++ < most_piles) {
        add_pile(piles[index]);
      } else {
        ++drawing_.stacks_left_out;
      }
    }
    return std::move(drawing_);
  }

 private:
  using Top = Bindings::Top;

  void add_pile(const Bindings::Pile& pile) {
    const Piece name = name_piece(pile.closure ? name_of(*pile.closure) : "ε");
    add_closure_stacks();
    const std::string place = "`" + text_at(pile.place) + "`";
    add_stack(name, pile.is_call ? say::in_the_call(place) : say::in_the_form(place), pile.top);
    add_closure_stacks();
  }

  /// Drawing one may name others.
  void add_closure_stacks() {
    for (; closures_drawn_ < closures_.size(); ++closures_drawn_) {
      const Top top = closures_[closures_drawn_];
      if (closures_drawn_ < most_closure_stacks) {
        add_stack(name_piece(names_.at(top)), {}, top);
      } else {
        ++drawing_.stacks_left_out;
      }
    }
  }

  void add_stack(Piece name, Message remark, Top top) {
    Drawing::Stack stack{std::move(name), std::move(remark)};
    for (; top != 0; top = bindings_.row(top).below) add_row(stack, Bindings::Row(bindings_.row(top)));
    drawing_.stacks.push_back(std::move(stack));
  }

  void add_definitions() {
    Drawing::Stack stack{name_piece(names_.at(0)), say::the_definitions()};
    const std::vector<Symbol>& names = bindings_.definitions();
    for (auto name = names.rbegin(); name != names.rend(); ++name)
      add_row(stack, {*name, store_.top_level()->value_of(*name)});
    drawing_.stacks.push_back(std::move(stack));
  }

  void add_row(Drawing::Stack& stack, const Bindings::Row& row) {
    if (stack.rows.size() == most_rows) return void(++stack.rows_left_out);
    const bool is_stored = row.value.is(Kind::cell) || row.value.is(Kind::thunk);
    const Term held = scheme::without_name(is_stored ? store_.at(row.value.address()) : row.value);
    Pieces value;
    add_value(row.delayed ? row.delayed : held, row.below, value);
    // By need, an expression that was used has its value too.
    if (row.delayed && row.value.is(Kind::thunk) && held.is_value()) {
      value.push_back({Piece::Role::symbol, &glyph::equals});
      add_value(held, row.below, value);
    }
    stack.rows.push_back(
        {{{Piece::Role::variable, nullptr, std::string(row.name.text())}}, std::move(value)});
  }

  // ⟨x, body, ε1⟩ for a closure, and ⟨e, ε1⟩ for an expression that needs other rows than those below it.
  void add_value(const Term& value, Top below, Pieces& pieces) {
    if (!value.is(Kind::closure)) return add_term(value, pieces);
    const Term& code = value.first();
    const bool is_function = code.is(Kind::lambda) || code.is_procedure();
    const bool is_plain = is_function
                              ? options_.run.semantics.scope == Scope::dynamic
                              : code.free_variables().empty() || bindings_.top_of(value.second()) == below;
    if (is_plain) return add_term(code, pieces);

    pieces.push_back({Piece::Role::symbol, &glyph::open_angle});
    add_term(is_function ? add_parameters(code, pieces) : code, pieces);
    pieces.push_back({Piece::Role::symbol, &glyph::comma});
    pieces.push_back(name_piece(name_of(bindings_.top_of(value.second()))));
    pieces.push_back({Piece::Role::symbol, &glyph::close_angle});
  }

  /// `x, ` or `(x y), `. It gives the body.
  static Term add_parameters(const Term& function, Pieces& pieces) {
    const auto put = [&](const Glyph& glyph) { pieces.push_back({Piece::Role::symbol, &glyph}); };
    const scheme::Binders binders = function.is(Kind::lambda) ? scheme::Binders{{function}, function.body()}
                                                              : scheme::binders_of(function.first());
    const bool has_rest = function.is(scheme::Form::variadic);
    const bool is_list = binders.parameters.size() != 1;
    if (is_list) put(glyph::open_paren);
    for (const Term& parameter : binders.parameters) {
      const bool is_last = &parameter == &binders.parameters.back();
      if (has_rest && is_last && is_list)
        pieces.insert(pieces.end(),
                      {{Piece::Role::symbol, &glyph::dot}, {Piece::Role::symbol, &glyph::space}});
      pieces.push_back({Piece::Role::variable, nullptr, std::string(parameter.name().text())});
      if (!is_last) put(glyph::space);
    }
    if (is_list) put(glyph::close_paren);
    put(glyph::comma);
    return binders.body;
  }

  void add_term(const Term& term, Pieces& pieces) {
    const auto abbreviation_of = [&](const Term& part) {
      return part.is_environment() ? &name_of(bindings_.top_of(part)) : nullptr;
    };
    const Printed printed = print(term, options_.page.notation, {abbreviation_of, most_bytes_in_a_value});
    for (Piece piece : printed.pieces) {
      piece.text = shortened(piece.text, most_bytes_in_a_value);
      pieces.push_back(std::move(piece));
    }
    if (printed.cut_short) pieces.push_back({Piece::Role::symbol, &glyph::ellipsis});
  }

  /// A stack that is named will be drawn.
  const std::string& name_of(Top top) {
    const auto [entry, is_new] = names_.try_emplace(top, "ε" + std::to_string(closures_.size() + 1));
    if (is_new) closures_.push_back(top);
    return entry->second;
  }

  static Piece name_piece(const std::string& name) {
    return name.empty() ? Piece{Piece::Role::symbol, &glyph::empty_environment}
                        : Piece{Piece::Role::abbreviation, nullptr, name};
  }

  /// The start of the source there, on one line.
  [[nodiscard]] std::string text_at(Span place) const {
    if (options_.source == nullptr) return "...";
    std::string text;
    for (const std::string_view word :
         split_at_any(options_.source->text_of(place).substr(0, most_bytes_in_a_value), " \t\n`"))
      text += (text.empty() ? "" : " ") + std::string(word);
    // A typewriter font in LaTeX has no `…`.
    const std::string_view start = first_characters(text, longest_place);
    return printable(start) + (start.size() < text.size() ? "..." : "");
  }

  Bindings& bindings_;
  const Store& store_;
  const TraceOptions& options_;
  std::map<Top, std::string> names_;  ///< the empty stack has the empty name, unless definitions lie under it
  std::vector<Top> closures_;
  std::size_t closures_drawn_ = 0;
  Drawing drawing_;
};

}  // namespace

Drawing drawing_of(Bindings& bindings, const Store& store, const TraceOptions& options) {
  return Draughtsman(bindings, store, options).drawing();
}

}  // namespace kmachine
