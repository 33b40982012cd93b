#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace kmachine {

enum class Locale : std::uint8_t { english, spanish };

/// Text for a person, in every language that we speak, so that only the last stage needs to know which.
class Message {
 public:
  Message() = default;
  Message(std::string english, std::string spanish)
      : english_(std::move(english)), spanish_(std::move(spanish)) {}

  // What reads the same in every language: code, names and numbers.
  explicit Message(std::string_view verbatim) : english_(verbatim), spanish_(verbatim) {}
  template <std::integral Number>
  explicit Message(Number number) : Message(std::to_string(number)) {}

  [[nodiscard]] const std::string& in(Locale locale) const {
    return locale == Locale::spanish ? spanish_ : english_;
  }
  [[nodiscard]] bool empty() const { return english_.empty(); }

 private:
  std::string english_;
  std::string spanish_;
};

Message fill_in(std::string_view english, std::string_view spanish, std::initializer_list<Message> arguments);

/// An entry of the catalogue in `messages/`. One whose translations do not both use exactly the
/// placeholders `{0}` to `{Arity - 1}` does not compile.
template <int Arity = 0>
class Phrase {
 public:
  consteval Phrase(std::string_view english, std::string_view spanish)
      : english_(english), spanish_(spanish) {
    if (!has_its_placeholders(english) || !has_its_placeholders(spanish)) {
      throw std::logic_error("the placeholders do not match the arity");
    }
  }

  template <class... Arguments>
  Message operator()(const Arguments&... arguments) const {
    static_assert(sizeof...(Arguments) == Arity);
    return fill_in(english_, spanish_, {Message(arguments)...});
  }

 private:
  static constexpr bool has_its_placeholders(std::string_view text) {
    unsigned seen = 0;
    for (std::size_t at = 0; at + 2 < text.size(); ++at) {
      if (text[at] == '{' && text[at + 2] == '}') seen |= 1U << (text[at + 1] - '0');
    }
    return seen == (1U << Arity) - 1;
  }

  std::string_view english_;
  std::string_view spanish_;
};

/// Code inside a sentence: between backquotes, and cut short if it is long.
std::string quote(std::string_view code);

/// "`a`, `b`, `c`"
std::string quote_each(std::span<const std::string> names);

/// "16 MiB", "300 KiB", "1000 B".
std::string in_size_units(std::size_t bytes);

}  // namespace kmachine
