#include "syntax/lambda/reader.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <unordered_map>

#include "syntax/equivalence.hpp"
#include "syntax/lambda/messages.hpp"
#include "syntax/lambda/parser.hpp"
#include "syntax/lambda/terms.hpp"
#include "syntax/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::lambda {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// A comment runs from `--` or `#` to the end of its line. Spaces take its place, so that nothing moves.
std::string without_comments(std::string_view text) {
  std::string code(text);
  bool in_comment = false;
  for (std::size_t at = 0; at < code.size(); ++at) {
    in_comment = code[at] != '\n' && (in_comment || code[at] == '#' || text.substr(at).starts_with("--"));
    if (in_comment) code[at] = ' ';
  }
  return code;
}

/// A definition ends at a `;`, or with its line unless a bracket is open or the line ends in a dot.
std::size_t end_of_definition(std::string_view text, std::size_t at) {
  std::ptrdiff_t depth = 0;
  bool wants_more = true;
  for (; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == ';' || (byte == '\n' && depth <= 0 && !wants_more)) break;
    if (byte == '(' || byte == '[') ++depth;
    if (byte == ')' || byte == ']') --depth;
    if (byte != ' ' && byte != '\t' && byte != '\n') wants_more = byte == '.';
  }
  return at;
}

std::size_t size_of_defining_sign(std::string_view text) {
  constexpr auto defining_signs = std::to_array<std::string_view>(
      {"=_{def}", "=_def", "=def ", "=def(", "=defλ", "=def\\", ":=", "=", "≝", "≔", "≡"});
  for (const std::string_view sign : defining_signs) {
    if (text.starts_with(sign))
      return sign.starts_with("=def") ? std::string_view("=def").size() : sign.size();
  }
  return 0;
}

struct WrittenDefinition {
  Span name;
  Span body;
};

// definition ::= NAME ('=' | '=def' | ':=') term, where a name is any text with no space, bracket, dot or `λ`
std::optional<WrittenDefinition> definition_at(std::string_view text, std::size_t start) {
  std::size_t end = start;
  while (end < text.size() && std::string_view(" \t\n()[].\\;").find(text[end]) == nowhere &&
         !text.substr(end).starts_with("λ") && size_of_defining_sign(text.substr(end)) == 0)
    ++end;
  const std::size_t sign = std::min(text.find_first_not_of(" \t", end), text.size());
  const std::size_t body = sign + size_of_defining_sign(text.substr(sign));
  if (end == start || body == sign) return std::nullopt;
  return WrittenDefinition{Span::of(start, end - start),
                           Span::of(body, end_of_definition(text, body) - body)};
}

bool is_a_substitution(const Token& token) { return token.is(Token::Kind::open_substitution); }

class ProgramReader {
 public:
  explicit ProgramReader(std::string_view text) : text_(without_comments(text)) {}

  Program read() && {
    std::vector<std::pair<Symbol, Span>> bodies;
    std::size_t at = after_separators(0);
    while (const std::optional<WrittenDefinition> definition = definition_at(text_, at)) {
      const Symbol name = defined_.add(std::string_view(text_).substr(at, definition->name.end - at));
      if (!uses_.try_emplace(name).second)
        throw Failure::bad_input({say::abbreviated_twice(quote(name.text())), definition->name});
      bodies.emplace_back(name, definition->body);
      program_.idiom.variables.push_back(name);
      at = after_separators(definition->body.end);
    }
    for (const auto& [name, body] : bodies) {
      Term use = abbreviation(name, term_in(body));
      uses_[name] = std::move(use);
    }
    if (at == text_.size())
      throw Failure::bad_input(bodies.empty() ? say::empty_program() : say::no_term_to_reduce());
    program_.term = term_in(Span::of(at, text_.size() - at));
    program_.idiom.language = Language::lambda;
    return std::move(program_);
  }

 private:
  [[nodiscard]] std::size_t after_separators(std::size_t at) const {
    return std::min(text_.find_first_not_of(" \t\n;", at), text_.size());
  }

  Term term_in(Span part) {
    const std::vector<Token> tokens = tokenise(text_, part, defined_);
    if (const auto found = std::find_if(tokens.begin(), tokens.end(), is_a_substitution);
        found != tokens.end())
      throw Failure::bad_input({say::substitution_is_no_term(), found->span});
    return parse(text_, tokens, [this](const Token& token) { return meaning_of(token); });
  }

  Term meaning_of(const Token& token) {
    const std::string_view name = token.name.text();
    if (const auto known = uses_.find(token.name); known != uses_.end()) {
      if (known->second) return known->second;
      throw Failure::bad_input(
          {say::used_before_its_definition(quote(name)), token.span, say::abbreviations_do_not_recur()});
    }
    if (const Term usual = usual_meaning(name, token.span))
      return uses_[token.name] = abbreviation(token.name, usual);
    const bool is_new_capital = name[0] >= 'A' && name[0] <= 'Z' && capitals_.insert(token.name).second;
    if (is_new_capital && program_.warnings.size() < screenful)
      program_.warnings.push_back(
          warning_at(token.span, say::capital_is_free(quote(name)), say::abbreviations_go_first()));
    return Term::variable(token.name, token.span);
  }

  std::string text_;
  DefinedNames defined_;
  std::unordered_map<Symbol, Term> uses_;  // no term until the definition has been read
  std::unordered_set<Symbol> capitals_;
  Program program_;
};

}  // namespace

Program read_program(std::string_view text) { return ProgramReader(text).read(); }

std::vector<Term> read_line(std::string_view text, const ReadOptions& options, TruthLetters letters) {
  DefinedNames defined;
  if (options.bound_elsewhere != nullptr) {
    spend_work(options.bound_elsewhere->size());
    for (const std::string_view name : *options.bound_elsewhere) {
      if (!name.empty()) defined.add(name);
    }
  }
  const std::vector<Token> tokens = tokenise(text, Span::of(0, text.size()), defined);

  const FreeName free_name = [&](const Token& token) {
    const std::string_view name = token.name.text();
    const bool stays = (options.bound_elsewhere != nullptr && options.bound_elsewhere->contains(name)) ||
                       (letters == TruthLetters::variables && (name == "T" || name == "F"));
    const Term usual = stays ? Term() : usual_meaning(name, token.span);
    return usual ? usual : Term::variable(token.name, token.span);
  };

  std::vector<Term> terms;
  for (const Reach reach : {Reach::application, Reach::atom, Reach::brackets}) {
    const Term term = parse(text, tokens, free_name, reach);
    if (std::none_of(terms.begin(), terms.end(), [&](const Term& other) { return identical(term, other); }))
      terms.push_back(term);
    if (std::none_of(tokens.begin(), tokens.end(), is_a_substitution)) break;
  }
  return terms;
}

}  // namespace kmachine::lambda
