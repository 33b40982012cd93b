#include "syntax/lisp/annotations.hpp"

#include <algorithm>

#include "syntax/messages.hpp"
#include "syntax/nesting.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::lisp {
namespace {

struct TypeName {
  std::string_view words;  ///< the usual one first
  std::string_view in_k;
};

constexpr auto type_names = std::to_array<TypeName>({{"number num integer int", "Int"},
                                                     {"boolean bool", "Bool"},
                                                     {"void", "Unit"},
                                                     {"boxof", "Ref"},
                                                     {"contof", "Cont"}});

Annotation named_type(std::string_view word, std::vector<Annotation> parts = {}) {
  const std::string lower = ascii_lowercase(word);
  if (lower == "listof" && !parts.empty()) return Type::make(Type::Form::list, std::move(parts));
  for (const TypeName& name : type_names) {
    if (is_among(lower, name.words)) word = name.in_k;
  }
  return Type::make(Type::Form::named, std::move(parts), Symbol(word));
}

bool is_type_arrow(const Datum& datum) { return is_among(datum.token.text, "-> →"); }

}  // namespace

Annotation read_type(const Datum& datum) {
  if (datum.is_symbol() && !is_type_arrow(datum)) return named_type(datum.token.text);
  const std::vector<Datum>& items = datum.items;
  if (items.size() > max_nesting) throw nesting_limit(datum.span);
  const bool has_arrow = std::any_of(items.begin(), items.end(), is_type_arrow);
  if (!has_arrow && items.size() == 2 && items[0].is_symbol())
    return named_type(items[0].token.text, {read_type(items[1])});
  if (!has_arrow || is_type_arrow(items.back()))
    throw Failure::bad_input({say::expected(say::a_type(), quote(datum.token.text)), datum.span});

  // Functions are curried, and one with no parameters takes the unit.
  std::vector<Annotation> parts;
  for (const Datum& item : items) {
    if (!is_type_arrow(item) && item.token.text != "*") parts.push_back(read_type(item));
  }
  while (parts.size() < 2) parts.insert(parts.begin(), named_type("void"));
  Annotation whole = parts.back();
  for (auto part = parts.rbegin() + 1; part != parts.rend(); ++part)
    whole = Type::make(Type::Form::function, {*part, whole});
  return whole;
}

std::string type_text(const Type& type, char bracket) {
  std::string text(type.form == Type::Form::list ? "listof" : type.name.text());
  for (const TypeName& name : type_names) {
    if (text == name.in_k) text = split(name.words)[0];
  }
  if (type.parts.empty()) return text;
  if (type.form == Type::Form::function) text = type_text(*type.parts[0], bracket) + " ->";
  text += " " + type_text(*type.parts.back(), bracket);
  return bracket == '{' ? "{" + text + "}" : "(" + text + ")";
}

}  // namespace kmachine::lisp
