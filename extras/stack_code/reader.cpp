#include "extras/stack_code/reader.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "extras/stack_code/messages.hpp"
#include "machine/messages.hpp"
#include "syntax/literals.hpp"
#include "syntax/messages.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"

namespace kmachine::pcode {
namespace {

enum class Operand : std::uint8_t { none, variable, label, integer, text };

struct Mnemonic {
  std::string_view name;
  Operand operand = Operand::none;
};

/// In the order of `Opcode`.
constexpr auto mnemonics = std::to_array<Mnemonic>({{"INT", Operand::variable},
                                                    {"PUSHA", Operand::variable},
                                                    {"PUSHC", Operand::integer},
                                                    {"LOAD"},
                                                    {"STORE"},
                                                    {"ADD"},
                                                    {"SUB"},
                                                    {"MUL"},
                                                    {"DIV"},
                                                    {"LABEL", Operand::label},
                                                    {"GOTO", Operand::label},
                                                    {"JMPZ", Operand::label},
                                                    {"JMPGZ", Operand::label},
                                                    {"JMPLZ", Operand::label},
                                                    {"INPUT", Operand::variable},
                                                    {"OUTPUT", Operand::variable},
                                                    {"ECHO", Operand::text}});

Operand operand_of(Opcode opcode) { return mnemonics.at(static_cast<std::size_t>(opcode)).operand; }

std::optional<Opcode> opcode_called(std::string_view word) {
  const std::string lower = ascii_lowercase(word);
  const auto* found = std::find_if(mnemonics.begin(), mnemonics.end(),
                                   [&](const Mnemonic& row) { return ascii_lowercase(row.name) == lower; });
  return found == mnemonics.end() ? std::nullopt
                                  : std::optional(static_cast<Opcode>(found - mnemonics.begin()));
}

struct Word {
  std::string_view text;
  Span span;
  bool starts_line;
};

/// What is between quotes, if the text starts with some.
std::optional<std::string_view> string_at(std::string_view text, std::size_t at) {
  for (const auto& [opener, closer] :
       std::to_array<std::pair<std::string_view, std::string_view>>({{"\"", "\""}, {"“", "”"}})) {
    if (!text.substr(at).starts_with(opener)) continue;
    const std::size_t end = text.find(closer, at + opener.size());
    const std::string_view inside = text.substr(at + opener.size(), end - at - opener.size());
    if (end != std::string_view::npos && inside.find('\n') == std::string_view::npos) return inside;
    throw Failure::bad_input({say::never_closed(quote(opener)), Span::of(at, opener.size())});
  }
  return std::nullopt;
}

bool starts_comment(std::string_view text) { return text.starts_with("//") || text.starts_with("/*"); }

std::size_t end_of_comment(std::string_view text, std::size_t at) {
  if (text[at + 1] == '/') return std::min(text.find('\n', at), text.size());
  const std::size_t end = text.find("*/", at + 2);
  if (end == std::string_view::npos) throw Failure::bad_input({say::never_closed("`/*`"), Span::of(at, 2)});
  return end + 2;
}

std::vector<Word> words_in(std::string_view text) {
  const auto is_separator = [&](std::size_t at) {
    return std::string_view(" \t\n;").find(text[at]) != std::string_view::npos;
  };
  std::vector<Word> words;
  bool starts_line = true;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    end = at + 1;
    if (starts_comment(text.substr(at)) || is_separator(at)) {
      if (!is_separator(at)) end = end_of_comment(text, at);
      starts_line = starts_line || text.substr(at, end - at).find('\n') != std::string_view::npos;
      continue;
    }
    const std::optional<std::string_view> string = string_at(text, at);
    if (string) end = at + string->size() + 2 * first_character(text.substr(at)).size;
    while (!string && end < text.size() && !is_separator(end) && !starts_comment(text.substr(end))) ++end;
    words.push_back({string.value_or(text.substr(at, end - at)), Span::of(at, end - at),
                     std::exchange(starts_line, false)});
  }
  return words;
}

bool is_identifier(std::string_view word) {
  const std::u32string codes = code_points(word);
  return !codes.empty() && !is_digit(codes[0]) && std::all_of(codes.begin(), codes.end(), [](char32_t code) {
    return is_letter(code) || is_digit(code) || code == '_';
  });
}

class Reader {
 public:
  Reader(std::string_view text, std::size_t integer_bits)
      : text_(text), words_(words_in(text)), integer_bits_(integer_bits) {}

