#include "stepper/stage.hpp"

#include <algorithm>

#include "machine/scheme/schemas.hpp"
#include "stepper/state_parts.hpp"
#include "syntax/custom/terms.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "text/unicode.hpp"
#include "traces/formats/writer.hpp"
#include "traces/reasons.hpp"
#include "traces/rule_sheet.hpp"

namespace kmachine {
namespace {

/// On a machine file, any stack inside a term is a continuation, unless it is just the rest of that term.
bool is_captured(const Term& stack, const Term& whole) {
  const Term* rest = &whole;
  while (rest->height() > stack.height()) rest = &rest->second();
  return rest->identity() != stack.identity();
}

bool is_a_function(const Term& term) {
  return term.is(Kind::lambda) || term.is_procedure() ||
         (term.is(Kind::construct) && term.body().is_parameter());
}

}  // namespace

Stage::Stage(const Term& program, Page page, const Semantics& semantics)
    : page_(std::move(page)),
      names_(page_.notation, names_in(program), mebibyte),
      rules_(page_.notation.is_scheme() ? scheme::schemas(semantics) : schemas(semantics)),
      file_(semantics.file) {}

// Names go from the outside in, so that nothing is named that stays hidden inside another name.
Term Stage::next_to_name(const Printed& printed, const Term& whole, std::size_t width) const {
  constexpr std::size_t worth_a_name = 16;
  std::vector<std::size_t> offsets{0};
  for (const Piece& piece : printed.pieces)
    offsets.push_back(offsets.back() + text_width(piece, page_.notation.charset));
  const bool overflows = page_.columns() > 0 && (printed.cut_short || offsets.back() > width);

  Term widest;
  std::size_t most = worth_a_name;
  for (std::size_t index = 0; index < printed.extents.size(); ++index) {
    const auto& [term, first, end] = printed.extents[index];
    if (term.identity() == whole.identity() || term.is_frame() || term.children().empty() || names_.has(term))
      continue;
    if (file_ != nullptr && custom::is_inner_part(term)) continue;
    const Term& parent = index > 0 ? printed.extents[index - 1].term : whole;
    if (term.is(Kind::stack) && (file_ != nullptr ? is_captured(term, whole) : parent.is(Kind::continuation)))
      return term;
    // An extent that was cut short never got its end.
    const std::size_t columns = (end > first ? offsets[end] : offsets.back()) - offsets[first];
    if (term.is(Kind::fix) && columns > worth_a_name && page_.columns() > 0) return term;
    const std::size_t merit =
        is_a_function(term) || (file_ != nullptr && term.is_environment()) ? 2 * columns : columns;
    if (!overflows || term.is(Kind::stack) || merit <= most) continue;
    widest = term;
    most = merit;
  }
  return widest;
}

template <class Root>
Pieces Stage::fitted(const Root& root, const Term& whole, std::size_t width, std::size_t longest) {
  constexpr std::size_t most_new_names = 12;
  Printed printed = names_.draft(root, longest);
  for (std::size_t count = 0; count < most_new_names; ++count) {
    const Term term = next_to_name(printed, whole, width);
    if (!term) break;
    names_.add_numbered(term);
    printed = names_.draft(root, longest);
  }
  for (std::vector<Term> met = names_.take_new_environments(); !met.empty();
       met = names_.take_new_environments()) {
    for (const Term& environment : met) names_.add_numbered(environment);
    printed = names_.draft(root, longest);
  }
  if (printed.cut_short) printed.pieces.push_back({Piece::Role::symbol, &glyph::ellipsis});
  return std::move(printed.pieces);
}

Pieces Stage::show(const Term& term, std::size_t width, std::size_t longest) {
  return fitted(WrittenState{{}, {}, term}, term, width, longest);
}

Pieces Stage::show_top(const Stack& stack, std::size_t width, std::size_t longest) {
  constexpr std::size_t for_an_environment = 5;
  if (file_ != nullptr) return show(custom::frame_on_top(file_->grammar(), stack.term()), width, longest);
  const Frame frame = stack.top();
  if (!frame.environment()) return show(frame.term(), width, longest);
  Pieces pieces = show(frame.term(), width - std::min(width, for_an_environment), longest);
  pieces.push_back({Piece::Role::symbol, &glyph::open_bracket});
  pieces.push_back(show(frame.environment(), width).front());
  pieces.push_back({Piece::Role::symbol, &glyph::close_bracket});
  return pieces;
}

std::string Stage::bottom(const Stack& stack) const {
  if (file_ == nullptr) return std::string(spelling_in(page_.notation.charset, *page_.notation.empty_stack));
  return text(print(custom::bottom_of(stack.term()), page_.notation).pieces);
}

Pieces Stage::show_binding(const Term& environment, std::size_t width, std::size_t longest) {
  Pieces pieces = show(Term::variable(environment.name()), width, longest);
  pieces.push_back(
      {Piece::Role::text, nullptr, custom::sign_of_binding(file_->grammar(), page_.notation.charset)});
  const Pieces value = show(environment.second(), leaving(width, display_width(text(pieces))), longest);
  pieces.insert(pieces.end(), value.begin(), value.end());
  return pieces;
}

Pieces Stage::show_meaning(const Term& named, std::size_t width, std::size_t longest) {
  return fitted(named, named, width, longest);
}

std::string Stage::text(const Pieces& pieces, Colour colour) const {
  return to_text(pieces, page_.notation.charset, colour);
}

std::string Stage::schema(const State& before, const Step& taken) const {
  if (file_ != nullptr) {
    const custom::FileRule* rule = file_->rule_applied(before.focus, taken.rule);
    return rule == nullptr ? "" : transition_text(*file_, *rule, page_);
  }
  return transition_text(schema_of(rules_, before, taken), page_);
}

std::string Stage::reason(const State& before, const Step& taken) {
  constexpr std::size_t in_a_sentence = 48;
  const auto quoted = [&](const Term& term) { return quote(text(show(term, in_a_sentence))); };
  if (file_ == nullptr) return page_.prose(reason_for(before, taken.rule, taken.next, quoted));
  // A rule that the file does not explain has only its schema.
  const custom::FileRule* rule = file_->rule_applied(before.focus, taken.rule);
  return rule == nullptr || rule->why.empty() ? ""
                                              : page_.prose(file_->why(before.focus, taken.rule, quoted));
}

void add_names_in(const Pieces& pieces, std::vector<std::string>& names) {
  for (const Piece& piece : pieces) {
    if (piece.role == Piece::Role::abbreviation &&
        std::find(names.begin(), names.end(), piece.text) == names.end())
      names.push_back(piece.text);
  }
}

}  // namespace kmachine
