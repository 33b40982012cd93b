#include "documents/pdf/wording.hpp"

#include <cmath>

#include "documents/arrow_labels.hpp"
#include "documents/page_builder.hpp"
#include "documents/typesetting.hpp"
#include "text/words.hpp"

namespace kmachine::documents::pdf {
namespace {

// The least gap that is a space, in ems. A thin space is 0.17 in most fonts, and 0.11 in Times.
constexpr float between_letters = 0.095F;
/// TeX adds up to this after a slanted letter or a script.
constexpr float past_correction = 0.145F;
/// An italic `f` leans out on both sides, and Times and Palatino give it room there.
constexpr float past_overhang = 0.205F;
constexpr float past_widest_correction = 0.235F;
constexpr float between_spread_letters = 0.42F;

float least_space(const Sign& before, const Sign& after) {
  constexpr std::u32string_view operators = U"+-*=<";
  if (before.face != Face::mono &&
      (before.is_any(U",;") || before.is_any(operators) || after.is_any(operators)) && after.code != 'f')
    return between_letters;
  const bool leans_right = before.face == Face::italic && before.code == 'f';
  if ((leans_right && !after.is_alphanumeric()) || (before.face == Face::math && before.is_any(U"VY")))
    return past_widest_correction;
  if (leans_right || (after.face == Face::italic && after.is_any(U"fj"))) return past_overhang;
  const bool is_corrected = before.face == Face::math || (after.face == Face::italic && after.code == 'p') ||
                            (before.face == Face::italic && before.code < 'a');
  return is_corrected || !before.is_alphanumeric() || !after.is_alphanumeric() ? past_correction
                                                                               : between_letters;
}

/// The letters in one face that start or end some signs.
std::string word_in(Signs signs, bool at_end) {
  const auto nth = [&](std::size_t count) -> const Sign& {
    return signs[at_end ? signs.size() - 1 - count : count];
  };
  constexpr std::size_t longest_word = 12;
  std::string word;
  for (std::size_t count = 0; count < std::min(signs.size(), longest_word); ++count) {
    const Sign& sign = nth(count);
    if (!is_ascii_letter(sign.code) || sign.face != nth(0).face || sign.is_bold != nth(0).is_bold) break;
    const Sign& other = nth(std::max<std::size_t>(count, 1) - 1);
    if (std::max(sign.x - other.right(), other.x - sign.right()) > past_overhang * sign.size) break;
    word.insert(at_end ? 0 : word.size(), sign.text);
  }
  return word;
}

class Writer {
 public:
  Writer(Signs signs, Spacing spacing) : signs_(signs), spacing_(spacing) {}

  std::string run() && {
    for (std::size_t at = 0; at < signs_.size();) {
      const Sign& sign = signs_[at];
      if (at > 0) separate(at);
      const bool is_word = is_word_of_one_letter(at);
      if (is_word) page_.write(mark::edge);
      write(sign);
      if (is_word) page_.write(mark::edge);
      right_ = sign.right();
      std::size_t end = at + 1;
      while (end < signs_.size() && is_script_of(signs_[end], sign))
        right_ = std::max(right_, signs_[end++].right());
      if (end > at + 1) write_scripts(signs_.subspan(at + 1, end - at - 1), sign);
      base_ = at;
      at = end;
    }
    std::string text = std::move(page_).finish().text;
    if (text.ends_with(' ')) text.pop_back();
    if (text.starts_with(' ')) text.erase(0, 1);
    return text;
  }

 private:
  [[nodiscard]] bool is_apart(std::size_t at) const {
    if (at == 0 || at == signs_.size()) return true;
    return is_space(signs_[at - 1], signs_[at], (signs_[at].x - signs_[at - 1].right()) / signs_[at].size,
                    spacing_);
  }

  /// The Spanish "y" between two formulas is no variable.
  [[nodiscard]] bool is_word_of_one_letter(std::size_t at) const {
    return spacing_.has_formulas && signs_[at].face == Face::upright && signs_[at].is_any(U"yaeou") &&
           is_apart(at) && is_apart(at + 1);
  }

  void separate(std::size_t at) {
    const Sign& before = signs_[at - 1];
    const Sign& sign = signs_[at];
    const float gap = (sign.x - right_) / std::max(sign.size, signs_[base_].size);
    const bool follows_script = base_ + 1 < at;
    if (follows_script && (gap > past_overhang || sign.is_alphanumeric())) return page_.space();
    if (follows_script && before.spaces_after == 0) return;
    if (is_space(before, sign, gap, spacing_)) return page_.space();
    // As in the source, a keyword in a font of its own is a word of its own.
    const bool changes_font = before.face != sign.face || before.is_bold != sign.is_bold;
    if (changes_font && before.is_alphanumeric() && sign.is_alphanumeric() &&
        ((before.face != Face::math && is_language_word(word_in(signs_.first(at), true))) ||
         (sign.face != Face::math && is_language_word(word_in(signs_.subspan(at), false)))))
      return page_.space();
    // The full stop of a sentence is not the dot of `λx.e`.
    if (before.face == Face::math && sign.code == '.' && sign.face == Face::upright && is_apart(at + 1))
      page_.write(mark::edge);
  }

