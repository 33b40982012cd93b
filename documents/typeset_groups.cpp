#include <algorithm>

#include "documents/arrow_labels.hpp"
#include "documents/typesetting.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

/// So much of a group's text is looked at, which keeps deeply nested groups from taking quadratic time.
constexpr std::size_t longest_look = 2000;

bool is_operator_sign(char byte) { return std::string_view("+-*/<=").find(byte) != std::string_view::npos; }

/// Whether the text has an operator outside all brackets, so that brackets around it would matter.
bool has_outer_operator(std::string_view text) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')') --depth;
    if (depth == 0 && at > 0 && at + 1 < text.size() && is_operator_sign(text[at])) return true;
  }
  return false;
}

}  // namespace

bool is_language_word(std::string_view word) {
  return is_among(word,
                  "let letrec letcc in end if then else fun try catch handle with continue not raise fst snd "
                  "suc pred iszero");
}

void Typesetter::open_group(Group::Role role, std::size_t start, std::size_t middle) {
  groups_.push_back({role, start, middle});
  // An unknown command may well run its argument outside any group, so what that defines is kept.
  if (role != Group::Role::dressed) input_.begin_group();
  if (role == Group::Role::literal) page_.write("{");
}

// The next argument, with or without braces, is a group in this role.
void Typesetter::open_argument(Group::Role role, std::size_t start, std::size_t middle) {
  input_.skip_spaces();
  if (!input_.accept("{")) {
    TexTokens argument{input_.next()};
    // TeX reads `_\mathcal{K}` as `_{\mathcal{K}}`.
    if (argument[0].is_command && input_.peek().is("{")) {
      argument.push_back({"{", argument[0].line});
      append(argument, input_.argument());
      argument.push_back({"}", argument[0].line});
    }
    argument.push_back({"}", argument[0].line});
    input_.put_back(argument);
  }
  open_group(role, start, middle);
}

void Typesetter::close_group() {
  if (groups_.empty()) return page_.write(is_literal() ? "}" : "");
  using enum Group::Role;
  const Group group = groups_.back();
  groups_.pop_back();
  if (group.role != Group::Role::dressed) input_.end_group();
  const bool is_blank = page_.since(group.start).find_first_not_of(" \x01") == std::string_view::npos;
  switch (group.role) {
    case silent: return;
    case literal: return page_.write("}");
    case word: return close_word(group);
    case dressed: return close_unknown(group);
    case box:
    case underline:
      if (!is_blank) return close_word(group);
      page_.erase_from(group.start);
      return page_.write(group.role == box ? "□" : "_");
    case brace: return close_brace(group);
    case own_line: return page_.break_line();
    case numerator: page_.write(")/("); return open_argument(denominator, group.start, page_.size() - 3);
    case denominator:
    case rule: return close_bar(group);
    case label_above: return label_arrow(page_, page_.cut_from(group.start), LabelPlace::above);
    case label_below: return label_arrow(page_, page_.cut_from(group.start), LabelPlace::subscript);
    case caption: return close_caption(group);
    case tag:
      // A tag with words is a remark in the margin. Any other only numbers its row.
      if (const std::string text = page_.cut_from(group.start);
          std::count_if(text.begin(), text.end(), [](char byte) { return is_ascii_letter(byte); }) > 2)
        page_.add_to_end_of_line(std::string{' ', mark::cell, mark::cell, ' '} + "(" + text + ")");
  }
}

void Typesetter::close_word(const Group& group) {
  if (!is_language_word(page_.since(group.start))) return;
  page_.start_word_at(group.start);
  page_.end_word();
}

// The command may have drawn brackets. In `\pa{1 + 2} * 3` that would change the meaning, so it is in doubt.
void Typesetter::close_unknown(const Group& group) {
  const std::string ahead = input_.upcoming(12);
  const std::string_view next =
      std::string_view(ahead).substr(std::min(ahead.find_first_not_of(' '), ahead.size()));
  const bool is_operand = is_operator_sign(page_.visible_before(group.start)) ||
                          next.starts_with("\\times") || next.starts_with("\\cdot") ||
                          (!next.empty() && is_operator_sign(next[0]));
  const std::string_view text = page_.since(group.start);
  if (is_operand && page_.visible_before(group.start) != '=' && text.size() < longest_look &&
      has_outer_operator(text))
    return page_.insert(group.start, unknown_command);
  close_word(group);
}

// The label of a brace names what it spans.
void Typesetter::close_brace(const Group& group) {
  if (!input_.accept_after_spaces("_") && !input_.accept_after_spaces("^")) return;
  std::string name;
  for (const TexToken& token : input_.argument()) {
    if (token.text == "prime") name += '\'';
    if (!token.is_command && std::string_view("{}_^$= ").find(token.text) == std::string_view::npos)
      name += token.text;
  }
  if (!name.empty() && name.size() <= 4 && !is_digit(name[0]))
    page_.add_line_before(name + " = " + std::string(page_.since(group.start).substr(0, longest_look)));
}

// A bar over a state or a frame makes a rule of it; between two expressions, it divides.
void Typesetter::close_bar(const Group& group) {
  const std::string_view under = page_.since(group.start).substr(0, longest_look);
  const std::vector<std::string_view> signs = split("≻ ≺ ≪ ▷ ◁ ◀ → ↦ ⊢ marco frame ()/");
  const bool is_rule = std::any_of(signs.begin(), signs.end(), [&](std::string_view sign) {
    return under.find(sign) != std::string_view::npos;
  });
  if (!is_rule) {
    if (group.role == Group::Role::rule) return;
    // `2 * \frac{7}{2}` divides first.
    const char before = page_.visible_before(group.start);
    const bool is_factor = (before == '*' || before == '/') && under.size() < longest_look;
    if (is_factor) page_.insert(group.start, "(");
    return page_.write(is_factor ? "))" : ")");
  }
  page_.overwrite(group.start, mark::bar);
  if (group.role == Group::Role::denominator) {
    page_.overwrite(group.middle, ' ');
    page_.overwrite(group.middle + 1, '\n');
    page_.overwrite(group.middle + 2, mark::bar);
  }
  page_.break_line();
}

// A caption says what its listing is, so it goes before it, wherever it was typed.
void Typesetter::close_caption(const Group& group) {
  page_.add_line_at(scopes_.empty() || is_inside("document") ? group.start : scopes_.back().start,
                    page_.cut_from(group.start));
}

}  // namespace kmachine::documents
