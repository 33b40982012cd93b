#include "syntax/scheme/omissions.hpp"

#include <algorithm>
#include <array>

#include "syntax/literals.hpp"
#include "syntax/scheme/messages.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::scheme {
namespace {

struct Omission {
  const Phrase<>* feature;
  std::string_view names;
  std::string_view stems = {};  ///< a name that has one of these among its parts belongs here too
};

constexpr auto omissions = std::to_array<Omission>(
    {{&say::macros, "define-macro defmacro", "syntax"},
     {&say::floats, "exact->inexact inexact sin cos tan asin acos atan exp log pi", "flonum"},
     {&say::fractions, "rationalize"},
     {&say::vectors, "", "vector bytevector"},
     {&say::hashes, "", "hash hasheq hashtable"},
     {&say::characters,
      "string string-ref string-set! make-string string->list list->string string-map "
      "string-for-each string-fill!",
      "char"},
     {&say::multiple_values,
      "receive exact-integer-sqrt floor/ truncate/ quotient/remainder partition split-at", "values"},
     {&say::structures,
      "struct define-struct define-record-type define-record define-type type-case define-datatype"},
     {&say::exception_handlers, "raise raise-continuable guard with-handlers with-exception-handler"},
     {&say::delimited_continuations,
      "shift reset control prompt call-with-composable-continuation call-with-continuation-prompt "
      "abort-current-continuation"},
     {&say::ports, "read read-line load", "port file"}});

constexpr std::string_view other_forms =
    "match match-define match-let match-lambda case-lambda for for* for/list for*/list for/fold for/sum "
    "for/and "
    "for/or delay force make-promise cons-stream stream-cons parameterize make-parameter fluid-let module "
    "module+ "
    "eval random check-expect check-equal?";

/// `1.5`, `.5`, `1e3`, `+inf.0`
bool is_float(std::string_view word) {
  if (word.starts_with('+') || word.starts_with('-')) word.remove_prefix(1);
  const std::size_t exponent = word.find_first_of("eE");
  const std::string_view mantissa = word.substr(0, exponent);
  return is_among(word, "inf.0 nan.0") ||
         (mantissa.find_first_not_of("0123456789.") == std::string_view::npos &&
          std::count(mantissa.begin(), mantissa.end(), '.') <= 1 &&
          mantissa.find_first_of("0123456789") != std::string_view::npos &&
          (exponent == std::string_view::npos || is_integer_literal(word.substr(exponent + 1))));
}

}  // namespace

Message omission_named(std::string_view name) {
  const std::vector<std::string_view> parts = split_at_any(name, "->?!*/");
  for (const Omission& omission : omissions) {
    const auto is_stem = [&](std::string_view part) { return is_among(part, omission.stems); };
    // A stem alone, such as `file`, is more likely to be a variable that the program forgot to define.
    const bool has_stem = std::any_of(parts.begin(), parts.end(), is_stem) &&
                          (parts[0].size() < name.size() || is_among(name, "vector hash hasheq syntax"));
    if (has_stem || is_among(name, omission.names))
      return say::out_of_scope(quote(name), (*omission.feature)());
  }
  return is_among(name, other_forms) ? say::not_in_our_scheme(quote(name)) : Message();
}

Message omission_written(std::string_view word) {
  const auto needs = [&](const Phrase<>& feature) { return say::out_of_scope(quote(word), feature()); };
  const std::size_t slash = word.find('/');
  if (slash != std::string_view::npos && is_integer_literal(word.substr(0, slash)) &&
      is_integer_literal(word.substr(slash + 1)))
    return needs(say::fractions);
  if (is_float(word)) return needs(say::floats);
  if (!word.starts_with('#')) return {};
  if (word.starts_with("#\\")) return needs(say::characters);
  if (word.starts_with("#hash")) return needs(say::hashes);
  if (word.ends_with('(') || word.ends_with('[')) return needs(say::vectors);
  if (word.starts_with("#'") || word.starts_with("#`")) return needs(say::macros);
  return say::not_in_our_scheme(quote(word));
}

}  // namespace kmachine::scheme