  void write(const Sign& sign) {
    if (sign.is_struck()) return page_.space();
    if (sign.code == unknown_glyph) return page_.write(std::string(unknown_command) + "glyph ");
    if (sign.code == U'∈') return page_.write(" in ");
    if (sign.code == '\'' && sign.spaces_after == 0 && page_.ends_with_any("'")) page_.trim();
    page_.write(sign.text);
    for (const Label& label : sign.labels) {
      if (label.kind != Label::Kind::definition) label_arrow(page_, label.text, LabelPlace::above);
    }
  }

  // `e` with both scripts is `e1'`.
  void write_scripts(Signs scripts, const Sign& base) {
    // A script may have scripts, which are smaller still. Otherwise one ends where the next goes back.
    std::size_t second = 1;
    while (second < scripts.size() && (scripts[second].is_smaller_than(scripts[0]) ||
                                       std::abs(scripts[second].y - scripts[0].y) < 0.2F * base.size))
      ++second;
    const Signs first = scripts.first(second);
    const Signs rest = scripts.subspan(second);
    const bool is_lower_first = first[0].y < base.y;
    for (const Signs script : {is_lower_first ? first : rest, is_lower_first ? rest : first}) {
      if (!script.empty()) write_script(script, base);
    }
  }

  // The same as `Typesetter::script`.
  void write_script(Signs script, const Sign& base) {
    const bool is_raised = script[0].y > base.y;
    std::string text = plain_words_of(script);
    if (base.is_any(arrows))
      return label_arrow(page_, text, is_raised ? LabelPlace::above : LabelPlace::subscript);
    if (base.is_any(directions) || base.is_any(U"≡=")) return;
    if (text.find(unknown_command) == std::string::npos)
      std::erase_if(text, [](char byte) { return byte == ' ' || byte == '(' || byte == ')'; });
    if (text.empty()) return;
    const bool is_index = is_digit(text[0]) || text[0] == '\'';
    const bool follows_number = is_digit(base.code);
    if (!is_index || (follows_number && is_digit(text[0]))) page_.write(follows_number ? "^" : "_");
    page_.write(text);
  }

  Signs signs_;
  Spacing spacing_;
  PageBuilder page_;
  std::size_t base_ = 0;  ///< the last sign that was no script
  float right_ = 0;       ///< of that sign and its scripts
};

}  // namespace

// Letters in a word touch, and so does a bracket or a comma with what it follows or holds, unless they are
// spread.
Spacing spacing_of(Signs line) {
  constexpr int weight_of_a_gap = 3;  // since some letters are as wide as their room in a listing
  int evidence = 0;
  for (std::size_t at = 1; at < line.size(); ++at) {
    const Sign& before = line[at - 1];
    const Sign& sign = line[at];
    const bool is_in_word = is_ascii_letter(before.code) && is_ascii_letter(sign.code);
    if (!is_in_word && before.code != '(' && !sign.is_any(U"),;")) continue;
    const float gap = (sign.x - before.right()) / sign.size;
    const bool is_level = before.face == sign.face && (sign.face == Face::upright || sign.face == Face::mono);
    if (before.spaces_after > 0 || std::abs(gap) < 0.03F) {
      evidence -= is_in_word ? 1 : weight_of_a_gap;
    } else if (is_level && gap > 0.04F && gap < 0.215F && !before.is_smaller_than(sign)) {
      evidence += weight_of_a_gap;
    }
  }
  const bool has_slanted_letter = std::any_of(line.begin(), line.end(), [](const Sign& sign) {
    return (sign.face == Face::math || sign.face == Face::italic) && is_letter(sign.code);
  });
  return {evidence > 0, has_slanted_letter && evidence <= 0};
}

bool is_script_of(const Sign& sign, const Sign& base) {
  return sign.is_smaller_than(base) && std::abs(sign.y - base.y) > 0.06F * base.size;
}

bool is_space(const Sign& before, const Sign& after, float gap, Spacing spacing) {
  return before.spaces_after > 0 ||
         gap > (spacing.is_spread ? between_spread_letters : least_space(before, after));
}

std::string words_of(Signs signs, Spacing spacing) { return Writer(signs, spacing).run(); }

std::string plain_words_of(Signs signs) {
  std::string text = words_of(signs, {});
  std::erase(text, mark::edge);
  return text;
}

}  // namespace kmachine::documents::pdf
