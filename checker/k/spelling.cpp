#include <bitset>

#include "checker/k/model.hpp"
#include "checker/outline/brackets.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/limits.hpp"
#include "syntax/substitution.hpp"
#include "syntax/work.hpp"
#include "text/words.hpp"

// Whether some words spell a given term, with their brackets, separators and types ignored. Every value,
// name, operator and hole of the term must be there, in order, and nothing else. Each function takes the
// places where its term may start, and gives the places where it can then end.
//
//   operation → name operand+ | name? operand symbol operand | operand+, if it is a frame or needs no symbol
//   let       → 'let' e x e | 'let' x e e
//   handler   → 'catch' e e | 'try'? e 'catch' e | 'handle' e x e
//   stack     → frame* ('□' | name)?, or the other way round

namespace kmachine::check {
namespace {

using enum k::TokenKind;

constexpr std::size_t most_words = 255;
using Places = std::bitset<most_words + 1>;

bool says_nothing(const Word& word) {
  return word.opens() || word.closes() || word.is(comma) || word.is(dot) || word.is(colon) ||
         word.is(Op::sequence) || word.is(arrow) || word.is(double_arrow) || word.is(kw_then) ||
         word.is(kw_else) || word.is(kw_in) || word.is(kw_end) || word.is(kw_with) ||
         (word.is(name) && !word.is_variable && is_among(word.text, "Nat Bool Int Cont nat bool int num"));
}

/// `x:T`, `letcc[T]` or `raise[T]`
bool is_a_type(Words words, std::size_t at) {
  if (at < 2 || !words[at].is(name)) return false;
  if (words[at - 1].is(colon)) return words[at - 2].is_variable;
  return words[at - 1].is(open_bracket) && (words[at - 2].is(kw_letcc) || words[at - 2].is_word("raise"));
}

/// Beside an operand with no bracket between, as in `(- 2)`, only the rest of the line tells a hole from a
/// sign.
bool may_be_a_hole(Words words, std::size_t at) {
  const bool is_an_operand = at > 0 && (words[at - 1].is(comma) || word_at(words, at + 1).is(comma)) &&
                             !words[at - 1].is(Op::sequence) &&
                             (words[at - 1].is(open_paren) || word_at(words, at + 1).is(close_paren));
  return is_hole(words, at) || words[at].is(Op::subtract) || (words[at].is(empty_stack) && is_an_operand);
}

class Speller {
 public:
  Speller(Words words, const Glossary& glossary, std::size_t& effort) : glossary_(glossary), effort_(effort) {
    spend_work(words.size());
    for (std::size_t at = 0; at < words.size() && words_.size() <= most_words; ++at) {
      if (!says_nothing(words[at]) && !is_a_type(words, at))
        words_.push_back({&words[at], may_be_a_hole(words, at)});
    }
  }

  bool spells(const Term& term) {
    return words_.size() <= most_words && any(term, Places(1)).test(words_.size());
  }

 private:
  struct Said {
    const Word* word;
    bool is_hole;
  };

  template <class Test>
  [[nodiscard]] Places take(const Places& from, Test is_wanted) const {
    Places after;
    for (std::size_t at = 0; at < words_.size(); ++at) {
      if (from.test(at) && is_wanted(words_[at])) after.set(at + 1);
    }
    return after;
  }
  template <class What>
  [[nodiscard]] Places token(const Places& from, What what) const {
    return take(from, [&](const Said& said) { return said.word->is(what); });
  }
  [[nodiscard]] Places word(const Places& from, std::string_view spellings) const {
    return take(from, [&](const Said& said) { return is_among(said.word->text, spellings); });
  }
  [[nodiscard]] Places variable(const Places& from, const Term& named) const {
    return take(from, [&](const Said& said) { return said.word->text == named.name().text(); });
  }

  Places any(const Term& term, const Places& from) {
    if (from.none() || effort_ == 0) return {};
    --effort_;
    spend_work(4 + words_.size() / 2);
    const Places named = take(
        from, [&](const Said& said) { return said.word->is(name) && stands_for(said.word->text, term); });
    return named | written_out(term, from);
  }

