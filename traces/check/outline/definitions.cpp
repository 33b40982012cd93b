#include "traces/check/outline/definitions.hpp"

#include <algorithm>

#include "syntax/unicode.hpp"
#include "syntax/words.hpp"
#include "traces/check/outline/extent.hpp"
#include "traces/check/outline/vocabulary.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

bool is_one_of(const Word& word, std::string_view words) {
  return is_among(ascii_lowercase(word.text), words);
}

bool introduces_a_name(const Word& word) {
  return is_one_of(
      word,
      "sea sean definimos definamos defino llamamos llamemos llamaremos llamo llamar denotamos denotemos "
      "renombramos renombremos abreviamos con donde let define call write where with");
}

bool is_defining_sign(const Word& word) {
  return word.is(Op::equal) || word.is(Op::assign) || word.role == Role::defines ||
         word.role == Role::restates;
}

/// Whether a word that is being defined could come right after `words[at - 1]`.
bool may_start_definition(Words words, std::size_t at) {
  if (at == 0) return true;
  const Word& before = words[at - 1];
  if (before.is(kw_let))
    return std::none_of(words.begin() + static_cast<std::ptrdiff_t>(at), words.end(),
                        [](const Word& word) { return word.is(kw_in); });
  if (before.is_keyword() && !before.is(kw_with)) return false;
  if (before.is(operator_symbol) || before.is(open_paren) || before.is(open_bracket) || before.is(bar) ||
      before.is(lambda)) {
    return at == 1 && !before.is(open_bracket) && words[at].gap != Gap::none;  // a bullet
  }
  return !before.is_direction() && (words[at].gap != Gap::none || before.is(comma));
}

/// Where the body starts, if `words[at]` is defined by a sentence: "Sea l la expresión …", "Let l be …".
std::optional<std::size_t> body_after_sentence(Words words, std::size_t at) {
  if (at == 0 || !introduces_a_name(words[at - 1]) || at + 2 >= words.size() ||
      !looks_like_a_name(words[at].text))
    return std::nullopt;
  if (!is_one_of(words[at + 1], "como as be a al la el es is for : igual")) return std::nullopt;
  const Words code = longest_code(words.subspan(at + 2));
  return code.empty() || may_be_defined_at(code, 0)
             ? std::nullopt
             : std::optional(static_cast<std::size_t>(code.data() - words.data()));
}

// In the middle of a body, `b = c` is a comparison unless it is set apart from what came before.
bool starts_another(Words words, std::size_t at, bool in_a_sentence) {
  const Word& before = words[at - 1];
  if (before.is(comma) || before.is_prose()) return true;
  if (is_among(before.text, "y e and")) return in_a_sentence || before.gap >= Gap::wide;
  return words[at].gap >= Gap::wide &&
         (before.ends_operand() || before.is(empty_stack) || before.is(Op::sequence));
}

/// The commas of a stack do not end it, as they do an expression.
std::size_t length_of_body(Words body) {
  const std::size_t as_stack = length_of_evident_stack(body).value_or(0);
  std::size_t length = std::max(as_stack, length_of_code(body).least);
  while (length > 1 && body[length - 1].separates_frames()) --length;
  return length;
}

}  // namespace

bool may_be_defined_at(Words words, std::size_t at) {
  if (!words[at].is(name) || at + 1 == words.size() || !is_defining_sign(words[at + 1])) return false;
  const bool is_clear = at == 0 || looks_like_a_name(words[at].text) || words[at].gap >= Gap::wide ||
                        introduces_a_name(words[at - 1]);
  return is_clear && may_start_definition(words, at);
}

std::vector<Definition> definitions_in(Words words) {
  std::vector<Definition> found;
  std::vector<std::size_t> heads;
  bool looks_back = false;
  bool in_code = false;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const Word& word = words[at];
    looks_back = looks_back || is_one_of(word, "donde where");
    const bool is_free = found.empty() ? !in_code : depth == 0 && starts_another(words, at, heads[0] > 0);
    std::optional<std::size_t> body =
        is_free && may_be_defined_at(words, at) ? std::optional(at + 2) : std::nullopt;
    if (!body && at > 0 && (found.empty() ? !in_code : depth == 0 && words[at - 1].is_prose()) &&
        word.is(name))
      body = body_after_sentence(words, at);
    if (body && word.is_name()) {
      found.push_back({word, words.subspan(*body), looks_back});
      heads.push_back(at);
      at = *body - 1;
      depth = 0;
      continue;
    }
    if (word.opens()) ++depth;
    if (word.closes() && depth > 0) --depth;
    in_code = !word.is_prose() &&
              (in_code || ((word.is_keyword() && at + 2 < words.size() && !may_be_defined_at(words, at + 1) &&
                            !is_among(words[at + 2].text, "be as")) ||
                           word.is(lambda)));
  }

  for (std::size_t index = 0; index < found.size(); ++index) {
    Words& body = found[index].body;
    if (index + 1 < found.size()) {
      body = {body.data(), std::max(body.data(), words.data() + heads[index + 1])};
      if (body.size() > 1 && is_among(body.back().text, "y e and")) body = body.first(body.size() - 1);
    }
    body = body.first(length_of_body(body));
  }
  std::erase_if(found, [](const Definition& definition) { return definition.body.empty(); });
  return found;
}

}  // namespace kmachine::check
