#include "syntax/inspect/common.hpp"

#include <charconv>
#include <limits>

#include "syntax/messages.hpp"

namespace kmachine {

LexicalAddress address_in(std::string_view index) {
  const auto take_number = [&index] {
    index.remove_prefix(std::min(index.find_first_of("0123456789"), index.size()));
    std::size_t number = index.empty() ? 0 : std::numeric_limits<std::size_t>::max();
    index.remove_prefix(static_cast<std::size_t>(
        std::from_chars(index.data(), index.data() + index.size(), number).ptr - index.data()));
    return number;
  };
  const std::size_t depth = take_number();
  return {depth, take_number()};
}

void refuse_index(std::string_view index, Span span) {
  throw Failure::bad_input({say::index_out_of_range(quote(index)), span});
}

Symbol NameSupply::at(std::size_t level) {
  constexpr std::string_view letters = "xyzwabcd";
  while (names_.size() <= level) {
    const std::size_t round = tried_ / letters.size();
    const Symbol name(letters[tried_++ % letters.size()] + (round == 0 ? "" : std::to_string(round)));
    if (!is_taken_(name)) names_.push_back(name);
  }
  return names_[level];
}

std::string_view constructor_for(Op op) {
  if (op == Op::add || op == Op::subtract) return op == Op::add ? "add" : "sub";
  return op == Op::multiply ? "mul" : describe(op).english;
}

}  // namespace kmachine
