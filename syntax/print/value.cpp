#include "syntax/print/value.hpp"

#include <variant>
#include <vector>

#include "syntax/imperative/reader.hpp"
#include "syntax/limits.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scheme/writing.hpp"
#include "syntax/work.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

/// The text of a value, a few characters at a time: data can be deeper than the C++ stack and, with
/// sharing, longer than memory.
class ValueText {
 public:
  ValueText(const Term& value, Language language) : agenda_{&value}, is_lisp_(language == Language::lisp) {}

  [[nodiscard]] bool done() const { return agenda_.empty(); }

  std::string next() {
    const Task task = agenda_.back();
    agenda_.pop_back();
    if (const auto* text = std::get_if<std::string_view>(&task)) return std::string(*text);
    if (const auto* rest = std::get_if<Elements>(&task)) return elements(*rest);
    return start(*std::get<const Term*>(task));
  }

 private:
  /// What follows the first element of a list. One that does not end in `[]` is written `(1 :: 2)`,
  /// or in Lisp as pairs.
  struct Elements {
    const Term* rest;
    bool proper;
  };
  using Task = std::variant<std::string_view, const Term*, Elements>;

  std::string start(const Term& value) {
    if (value.is(Op::pair)) {
      agenda_.insert(agenda_.end(), {")", &value.second(), ", ", &value.first()});
      return "(";
    }
    if (value.is(Op::cons)) {
      const Term* end = &value;
      for (; end->is(Op::cons); end = &end->second()) spend_work(1);
      agenda_.insert(agenda_.end(), {Elements{&value.second(), end->is(Kind::nil)}, &value.first()});
      return end->is(Kind::nil) ? "[" : "(";
    }
    if (value.is(Kind::integer)) return value.number().to_string();
    if (value.is(Kind::boolean) && is_lisp_) return value.truth() ? "#t" : "#f";
    if (value.is(Kind::boolean)) return value.truth() ? "true" : "false";
    if (value.is(Kind::unit)) return "()";
    if (value.is(Kind::nil)) return "[]";
    if (value.is(Kind::location)) return "<ref>";
    if (is_lisp_) return value.is(Kind::continuation) ? "#<continuation>" : "#<procedure>";
    return value.is(Kind::continuation) ? "<continuation>" : "<function>";
  }

  std::string elements(Elements list) {
    if (list.rest->is(Kind::nil)) return "]";
    if (!list.rest->is(Op::cons)) {
      agenda_.insert(agenda_.end(), {")", list.rest});
      return is_lisp_ ? ", " : " :: ";
    }
    const bool nests = is_lisp_ && !list.proper;
    if (nests) agenda_.emplace_back(")");
    agenda_.insert(agenda_.end(), {Elements{&list.rest->second(), list.proper}, &list.rest->first()});
    if (nests) return ", (";
    return list.proper ? ", " : " :: ";
  }

  std::vector<Task> agenda_;
  bool is_lisp_;
};

/// For as long as `take` returns true.
void write_parts(const Term& value, Language language, const std::function<bool(std::string_view)>& take) {
  if (language == Language::scheme) return scheme::write_datum(value, scheme::Style::write, take);
  if (language == Language::constructors && (value.is(Kind::integer) || value.is(Kind::boolean)))
    return static_cast<void>(take(to_text(value, {.expressions = ExpressionSyntax::constructors})));
  for (ValueText text(value, language); !text.done() && take(text.next());) continue;
}

}  // namespace

void write_value(const Term& value, const Sink& sink, Language language) {
  write_parts(value, language, [&](std::string_view part) {
    sink(part);
    return true;
  });
}

void write_output(const Term& printed, Language language, const Sink& sink) {
  if (language == Language::scheme) return sink(printed.text());
  write_value(printed, sink, language);
  sink("\n");
}

void write_result(const Term& value, const Idiom& idiom, const Sink& sink) {
  if (idiom.grammar != nullptr) {
    sink(show_result(value, Limits{}.printed_state_bytes, idiom) + "\n");
  } else if (idiom.language == Language::imperative) {
    for (const std::string& variable : imperative::final_variables(value, idiom)) sink(variable + "\n");
  } else if (idiom.language != Language::scheme || !value.is(Kind::unit)) {
    write_value(value, sink, idiom.language);
    sink("\n");
  }
}

std::string show_value(const Term& value, std::size_t max_bytes, Language language) {
  std::string shown;
  write_parts(value, language, [&](std::string_view part) {
    spend_work(2 * part.size());
    shown += part;
    return shown.size() <= max_bytes;
  });
  return shown.size() > max_bytes ? shown.substr(0, max_bytes) + "…" : shown;
}

std::string show_result(const Term& value, std::size_t max_bytes, const Idiom& idiom) {
  if (idiom.grammar != nullptr) {
    const Printed printed = print(value, {.idiom = idiom}, {.max_bytes = max_bytes});
    return to_text(printed.pieces, Charset::unicode) + (printed.cut_short ? "…" : "");
  }
  if (idiom.language != Language::imperative) return show_value(value, max_bytes, idiom.language);
  std::string shown;
  for (const std::string& variable : imperative::final_variables(value, idiom))
    shown += (shown.empty() ? "" : ", ") + variable;
  return shown.empty() ? "()" : shortened(shown, max_bytes);
}

}  // namespace kmachine
