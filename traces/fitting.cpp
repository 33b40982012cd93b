#include "traces/fitting.hpp"

#include <algorithm>
#include <limits>

#include "syntax/custom/terms.hpp"
#include "syntax/print/scheme_layout.hpp"
#include "syntax/traversal.hpp"

namespace kmachine {
namespace {

constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

// Apart from its binder, a variable with one of these names would read back as the word of the language.
bool needs_its_binder(const Term& term) {
  static const std::array words{Symbol("and"), Symbol("or"), Symbol("mod"), Symbol("error"), Symbol("_")};
  return std::any_of(words.begin(), words.end(),
                     [&](Symbol word) { return term.free_variables().contains(word); });
}

bool can_be_named(const Term& term) {
  // Its definition and its environment's would each need the other first.
  if (term.is(Kind::closure) && term.second().is(Kind::recursive_environment)) return false;
  if (term.is(Kind::construct) && custom::is_inner_part(term)) return false;
  return !term.is_frame() && !scheme::is_inner_part(term) && !needs_its_binder(term) &&
         (!term.children().empty() || term.is(Kind::integer));
}

std::vector<Term> parts_of(const WrittenState& state) {
  std::vector<Term> parts{state.stack, state.focus, state.store};
  std::erase_if(parts, [](const Term& part) { return !part; });
  return parts;
}

std::vector<Term> parts_of(const Term& definition) {
  return {definition.children().begin(), definition.children().end()};
}

class Fitter {
 public:
  Fitter(std::span<const Row> rows, const Room& room, Abbreviations& names)
      : rows_(rows),
        room_(room),
        names_(names),
        column_(room.width_of({Piece::Role::number, nullptr, "0"})) {}

  void fit_all() {
    for (const Row& row : rows_) {
      fit(row.state, room_.for_state);
      fit_definitions();
    }
    if (room_.alignment == Alignment::on_direction) line_up();
    fit_definitions();
  }

 private:
  struct Candidate {
    Term term;
    double merit = 0;
  };

  void fit_definitions() {
    while (true) {
      for (Term& environment : names_.take_new_environments()) unfitted_.push_back(std::move(environment));
      if (unfitted_.empty()) return;
      const Term term = unfitted_.back();
      unfitted_.pop_back();
      fit(term, room_for_body(term));
    }
  }

  /// A few more names are worth it if they are good ones and put every direction in one column.
  void line_up() {
    constexpr double good_merit = 25;
    for (std::size_t allowance = 2 + rows_.size() / 16;; --allowance) {
      Sides widest;
      std::array<const WrittenState*, 2> states{&rows_[0].state, &rows_[0].state};
      for (const Row& row : rows_) {
        const Sides sides = room_.sides_of(names_.draft(row.state, unlimited).pieces);
        if (sides.stack > widest.stack) states[0] = &row.state;
        if (sides.rest > widest.rest) states[1] = &row.state;
        widest = widest.widest_with(sides);
      }
      if (widest.whole() <= room_.for_state || !states[0]->stack || names_.writes_environments()) return;

      const Candidate in_stack = best_to_name(names_.draft(states[0]->stack, unlimited), {});
      const Candidate in_focus =
          best_to_name(names_.draft(WrittenState{{}, {}, states[1]->focus}, unlimited), {});
      const Candidate& best = in_stack.merit >= in_focus.merit ? in_stack : in_focus;
      if (allowance == 0 || best.merit < good_merit) break;
      name(best.term);
    }
    for (const Term& term : std::exchange(unfitted_, {})) names_.withdraw(term);
  }

  template <class Root>
  void fit(const Root& root, std::size_t room) {
    constexpr std::size_t bytes_worth_weighing = 12;  // for each column of room
    Printed printed = names_.draft(root, bytes_worth_weighing * (room_.for_definition / column_ + 1));
    if (printed.cut_short) {
      for (const Term& part : parts_of(root)) cut_into_chunks(part);
      printed = names_.draft(root, unlimited);
    }
    while (!printed.cut_short && room_.sides_of(printed.pieces).whole() > room) {
      const Term best = best_to_name(printed, parts_of(root)).term;
      if (!best) return;
      name(best);
      printed = names_.draft(root, unlimited);
    }
  }

  [[nodiscard]] bool is_always_named(const Term& term) const {
    return term.is_environment() && !names_.writes_environments();
  }

  [[nodiscard]] bool may_name(const Term& term) const {
    return can_be_named(term) && !is_always_named(term) && (!room_.may_name || room_.may_name(term));
  }

  void name(const Term& term) {
    names_.add(term);
    unfitted_.push_back(term);
  }

  [[nodiscard]] std::size_t name_width(const Term& term) const {
    return room_.width_of(names_.widest_name_for(term));
  }

