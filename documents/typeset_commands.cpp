#include <algorithm>
#include <charconv>

#include "documents/arrow_labels.hpp"
#include "documents/typesetting.hpp"
#include "text/alphabets.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

/// LaTeX and its packages name their commands for space and type with these endings.
bool is_named_like_a_setting(std::string_view name) {
  const std::vector<std::string_view> endings = split(
      "space spacing skip quad fill break indent strut page line size family series shape style font "
      "Barrier");
  return std::any_of(endings.begin(), endings.end(),
                     [&](std::string_view ending) { return name.ends_with(ending); });
}

/// A command with the name of a construct draws that construct, in a way that cannot be known.
bool is_named_like_a_construct(std::string_view name) {
  const std::string lower = ascii_lowercase(name);
  return is_language_word(lower) ||
         is_among(
             lower,
             "true false error cont throw lam fix app ap neg ref deref abs norm suma resta prod mult menor");
}

/// `2mm`, `red` or `blue!20`, which say how a thing looks and not what it is.
bool is_length_or_colour(const TexTokens& argument) {
  const std::string text = spelling_of(argument);
  return is_dimension(text) ||
         is_among(ascii_lowercase(text.substr(0, text.find('!'))),
                  "red green blue cyan magenta yellow black white gray orange purple violet teal brown pink");
}

/// The length of the dimension that the text starts with, counting an `=`, `plus` or `minus` before it, or 0.
std::size_t length_of_dimension(std::string_view text) {
  std::size_t start = std::min(text.find_first_not_of("= "), text.size());
  for (const std::string_view word : {"plus", "minus"})
    start += text.substr(start).starts_with(word) ? word.size() : 0;
  const std::size_t unit = std::min(text.find_first_not_of("+-. 0123456789", start), text.size());
  std::size_t end = std::min(unit + 2, text.size());
  while (text.substr(unit).starts_with('\\') && end < text.size() && is_ascii_letter(text[end])) ++end;
  return is_dimension(text.substr(start, end - start)) ? end : 0;
}

bool is_zero(std::string_view length) {
  return length.find('0') != std::string_view::npos &&
         length.find_first_of("123456789") == std::string_view::npos;
}

}  // namespace

void Typesetter::command(const TexToken& token) {
  if (is_ascii_lambda(token)) return page_.write("λ" + std::string(token.text));
  if (is_literal() && token.text == "/") return page_.write("∨");
  // A listing defines and skips nothing. Its symbols are still read, since the writer meant them.
  if (!is_verbatim()) {
    if (input_.expand(token, token.text) || input_.define(token) || listings_.declare(token)) return;
    const bool is_keyword = mode_ == TextMode::literal && token.text == "if";
    if (!is_keyword && conditionals_.perform(token, setting() == Setting::math)) return;
  }
  if (structure(token)) return;
  if (const TexCommand* known = tex_command(token.text)) return perform(*known, token);
  if (const std::optional<char32_t> letter = greek_letter(token.text)) {
    std::string text;
    append_utf8(text, *letter);
    return page_.write(text);
  }
  if (accent(token) || bare_environment(token)) return;
  is_ascii_letter(token.text[0]) ? unknown(token) : page_.write(token.text);
}

// `\x.e`, `\x y.e`, `\x:T.e`, `\x -> e`
bool Typesetter::is_ascii_lambda(const TexToken& token) {
  const std::string_view name = token.text;
  if (!is_literal() || token.is_built_in || !(is_ascii_letter(name[0]) || name == "_") ||
      name.find(' ') != std::string_view::npos || (input_.has_macro(name) && !is_verbatim()))
    return false;
  const TexCommand* known = tex_command(name);
  const bool is_symbol = greek_letter(name) || (known != nullptr && !known->text.empty());
  if (is_symbol && name.size() > 1) return false;
  const std::string rest = input_.upcoming(80) + "\n\n";
  constexpr std::string_view in_names = " 0123456789_'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const bool may_have_more_names = known == nullptr && name != "_";
  const std::string_view after =
      std::string_view(rest).substr(rest.find_first_not_of(in_names.substr(may_have_more_names ? 0 : 1)));
  if (name.size() == 1 && name != "_") return !rest.starts_with('{');
  if (after.starts_with("->")) return may_have_more_names;
  return (after[0] == '.' || after[0] == ':') && after[1] != '\n' && (after[1] != ' ' || known == nullptr);
}