  bool stands_for(std::string_view name, const Term& term) {
    const Words definition = glossary_.definition(name);
    if (const Term meaning = glossary_.meaning(name)) {
      // A recursive function goes by its name after `fix` has unrolled it too.
      if (alpha_equivalent(meaning, term) || (meaning.is(Kind::fix) && term.is(Kind::lambda) &&
                                              alpha_equivalent(instantiate(meaning, meaning), term)))
        return true;
    }
    return definition.size() > 1 && Speller(definition, glossary_, effort_).spells(term);
  }

  Places written_out(const Term& term, const Places& from) {
    switch (term.kind()) {
      case Kind::integer: {
        const std::string digits = term.number().to_string();
        return digits[0] == '-' ? word(token(from, Op::subtract), digits.substr(1)) : word(from, digits);
      }
      case Kind::boolean: return token(from, term.truth() ? kw_true : kw_false);
      case Kind::variable: return variable(from, term);
      case Kind::error: return word(from, "error");
      case Kind::hole: return take(from, [](const Said& said) { return said.is_hole; });
      case Kind::operation: return operation(term, from);
      case Kind::lambda:
        return binder(term, token(from, lambda) | token(from, kw_fun) | word(from, "lam lambda"));
      case Kind::fix: return binder(term, word(from, "fix"));
      case Kind::letcc: return binder(term, token(from, kw_letcc));
      case Kind::conditional: return children(term, head(term, from, token(from, kw_if)));
      case Kind::let: return let(term, head(term, from, token(from, kw_let)));
      case Kind::try_catch: {
        const Places attempt =
            any(term.first(), head(term, from, token(from, kw_catch) | token(from, kw_try)));
        return any(term.second(), attempt | token(attempt | any(term.first(), from), kw_catch));
      }
      case Kind::handle: {
        const Places prefix =
            any(term.first(), head(term, from, token(from, kw_handle) | token(from, kw_try)));
        return binder(term, prefix | token(prefix | any(term.first(), from), kw_handle));
      }
      case Kind::continuation: return any(term.first(), word(from, "cont"));
      case Kind::empty_stack: return from | token(from, empty_stack);
      case Kind::stack:
        return glossary_.top == StackTop::left ? children(term, from)
                                               : any(term.first(), any(term.second(), from));
      default: return {};
    }
  }

  /// A frame may have no name.
  static Places head(const Term& term, const Places& from, const Places& named) {
    return term.is_frame() ? from | named : named;
  }

  Places children(const Term& term, Places at) {
    for (const Term& child : term.children()) at = any(child, at);
    return at;
  }

  /// `x.e`, where the `λ`s of several parameters may be written as one.
  Places binder(const Term& term, const Places& from) {
    if (from.none()) return {};
    const Places after = variable(from, term);
    const bool has_more = term.is(Kind::lambda) && term.body().is(Kind::lambda);
    return any(term.body(), after) | (has_more ? binder(term.body(), after) : Places());
  }

  Places let(const Term& term, const Places& from) {
    const Places named = variable(from, term);
    return binder(term, any(term.first(), from)) | children(term, named | token(named, Op::equal));
  }

  Places operation(const Term& term, const Places& from) {
    const Op op = term.op();
    Places named = token(from, op) | take(from, [&](const Said& said) {
                     return said.word->is(name) && operator_named(said.word->text) == op;
                   });
    // `f(a, b)` may have an `app` for each argument.
    if (op == Op::apply) named |= word(named, "app");
    const bool needs_no_name = term.is_frame() || op == Op::apply || op == Op::pair;
    const Places first = any(term.first(), needs_no_name ? from | named : named);
    if (term.children().size() == 1) return first;
    const Places before_symbol = needs_no_name ? first : first | any(term.first(), from);
    return any(term.second(),
               first | token(before_symbol, op) | word(before_symbol, describe(op).concrete.symbol.ascii));
  }

  const Glossary& glossary_;
  std::size_t& effort_;
  std::vector<Said> words_;
};

}  // namespace

bool KModel::is_spelt_by(const Term& part, Words words, const Glossary& glossary) const {
  // It is enough for any line that fits on a page, and it bounds the recursion.
  std::size_t effort = 1500;
  constexpr std::ptrdiff_t most_unmatched = 12;
  // Brackets that may nest past the parser's limit are not overlooked.
  return words.size() <= max_nesting && std::abs(open_brackets(words)) <= most_unmatched &&
         Speller(words, glossary, effort).spells(part);
}

}  // namespace kmachine::check