  Code read() && {
    if (words_.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
    while (next_ < words_.size()) code_.push_back(instruction());
    link_labels();
    return std::move(code_);
  }

 private:
  // instruction → mnemonic operand?
  Instruction instruction() {
    const Word& head = words_[next_++];
    const std::optional<Opcode> opcode = opcode_called(head.text);
    if (!opcode) refuse_unknown(head);
    const Operand wanted = operand_of(*opcode);
    if (wanted == Operand::none) return {*opcode, head.span};

    constexpr std::array needs{say::a_variable, say::a_label, say::an_integer, say::a_text};
    const bool fits = has_more_on_the_line() &&
                      (wanted == Operand::text ||
                       (wanted == Operand::integer ? is_integer_literal : is_identifier)(words_[next_].text));
    if (!fits)
      throw Failure::bad_input(
          {say::instruction_needs(quote(head.text), needs.at(static_cast<std::size_t>(wanted) - 1)()),
           has_more_on_the_line() ? words_[next_].span : head.span});

    const Word operand = wanted == Operand::text ? text_to_echo() : words_[next_++];
    return {
        *opcode,
        {head.span.begin, operand.span.end},
        Symbol(operand.text),
        operand.span,
        wanted == Operand::integer ? integer_literal(operand.text, operand.span, integer_bits_) : Integer()};
  }

  /// Without quotes it goes to the end of the line, or to an instruction in capitals.
  Word text_to_echo() {
    Word text = words_[next_++];
    const bool is_quoted = text.text.size() < text.span.end - text.span.begin;
    for (; !is_quoted && has_more_on_the_line(); ++next_) {
      if (std::any_of(mnemonics.begin(), mnemonics.end(),
                      [&](const Mnemonic& row) { return row.name == words_[next_].text; }))
        break;
      text.span.end = words_[next_].span.end;
      text.text = text_.substr(text.span.begin, text.span.end - text.span.begin);
    }
    return text;
  }

  [[nodiscard]] bool has_more_on_the_line() const {
    return next_ < words_.size() && !words_[next_].starts_line;
  }

  [[noreturn]] void refuse_unknown(const Word& word) const {
    if (!word.starts_line && operand_of(code_.back().opcode) == Operand::none)
      throw Failure::bad_input(
          {say::instruction_takes_nothing(quote(mnemonic_of(code_.back().opcode))), word.span});
    std::vector<std::string_view> names;
    names.reserve(mnemonics.size());
    const bool has_a_number = has_more_on_the_line() && is_integer_literal(words_[next_].text);
    for (const Mnemonic& row : mnemonics) {
      if (!has_a_number || row.operand != Operand::variable) names.push_back(row.name);
    }
    throw Failure::bad_input(
        {say::unknown_instruction(quote(word.text)), word.span, suggestion_for(word.text, names)});
  }

  void link_labels() {
    std::unordered_map<Symbol, std::size_t> labels;
    std::vector<std::string_view> names;
    for (std::size_t index = 0; index < code_.size(); ++index) {
      const Instruction& label = code_[index];
      if (label.opcode != Opcode::label) continue;
      const auto [first, is_new] = labels.try_emplace(label.operand, index);
      names.push_back(label.operand.text());
      if (!is_new)
        throw Failure::bad_input({say::label_twice(quote(names.back())),
                                  label.operand_span,
                                  {},
                                  {{say::first_label_here(), code_[first->second].operand_span}}});
    }
    for (Instruction& jump : code_) {
      if (operand_of(jump.opcode) != Operand::label) continue;
      const auto label = labels.find(jump.operand);
      if (label == labels.end())
        throw Failure::bad_input({say::unknown_label(quote(jump.operand.text())), jump.operand_span,
                                  suggestion_for(jump.operand.text(), names)});
      jump.target = label->second;
    }
  }

  std::string_view text_;
  std::vector<Word> words_;
  std::size_t integer_bits_;
  std::size_t next_ = 0;
  Code code_;
};

}  // namespace

std::string_view mnemonic_of(Opcode opcode) { return mnemonics.at(static_cast<std::size_t>(opcode)).name; }

std::string to_text(const Instruction& instruction) {
  const std::string mnemonic(mnemonic_of(instruction.opcode));
  if (instruction.opcode == Opcode::push_constant) return mnemonic + " " + instruction.constant.to_string();
  return operand_of(instruction.opcode) == Operand::none
             ? mnemonic
             : mnemonic + " " + printable(instruction.operand.text());
}

Code read_code(std::string_view text, std::size_t integer_bits) { return Reader(text, integer_bits).read(); }

}  // namespace kmachine::pcode
