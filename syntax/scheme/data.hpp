#pragma once

#include <vector>

#include "syntax/program.hpp"

// Text to data: integers, booleans, strings, symbols and lists of them, each with its place.

namespace kmachine::scheme {

/// A line of a chain of reductions may have what only a run makes.
enum class Origin : std::uint8_t { program, library, chain };

struct Data {
  std::vector<Term> forms;
  std::vector<Diagnostic> warnings = {};
};

/// From the offset `from` on. It passes over comments, and over the prompts and answers of a pasted session.
/// Throws a `Failure` at the first mistake.
Data read_data(std::string_view text, std::size_t from, std::size_t integer_bits, Origin origin);

/// A list taken apart. `tail` is what follows its dot, or `()`.
struct Elements {
  std::vector<Term> items;
  Term tail;
};
Elements elements_of(const Term& list);

inline bool is_symbol(const Term& datum, std::string_view text) {
  return datum.is(Kind::symbol) && datum.text() == text;
}

/// The mark that `(quote x)` and its like are written with, such as `'`. Empty for any other datum.
std::string_view mark_of(const Term& datum);

/// Whether the text reads back as the symbol with that text.
bool is_plain_symbol(std::string_view text);

}  // namespace kmachine::scheme
