#include "syntax/scheme/data.hpp"

#include <algorithm>
#include <unordered_set>

#include "syntax/literals.hpp"
#include "syntax/messages.hpp"
#include "syntax/nesting.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/keywords.hpp"
#include "syntax/scheme/messages.hpp"
#include "syntax/scheme/omissions.hpp"
#include "syntax/scheme/terms.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::scheme {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";
constexpr std::string_view word_enders = " \t\n\f()[]{}\";'`,";

/// The curly quotes are what a PDF or a word processor makes of the straight one.
constexpr auto marks =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"'", "quote"},
                                                                  {"`", "quasiquote"},
                                                                  {",@", "unquote-splicing"},
                                                                  {",", "unquote"},
                                                                  {"’", "quote"},
                                                                  {"‘", "quote"}});

class DataReader {
 public:
  DataReader(std::string_view text, std::size_t from, std::size_t integer_bits, Origin origin)
      : text_(text), at_(from), integer_bits_(integer_bits), origin_(origin) {}

  // data ::= (prompt? datum)*
  Data all() && {
    bool has_prompts = false;
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
      if (origin_ == Origin::program && at_prompt()) {
        has_prompts = true;
        ++at_;
        skip_blanks();
        if (at_ == text_.size() || at_prompt()) continue;
      } else if (has_prompts && !at_code()) {
        skip_answer();
        continue;
      }
      const Term& form = data_.forms.emplace_back(datum());
      if (form.is(Op::cons) && is_symbol(form.first(), "define") && form.second().is(Op::cons))
        note_definition(form.second().first());
    }
    return std::move(data_);
  }

 private:
  [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
  [[nodiscard]] bool at_one_of(std::string_view characters) const {
    return at_ < text_.size() && characters.find(text_[at_]) != std::string_view::npos;
  }
  [[nodiscard]] Span since(std::size_t start) const {
    return origin_ == Origin::library ? Span{} : Span::of(start, at_ - start);
  }
  [[noreturn]] void refuse(const Message& message, std::size_t start) const {
    throw Failure::bad_input({message, since(start)});
  }
  /// The note at the very end tells a prompt to wait for more.
  [[noreturn]] void refuse_unclosed(Span opener, std::string_view lacking) const {
    const Span end = Span::of(text_.find_last_not_of(" \t\n") + 1, 0);
    throw Failure::bad_input({say::never_closed(quote(text_.substr(opener.begin, opener.end - opener.begin))),
                              opener,
                              {},
                              {{say::still_open_here(quote(lacking)), end}}});
  }

  // Pasted sessions.

  [[nodiscard]] bool at_line_start() const {
    const std::size_t before = at_ == 0 ? std::string_view::npos : text_.find_last_not_of(" \t", at_ - 1);
    return before == std::string_view::npos || text_[before] == '\n';
  }

  /// A `>` that is all of the text is the procedure.
  [[nodiscard]] bool at_prompt() const {
    const bool stands_alone = rest().size() == 1 || !is_plain_symbol(rest().substr(0, 2));
    return at_one_of(">") && stands_alone && at_line_start() &&
           (!data_.forms.empty() || rest().find_first_not_of(" \t\n", 1) != std::string_view::npos);
  }

  /// Code with no prompt starts with a known name. An answer is a value, or a message.
  [[nodiscard]] bool at_code() const {
    const std::size_t start = std::min(text_.find_first_not_of(openers, at_), text_.size());
    const std::string_view word = text_.substr(start, text_.find_first_of(word_enders, start) - start);
    return (start > at_ || !at_line_start()) &&
           (defined_.contains(std::string(word)) || keyword_named(word) != nullptr ||
            built_in_value(Symbol(word), {}));
  }

  void skip_answer() {
    const std::size_t start = at_;
    skip_line();
    if (data_.warnings.empty())
      data_.warnings.push_back(warning_at(since(start), say::taken_for_an_answer()));
  }

  void note_definition(const Term& head) {
    const Term* name = &head;
    while (name->is(Op::cons)) name = &name->first();
    if (name->is(Kind::symbol)) defined_.emplace(name->text());
  }

  // What lies between data.

  void skip_line() { at_ = std::min(text_.find('\n', at_), text_.size()); }

  void skip_blanks() {
    while (true) {
      if (at_one_of(" \t\n\f")) {
        ++at_;
      } else if (at_one_of(";") || rest().starts_with("#lang ") || rest().starts_with("#!/") ||
                 rest().starts_with("#!r6rs") || rest().starts_with("#reader")) {
        skip_line();
      } else if (rest().starts_with("#|")) {
        skip_block_comment();
      } else if (rest().starts_with("#;")) {
        skip_datum();
      } else {
        return;
      }
    }
  }

  void skip_block_comment() {
    const Span opener = Span::of(at_, 2);
    at_ += 2;
    for (std::size_t open = 1; open > 0;) {
      if (at_ >= text_.size()) refuse_unclosed(opener, "|#");
      const bool opens = rest().starts_with("#|");
      const bool closes = rest().starts_with("|#");
      open = open + (opens ? 1 : 0) - (closes ? 1 : 0);
      at_ += opens || closes ? 2 : 1;
    }
  }

  /// What is commented out may use anything that Scheme has.
  void skip_datum() {
    const NestingLevel level(depth_, Span::of(at_, 2));
    const bool was_in_comment = std::exchange(in_comment_, true);
    datum_after("#;");
    in_comment_ = was_in_comment;
  }

  // datum ::= list | mark datum | string | word
  Term datum() {
    const std::size_t start = at_;
    const NestingLevel level(depth_, Span::of(at_, 1));
    if (at_one_of(openers)) return list();
    if (at_one_of(closers)) refuse(say::nothing_to_close(quote(text_.substr(at_++, 1))), start);
    for (const auto& [mark, word] : marks) {
      if (!rest().starts_with(mark)) continue;
      const Term marked = datum_after(mark);
      return list_of(std::array{Term::symbol(std::string(word), since(start)), marked}, since(start));
    }
    if (at_one_of("\"") || rest().starts_with("“")) {
      std::string text = at_one_of("\"") ? delimited("\"", "\"") : delimited("“", "”");
      return Term::string(std::move(text), since(start));
    }
    if (!at_one_of("|")) return word();
    std::string text = delimited("|", "|");
    return Term::symbol(std::move(text), since(start));
  }

  Term datum_after(std::string_view mark) {
    const Span place = Span::of(at_, mark.size());
    at_ += mark.size();
    skip_blanks();
    if (at_ == text_.size() || at_one_of(closers))
      throw Failure::bad_input({say::nothing_after(quote(mark)), place});
    return datum();
  }

  // list ::= "(" datum* ")" | "(" datum+ "." datum ")"
  Term list() {
    const std::size_t start = at_++;
    lacking_.insert(lacking_.begin(), closers[openers.find(text_[start])]);
    std::vector<Term> items;
    Term tail;
    for (skip_blanks(); !at_one_of(closers); skip_blanks()) {
      if (at_ == text_.size()) refuse_unclosed(Span::of(start, 1), lacking_);
      const bool at_dot = rest().substr(0, rest().find_first_of(word_enders)) == ".";
      if (tail || (at_dot && items.empty()))
        throw Failure::bad_input({say::misplaced_dot(), Span::of(at_, 1)});
      at_dot ? void(tail = datum_after(".")) : items.push_back(datum());
    }
    if (text_[at_] != lacking_.front()) {
      throw Failure::bad_input({say::expected(quote(lacking_.substr(0, 1)), quote(text_.substr(at_, 1))),
                                Span::of(at_, 1),
                                {},
                                {{say::opened_here(quote(text_.substr(start, 1))), Span::of(start, 1)}}});
    }
    ++at_;
    lacking_.erase(0, 1);
    return list_of(items, since(start), tail ? tail : Term::nil(since(start)));
  }

  std::string delimited(std::string_view opener, std::string_view closer) {
    constexpr std::string_view escapes = "nt\"\\|'";
    constexpr std::string_view meanings = "\n\t\"\\|'";
    const Span place = Span::of(at_, opener.size());
    std::string text;
    for (at_ += opener.size(); !rest().starts_with(closer);) {
      if (at_ + (at_one_of("\\") ? 1 : 0) >= text_.size()) refuse_unclosed(place, closer);
      const std::size_t start = at_;
      const bool is_escape = at_one_of("\\");
      at_ += is_escape ? 1 : 0;
      const std::string_view character = first_characters(rest(), 1);
      at_ += character.size();
      const std::size_t escape = escapes.find(character[0]);
      if (is_escape && escape == std::string_view::npos && !in_comment_)
        refuse(say::unknown_escape(quote(text_.substr(start, at_ - start))), start);
      if (character != "\n" && character != "\t") require_printable(character, start);
      text += is_escape && !in_comment_ ? meanings.substr(escape, 1) : character;
    }
    at_ += closer.size();
    return text;
  }

  void require_printable(std::string_view text, std::size_t start) const {
    if (printable(text) != text) refuse(say::control_character(), start);
  }

  // word ::= integer | boolean | symbol
  Term word() {
    const std::size_t start = at_;
    if (rest().starts_with("#\\") && rest().size() > 2) at_ += 3;
    at_ = std::min(text_.find_first_of(word_enders, at_), text_.size());
    // Substitution renames `x` to `x'`, and a trace should read back.
    const std::size_t after_primes = std::min(text_.find_first_not_of('\'', at_), text_.size());
    if (after_primes == text_.size() ||
        std::string_view(" \t\n)]}").find(text_[after_primes]) != std::string_view::npos)
      at_ = after_primes;
    const std::string word = with_plain_dashes(text_.substr(start, at_ - start));
    if (is_among(word, "#t #true #T #f #false #F"))
      return Term::boolean(word[1] == 't' || word[1] == 'T', since(start));
    const bool marks_what_follows = word[0] == '#' && !word.starts_with("#\\") && at_one_of("(['`,");
    if (in_comment_) return marks_what_follows ? datum() : Term::nil();

    if (is_integer_literal(word))
      return Term::integer(integer_literal(word, since(start), integer_bits_), since(start));
    if (word == ".") refuse(say::misplaced_dot(), start);
    require_printable(word, start);
    const Message omission = omission_written(marks_what_follows ? word + text_[at_] : word);
    if (!omission.empty() && !(origin_ == Origin::chain && word.starts_with("#<"))) refuse(omission, start);
    return Term::symbol(word, since(start));
  }

  std::string_view text_;
  std::size_t at_;
  std::size_t integer_bits_;
  Origin origin_;
  std::size_t depth_ = 0;
  std::string lacking_;  // the closers of the open lists, innermost first
  bool in_comment_ = false;
  std::unordered_set<std::string> defined_;
  Data data_;
};

}  // namespace

Data read_data(std::string_view text, std::size_t from, std::size_t integer_bits, Origin origin) {
  return DataReader(text, from, integer_bits, origin).all();
}

Elements elements_of(const Term& list) {
  std::vector<Term> items;
  const Term* rest = &list;
  for (; rest->is(Op::cons); rest = &rest->second()) items.push_back(rest->first());
  return {std::move(items), *rest};
}

std::string_view mark_of(const Term& datum) {
  if (!datum.is(Op::cons) || !datum.second().is(Op::cons) || !datum.second().second().is(Kind::nil))
    return {};
  const auto* found = std::find_if(marks.begin(), marks.end(),
                                   [&](const auto& mark) { return is_symbol(datum.first(), mark.second); });
  return found == marks.end() ? "" : found->first;
}

bool is_plain_symbol(std::string_view text) {
  const std::string_view unprimed = text.substr(0, text.find_last_not_of('\'') + 1);
  return !unprimed.empty() && text != "." && unprimed.find_first_of(word_enders) == std::string_view::npos &&
         text[0] != '|' && omission_written(text).empty();
}

}  // namespace kmachine::scheme
