#include "syntax/scheme/builtins.hpp"

#include <algorithm>
#include <unordered_map>

#include "syntax/scheme/reader.hpp"
#include "text/words.hpp"

namespace kmachine::scheme {
namespace {

constexpr Arity exactly(std::size_t count) { return {count, count}; }
constexpr Arity at_least(std::size_t count) { return {count, Arity::unlimited}; }

// clang-format off
constexpr auto primitive_table = std::to_array<PrimitiveRow>({
  {Primitive::add,               "+",                at_least(0), Needs::integer},
  {Primitive::subtract,          "-",                at_least(1), Needs::integer},
  {Primitive::multiply,          "*",                at_least(0), Needs::integer},
  {Primitive::divide,            "/",                at_least(1), Needs::integer},
  {Primitive::quotient,          "quotient truncate-quotient",   exactly(2), Needs::integer},
  {Primitive::floor_quotient,    "floor-quotient",               exactly(2), Needs::integer},
  {Primitive::remainder,         "remainder truncate-remainder", exactly(2), Needs::integer},
  {Primitive::modulo,            "modulo floor-remainder",       exactly(2), Needs::integer},
  {Primitive::power,             "expt",             exactly(2),  Needs::integer},
  {Primitive::square_root,       "sqrt",             exactly(1),  Needs::integer},
  {Primitive::floor_square_root, "integer-sqrt",     exactly(1),  Needs::integer},
  {Primitive::successor,         "add1 1+",          exactly(1),  Needs::integer},
  {Primitive::predecessor,       "sub1 1- -1+",      exactly(1),  Needs::integer},
  {Primitive::is_zero,           "zero?",            exactly(1),  Needs::integer},
  {Primitive::equal,             "=",                at_least(1), Needs::integer},
  {Primitive::less,              "<",                at_least(1), Needs::integer},
  {Primitive::greater,           ">",                at_least(1), Needs::integer},
  {Primitive::less_equal,        "<=",               at_least(1), Needs::integer},
  {Primitive::greater_equal,     ">=",               at_least(1), Needs::integer},

  {Primitive::negation,          "not false?",       exactly(1)},
  {Primitive::is_same,           "eq? eqv?",         exactly(2)},
  {Primitive::is_null,           "null? empty?",     exactly(1)},
  {Primitive::is_pair,           "pair? cons?",      exactly(1)},
  {Primitive::is_number,         "number? integer? exact-integer? rational? real? complex?", exactly(1)},
  {Primitive::is_symbol,         "symbol?",          exactly(1)},
  {Primitive::is_string,         "string?",          exactly(1)},
  {Primitive::is_boolean,        "boolean?",         exactly(1)},
  {Primitive::is_procedure,      "procedure?",       exactly(1)},
  {Primitive::is_box,            "box?",             exactly(1)},
  {Primitive::is_void,           "void?",            exactly(1)},

  {Primitive::string_append,     "string-append",    at_least(0), Needs::string},
  {Primitive::string_length,     "string-length",    exactly(1),  Needs::string},
  {Primitive::substring,         "substring",        {2, 3},      Needs::string, Needs::integer},
  {Primitive::string_equal,      "string=?",         at_least(1), Needs::string},
  {Primitive::string_less,       "string<?",         at_least(1), Needs::string},
  {Primitive::symbol_to_string,  "symbol->string",   exactly(1),  Needs::symbol},
  {Primitive::string_to_symbol,  "string->symbol",   exactly(1),  Needs::string},
  {Primitive::number_to_string,  "number->string",   {1, 2},      Needs::integer},
  {Primitive::string_to_number,  "string->number",   exactly(1),  Needs::string},

  {Primitive::display,           "display",          exactly(1)},
  {Primitive::write,             "write",            exactly(1)},
  {Primitive::print_formatted,   "printf",           at_least(1), Needs::string, Needs::anything},
  {Primitive::format,            "format",           at_least(1), Needs::string, Needs::anything},
  {Primitive::error,             "error",            at_least(1)},
  {Primitive::complain,          "%complain",        exactly(3),  Needs::anything},

  {Primitive::newline,           "newline",          exactly(0)},
  {Primitive::make_void,         "void",             at_least(0)},
  {Primitive::cons,              "cons",             exactly(2)},
  {Primitive::list,              "list",             at_least(0)},

  {Primitive::car,               "car",              exactly(1),  Needs::pair},
  {Primitive::cdr,               "cdr",              exactly(1),  Needs::pair},
  {Primitive::set_car,           "set-car!",         exactly(2),  Needs::pair, Needs::anything},
  {Primitive::set_cdr,           "set-cdr!",         exactly(2),  Needs::pair, Needs::anything},
  {Primitive::box,               "box",              exactly(1)},
  {Primitive::unbox,             "unbox",            exactly(1),  Needs::box},
  {Primitive::set_box,           "set-box!",         exactly(2),  Needs::box, Needs::anything},
  {Primitive::winders,           "%winders",         exactly(0)},
  {Primitive::set_winders,       "%set-winders!",    exactly(1)},
  {Primitive::apply,             "%apply",           exactly(2)},
  {Primitive::capture,           "call/cc call-with-current-continuation call/ec call-with-escape-continuation",
                                                     exactly(1)},
});
// clang-format on

constexpr std::string_view library_text =
#include "library.scm.inc"
    ;

/// The text of each definition, by its name. Each starts at the left margin.
const std::unordered_map<std::string_view, std::string_view>& library_index() {
  static const auto index = [] {
    constexpr std::string_view opening = "\n(define ";
    std::unordered_map<std::string_view, std::string_view> texts;
    for (std::size_t at = library_text.find(opening); at != std::string_view::npos;) {
      const std::size_t next = library_text.find(opening, at + 1);
      const std::string_view text = library_text.substr(at, next - at);
      const std::size_t name = text.find_first_not_of('(', opening.size());
      texts.emplace(text.substr(name, text.find_first_of(" )\n", name) - name), text);
      at = next;
    }
    return texts;
  }();
  return index;
}

/// `(define (cadr p) (car (cdr p)))`, and so on for `c[ad]+r`. Empty for any other name.
std::string accessor_definition(std::string_view name) {
  constexpr std::size_t longest = 64;
  if (name.size() < 4 || name.size() > longest || name[0] != 'c' ||
      name.find_first_not_of("ad", 1) != name.size() - 1 || name.back() != 'r')
    return {};
  std::string text = "(define (" + std::string(name) + " pair)";
  for (const char letter : name.substr(1, name.size() - 2)) text += letter == 'a' ? " (car" : " (cdr";
  return text + " pair" + std::string(name.size() - 1, ')');
}

}  // namespace

const PrimitiveRow* primitive_named(Symbol name) {
  static const auto by_name = [] {
    std::unordered_map<std::string_view, const PrimitiveRow*> rows;
    for (const PrimitiveRow& row : primitive_table) {
      for (const std::string_view word : split(row.names)) rows.emplace(word, &row);
    }
    return rows;
  }();
  const auto found = by_name.find(name.text());
  return found == by_name.end() ? nullptr : found->second;
}

Term library_definition(Symbol name) {
  // A term belongs to the thread that made it.
  static thread_local std::unordered_map<Symbol, Term> read_so_far;
  if (const auto known = read_so_far.find(name); known != read_so_far.end()) return known->second;
  const auto listed = library_index().find(name.text());
  const std::string text =
      listed == library_index().end() ? accessor_definition(name.text()) : std::string(listed->second);
  return text.empty() ? Term() : read_so_far[name] = read_library_definition(text);
}

Term built_in_value(Symbol name, Span span) {
  if (name.text().starts_with('%')) return {};
  if (primitive_named(name) != nullptr) return Term::builtin(name, span);
  const Term definition = library_definition(name);
  return definition && definition.is_procedure() ? Term::builtin(name, span) : definition;
}

std::vector<std::string_view> built_in_names() {
  std::vector<std::string_view> names = split("cadr cddr caar cdar caddr cdddr cadddr");
  for (const PrimitiveRow& row : primitive_table) {
    for (const std::string_view word : split(row.names)) names.push_back(word);
  }
  for (const auto& [name, text] : library_index()) names.push_back(name);
  std::erase_if(names, [](std::string_view name) { return name.starts_with('%'); });
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace kmachine::scheme
