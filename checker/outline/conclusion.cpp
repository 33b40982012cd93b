#include "checker/outline/conclusion.hpp"

#include <algorithm>

#include "text/unicode.hpp"
#include "text/words.hpp"

// conclusion → (noun | verb) link* (expression '=')? literal
// A noun is enough by itself. A verb needs the program for its subject, or to open its clause.

namespace kmachine::check {
namespace {

using enum k::TokenKind;

constexpr std::string_view nouns = "resultado result respuesta answer r";
constexpr std::string_view verbs =
    "valor value vale evalúa evalua evaluates reduce reduces da sale queda regresa devuelve retorna returns "
    "yields gives "
    "obtenemos obtiene get termina ends concluye";
constexpr std::string_view links =
    "es is fue son a en con in to with de del of el la the un una como que se nos entonces igual final valor "
    "value "
    "resultado result número numero : = →";
constexpr std::string_view programs =
    "programa program expresión expresion expression ejecución ejecucion evaluación evaluacion máquina "
    "maquina machine "
    "evaluar ejecutar ejercicio todo";
constexpr std::string_view openers =
    "tanto así asi que entonces finalmente final y se nos so hence thus therefore we it , ∴";
constexpr std::string_view hedges =
    "si if sin without sería seria habría habria hubiera daría daria would vez lugar instead cuando when "
    "aunque";
constexpr std::string_view negations = "no not ni";

bool is_in(const Word& word, std::string_view list) { return is_among(ascii_lowercase(word.text), list); }

bool names_the_program(const Word& word) {
  return is_in(word, programs) ||
         (word.is_name() && word.text.size() > 1 && word.text[0] == 'p' && looks_like_a_name(word.text));
}

std::optional<std::string> literal_at(Words words, std::size_t at) {
  if (at >= words.size()) return std::nullopt;
  if (words[at].is_literal()) return std::string(words[at].text);
  if (words[at].is(Op::subtract) && word_at(words, at + 1).is(number))
    return "-" + std::string(words[at + 1].text);
  if (is_in(words[at], "verdadero falso")) return is_in(words[at], "falso") ? "false" : "true";
  return std::nullopt;
}

/// A condition reaches to the end of its sentence, and a negation only to the next "y".
bool is_hedged(Words said) {
  bool is_negated = false;
  for (const Word& word : said) {
    if (is_in(word, hedges)) return true;
    is_negated = is_in(word, negations) || (is_negated && !is_in(word, "y and así so"));
  }
  return is_negated;
}

std::optional<StatedResult> result_after_cue(Words sentence, std::size_t cue) {
  std::size_t at = cue + 1;
  bool has_subject =
      std::any_of(sentence.begin(), sentence.begin() + static_cast<std::ptrdiff_t>(cue), names_the_program);
  for (; at < sentence.size() && (is_in(sentence[at], links) || names_the_program(sentence[at])); ++at)
    has_subject = has_subject || names_the_program(sentence[at]);
  // "Result: n = 3" speaks of a variable.
  if (word_at(sentence, at).is_name() && word_at(sentence, at + 1).is(Op::equal)) return std::nullopt;
  // "Obtenemos 1 + 6 = 7"
  for (std::size_t ahead = at;
       ahead < sentence.size() && !sentence[ahead].is_prose() && !sentence[ahead].is(comma); ++ahead) {
    if (sentence[ahead].is(Op::equal) && literal_at(sentence, ahead + 1)) at = ahead + 1;
  }
  const std::optional<std::string> value = literal_at(sentence, at);
  if (!value) return std::nullopt;

  const Word& next = word_at(sentence, at + (value->starts_with('-') ? 2 : 1));
  const bool ends_there = next.is(end_of_text) || next.is(comma) || next.is(dot) || next.is(Op::sequence) ||
                          next.is(unknown_character) || (next.is(open_paren) && next.gap != Gap::none) ||
                          is_in(next, "y and porque because pues ya que como which");
  const bool is_plain = !is_hedged(sentence.first(at)) && !is_in(next, "si if");
  const bool opens_clause = cue == 0 || (is_in(sentence[cue - 1], openers) && cue < 5);
  return StatedResult{*value, sentence,
                      ends_there && is_plain && (is_in(sentence[cue], nouns) || has_subject || opens_clause)};
}

void add_results_in(Words line, std::vector<StatedResult>& results) {
  for (std::size_t begin = 0, end = 0; begin < line.size(); begin = ++end) {
    while (end < line.size() && !(line[end].is(dot) && word_at(line, end + 1).gap != Gap::none)) ++end;
    const Words sentence = line.subspan(begin, end - begin);
    for (std::size_t at = 0; at < sentence.size(); ++at) {
      if (!is_in(sentence[at], nouns) && !is_in(sentence[at], verbs)) continue;
      if (std::optional<StatedResult> result = result_after_cue(sentence, at))
        results.push_back(std::move(*result));
    }
  }
}

}  // namespace

std::vector<StatedResult> results_stated_after(const Entry& last) {
  constexpr std::size_t longest_line = 300;
  std::vector<StatedResult> results;
  add_results_in(last.clause.remark.first(std::min(last.clause.remark.size(), longest_line)), results);
  for (const Words line : last.text_after)
    add_results_in(line.first(std::min(line.size(), longest_line)), results);
  return results;
}

}  // namespace kmachine::check
