#include "syntax/inspect/inspect.hpp"

#include <fmt/format.h>

#include "syntax/constructors/reader.hpp"
#include "syntax/constructors/translation.hpp"
#include "syntax/cps/cps.hpp"
#include "syntax/inspect/messages.hpp"
#include "syntax/inspect/of_lisp.hpp"
#include "syntax/inspect/of_terms.hpp"
#include "syntax/k/latex.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/languages.hpp"
#include "syntax/lisp/parser.hpp"
#include "syntax/lisp/tokens.hpp"
#include "syntax/messages.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "syntax/substitution.hpp"
#include "text/unicode.hpp"

namespace kmachine {
namespace {

/// Lines of a position, a class and a text, for places that come in order.
class Listing {
 public:
  explicit Listing(const Source& source) : source_(source) {}

  void add(Span span, std::string_view kind) {
    // Counting on from the last place keeps one long line from taking quadratic time.
    const std::uint32_t line_start = source_.line_around(span.begin).begin;
    if (line_start > last_) column_ = 1;
    column_ += code_points(source_.text_of({std::max(last_, line_start), span.begin})).size();
    last_ = span.begin;
    text_ += fmt::format("{:<7} {:<10} {}\n", fmt::format("{}:{}", source_.line_of(span.begin), column_),
                         kind, printable(source_.text_of(span)));
  }

  std::string text() && { return std::move(text_); }

 private:
  const Source& source_;
  std::string text_;
  std::uint32_t last_ = 0;
  std::size_t column_ = 1;
};

std::string_view class_of(const k::Token& token) {
  if (token.opens() || token.closes()) return token.opens() ? "open" : "close";
  if (token.is(k::TokenKind::name) || token.is(k::TokenKind::number))
    return token.is(k::TokenKind::name) ? "name" : "number";
  if (token.kind >= k::TokenKind::unknown_character) return "invalid";
  return token.is_keyword() ? "keyword" : "symbol";
}

std::string token_listing(const Source& source, Language language) {
  constexpr std::array lisp_classes{"open", "close", "comma", "quote", "number", "symbol", "index"};
  Listing listing(source);
  if (language == Language::lisp) {
    for (const lisp::Token& token : lisp::tokenise(source.text()))
      listing.add(token.span, lisp_classes.at(static_cast<std::size_t>(token.kind)));
  } else if (language == Language::constructors) {
    constexpr std::array classes{"open", "close", "comma", "number", "name"};
    for (const constructors::Token& token : constructors::tokenise(source.text()))
      listing.add(token.span, classes.at(static_cast<std::size_t>(token.kind)));
  } else {
    for (const k::Token& token : k::program_tokens(source.text())) listing.add(token.span, class_of(token));
  }
  return std::move(listing).text();
}

std::string identifier_listing(const Source& source, const std::vector<Identifier>& identifiers,
                               Locale locale) {
  constexpr std::array roles{say::identifier_binding, say::identifier_bound, say::identifier_free};
  Listing listing(source);
  for (const Identifier& identifier : identifiers)
    listing.add(identifier.span, roles.at(static_cast<std::size_t>(identifier.role))().in(locale));
  return std::move(listing).text();
}

lisp::Forms forms_in(std::string_view text, const ReadOptions& options,
                     lisp::Binders binders = lisp::Binders::named) {
  lisp::Forms forms = lisp::parse(text, options, binders);
  if (forms.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
  return forms;
}

std::string text_of(const lisp::Forms& forms, lisp::Binders binders = lisp::Binders::named) {
  std::string text;
  for (const lisp::Expression& form : forms) text += lisp::to_text(form, binders) + "\n";
  return text;
}

std::string inspect_lisp(const Source& source, Aspect aspect, const ReadOptions& options, Locale locale) {
  lisp::Forms forms = forms_in(source.text(), options,
                               aspect == Aspect::names ? lisp::Binders::nameless : lisp::Binders::named);
  if (aspect == Aspect::identifiers)
    return identifier_listing(source, lisp::identifiers_in(std::move(forms)), locale);
  if (aspect == Aspect::ast) {
    std::string text;
    for (const lisp::Expression& form : forms) text += lisp::constructor_form(form) + "\n";
    return text;
  }
  aspect == Aspect::indices ? lisp::use_indices(forms) : lisp::use_names(forms);
  return text_of(forms, aspect == Aspect::indices ? lisp::Binders::nameless : lisp::Binders::named);
}

/// The exercises are about the text as it stands, in which `let` is not recursive.
ReadOptions as_written(ReadOptions options) {
  options.self_reference = SelfReference::stays_free;
  options.lists_identifiers = true;
  return options;
}

/// A program whose term is K's, for the analyses that K and constructor notation share.
Program tree_in(std::string_view text, Language language, const ReadOptions& options) {
  return language == Language::constructors ? constructors::read_tree(text, options)
                                            : read_program(text, language, options);
}

std::string line_in(Language language, const Term& tree) {
  if (language != Language::constructors) return to_text(tree) + "\n";
  return to_text(constructors::translated(tree, {language}), {.idiom = {language}}) + "\n";
}

}  // namespace

std::string inspect(const Source& source, Language language, Aspect aspect, const ReadOptions& options,
                    Locale locale) {
  if (aspect == Aspect::constructors) {
    const Program program =
        constructors::translated(read_program(source.text(), language, as_written(options)));
    return to_text(program.term, {.idiom = program.idiom}) + "\n";
  }
  if (aspect == Aspect::cps) {
    if (runs_as_scheme(language)) return cps::of_scheme(read_program(source.text(), language, options));
    require_functional(language, "`inspect`");
    return cps::of_core(read_program(source.text(), language, options));
  }
  if (language == Language::scheme) {
    // A syntax error says more than a refusal.
    static_cast<void>(read_program(source.text(), language, options));
    throw Failure::bad_input(say::inspects_little_of_scheme());
  }
  if (aspect != Aspect::core && language != Language::constructors) require_functional(language, "`inspect`");
  if (aspect == Aspect::tokens) return token_listing(source, language);
  if (aspect == Aspect::core)
    return to_text(respell_names(tree_in(source.text(), language, options).term, k::as_a_name)) + "\n";
  if (language == Language::lisp) return inspect_lisp(source, aspect, options, locale);

  const Program program = tree_in(source.text(), language, as_written(options));
  if (aspect == Aspect::identifiers) return identifier_listing(source, program.identifiers, locale);
  if (aspect == Aspect::ast) return constructor_form(program.term) + "\n";
  return line_in(language, aspect == Aspect::indices ? with_indices(program.term) : with_names(program.term));
}

std::string substituted_text(std::string_view text, Symbol name, std::string_view value, Language language,
                             const ReadOptions& options) {
  if (language != Language::lisp) {
    const auto term_in = [&](std::string_view part) {
      return tree_in(part, language, as_written(options)).term;
    };
    return line_in(language, substitute(term_in(text), name, term_in(value)));
  }
  lisp::Forms forms = forms_in(text, options);
  const lisp::Forms values = forms_in(value, options);
  if (values.size() > 1)
    throw Failure::bad_input(
        {say::expected(say::the_end(), quote(lisp::to_text(values[1]))), values[1].span});
  lisp::substitute(forms, name, values[0]);
  return text_of(forms);
}

}  // namespace kmachine
