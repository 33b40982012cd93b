#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/glyph.hpp"
#include "syntax/symbol.hpp"
#include "text/source.hpp"

namespace kmachine::lambda {

/// The digits of a name such as `s²`.
inline constexpr std::array<Glyph, 10> raised_digits{{{"⁰", "^0", "{}^{0}", 45},
                                                      {"¹", "^1", "{}^{1}", 45},
                                                      {"²", "^2", "{}^{2}", 45},
                                                      {"³", "^3", "{}^{3}", 45},
                                                      {"⁴", "^4", "{}^{4}", 45},
                                                      {"⁵", "^5", "{}^{5}", 45},
                                                      {"⁶", "^6", "{}^{6}", 45},
                                                      {"⁷", "^7", "{}^{7}", 45},
                                                      {"⁸", "^8", "{}^{8}", 45},
                                                      {"⁹", "^9", "{}^{9}", 45}}};

struct Token {
  enum class Kind : std::uint8_t {
    name,
    lambda,
    dot,
    open,
    open_substitution,  ///< a bracket with `becomes` or `replaces` directly inside
    close,
    becomes,   ///< the `:=` of `[x := a]`
    replaces,  ///< the `/` of `[a/x]`
    end,
  };

  Kind kind;
  Span span;
  Symbol name = {};

  [[nodiscard]] bool is(Kind other) const { return kind == other; }
};

/// The names that have a definition. Any other name is one letter with its subscripts and primes.
class DefinedNames {
 public:
  struct Match {
    Symbol name;
    std::size_t size = 0;  ///< of the text; 0 if no name is there
  };

  /// Gives the name that tokens will have for it.
  Symbol add(std::string_view name);
  /// The longest name that the text starts with.
  [[nodiscard]] Match at_start_of(std::string_view text) const;

 private:
  std::map<std::string, Symbol, std::less<>> by_spelling_;
  std::size_t longest_ = 0;
};

/// The tokens of a part of the text, and then an `end`. Throws a `Failure` at a character that has no
/// meaning.
std::vector<Token> tokenise(std::string_view text, Span part, const DefinedNames& defined);

}  // namespace kmachine::lambda
