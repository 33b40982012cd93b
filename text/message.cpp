#include "text/message.hpp"

#include <fmt/args.h>
#include <fmt/format.h>

#include "text/unicode.hpp"

namespace kmachine {
namespace {

std::string format_in(Locale locale, std::string_view pattern, std::initializer_list<Message> arguments) {
  fmt::dynamic_format_arg_store<fmt::format_context> texts;
  for (const Message& argument : arguments) texts.push_back(std::string_view(argument.in(locale)));
  return fmt::vformat(pattern, texts);
}

}  // namespace

Message fill_in(std::string_view english, std::string_view spanish,
                std::initializer_list<Message> arguments) {
  return {format_in(Locale::english, english, arguments), format_in(Locale::spanish, spanish, arguments)};
}

std::string quote(std::string_view code) {
  constexpr std::size_t longest = 80;
  return "`" + shortened(code, longest) + "`";
}

std::string quote_each(std::span<const std::string> names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + quote(name);
  return list;
}

std::string in_size_units(std::size_t bytes) {
  constexpr std::size_t step = 1024;
  const char* unit = "B";
  for (const char* larger : {"KiB", "MiB", "GiB"}) {
    if (bytes == 0 || bytes % step != 0) break;
    bytes /= step;
    unit = larger;
  }
  return std::to_string(bytes) + " " + unit;
}

}  // namespace kmachine
