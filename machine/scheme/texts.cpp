#include "machine/scheme/texts.hpp"

#include <algorithm>

#include "machine/messages.hpp"
#include "machine/scheme/messages.hpp"
#include "syntax/literals.hpp"
#include "syntax/scheme/messages.hpp"
#include "syntax/scheme/omissions.hpp"
#include "syntax/scheme/writing.hpp"
#include "text/unicode.hpp"

namespace kmachine::scheme {
namespace {

using Operands = std::span<const Term>;

/// A string in the making, which stops at the limit.
class TextBuilder {
 public:
  explicit TextBuilder(Span span) : span_(span) {}

  TextBuilder& add(std::string_view part) {
    if (text_.size() + part.size() > max_text_bytes)
      throw Failure::limit({say::text_too_long(in_size_units(max_text_bytes)), span_});
    text_ += part;
    return *this;
  }

  TextBuilder& add(const Term& value, Style style) {
    write_datum(value, style, [this](std::string_view part) {
      add(part);
      return true;
    });
    return *this;
  }

  /// False if the values do not match the directives.
  bool add_formatted(std::string_view format, Operands values) {
    for (std::size_t tilde = format.find('~'); tilde != std::string_view::npos; tilde = format.find('~')) {
      add(format.substr(0, tilde));
      const std::string directive = ascii_lowercase(format.substr(tilde + 1, 1));
      if (directive == "n" || directive == "%" || directive == "~") {
        add(directive == "~" ? "~" : "\n");
      } else if (!directive.empty() && std::string_view("asdve").find(directive) != std::string_view::npos &&
                 !values.empty()) {
        add(values[0], directive == "a" ? Style::display : Style::write);
        values = values.subspan(1);
      } else {
        return false;
      }
      format.remove_prefix(tilde + 2);
    }
    add(format);
    return values.empty();
  }

  Term string() { return Term::string(std::move(text_), span_); }

