#include "checker/outline/definitions.hpp"

#include <algorithm>

#include "checker/outline/brackets.hpp"
#include "checker/outline/environments.hpp"
#include "checker/outline/extent.hpp"
#include "checker/outline/vocabulary.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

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
      "renombramos renombremos renombraremos abreviamos abrevio abreviaremos nombramos tomamos con donde let "
      "define call write where with");
}

bool is_defining_sign(const Word& word) {
  return word.is(Op::equal) || word.is(Op::assign) || word.role == Role::defines ||
         word.role == Role::restates;
}

/// Whether a word that is being defined could come right after `words[at - 1]`.
bool may_start_definition(Words words, std::size_t at) {
  if (at == 0) return true;
  const Word& before = words[at - 1];
  // "si v = true" is a condition.
  if (is_one_of(before, "si cuando when")) return false;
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

/// The body and what follows, if `words[at]` is defined by a sentence: "Sea l la expresión …", "Let l be …".
Words body_after_sentence(Words words, std::size_t at, bool continues_one) {
  static const std::array box{Word{{empty_stack, "□"}}};
  const bool is_joined = continues_one && (is_among(words[at - 1].text, "y and") || words[at - 1].is(comma));
  // "Denotamos por e1 …", "Definimos a e1 como …"
  const bool is_introduced =
      introduces_a_name(words[at - 1]) ||
      (at > 1 && is_among(words[at - 1].text, "a por by") && introduces_a_name(words[at - 2]));
  if ((!is_introduced && !is_joined) || at + 2 >= words.size() || !looks_like_a_name(words[at].text))
    return {};
  if (!is_one_of(words[at + 1], "como as be al la el es is for igual") &&
      (is_joined || !is_among(words[at + 1].text, "a :")))
    return {};
  std::size_t start = at + 2;
  for (; start < words.size() &&
         (words[start].is_prose() || words[start].is(colon) || word_at(words, start + 1).is_prose());
       ++start) {
    if (is_one_of(words[start], "vacía vacia empty")) return box;
    if (!words[start].is_prose() && !words[start].is(colon) && !is_among(words[start].text, "a y e to"))
      break;
  }
  // "donde P es la pila y m un marco" only says what kind of thing each is.
  const Words code = words.subspan(start, length_of_code(words.subspan(start)).most);
  const bool is_only_words =
      std::all_of(code.begin(), code.end(),
                  [](const Word& word) { return word.is(name) || word.is(dot) || word.is(comma); }) &&
      (code.empty() || is_among(code[0].text, "y e o a and . ,"));
  return is_only_words || may_be_defined_at(words, start) ? Words{} : words.subspan(start);
}

// In the middle of a body, `b = c` is a comparison unless it is set apart from what came before.
bool starts_another(Words words, std::size_t at, bool in_a_sentence) {
  const Word& before = words[at - 1];
  if (before.is(comma) || before.is_prose() || words[at].is_of_cek) return true;
  if (is_among(before.text, "y e and")) return in_a_sentence || before.gap >= Gap::wide;
  return words[at].gap >= Gap::wide &&
         (before.ends_operand() || before.is(empty_stack) || before.is(Op::sequence));
}

/// The commas of a stack do not end it, as they do an expression.
std::size_t length_of_body(Words body) {
  const std::size_t as_stack = length_of_evident_stack(body).value_or(0);
  std::size_t length = std::max(as_stack, length_of_code(body).least);
  // "Sean e1 = 1 + 2 y", with the next definition on the line below. Only a function could be applied to it.
  if (length > 1 && is_among(body[length - 1].text, "y e and")) {
    const Word& last = body[length - 1];
    const Word& before = body[length - 2];
    const bool is_bound_here =
        std::any_of(body.begin(), body.begin() + static_cast<std::ptrdiff_t>(length) - 1,
                    [&](const Word& word) { return word.text == last.text; });
    const bool may_be_an_argument =
        last.gap < Gap::edge && (before.is(name) || before.closes()) && (last.is_variable || is_bound_here);
    if ((before.ends_operand() || before.is(empty_stack)) && !may_be_an_argument && as_stack != length)
      --length;
  }
  while (length > 1 && body[length - 1].separates_frames()) --length;
  return length;
}

}  // namespace

bool may_be_defined_at(Words words, std::size_t at) {
  if (!words[at].is(name) || at + 1 == words.size() || !is_defining_sign(words[at + 1])) return false;
  if (words[at].is_of_cek && length_of_environment(words.subspan(at + 2)) > 0) return true;
  const bool is_clear = at == 0 || looks_like_a_name(words[at].text) || words[at].gap >= Gap::wide ||
                        introduces_a_name(words[at - 1]);
  return is_clear && may_start_definition(words, at);
}

namespace {

/// Each body so far runs to the end of the words; it ends at the next head, or where its expression does.
void end_bodies(std::vector<Definition>& found, const std::vector<std::size_t>& heads, Words words) {
  for (std::size_t index = 0; index < found.size(); ++index) {
    Words& body = found[index].body;
    if (index + 1 < found.size() && &body.back() == &words.back()) {
      body = body.first(body.size() - std::min(body.size(), words.size() - heads[index + 1]));
      if (body.size() > 1 && body.back().is(kw_let)) body = body.first(body.size() - 1);
      if (body.size() > 1 && is_among(body.back().text, "y e and")) body = body.first(body.size() - 1);
    }
    const std::size_t as_environment = found[index].name.is_of_cek ? length_of_environment(body) : 0;
    const Word& next = word_at(body, as_environment);
    const bool ends_there = as_environment > 0 && (!next.opens() || next.gap != Gap::none) &&
                            !next.is(unknown_character) &&
                            (!next.is(operator_symbol) || next.is(Op::sequence));
    const std::size_t length = ends_there ? as_environment : length_of_body(body);
    found[index].may_go_on = word_at(body, length).starts_unknown_command();
    body = body.first(length);
  }
}

bool starts_code(Words words, std::size_t at) {
  if (words[at].is(lambda)) return true;
  return words[at].is_keyword() && at + 2 < words.size() && !may_be_defined_at(words, at + 1) &&
         !is_among(words[at + 2].text, "be as");
}

}  // namespace

std::vector<Definition> definitions_in(Words words) {
  std::vector<Definition> found;
  std::vector<std::size_t> heads;
  bool looks_back = false;
  bool in_code = false;
  Outside outside;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const Word& word = words[at];
    looks_back = looks_back || is_one_of(word, "donde where");
    const bool is_outside = outside.has(words, at);
    const bool is_free = found.empty() ? !in_code : is_outside && starts_another(words, at, heads[0] > 0);
    Words body = is_free && may_be_defined_at(words, at) ? words.subspan(at + 2) : Words{};
    const bool may_be_a_sentence =
        at > 0 && (found.empty() ? !in_code : is_outside && (heads[0] > 0 || words[at - 1].is_prose()));
    if (body.empty() && may_be_a_sentence && word.is(name))
      body = body_after_sentence(words, at, !found.empty() || at == 1);
    if (!body.empty() && word.is_name()) {
      found.push_back({word, body, looks_back});
      heads.push_back(at);
      at = &body.back() == &words.back() ? words.size() - body.size() - 1 : at + 1;
      outside = {};
      continue;
    }
    in_code = !word.is_prose() && (in_code || starts_code(words, at));
  }

  end_bodies(found, heads, words);
  std::erase_if(found, [](const Definition& definition) { return definition.body.empty(); });
  return found;
}

}  // namespace kmachine::check
