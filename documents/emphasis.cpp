#include "documents/emphasis.hpp"

#include <algorithm>
#include <vector>

#include "documents/plain_text.hpp"
#include "text/unicode.hpp"

// As on GitHub, an opener has no space after it, a closer has none before it, and each closer takes the
// nearest opener of its paragraph. We are stricter in one way: a sign that could be part of a state is kept.
// GitHub would print `2*3*4` as "234", and would lose both holes of `suma(_, 2); suma(1, _)`.

namespace kmachine::documents {
namespace {

/// Emphasis is seldom nested more than twice, so older openers are not worth the search.
constexpr std::size_t most_openers = 16;

bool is_any_of(char byte, std::string_view bytes) { return bytes.find(byte) != std::string_view::npos; }
bool is_in_word(char byte) { return is_ascii_letter(byte) || is_digit(byte); }

struct Sides {
  std::string_view before;
  std::string_view after;
  char sign;
  std::size_t length;

  [[nodiscard]] char left() const { return before.empty() ? '\n' : before.back(); }
  [[nodiscard]] char right() const { return after.empty() ? '\n' : after.front(); }
  [[nodiscard]] bool follows_arrow() const {
    return before.ends_with("→") || before.ends_with("↦") || before.ends_with("⟶") || before.ends_with("⇒") ||
           before.ends_with("->") || before.ends_with("=>") || before.ends_with('^');
  }
  /// `**` and `~~` mean nothing else, so they may stand inside a word.
  [[nodiscard]] bool is_double() const { return length > 1 && sign != '_'; }

  [[nodiscard]] bool can_open() const {
    if (is_any_of(right(), " \t\n\x02") || (sign == '~' && right() == '>')) return false;
    if (is_double()) return !(is_digit(left()) && is_digit(right()));
    if (follows_arrow() || before.ends_with("λ") || is_in_word(left()) || is_any_of(left(), ")]'"))
      return false;
    return !is_any_of(right(), sign == '_' ? ",;:.)]+-/<=>" : ",;)]") || after.starts_with("->");
  }

  [[nodiscard]] bool can_close() const {
    if (is_any_of(left(), " \t\n\x02") || (sign == '~' && right() == '>')) return false;
    if (is_double()) return true;
    return !follows_arrow() && !is_in_word(right()) && !is_any_of(left(), sign == '_' ? "(,:[+-/<=" : "(,[");
  }
};

/// Whether single signs around this text are emphasis. `*(-, 2);*(3, -)` is two frames, and `*2*(3+4)` a
/// product.
bool is_plausible(const Sides& opener, std::string_view inside, const Sides& closer) {
  const bool fills_lines = is_any_of(opener.left(), "\n\x03") && closer.right() == '\n';
  if (fills_lines) return true;
  if (inside.find('\n') != std::string_view::npos) return false;
  if (opener.right() == '(' && closer.left() != ')' && closer.right() != '\n') return false;
  return closer.right() != '(' || std::all_of(inside.begin(), inside.end(), is_in_word);
}

class EmphasisMatcher {
 public:
  explicit EmphasisMatcher(std::string_view text) : text_(text), is_removed_(text.size()) {}

  void add(DelimiterRun run) {
    const std::string_view passed = text_.substr(done_, run.offset - done_);
    if (passed.find("\n\n") != std::string_view::npos || passed.find(mark::cell) != std::string_view::npos)
      end_paragraph();
    done_ = run.offset;
    const Sides sides = sides_of(run);
    if (sides.length > (sides.sign == '~' ? 2U : 4U)) return;
    // In `**a →***` the first star belongs to the arrow.
    if (sides.follows_arrow() && sides.sign == '*' && run.length % 2 == 1 && run.length > 1)
      run = {run.offset + 1, run.length - 1};
    while (run.length > 0 && sides.can_close() && close(run, sides)) continue;
    if (run.length == 0) return;
    if (sides.can_open()) {
      if (openers_.size() == most_openers) openers_.erase(openers_.begin());
      openers_.push_back(run);
    } else {
      drop_if_stray(run);
    }
  }

  std::string finish() && {
    end_paragraph();
    std::string kept;
    for (std::size_t at = 0; at < text_.size(); ++at) {
      if (!is_removed_[at] || text_[at] == '\n') kept += text_[at];
    }
    return kept;
  }

 private:
  [[nodiscard]] Sides sides_of(DelimiterRun run) const {
    return {text_.substr(0, run.offset), text_.substr(run.offset + run.length), text_[run.offset],
            run.length};
  }

  void remove(std::size_t offset, std::size_t length) {
    std::fill_n(is_removed_.begin() + static_cast<std::ptrdiff_t>(offset), length, true);
  }

  /// `**Title **` is not bold on GitHub, but nobody meant its stars as operators.
  void drop_if_stray(DelimiterRun run) {
    const Sides sides = sides_of(run);
    const bool is_power =
        (is_digit(sides.left()) && is_digit(sides.right())) || (sides.left() == ' ' && sides.right() == ' ');
    if (sides.sign == '*' && run.length == 2 && !is_power) remove(run.offset, 2);
  }

  void end_paragraph() {
    for (const DelimiterRun opener : openers_) drop_if_stray(opener);
    openers_.clear();
  }

  /// Pairs the start of `run` with an opener, and takes the signs that they use off both.
  bool close(DelimiterRun& run, const Sides& sides) {
    const auto opener = std::find_if(openers_.rbegin(), openers_.rend(), [&](DelimiterRun open) {
      if (text_[open.offset] != sides.sign) return false;
      if (sides.is_double() && open.length > 1) return run.length > 1;
      if (open.length != run.length && open.length != 3 && run.length != 3) return false;
      const std::size_t start = open.offset + open.length;
      return is_plausible(sides_of(open), text_.substr(start, run.offset - start), sides);
    });
    if (opener == openers_.rend()) return false;
    const std::size_t used = std::min(opener->length, run.length);
    opener->length -= used;
    const std::size_t start = opener->offset + opener->length;
    remove(start, sides.sign == '~' ? run.offset - start : used);
    remove(run.offset, used);
    run = {run.offset + used, run.length - used};
    openers_.erase(opener->length == 0 ? std::prev(opener.base()) : opener.base(), openers_.end());
    return true;
  }

  std::string_view text_;
  std::vector<bool> is_removed_;
  std::vector<DelimiterRun> openers_;
  std::size_t done_ = 0;
};

}  // namespace

std::string without_emphasis(std::string_view text, std::span<const DelimiterRun> runs) {
  EmphasisMatcher matcher(text);
  for (const DelimiterRun run : runs) matcher.add(run);
  return std::move(matcher).finish();
}

}  // namespace kmachine::documents
