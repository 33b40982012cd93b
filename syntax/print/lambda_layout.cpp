#include "syntax/print/lambda_layout.hpp"

#include <algorithm>
#include <array>

#include "syntax/lambda/terms.hpp"
#include "syntax/lambda/tokens.hpp"
#include "text/unicode.hpp"

namespace kmachine::lambda {
namespace {

/// Signs that people give a definition to. In ASCII each is a word.
constexpr auto defined_signs = std::to_array<Glyph>({{"∧", "AND", "{\\land}", 67},
                                                     {"∨", "OR", "{\\lor}", 67},
                                                     {"¬", "NOT", "{\\neg}", 67},
                                                     {"⊕", "XOR", "{\\oplus}", 78},
                                                     {"×", "TIMES", "{\\times}", 78}});

const Glyph* glyph_at_start_of(std::string_view text) {
  for (const std::span<const Glyph> glyphs :
       {std::span<const Glyph>(raised_digits), std::span<const Glyph>(defined_signs)}) {
    const auto found = std::find_if(glyphs.begin(), glyphs.end(),
                                    [&](const Glyph& glyph) { return text.starts_with(glyph.unicode); });
    if (found != glyphs.end()) return &*found;
  }
  return nullptr;
}

/// The name of an abbreviation is one piece, as it is in its definition.
Piece piece_for_abbreviation(std::string_view name) {
  const Glyph* glyph = glyph_at_start_of(name);
  if (glyph != nullptr && glyph->unicode == name) return {Piece::Role::symbol, glyph};
  const bool is_numeral = name.find_first_not_of("0123456789") == std::string_view::npos;
  return {is_numeral ? Piece::Role::number : Piece::Role::variable, nullptr, std::string(name)};
}

void put_name(std::string_view name, std::vector<Item>& items) {
  if (is_digit(name[0])) return static_cast<void>(items.emplace_back(piece_for_abbreviation(name)));
  while (!name.empty()) {
    std::size_t size = 0;
    while (size < name.size() && glyph_at_start_of(name.substr(size)) == nullptr) ++size;
    if (size > 0)
      items.emplace_back(Piece{Piece::Role::variable, nullptr, std::string(name.substr(0, size))});
    const Glyph* glyph = glyph_at_start_of(name.substr(size));
    if (glyph != nullptr) items.emplace_back(Piece{Piece::Role::symbol, glyph});
    name.remove_prefix(size + (glyph == nullptr ? 0 : glyph->unicode.size()));
  }
}

/// Whether an application needs a space between its two parts.
class Spacing {
 public:
  Spacing(const Notation& notation, const PrintOptions& options) : notation_(notation), options_(options) {}

  [[nodiscard]] bool separates(const Term& function, const Term& argument) const {
    const bool is_a_run = function.is(Op::apply) && name_of(function).empty();
    const std::string_view left = name_of(is_a_run ? function.second() : function);
    const std::string_view right = name_of(argument);
    if (is_long(left) || is_long(right)) return true;
    if (left.empty() || right.empty()) return false;
    // Letters that touch must not spell a word: `lambda`, or one that is defined.
    const std::string pair = std::string(left) + std::string(right.substr(0, first_character(right).size));
    const std::vector<Symbol>& words = notation_.idiom.variables;
    return pair == "mb" || std::any_of(words.begin(), words.end(), [&](Symbol word) {
             return word.text().find(pair) != std::string_view::npos;
           });
  }

 private:
  /// Empty if the term is printed in brackets.
  [[nodiscard]] std::string_view name_of(const Term& term) const {
    if (const std::string* name = options_.abbreviation_of ? options_.abbreviation_of(term) : nullptr)
      return *name;
    return term.is(Kind::variable) || is_abbreviation(term) ? term.name().text() : "";
  }

  [[nodiscard]] bool is_long(std::string_view name) const {
    if (name.empty()) return false;
    const auto [code, size] = first_character(name);
    const bool is_one_letter = notation_.charset == Charset::ascii ? is_ascii_letter(code) : is_letter(code);
    return !is_one_letter || name.find_first_not_of('\'', size) != std::string_view::npos;
  }

  const Notation& notation_;
  const PrintOptions& options_;
};

}  // namespace

bool lay_out(const Subterm& subterm, const Notation& notation, const PrintOptions& options,
             std::vector<Item>& items) {
  const auto& [term, around] = subterm;
  const auto put = [&items](const Glyph& glyph) { items.emplace_back(Piece{Piece::Role::symbol, &glyph}); };
  if (is_abbreviation(term)) items.emplace_back(piece_for_abbreviation(term.name().text()));
  if (term.is(Kind::variable)) put_name(term.name().text(), items);
  if (is_abbreviation(term) || term.is(Kind::variable)) return true;
  if (!term.is(Kind::lambda) && !term.is(Op::apply)) return false;

  const Precedence of_application = describe(Op::apply).concrete.precedence;
  const bool is_bracketed = (term.is(Kind::lambda) ? Precedence::open : of_application) < around.loosest;
  if (is_bracketed) put(glyph::open_paren);
  if (term.is(Kind::lambda)) {
    put(glyph::lambda);
    put_name(term.name().text(), items);
    put(glyph::dot);
    items.emplace_back(Subterm{term.body()});
  } else {
    items.emplace_back(Subterm{term.first(), {of_application}});
    if (Spacing(notation, options).separates(term.first(), term.second())) put(glyph::space);
    items.emplace_back(Subterm{term.second(), {Precedence::atom}});
  }
  if (is_bracketed) put(glyph::close_paren);
  return true;
}

}  // namespace kmachine::lambda