  [[nodiscard]] std::size_t room_for_body(const Term& term) const {
    const std::size_t head = name_width(term) + room_.width_of({Piece::Role::symbol, &glyph::equals});
    return room_.for_definition - std::min(head, room_.for_definition);
  }

  /// Where each piece starts, and then where the last one ends.
  [[nodiscard]] std::vector<std::size_t> offsets_of(const Pieces& pieces) const {
    std::vector<std::size_t> offsets{0};
    for (const Piece& piece : pieces) offsets.push_back(offsets.back() + room_.width_of(piece));
    return offsets;
  }

  Candidate best_to_name(const Printed& printed, const std::vector<Term>& whole_parts) {
    const std::vector<std::size_t> offsets = offsets_of(printed.pieces);
    Candidate best;
    for (std::size_t index = 0; index < printed.extents.size(); ++index) {
      const auto& [term, first, end] = printed.extents[index];
      const std::size_t width = offsets[end] - offsets[first];
      if (!may_name(term) || width <= name_width(term) || names_.has(term)) continue;
      const bool is_captured = index > 0 && printed.extents[index - 1].term.is(Kind::continuation);
      if (is_captured && term.is(Kind::stack)) return {term, std::numeric_limits<double>::max()};

      const bool is_whole =
          std::any_of(whole_parts.begin(), whole_parts.end(),
                      [&term = term](const Term& part) { return part.identity() == term.identity(); });
      const double merit = merit_of(term, width, is_whole);
      if (merit > best.merit) best = {term, merit};
    }
    return best;
  }

  /// The columns that a name would save over all the rows, discounted where it would hide the derivation.
  double merit_of(const Term& term, std::size_t width, bool is_whole_part) {
    constexpr double trifle = 6;  // columns, which are not worth a definition
    constexpr double last_resort = 1e-3;
    const double saved = static_cast<double>(width - name_width(term)) / static_cast<double>(column_);
    double merit = std::max(saved - trifle, saved * last_resort) * static_cast<double>(recurrence(term));
    if (term.is(Kind::fix) || term.is(Kind::lambda) || term.is_procedure() || term.is_environment() ||
        (term.is(Kind::construct) && !term.children().empty() && term.body().is_parameter()))
      merit *= 2;
    if (term.is(Kind::closure)) merit *= 0.5;
    if (term.is_value() && term.is(Kind::operation)) merit *= 0.3;
    if (term.is(Kind::stack)) merit *= is_whole_part ? last_resort : 0.3;
    // Its definition would need names in turn; starting from the inside gives fewer, fuller definitions.
    if (width > room_for_body(term)) merit *= last_resort;
    return merit;
  }

  /// About how many of the rows show the term.
  std::size_t recurrence(const Term& term) {
    if (rows_with_.empty()) {
      for (const Row& row : rows_) {
        for (const Term& part : parts_of(row.state)) count_subterms(part);
      }
    }
    return std::max<std::size_t>(rows_with_[term.hash()], 1);
  }

  void count_subterms(const Term& part) {
    std::size_t allowance = 300;
    for_each_subterm(part, [&](const Term& term) {
      ++rows_with_[term.hash()];
      if (--allowance == 0) return Walk::stop;
      return names_.has(term) ? Walk::past : Walk::into;
    });
  }

  /// Weighing each choice would take too long on a huge term: first, name its parts from the leaves up, so
  /// that none shows more than a line or two of nodes.
  void cut_into_chunks(const Term& root) {
    const std::size_t chunk = std::max<std::size_t>(room_.for_definition / column_ / 2, 8);
    std::unordered_map<const void*, std::size_t> nodes_shown;
    std::vector<const Term*> path{&root};
    while (!path.empty()) {
      const Term& term = *path.back();
      const std::span<const Term> children =
          names_.has(term) || is_always_named(term) || term.is(scheme::Form::named) ? std::span<const Term>{}
                                                                                    : term.children();
      const auto unseen = std::find_if(children.begin(), children.end(), [&](const Term& child) {
        return !nodes_shown.contains(child.identity());
      });
      if (unseen != children.end()) {
        path.push_back(&*unseen);
        continue;
      }
      std::size_t nodes = 1;
      for (const Term& child : children) nodes += nodes_shown[child.identity()];
      const bool is_full = nodes >= chunk && may_name(term);
      if (is_full) name(term);
      nodes_shown[term.identity()] = is_full ? 1 : nodes;
      path.pop_back();
    }
  }

  std::span<const Row> rows_;
  const Room& room_;
  Abbreviations& names_;
  std::size_t column_;
  std::vector<Term> unfitted_;
  std::unordered_map<std::uint32_t, std::size_t> rows_with_;  // by hash: a collision only sways a choice
};

}  // namespace

void fit(std::span<const Row> rows, const Room& room, Abbreviations& names) {
  Fitter(rows, room, names).fit_all();
}

}  // namespace kmachine
