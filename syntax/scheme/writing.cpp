#include "syntax/scheme/writing.hpp"

#include <unordered_map>
#include <variant>
#include <vector>

#include "syntax/scheme/data.hpp"

namespace kmachine::scheme {
namespace {

std::string escaped(std::string_view text, char delimiter) {
  std::string written(1, delimiter);
  for (const char byte : text) {
    if (byte == '\n' || byte == '\t' || byte == '\\' || byte == delimiter) written += '\\';
    written += byte == '\n' ? 'n' : (byte == '\t' ? 't' : byte);
  }
  return written + delimiter;
}

/// Data can be deeper than the C++ stack and, with sharing, longer than memory.
class DatumText {
 public:
  DatumText(const Term& value, Style style) : agenda_{&value}, style_(style) {}

  [[nodiscard]] bool done() const { return agenda_.empty(); }

  std::string next() {
    const Task task = agenda_.back();
    agenda_.pop_back();
    if (const auto* text = std::get_if<std::string_view>(&task)) return std::string(*text);
    if (const auto* tail = std::get_if<Tail>(&task)) return after_an_element(*tail->rest);
    return start(*std::get<const Term*>(task));
  }

 private:
  struct Tail {
    const Term* rest;
  };
  using Task = std::variant<std::string_view, const Term*, Tail>;

  std::string start(const Term& value) {
    if (const std::string_view mark = mark_of(value); !mark.empty()) {
      agenda_.emplace_back(&value.second().first());
      return std::string(mark);
    }
    if (value.is(Op::cons)) {
      agenda_.insert(agenda_.end(), {Tail{&value.second()}, &value.first()});
      return "(";
    }
    if (value.is(Op::ref)) {
      agenda_.emplace_back(&value.first());
      return "#&";
    }
    if (!value.is(Form::label) && !value.is(Form::label_use)) return text_of_atom(value, style_);
    const auto [label, is_new] = labels_.try_emplace(value.first().identity(), labels_.size());
    if (is_new) agenda_.emplace_back(&value.body());
    return "#" + std::to_string(label->second) + (is_new ? "=" : "#");
  }

  std::string after_an_element(const Term& rest) {
    if (rest.is(Kind::nil)) return ")";
    if (rest.is(Op::cons)) {
      agenda_.insert(agenda_.end(), {Tail{&rest.second()}, &rest.first()});
      return " ";
    }
    agenda_.insert(agenda_.end(), {")", &rest});
    return " . ";
  }

  std::vector<Task> agenda_;
  Style style_;
  std::unordered_map<const void*, std::size_t> labels_;
};

}  // namespace

void write_datum(const Term& value, Style style, const std::function<bool(std::string_view)>& take) {
  for (DatumText text(value, style); !text.done() && take(text.next());) continue;
}

std::string text_of_atom(const Term& value, Style style) {
  if (value.is(Kind::string) || value.is(Kind::symbol)) {
    const bool is_bare = style == Style::display || (value.is(Kind::symbol) && is_plain_symbol(value.text()));
    return is_bare ? std::string(value.text()) : escaped(value.text(), value.is(Kind::string) ? '"' : '|');
  }
  if (value.is(Kind::integer)) return value.number().to_string();
  if (value.is(Kind::boolean)) return value.truth() ? "#t" : "#f";
  if (value.is(Kind::nil)) return "()";
  if (value.is(Kind::unit)) return "#<void>";
  if (value.is(Kind::location)) return "#<box>";
  return value.is(Kind::continuation) ? "#<continuation>" : "#<procedure>";
}

}  // namespace kmachine::scheme
