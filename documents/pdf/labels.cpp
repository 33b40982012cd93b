#include "documents/pdf/labels.hpp"

#include <cmath>

#include "documents/pdf/wording.hpp"

// TeX draws a stack of things from the top down, so a label comes just before or just after its sign.

namespace kmachine::documents::pdf {
namespace {

enum class Side : std::int8_t { above = 1, below = -1 };

constexpr std::size_t longest_label = 200;
constexpr std::size_t longest_braced = 2000;

/// The `count` signs that are drawn just before `signs[first]`, or just after `signs[last]`.
struct Neighbours {
  std::span<Sign> signs;
  std::size_t first;
  std::size_t last;

  [[nodiscard]] std::size_t room(Side side) const {
    return side == Side::above ? first : signs.size() - last - 1;
  }
  [[nodiscard]] std::span<Sign> take(Side side, std::size_t count) const {
    return signs.subspan(side == Side::above ? first - count : last + 1, count);
  }
  [[nodiscard]] const Sign& nth(Side side, std::size_t count) const {
    return signs[side == Side::above ? first - count : last + count];
  }
  [[nodiscard]] Extent extent() const { return extent_of(signs.subspan(first, last - first + 1)); }
};

/// The small signs that are centred over or under some others, no further than `reach` ems from them.
std::span<Sign> label_of(const Neighbours& around, Side side, float reach) {
  const Sign& anchor = around.signs[around.first];
  const float middle = around.extent().middle();
  std::size_t length = 0;
  for (std::size_t count = 1; count <= std::min(around.room(side), longest_label); ++count) {
    const Sign& sign = around.nth(side, count);
    const float distance = (sign.y - anchor.y) * static_cast<float>(side) / anchor.size;
    if (sign.text.empty() || !sign.is_smaller_than(anchor) || distance < 0.25F || distance > reach) break;
    if (std::abs(extent_of(around.take(side, count)).middle() - middle) < 0.15F * anchor.size) length = count;
  }
  return around.take(side, length);
}

std::string take_text(std::span<Sign> signs) {
  std::string text = plain_words_of(signs);
  for (Sign& sign : signs) sign.text.clear();
  return text;
}

void label_sign(const Neighbours& around) {
  // A further line of small print is not a label.
  constexpr float reach = 0.95F;
  for (const Side side : {Side::above, Side::below}) {
    const std::span<Sign> label = label_of(around, side, reach);
    if (label.empty()) continue;
    around.signs[around.first].labels.push_back(
        {side == Side::above ? Label::Kind::above : Label::Kind::below, take_text(label)});
  }
}

/// The signs on one side of a brace that lie within its ends.
std::span<Sign> spanned_by(const Neighbours& brace, Side side) {
  const Extent extent = brace.extent();
  const Sign& tip = brace.signs[brace.first];
  std::size_t count = 0;
  for (; count < std::min(brace.room(side), longest_braced); ++count) {
    const Sign& sign = brace.nth(side, count + 1);
    const float distance = (sign.y - tip.y) * static_cast<float>(side) / tip.size;
    if (!sign.text.empty() && (!extent.holds(sign.middle()) || distance < -0.2F || distance > 4)) break;
    // The line before may end over the brace too.
    const Sign& nearer = brace.nth(side, std::max<std::size_t>(count, 1));
    if (!sign.text.empty() && !nearer.text.empty() &&
        (sign.x - nearer.x) * static_cast<float>(side) > tip.size)
      break;
  }
  return brace.take(side, count);
}

void label_brace(const Neighbours& brace) {
  constexpr float reach = 1.6F;
  constexpr std::size_t longest_name = 4;
  const std::span<Sign> below = label_of(brace, Side::below, reach);
  const std::span<Sign> label = below.empty() ? label_of(brace, Side::above, reach) : below;
  const std::span<Sign> spanned = spanned_by(brace, below.empty() ? Side::below : Side::above);
  std::string name = take_text(label);
  std::erase_if(name, [](char byte) { return byte == ' ' || byte == '=' || byte == '_'; });
  const auto first =
      std::find_if(spanned.begin(), spanned.end(), [](const Sign& sign) { return !sign.text.empty(); });
  if (!name.empty() && name.size() <= longest_name && !is_digit(name[0]) && first != spanned.end()) {
    std::vector<Sign> shown(first, spanned.end());
    drop_empty(shown);
    first->labels.push_back({Label::Kind::definition, name + " = " + plain_words_of(shown)});
  }
  for (Sign& piece : brace.signs.subspan(brace.first, brace.last - brace.first + 1)) piece.text.clear();
}

}  // namespace

void label_signs(std::vector<Sign>& signs) {
  for (std::size_t at = 0; at < signs.size(); ++at) {
    const Sign& sign = signs[at];
    if (!sign.text.empty() && (sign.is_any(arrows) || sign.is_any(directions) || sign.is_any(U"=≡")))
      label_sign({signs, at, at});
  }
  drop_empty(signs);
}

void read_braces(std::vector<Sign>& signs) {
  for (std::size_t at = 0; at < signs.size(); ++at) {
    if (signs[at].text.empty() || signs[at].code != level_brace) continue;
    std::size_t last = at;
    while (last + 1 < signs.size() && signs[last + 1].code == level_brace &&
           signs[last + 1].x >= signs[last].x &&
           std::abs(signs[last + 1].y - signs[at].y) < 0.1F * signs[at].size)
      ++last;
    label_brace({signs, at, last});
  }
  drop_empty(signs);
}

}  // namespace kmachine::documents::pdf