 private:
  Span span_;
  std::string text_;
};

Answer printing(Term text, Span span) { return {Term::unit(span), std::move(text)}; }

Answer formatted(Primitive primitive, Operands operands, Span span) {
  TextBuilder text(span);
  if (!text.add_formatted(operands[0].text(), operands.subspan(1)))
    return {.objection = say::format_mismatch(quoted(operands[0]))};
  return primitive == Primitive::format ? Answer{text.string()} : printing(text.string(), span);
}

// (error "message" value …)   (error 'who "message" value …)   (error 'who "format" value …)
Term error_text(Operands operands, Span span) {
  TextBuilder text(span);
  if (operands.size() > 1 && !operands[0].is(Kind::string) && operands[1].is(Kind::string)) {
    if (is_true(operands[0])) text.add(operands[0], Style::display).add(": ");
    operands = operands.subspan(1);
    if (TextBuilder whole = text; whole.add_formatted(operands[0].text(), operands.subspan(1)))
      return whole.string();
  }
  text.add(operands[0], Style::display);
  for (const Term& value : operands.subspan(1)) text.add(" ").add(value, Style::write);
  return text.string();
}

// (%complain 'who 'what value)
Message complaint(Operands operands) {
  const std::string who = quote(operands[0].text());
  const std::string_view what = operands[1].text();
  if (what == "one-value") return say::out_of_scope(who, say::multiple_values());
  constexpr auto wants = std::to_array<std::pair<std::string_view, const Phrase<>*>>(
      {{"list", &say::a_list},
       {"pair", &say::a_pair},
       {"integer", &say::an_integer},
       {"natural", &say::a_natural},
       {"procedure", &say::a_procedure},
       {"index", &say::an_index},
       {"same-length", &say::equally_long_lists}});
  const auto* wanted =
      std::find_if(wants.begin(), wants.end(), [&](const auto& row) { return row.first == what; });
  if (wanted == wants.end()) unreachable();
  return say::needs_but_got(who, (*wanted->second)(), quoted(operands[2]));
}

Answer substring(Operands operands, Span span) {
  const std::string_view text = operands[0].text();
  const auto length = static_cast<std::int64_t>(code_points(text).size());
  const std::int64_t start = operands[1].number().to_int64().value_or(-1);
  const std::int64_t end = operands.size() > 2 ? operands[2].number().to_int64().value_or(-1) : length;
  if (start < 0 || start > length || end < start || end > length) {
    const Term& culprit = start < 0 || start > length ? operands[1] : operands.back();
    return {.objection = say::needs_but_got("`substring`", say::an_index(), quoted(culprit))};
  }
  const std::size_t skipped = first_characters(text, static_cast<std::size_t>(start)).size();
  return {
      Term::string(std::string(first_characters(text, static_cast<std::size_t>(end)).substr(skipped)), span)};
}

Answer digits_of(Operands operands, Span span) {
  constexpr std::string_view all_digits = "0123456789ABCDEF";
  const Integer radix = operands.size() > 1 ? operands[1].number() : Integer(10);
  if (radix == Integer(10)) return {Term::string(operands[0].number().to_string(), span)};
  if (radix < Integer(2) || radix > Integer(16))
    return {.objection = say::needs_but_got("`number->string`", say::a_radix(), quoted(operands[1]))};
  const bool is_negative = operands[0].number().is_negative();
  std::string digits;
  for (Integer rest = is_negative ? Integer(0) - operands[0].number() : operands[0].number();
       digits.empty() || !rest.is_zero(); rest = rest.quotient(radix))
    digits += all_digits[static_cast<std::size_t>(rest.modulo(radix).to_int64().value_or(0))];
  if (is_negative) digits += '-';
  return {Term::string({digits.rbegin(), digits.rend()}, span)};
}

Answer number_in(std::string_view text, Span span, std::size_t integer_bits) {
  if (is_integer_literal(text)) return {Term::integer(integer_literal(text, span, integer_bits), span)};
  const Message omission = text.starts_with('#') ? Message() : omission_written(text);
  return omission.empty() ? Answer{Term::boolean(false, span)} : Answer{.objection = omission};
}

}  // namespace

Answer compute_with_text(Primitive primitive, Operands operands, Span span, std::size_t integer_bits) {
  TextBuilder text(span);
  const auto never = [&](auto fails) {
    return Answer{
        Term::boolean(std::adjacent_find(operands.begin(), operands.end(), fails) == operands.end(), span)};
  };
  switch (primitive) {
    case Primitive::string_append:
      for (const Term& operand : operands) text.add(operand.text());
      return {text.string()};
    case Primitive::string_length:
      return {
          Term::integer(Integer(static_cast<std::int64_t>(code_points(operands[0].text()).size())), span)};
    case Primitive::substring: return substring(operands, span);
    case Primitive::string_equal:
      return never([](const Term& a, const Term& b) { return a.text() != b.text(); });
    case Primitive::string_less:
      return never([](const Term& a, const Term& b) { return a.text() >= b.text(); });
    case Primitive::symbol_to_string: return {text.add(operands[0].text()).string()};
    case Primitive::string_to_symbol: return {Term::symbol(std::string(operands[0].text()), span)};
    case Primitive::number_to_string: return digits_of(operands, span);
    case Primitive::string_to_number: return number_in(operands[0].text(), span, integer_bits);

    case Primitive::display: return printing(text.add(operands[0], Style::display).string(), span);
    case Primitive::write: return printing(text.add(operands[0], Style::write).string(), span);
    case Primitive::newline: return printing(text.add("\n").string(), span);
    case Primitive::print_formatted:
    case Primitive::format: return formatted(primitive, operands, span);
    case Primitive::error: return {Term::operation(Op::raise, error_text(operands, span), span)};
    case Primitive::complain: return {.objection = complaint(operands)};
    default: unreachable();
  }
}

Term echo_of(const Term& value) {
  return value.is(Kind::unit) ? Term()
                              : TextBuilder(value.span()).add(value, Style::write).add("\n").string();
}

}  // namespace kmachine::scheme
