#include "documents/pdf/drawn_rules.hpp"

#include <cmath>
#include <map>

#include "documents/pdf/wording.hpp"

namespace kmachine::documents::pdf {
namespace {

// In points.
constexpr float thickest_line = 1.6F;
constexpr float touching = 0.7F;
/// No sign that is further than this from a rule has to do with it.
constexpr float furthest_from_rule = 24;

Extent ends_of(const PdfRule& rule) { return {rule.x, rule.x + rule.width}; }
bool is_level(const PdfRule& rule) {
  return !rule.slanted && rule.height <= thickest_line && rule.width > rule.height;
}
bool is_upright(const PdfRule& rule) {
  return !rule.slanted && rule.width <= thickest_line && rule.height > 2 * rule.width;
}

/// A long line may be drawn in pieces.
std::vector<PdfRule> whole_rules(const std::vector<PdfRule>& rules) {
  std::vector<PdfRule> whole;
  for (const PdfRule& rule : std::span(rules).first(std::min(rules.size(), max_rules_on_page))) {
    if (!std::isfinite(rule.x + rule.y + rule.width + rule.height)) continue;
    PdfRule* last = whole.empty() ? nullptr : &whole.back();
    if (last != nullptr && is_level(*last) && is_level(rule) && std::abs(last->y - rule.y) < 0.1F &&
        rule.x >= last->x && rule.x < last->x + last->width + 2 * touching) {
      last->width = std::max(last->width, rule.x + rule.width - last->x);
    } else {
      whole.push_back(rule);
    }
  }
  return whole;
}

class RuleReader {
 public:
  RuleReader(std::vector<Sign>& signs, const std::vector<PdfRule>& rules)
      : signs_(signs), rules_(whole_rules(rules)), by_height_(signs.size()) {
    for (std::size_t index = 0; index < signs.size(); ++index) by_height_[index] = {signs[index].y, index};
    std::sort(by_height_.begin(), by_height_.end());
  }

  void run() && {
    for (const PdfRule& rule : rules_) {
      find_near(rule);
      if (near_.empty()) continue;
      if (rule.slanted) {
        doubt_struck(rule);
      } else if (is_level(rule)) {
        read_level(rule);
      } else if (std::abs(rule.width - rule.height) < 0.2F * rule.width) {
        read_square(rule);
      }
    }
    std::vector<Sign> all;
    all.reserve(signs_.size() + added_.size());
    auto next = added_.begin();
    for (std::size_t index = 0; index <= signs_.size(); ++index) {
      for (; next != added_.end() && next->first.first == index; ++next) {
        if (!all.empty() && all.back().is_struck() && index < signs_.size() && signs_[index].is_struck())
          next->second.strike();
        all.push_back(std::move(next->second));
      }
      if (index < signs_.size() && !signs_[index].text.empty()) all.push_back(std::move(signs_[index]));
    }
    signs_ = std::move(all);
  }

 private:
  using Indices = std::vector<std::size_t>;

  void find_near(const PdfRule& rule) {
    // Text is not so dense, and this keeps a page of noise from taking long.
    constexpr std::ptrdiff_t most_near = 3000;
    const auto first = std::lower_bound(by_height_.begin(), by_height_.end(),
                                        std::pair(rule.y - furthest_from_rule, std::size_t{0}));
    const float top = rule.y + std::min(rule.height, furthest_from_rule) + furthest_from_rule;
    const Extent reach{rule.x - 2 * furthest_from_rule, rule.x + rule.width + 2 * furthest_from_rule};
    near_.clear();
    for (auto at = first; at != by_height_.end() && at->first <= top && at - first < most_near; ++at) {
      if (!signs_[at->second].text.empty() && reach.holds(signs_[at->second].x)) near_.push_back(at->second);
    }
    std::sort(near_.begin(), near_.end());
  }

  /// The signs within the ends of a rule whose baselines are from `low` to `high` of their ems above it.
  [[nodiscard]] Indices along(const PdfRule& rule, float low, float high) const {
    Indices found;
    for (const std::size_t index : near_) {
      const Sign& sign = signs_[index];
      const float height = (sign.y - rule.y) / sign.size;
      if (height >= low && height <= high && ends_of(rule).holds(sign.middle())) found.push_back(index);
    }
    return found;
  }

