#include "documents/pdf/overprints.hpp"

#include <array>
#include <cmath>
#include <optional>

#include "text/alphabets.hpp"

namespace kmachine::documents::pdf {
namespace {

/// In ems. No kern is as tight as this, so two glyphs that overlap by more are one symbol.
constexpr float least_overlap = 0.13F;

struct Overprint {
  char32_t first;
  char32_t second;
  char32_t both;
};

// clang-format off
constexpr auto overprints = std::to_array<Overprint>({
    {U'-', U'-', U'-'}, {U'-', U'→', U'→'}, {U'=', U'=', U'='}, {U'=', U'⇒', U'⇒'}, {U'←', U'-', U'←'}, {U'←', U'→', U'↔'},
    {U'⇐', U'⇒', U'⇌'}, {U'⇐', U'=', U'⇐'}, {U'|', U'=', U'⊨'}, {U'→', U'↽', U'⇌'}, {U'∼', U'=', U'≡'}, {U'.', U'=', U'⇌'},
    {U'/', U'0', U'∅'}, {U'/', U'=', U'≠'}, {U'/', U'∈', U'∉'}, {U'[', U'[', U'['}, {U']', U']', U']'}, {U'≺', U'≺', U'≪'},
    {tail_of_mapsto, U'-', tail_of_mapsto}, {tail_of_mapsto, U'→', U'↦'}, {U'↦', U'→', U'↦'}, {U'↦', U'-', U'↦'},
    {hook_of_arrow, U'-', U'-'}, {hook_of_arrow, U'→', U'→'}, {slash_of_negation, U'=', U'≠'}, {U'=', slash_of_negation, U'≠'},
});
// clang-format on

std::optional<char32_t> combining_mark_of(const Sign& accent) {
  constexpr std::u32string_view spacing = U"`´ˆ^˜~¯˙¨ˇ˘˚¸\u20D7";
  constexpr std::u32string_view combining =
      U"\u0300\u0301\u0302\u0302\u0303\u0303\u0304\u0307\u0308\u030C\u0306\u030A\u0327\u0350";
  if (is_combining_mark(accent.code) && accent.code != slash_of_negation) return accent.code;
  const std::size_t at = spacing.find(accent.code);
  return at == std::u32string_view::npos ? std::nullopt : std::optional(combining[at]);
}

void add_accent(Sign& letter, char32_t mark) {
  if (letter.code == U'ı') letter.become('i');
  const std::optional<char32_t> composed = compose(letter.code, mark);
  composed ? letter.become(*composed) : append_utf8(letter.text, mark);
}

/// Whether `next` was folded into `last`.
bool fold(Sign& last, Sign& next) {
  const float em = std::max(last.size, next.size);
  const bool has_no_width = last.width < 0.05F * em || next.width < 0.05F * em;
  const float overlap = std::min(last.right(), next.right()) - std::max(last.x, next.x);
  if (next.is_struck() || std::abs(last.y - next.y) > 0.6F * em ||
      overlap < (has_no_width ? -0.15F : least_overlap) * em)
    return false;

  // Poor man's bold prints a glyph several times.
  if (last.text == next.text && std::abs(last.x - next.x) < 0.06F * em &&
      std::abs(last.y - next.y) < 0.06F * em)
    return true;
  if (const auto mark = combining_mark_of(last);
      mark && next.is_alphanumeric() && next.x < last.right() - 0.1F * em) {
    add_accent(next, *mark);
    last = std::move(next);
    return true;
  }
  if (const auto mark = combining_mark_of(next);
      mark && last.is_alphanumeric() && next.x < last.right() + 0.02F * em) {
    add_accent(last, *mark);
    last.spaces_after = next.spaces_after;
    return true;
  }
  if (last.is_smaller_than(next) || next.is_smaller_than(last)) return false;
  const auto* found = std::find_if(overprints.begin(), overprints.end(), [&](const Overprint& pair) {
    return pair.first == last.code && pair.second == next.code;
  });
  if (found == overprints.end()) return false;
  last.become(found->both);
  last.width = std::max(last.right(), next.right()) - last.x;
  last.y = next.y;
  last.spaces_after = next.spaces_after;
  return true;
}

/// TeX draws `…`, `⋯` and `⋮` as three dots.
void join_dots(std::vector<Sign>& signs) {
  if (signs.size() < 3) return;
  const std::span<Sign> dots = std::span(signs).last(3);
  const float em = dots[0].size;
  const auto follows = [&](const Sign& before, const Sign& dot) {
    return dot.code == before.code && std::abs(dot.x - before.x) < 0.7F * em &&
           std::abs(dot.y - before.y) < 0.7F * em;
  };
  // In `k.\ldots`, the first of four dots is that of the binder.
  if (dots[2].code == '.' && dots[1].code == U'…' && dots[1].x < dots[0].right() + 0.12F * em &&
      dots[2].x < dots[1].right() + 0.25F * em) {
    dots[1].become('.');
    dots[2].become(U'…');
  }
  if (!dots[0].is_any(U".·") || !follows(dots[0], dots[1]) || !follows(dots[1], dots[2])) return;
  dots[0].become(U'…');
  dots[0].width = dots[2].right() - dots[0].x;
  dots[0].y = dots[2].y;
  dots[0].spaces_after = dots[2].spaces_after;
  signs.resize(signs.size() - 2);
}

/// `\cancel` draws its strokes and then what they strike out. `rest` starts with the strokes.
void strike_out(std::span<Sign> rest) {
  std::size_t at = 0;
  while (at < rest.size() && rest[at].code == slanted_stroke) ++at;
  const Extent struck = extent_of(rest.first(at));
  const float height = (rest[0].y + rest[at - 1].y) / 2;
  for (Sign& stroke : rest.first(at)) stroke = {};
  // Between the two, `\cancelto` draws a value. Its arrow is longer than what it strikes, so that is in
  // doubt.
  constexpr std::size_t longest_value = 12;
  std::size_t value_end = at;
  while (value_end < std::min(rest.size(), at + longest_value) && rest[value_end].middle() > struck.right)
    ++value_end;
  for (std::size_t end = value_end; end < rest.size() && struck.holds(rest[end].middle()) &&
                                    std::abs(rest[end].y - height) < 2 * rest[end].size;
       ++end) {
    if (value_end > at) {
      rest[end].become(unknown_glyph);
    } else {
      rest[end].strike();
    }
    for (Sign& value : rest.subspan(at, value_end - at)) value.text.clear();
  }
}

}  // namespace

void join_overprints(std::vector<Sign>& signs) {
  std::vector<bool> spaces(signs.size());
  for (std::size_t at = 0; at < signs.size(); ++at) spaces[at] = signs[at].code == ' ';
  std::vector<Sign> joined;
  joined.reserve(signs.size());
  for (std::size_t at = 0; at < signs.size(); ++at) {
    if (signs[at].code == slanted_stroke) strike_out(std::span(signs).subspan(at));
    const bool is_space = spaces[at];
    if (is_space && !joined.empty() && joined.back().spaces_after < 2) ++joined.back().spaces_after;
    if (is_space || signs[at].text.empty() || (!joined.empty() && fold(joined.back(), signs[at]))) continue;
    joined.push_back(std::move(signs[at]));
    join_dots(joined);
  }
  for (Sign& sign : joined) {
    if (sign.code == tail_of_mapsto || sign.code == hook_of_arrow || sign.code == slash_of_negation)
      sign.become(unknown_glyph);
    if (sign.code == U'·') sign.become('*');
    if (sign.code == U'´') sign.become('\'');
    if (sign.code == U'⇐') sign.become(U'⇌');
  }
  signs = std::move(joined);
}

}  // namespace kmachine::documents::pdf