bool Typesetter::accent(const TexToken& token) {
  // Over nothing, it is Scheme's quasiquote.
  if (token.text == "grave") {
    const std::string letters = text_of(input_.argument());
    page_.write(letters.find_first_not_of(' ') == std::string::npos ? "`" : letters);
    return true;
  }
  const std::optional<char32_t> mark = token.text.size() == 1 ? mark_of_accent(token.text[0]) : std::nullopt;
  if (!mark) return false;
  // Here these two set and use tab stops.
  if (is_inside("tabbing") && (token.text == "=" || token.text == "'")) return true;
  if (!input_.peek().is("{") && (token.text == "\"" || token.text == "=" || is_literal())) {
    const bool is_usual =
        is_among(token.text, "' ~") || (token.text == "\"" && is_among(input_.peek().text, "u U"));
    if (!is_usual) return false;
  }
  std::string letters = text_of(input_.argument());
  if (const auto composed =
          letters.size() == 1 ? compose(static_cast<char32_t>(letters[0]), *mark) : std::nullopt)
    append_utf8(letters.erase(), *composed);
  page_.write(letters.empty() ? token.text : letters);
  return true;
}

// An unknown command is judged by its arguments, not counting lengths and colours:
//   one          it dresses that text, which is shown
//   none         it is space or type if its name or a length says so; before `(` it prints its own name
//   otherwise    it stands for something unknown, and is left in a form that cannot be read
void Typesetter::unknown(const TexToken& token) {
  const std::string ahead = input_.upcoming(200);
  const std::size_t option_end = ahead.starts_with('[') ? ahead.find(']') : 0;
  if (ahead.starts_with("*{")) input_.next();
  if (option_end > 1 && option_end != std::string::npos && ahead.substr(option_end).starts_with("]{"))
    input_.optional_argument();
  skip_bracketed_dimension();
  // `\tabcolsep=2pt` sets a length.
  if (!ahead.starts_with(' ') && length_of_dimension(ahead) > 0) return skip_dimension();

  bool is_setting = is_named_like_a_setting(token.text);
  std::size_t shown = 0;
  TexTokens arguments;
  while (input_.peek().is("{")) {
    const TexTokens argument = input_.argument();
    is_setting = is_setting || is_length_or_colour(argument);
    if (argument.empty() || is_length_or_colour(argument)) continue;
    if (++shown > 1) arguments.push_back({" ", token.line});
    arguments.push_back({"{", token.line});
    append(arguments, argument);
    arguments.push_back({"}", token.line});
  }
  input_.put_back(arguments);
  const bool is_construct = is_named_like_a_construct(token.text);
  if (shown == 1 && !is_construct) return open_argument(Group::Role::dressed);
  if (shown == 0 && is_setting) return;

  const bool prints_name =
      shown == 0 && (is_construct || input_.peek().is("(") || ahead.starts_with("\\left("));
  const std::size_t start = page_.size();
  page_.write((prints_name ? "" : std::string(unknown_command)) + std::string(token.text));
  page_.start_word_at(start);
  page_.end_word();
}

void Typesetter::perform(const TexCommand& known, const TexToken& token) {
  using enum Group::Role;
  if (known.dropped_arguments > 0 || known.action == Action::heading ||
      is_among(token.text, "operatorname tag caption"))
    input_.accept("*");
  for (std::size_t count = known.dropped_arguments; count > 0; --count) {
    while (input_.optional_argument()) continue;
    input_.argument();
  }
  switch (known.action) {
    case Action::write:
      if (token.text == "prime") page_.trim();
      if (known.text.empty()) skip_bracketed_dimension();
      return page_.write(known.text);
    case Action::macro: return input_.expand_as(token, known.signature, known.text);
    case Action::font: return open_argument(word);
    case Action::box: return open_argument(box);
    case Action::underline: return open_argument(underline);
    case Action::tag: return open_argument(tag);
    case Action::arrow_label: return open_argument(label_above);
    case Action::brace:
    case Action::caption:
      while (input_.optional_argument()) continue;
      return open_argument(known.action == Action::brace ? brace : caption);
    case Action::math_accent:
      return input_.expand_as(token, "m", input_.keep("#1" + std::string(known.text)));
    case Action::heading:
    case Action::item:
    case Action::own_line: return start_line(known.action);
    case Action::rule_bar: return start_bar(rule);
    case Action::fraction: return start_bar(numerator);
    case Action::inference: return inference(token);
    case Action::labelled_arrow: return input_.expand_as(token, "O{} m", "→\\@label{#2}\\@label{#1}");
    case Action::stacked: return input_.expand_as(token, "m m", "#2\\@label{#1}");
    case Action::drawn_rule: return drawn_rule();
    case Action::negation: return input_.accept_after_spaces("=") ? page_.write("≠") : unknown(token);
    case Action::character_code: return character_code(token);
    case Action::unknown_symbol:
      return page_.write(std::string(unknown_command) + std::string(token.text) + " ");
    case Action::address: return static_cast<void>(input_.verbatim_argument());
    case Action::begin_group: return input_.begin_group();
    case Action::end_group: return input_.end_group();
    case Action::dimension: return skip_dimension();
    case Action::delimiter: return delimiter();
    case Action::row_break: return token.text == "par" ? page_.break_line() : row_break();
    case Action::glue: return page_.glue();
    case Action::inline_verbatim: return inline_listing(std::string(token.text));
    case Action::include: return include(token);
    case Action::package: return load_packages(token);
  }
}