  /// The upright rule that meets a level one at `x`, if there is one.
  [[nodiscard]] const PdfRule* post_at(float x, float y) const {
    const auto found = std::find_if(rules_.begin(), rules_.end(), [&](const PdfRule& rule) {
      return is_upright(rule) && std::abs(rule.x - x) < 2 * touching && y > rule.y - touching &&
             y < rule.y + rule.height + touching;
    });
    return found == rules_.end() ? nullptr : &*found;
  }

  void read_level(const PdfRule& rule) {
    const PdfRule* left = post_at(rule.x, rule.y);
    const PdfRule* right = post_at(rule.x + rule.width, rule.y);
    if (left != nullptr && right != nullptr && left->y > rule.y - 2 * touching)
      read_box({rule.x, rule.y, rule.width, left->height});
    if (left != nullptr || right != nullptr) return;

    const std::span<Sign> over = beside(rule, along(rule, 0.1F, 0.9F));
    const std::span<Sign> under = beside(rule, along(rule, -1.25F, -0.5F));
    if (!over.empty() && !under.empty() && read_bar(rule, over, under)) return;
    if (const Indices struck = along(rule, -0.4F, -0.15F);
        !struck.empty() && is_stroke_through(rule, struck)) {
      for (const std::size_t index : struck) strike_with_scripts(index);
    } else if (!add_in_gap(rule, '_', {-0.12F, 0.5F}) && !under.empty()) {
      read_bar(rule, {}, under);
    }
  }

  void strike_with_scripts(std::size_t index) {
    const Sign& base = signs_[index];
    for (std::size_t at = index + 1;
         at < signs_.size() && is_script_of(signs_[at], base) && signs_[at].x > base.x &&
         std::abs(signs_[at].y - base.y) < 0.6F * base.size;
         ++at)
      signs_[at].strike();
    signs_[index].strike();
  }

  /// Subscripts alone may lie at the height of a stroke, under a line that is not one.
  [[nodiscard]] bool is_stroke_through(const PdfRule& rule, const Indices& struck) const {
    const float em = signs_[struck[0]].size;
    return signs_[struck[0]].x < rule.x + em && signs_[struck.back()].right() > rule.x + rule.width - em &&
           !has_sign_on(rule);
  }

  [[nodiscard]] bool has_sign_on(const PdfRule& rule) const {
    const Indices level = along(rule, -0.1F, 0.05F);
    return std::any_of(level.begin(), level.end(), [&](std::size_t index) {
      return index == 0 || !signs_[index].is_smaller_than(signs_[index - 1]);
    });
  }

  /// The signs from the first to the last of those found and their scripts, if they are centred on the rule.
  [[nodiscard]] std::span<Sign> beside(const PdfRule& rule, const Indices& found) const {
    if (found.empty()) return {};
    const Extent ends = ends_of(rule);
    const auto is_with = [&](const Sign& sign, const Sign& other) {
      return ends.holds(sign.middle()) && (sign.y > rule.y) == (other.y > rule.y) &&
             std::abs(sign.y - other.y) < 0.6F * other.size;
    };
    std::size_t last = found[0];
    while (last + 1 < signs_.size() && is_with(signs_[last + 1], signs_[found[0]])) ++last;
    const std::span<Sign> line = std::span(signs_).subspan(found[0], last - found[0] + 1);
    const bool is_centred = std::abs(extent_of(line).middle() - ends.middle()) < 0.3F * line[0].size;
    return is_centred ? line : std::span<Sign>();
  }

  // As in LaTeX, a bar over a state or a frame makes a rule of it; between two expressions, it divides.
  bool read_bar(const PdfRule& rule, std::span<Sign> over, std::span<Sign> under) {
    const float em = under[0].size;
    float overhang = extent_of(under).left - rule.x;
    if (!over.empty()) overhang = std::min(overhang, extent_of(over).left - rule.x);
    // The lines of a table reach further past their text, or else come in pairs.
    const bool has_twin = std::any_of(rules_.begin(), rules_.end(), [&](const PdfRule& other) {
      return &other != &rule && std::abs(other.x - rule.x) + std::abs(other.width - rule.width) < 0.1F;
    });
    const bool spans_columns =
        std::adjacent_find(under.begin(), under.end(), [&](const Sign& a, const Sign& b) {
          return b.x - a.right() > 0.9F * em;
        }) != under.end();
    if (overhang > (has_twin ? 0.15F : 0.5F) * em || (has_twin && spans_columns)) return false;

    const std::string top = plain_words_of(over);
    const std::string bottom = plain_words_of(under);
    if (is_about_the_machine(top + bottom) || (over.empty() && rule.width > 4 * em)) {
      ++bars_;
      for (Sign& sign : over) sign.bar = bars_;
      for (Sign& sign : under) sign.bar = bars_;
    } else if (!over.empty()) {
      // A fraction that is smaller than its line is nearer to its bar.
      const float size = over[0].y - under[0].y < 1.15F * em ? em / 0.7F : em;
      const bool is_factor = over.data() != signs_.data() && (over.data() - 1)->is_any(U"*/");
      const std::string quotient = "(" + top + ")/(" + bottom + ")";
      for (Sign& sign : over) sign.text.clear();
      for (Sign& sign : under) sign.text.clear();
      over[0] = {
          is_factor ? "(" + quotient + ")" : quotient, '(', rule.x, rule.y - 0.23F * size, size, rule.width};
    }
    return true;
  }

