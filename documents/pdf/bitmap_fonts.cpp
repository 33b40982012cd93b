#include "documents/pdf/bitmap_fonts.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "text/unicode.hpp"

namespace kmachine::documents::pdf {
namespace {

// A misfit is the mean error of the widths, in ems, plus a cost for each thing that is unlikely.
constexpr float worst_misfit = 0.06F;
/// Two encodings of one typeface may differ in a single glyph.
constexpr float cost_of_worst_error = 0.25F;
/// Two fonts whose misfits are nearer than this cannot be told apart.
constexpr float least_lead = 0.005F;
/// For each unit of the logarithm of how much wider the font is than it should be at its size.
constexpr float cost_of_stretch = 0.2F;
/// A text font is seldom used for a few signs alone, as a font of symbols is.
constexpr float cost_of_no_letters = 0.018F;
/// A font with a glyph that homework has no use for, or that the file has already, is not the likeliest.
constexpr float cost_of_no_use = 0.018F;
/// Its `▷` has the code and the width of the AMS's `□`, which is far more common.
constexpr float cost_of_lasy = 0.008F;
constexpr float cost_of_script_size = 0.006F;
constexpr float cost_of_other_size = 0.014F;

/// TeX's small fonts are wider than its font of ten points, for their size, and its large ones narrower.
float usual_stretch(float size) { return std::pow(10 / size, size < 10 ? 0.36F : 0.12F); }

std::optional<float> misfit_of(const BitmapFont& font, const KnownFont& known, float size) {
  std::vector<std::pair<float, float>> pairs;
  float total = 0;
  float known_total = 0;
  for (const auto& [code, width] : font.widths) {
    // The accented letters of T1 have no widths here.
    if (known.encoding == Encoding::t1 && code >= 0x80 && character_in(Encoding::t1, code) != unknown_glyph)
      continue;
    if (code >= known.widths.size() || (known.widths[code] == 0) != (width < 0.02F * size))
      return std::nullopt;
    pairs.emplace_back(width / size, static_cast<float>(known.widths[code]) / 100);
    total += pairs.back().first;
    known_total += pairs.back().second;
  }
  if (known_total == 0 || total <= 0) return std::nullopt;
  const float stretch = total / known_total;
  float error = 0;
  float worst_error = 0;
  for (const auto& [width, known_width] : pairs) {
    error += std::abs(width / stretch - known_width);
    worst_error = std::max(worst_error, std::abs(width / stretch - known_width));
  }
  const bool keeps_its_shape =
      known.encoding == Encoding::strokes || known.name.find("tt") != std::string_view::npos;
  return error / static_cast<float>(pairs.size()) + cost_of_worst_error * worst_error +
         cost_of_stretch * std::abs(std::log(stretch / (keeps_its_shape ? 1 : usual_stretch(size))));
}

float cost_of_choice(const BitmapFont& font, const KnownFont& known, float size,
                     const BitmapContext& context) {
  constexpr std::uint32_t last_accent_of_t1 = 0x0C;
  bool has_letters = false;
  bool has_meaning = true;
  for (const auto& [code, width] : font.widths) {
    has_letters = has_letters || is_ascii_letter(char32_t{code}) || is_digit(char32_t{code});
    // T1 has accented letters, so its lone accents are not used.
    const bool is_lone_accent = known.encoding == Encoding::t1 && code <= last_accent_of_t1;
    has_meaning = has_meaning && !is_lone_accent && character_in(known.encoding, code) != unknown_glyph;
  }
  const bool is_taken =
      std::any_of(context.found.begin(), context.found.end(), [&](const Recognition& other) {
        return std::find(other.fonts.begin(), other.fonts.end(), &known) != other.fonts.end() &&
               std::abs(other.size - size) < 0.1F;
      });
  const bool lacks_letters = is_for_text(known.encoding) && known.encoding != Encoding::ts1 && !has_letters;
  return (lacks_letters ? cost_of_no_letters : 0) + (known.encoding == Encoding::lasy ? cost_of_lasy : 0) +
         (is_taken || !has_meaning ? cost_of_no_use : 0);
}

/// Each size that the font may have, with its cost.
std::vector<std::pair<float, float>> possible_sizes(const BitmapFont& font, float body_size) {
  float widest = 0;
  for (const auto& [code, width] : font.widths) widest = std::max(widest, width);
  if (font.size > 3 && widest > 0.15F * font.size && widest < 2 * font.size) return {{font.size, 0}};
  std::vector<std::pair<float, float>> sizes;
  for (const float size :
       {5.0F, 6.0F, 7.0F, 8.0F, 9.0F, 10.0F, 10.95F, 12.0F, 14.4F, 17.28F, 20.74F, 24.88F}) {
    const float ratio = body_size == 0 ? 1 : size / body_size;
    const bool is_script = ratio > 0.65F && ratio < 0.75F;
    sizes.emplace_back(size, std::abs(ratio - 1) < 0.02F ? 0
                             : is_script                 ? cost_of_script_size
                                                         : cost_of_other_size);
  }
  return sizes;
}

}  // namespace

char32_t Recognition::character(std::uint32_t code) const {
  if (fonts.empty()) return unknown_glyph;
  const char32_t best = character_in(fonts[0]->encoding, code);
  const auto agrees = [&](const KnownFont* font) {
    const char32_t other = character_in(font->encoding, code);
    // The text fonts differ only in whether their apostrophe is curly.
    return other == best || (code == '\'' && is_for_text(font->encoding) && is_for_text(fonts[0]->encoding));
  };
  return std::all_of(fonts.begin(), fonts.end(), agrees) ? best : unknown_glyph;
}

Recognition recognise(const BitmapFont& font, const BitmapContext& context) {
  struct Fit {
    float misfit;
    float size;
    const KnownFont* font;
  };
  const float body_size = context.found.empty() ? 0 : context.found[0].size;
  std::vector<Fit> fits;
  for (const auto& [size, cost] : possible_sizes(font, body_size)) {
    for (const KnownFont& known : known_fonts()) {
      if (context.has_named_math && !is_for_text(known.encoding)) continue;
      const std::optional<float> misfit = misfit_of(font, known, size);
      if (misfit && *misfit < worst_misfit)
        fits.push_back({*misfit + cost + cost_of_choice(font, known, size, context), size, &known});
    }
  }
  std::stable_sort(fits.begin(), fits.end(), [](const Fit& a, const Fit& b) { return a.misfit < b.misfit; });
  Recognition recognition{.size = fits.empty() ? std::max(font.size, body_size) : fits[0].size};
  for (const Fit& fit : fits) {
    if (fit.misfit < fits[0].misfit + least_lead) recognition.fonts.push_back(fit.font);
  }
  return recognition;
}

}  // namespace kmachine::documents::pdf