void Typesetter::start_line(Action action) {
  page_.break_line();
  if (action != Action::own_line) page_.write(action == Action::item ? mark::item : mark::heading);
  while (input_.accept(" ")) continue;
  if (const std::string ahead = input_.upcoming(20);
      ahead.starts_with("[]") && follows_a_stack(ahead.substr(2)))
    return;
  const TexTokens label = input_.optional_argument().value_or(TexTokens{});
  if (action != Action::item && input_.accept("{")) return open_group(Group::Role::own_line, page_.size());
  // The label of an item only counts it, unless it is the step's arrow.
  const bool is_arrow = std::any_of(label.begin(), label.end(), [](const TexToken& token) {
    const TexCommand* known = token.is_command ? tex_command(token.text) : nullptr;
    return is_among(known == nullptr ? token.text : known->text, "→ →* ↦ ⇒ ≡");
  });
  if (is_arrow) input_.put_back(label);
}

void Typesetter::start_bar(Group::Role role) {
  input_.accept("*");
  input_.optional_argument();
  page_.write(role == Group::Role::numerator ? "(" : " ");
  open_argument(role, page_.size() - std::min<std::size_t>(page_.size(), 1));
}

// ebproof writes `\infer2[name]{conclusion}`, and proof.sty `\infer[name]{conclusion}{premises}`.
void Typesetter::inference(const TexToken& token) {
  const std::string ahead = input_.upcoming(3) + "   ";
  if (is_digit(ahead[0]) || (ahead[0] == '{' && is_digit(ahead[1]) && ahead[2] == '}'))
    return input_.expand_as(token, "m o m", R"(\par\overline{#3}\par)");
  input_.expand_as(token, "s o m m", "\\frac{#4}{#3}");
}

// \rule[raise]{width}{height} is a strut, a line across the page, a square, or the line of a hole.
void Typesetter::drawn_rule() {
  input_.optional_argument();
  const std::string width = spelling_of(input_.argument());
  const std::string height = spelling_of(input_.argument());
  if (is_zero(width) || is_zero(height) || width.ends_with("width")) return;
  page_.write(width == height ? "□" : "_");
}

// After `\left` or `\big`, a dot is no delimiter and `<` is an angle bracket.
void Typesetter::delimiter() {
  if (input_.accept_after_spaces(".")) return;
  if (input_.accept("<")) return page_.write("⟨");
  if (input_.accept(">")) page_.write("⟩");
}

// \char95  \char"5F  \char`\_  \symbol{95}  \unicode{x227B}
void Typesetter::character_code(const TexToken& token) {
  if (input_.accept("`")) {
    const TexToken character = input_.next();
    return page_.write(character.text == "\\" ? "λ" : character.text);
  }
  std::string digits = input_.peek().is("{") ? text_of(input_.argument()) : std::string(input_.next().text);
  const bool is_hex = digits.starts_with('"') || digits.starts_with('x');
  while (token.text == "char" &&
         is_among(input_.peek().text, is_hex ? "0 1 2 3 4 5 6 7 8 9 A B C D E F" : "0 1 2 3 4 5 6 7 8 9"))
    digits += input_.next().text;
  std::uint32_t code = 0;
  std::from_chars(digits.data() + (is_hex ? 1 : 0), digits.data() + digits.size(), code, is_hex ? 16 : 10);
  // What the other codes draw depends on the font.
  const bool is_sure = (code > ' ' && code < 0x7F) || (code > 0xFF && code < 0xD800);
  std::string text;
  append_utf8(text, code == '\\' ? U'λ' : static_cast<char32_t>(is_sure ? code : ' '));
  page_.write(is_sure ? text : std::string(unknown_command) + std::string(token.text) + " ");
}

// -5mu  =2.5 pt  0.5\baselineskip  1em plus 2pt
void Typesetter::skip_dimension() {
  while (const std::size_t length = length_of_dimension(input_.upcoming(40))) {
    for (std::size_t taken = 0; taken < length;) taken += spelling_of(TexTokens{input_.next()}).size();
  }
}

// `\\[2pt]`, but not `\\[] \succ e`
void Typesetter::skip_bracketed_dimension() {
  const std::string ahead = input_.upcoming(40);
  const std::size_t opener = ahead.find_first_not_of(' ');
  if (opener == std::string::npos || ahead[opener] != '[' ||
      !is_dimension(ahead.substr(opener + 1, ahead.find(']') - opener - 1)))
    return;
  input_.skip_spaces();
  input_.optional_argument();
}

void Typesetter::row_break() {
  if (input_.upcoming(2) == "*\n" || input_.upcoming(2) == "*[") input_.next();
  skip_bracketed_dimension();
  page_.break_line();
}

}  // namespace kmachine::documents
