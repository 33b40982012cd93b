#include "documents/pdf/footnotes.hpp"

#include <cmath>
#include <map>

#include "documents/pdf/wording.hpp"

namespace kmachine::documents::pdf {
namespace {

/// The digits from `signs[at]` on that stand on its baseline.
std::span<Sign> number_at(std::span<Sign> signs, std::size_t at) {
  constexpr std::size_t most_digits = 3;
  std::size_t end = at;
  while (end < std::min(signs.size(), at + most_digits) && is_digit(signs[end].code) &&
         std::abs(signs[end].y - signs[at].y) < 0.1F)
    ++end;
  return signs.subspan(at, end - at);
}

bool is_raised(const Sign& sign, const Sign& base) {
  return is_script_of(sign, base) && sign.y > base.y && sign.y < base.y + 0.7F * base.size;
}

/// The raised number that starts a line at `signs[at]`, or nothing.
std::span<Sign> mark_of_note(std::span<Sign> signs, std::size_t at) {
  const std::span<Sign> number = number_at(signs, at);
  const std::size_t next = at + number.size();
  const bool starts_line = at > 0 && signs[at - 1].y > signs[at].y + 0.5F * signs[at].size;
  return starts_line && next < signs.size() && is_raised(signs[at], signs[next]) ? number : std::span<Sign>();
}

bool is_under_a_rule(const Sign& mark, const std::vector<PdfRule>& rules) {
  return std::any_of(rules.begin(), rules.end(), [&](const PdfRule& rule) {
    return rule.y > mark.y && rule.y < mark.y + 2.5F * mark.size && rule.x < mark.x + 1 &&
           rule.x > mark.x - 4 * mark.size && rule.width > 8 * mark.size && rule.height < 1;
  });
}

}  // namespace

void drop_footnotes(std::vector<Sign>& signs, const std::vector<PdfRule>& rules) {
  std::map<std::string, std::vector<std::span<Sign>>> marks_in_text;
  for (std::size_t at = 1; at < signs.size(); ++at) {
    if (!is_digit(signs[at].code)) continue;
    const std::span<Sign> number = number_at(signs, at);
    if (is_raised(signs[at], signs[at - 1])) marks_in_text[plain_words_of(number)].push_back(number);
    if (mark_of_note(signs, at).empty() || !marks_in_text.contains(plain_words_of(number)) ||
        !is_under_a_rule(signs[at], rules))
      continue;
    // The notes end where larger text, or the next column, starts.
    const float top = signs[at].y + signs[at].size;
    const float size = signs[at + number.size()].size;
    for (; at < signs.size() && signs[at].y < top && signs[at].size < 1.07F * size; ++at) {
      // Of several raised numbers that are alike, any might be a power, so they all stay.
      const std::vector<std::span<Sign>>& marks = marks_in_text[plain_words_of(mark_of_note(signs, at))];
      for (Sign& digit : marks.size() == 1 ? marks[0] : std::span<Sign>()) digit.text.clear();
      signs[at].text.clear();
    }
  }
  drop_empty(signs);
}

}  // namespace kmachine::documents::pdf
