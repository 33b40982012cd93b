#include "syntax/custom/lexemes.hpp"

#include <algorithm>
#include <array>

#include "syntax/custom/messages.hpp"
#include "syntax/custom/signs.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

constexpr std::size_t most_lexemes = 500'000;

/// Such a letter is a word by itself, so that `λx` is two.
bool stands_alone(char32_t code) { return (code >= 0x370 && code <= 0x3FF) || code == U'ℓ'; }
bool is_word_letter(char32_t code) { return is_letter(code) && !stands_alone(code); }
bool is_low_digit(char32_t code) { return code >= U'₀' && code <= U'₉'; }

class Scanner {
 public:
  Scanner(std::string_view text, Span part) : text_(text.substr(0, part.end)), at_(part.begin) {}

  std::vector<Lexeme> scan() && {
    while (at_ < text_.size()) {
      if (lexemes_.size() > most_lexemes)
        throw Failure::limit({say::too_many_symbols(most_lexemes), Span::of(at_, 0)});
      start_ = at_;
      scan_one();
    }
    return std::move(lexemes_);
  }

 private:
  [[nodiscard]] char32_t code_at(std::size_t at) const {
    return at < text_.size() ? first_character(text_.substr(at)).code : 0;
  }

  std::string_view take() {
    const std::size_t size = first_character(text_.substr(at_)).size;
    at_ += size;
    return text_.substr(at_ - size, size);
  }

  void add(Lexeme::Type type, std::string_view text) {
    lexemes_.push_back(
        {type, std::string(text), Span::of(start_, at_ - start_), std::exchange(after_space_, false)});
  }

  void scan_one() {
    const char32_t code = code_at(at_);
    if (code <= ' ') {
      after_space_ = true;
      ++at_;
    } else if (is_digit(code)) {
      while (is_digit(code_at(at_))) ++at_;
      add(Lexeme::Type::number, text_.substr(start_, at_ - start_));
    } else if (is_letter(code) || stands_alone(code) || (code == '_' && is_word_letter(code_at(at_ + 1)))) {
      scan_word();
    } else if (!scan_ellipsis()) {
      for (const std::string_view sign : split(usual_sign(take()))) add(Lexeme::Type::sign, sign);
    }
  }

  void scan_word() {
    bool takes_letters = !stands_alone(code_at(at_));
    std::string word(usual_sign(take()));
    while (true) {
      const char32_t code = code_at(at_);
      if (code == '_' && is_digit(code_at(at_ + 1))) {
        ++at_;
      } else if (code == '\'' || code == U'′' || code == U'’' || is_low_digit(code)) {
        word += is_low_digit(code) ? static_cast<char>('0' + (code - U'₀')) : '\'';
        take();
      } else if (code == '_' && is_word_letter(code_at(at_ + 1))) {
        takes_letters = true;
        word += take();
      } else if (is_digit(code) || (takes_letters && is_word_letter(code))) {
        word += take();
      } else {
        return add(Lexeme::Type::word, word);
      }
    }
  }

  bool scan_ellipsis() {
    const std::string_view rest = text_.substr(at_);
    // In `λx....`, the first dot is the binder's.
    if (rest.starts_with("....") && !after_space_ && !rest.starts_with(".....")) return false;
    constexpr std::array<std::string_view, 5> spellings{"…", "⋯", "...", "···", "⋅⋅⋅"};
    const auto* dots = std::find_if(spellings.begin(), spellings.end(),
                                    [&](std::string_view any) { return rest.starts_with(any); });
    if (dots == spellings.end()) return false;
    at_ += dots->size();
    while (*dots == "..." && code_at(at_) == '.') ++at_;
    add(Lexeme::Type::ellipsis, "…");
    return true;
  }

  std::string_view text_;
  std::size_t at_;
  std::size_t start_ = 0;
  bool after_space_ = false;
  std::vector<Lexeme> lexemes_;
};

}  // namespace

bool Lexeme::opens() const { return is_opening_bracket(text); }
bool Lexeme::closes() const { return is_closing_bracket(text); }

std::vector<Lexeme> lexemes_of(std::string_view text, Span part) { return Scanner(text, part).scan(); }
std::vector<Lexeme> lexemes_of(std::string_view text) { return lexemes_of(text, Span::of(0, text.size())); }

std::string_view stem_of(std::string_view word) { return word.substr(0, word.find_first_of("0123456789'_")); }

}  // namespace kmachine::custom