  static bool is_about_the_machine(std::string_view text) {
    const std::u32string codes = code_points(text);
    return codes.find_first_of(U"≻≺≪▷◁◀→↦⊢") != std::u32string::npos ||
           text.find("marco") != std::string_view::npos || text.find("frame") != std::string_view::npos;
  }

  void read_box(const PdfRule& box) {
    constexpr float largest_box = 16;
    if (box.width < largest_box && box.height < largest_box) add_in_gap(box, U'□', {-0.2F, 0.5F});
  }

  // A square that is smaller than a letter is the bullet of a list.
  void read_square(const PdfRule& square) {
    constexpr float largest_bullet = 4;
    constexpr float largest_square = 12;
    if (square.width < largest_square)
      add_in_gap(square, square.width < largest_bullet ? U'•' : U'□', {-0.3F, 0.2F});
  }

  // Where a stroke that was drawn freely starts and ends is not sure enough to take anything off the page.
  void doubt_struck(const PdfRule& stroke) {
    for (const std::size_t index : near_) {
      Sign& sign = signs_[index];
      const float centre = sign.y + 0.25F * sign.size;
      if (ends_of(stroke).holds(sign.middle()) && centre > stroke.y && centre < stroke.y + stroke.height)
        sign.become(unknown_glyph);
    }
  }

  /// Adds a sign for a rule that fills a gap in a line. `heights` is where the baseline may be, in ems above
  /// it.
  bool add_in_gap(const PdfRule& rule, char32_t code, Extent heights) {
    std::size_t nearest = signs_.size();
    float least = 0;
    for (const std::size_t index : near_) {
      const Sign& sign = signs_[index];
      if (!heights.holds((sign.y - rule.y) / sign.size)) continue;
      const float gap = std::max(sign.x - rule.x - rule.width, rule.x - sign.right());
      if (gap < -0.2F * sign.size) return false;
      // A script is no guide to the baseline.
      const float distance = gap + 3 * std::abs(sign.y - rule.y);
      if (gap < 3 * sign.size && (nearest == signs_.size() || distance < least))
        nearest = index, least = distance;
    }
    if (nearest == signs_.size() || rule.width > 6 * signs_[nearest].size) return false;
    const Sign& guide = signs_[nearest];
    if (guide.code == level_brace) return true;
    Sign sign{.x = rule.x, .y = guide.y, .size = guide.size, .width = rule.width, .face = guide.face};
    sign.become(code);
    // TeX leaves a little room before the rule of `\_`.
    if (code == '_') sign.x -= 0.06F * sign.size, sign.width += 0.06F * sign.size;
    std::size_t place = nearest;
    const auto is_in_line = [&](const Sign& other) {
      return std::abs(other.y - guide.y) < 0.6F * guide.size;
    };
    while (place < signs_.size() && signs_[place].middle() < rule.x && is_in_line(signs_[place])) ++place;
    added_.emplace(std::pair(place, rule.x), std::move(sign));
    return true;
  }

  std::vector<Sign>& signs_;
  std::vector<PdfRule> rules_;
  std::vector<std::pair<float, std::size_t>> by_height_;
  Indices near_;  ///< the signs around the rule that is being read, in their order
  std::map<std::pair<std::size_t, float>, Sign> added_;  ///< by the sign that each goes before, and its `x`
  std::uint16_t bars_ = 0;
};

}  // namespace

void read_rules(std::vector<Sign>& signs, const std::vector<PdfRule>& rules) {
  if (!rules.empty()) RuleReader(signs, rules).run();
}

}  // namespace kmachine::documents::pdf
