#include "checker/models.hpp"
#include "playground/requests.hpp"
#include "stepper/quiz.hpp"
#include "syntax/print/text.hpp"
#include "teaching/exercise.hpp"
#include "teaching/sheet.hpp"

// "Practise". The page keeps only the student's moves, and the quiz is played again from the start for each.

namespace kmachine::playground {
namespace {

constexpr std::size_t quiz_columns = 72;

Json question_of(Quiz& quiz, std::string_view reached_by) {
  const Line line = quiz.question(quiz_columns);
  Json definitions = Json::array();
  for (const Definition& definition : line.definitions)
    definitions.push_back(to_text(definition.whole(), Charset::unicode));
  return {{"definitions", std::move(definitions)},
          {"state", to_text(line.pieces, Charset::unicode)},
          {"reachedBy", reached_by}};
}

Json sentences_of(const std::vector<Message>& messages, const Request& request) {
  Json sentences = Json::array();
  for (const Message& message : messages) sentences.push_back(request.words(message));
  return sentences;
}

Quiz::Reply play(Quiz& quiz, const Json& move) {
  if (move.at("kind") == "answer") return quiz.answer(move.at("text"));
  return move.at("kind") == "hint" ? quiz.hint() : quiz.reveal();
}

}  // namespace

Json answer_example(const Request& request) {
  teach::ExerciseRequest wanted = teach::exercise_on(subject_in(request));
  wanted.fewest_steps = 1;
  return {{"program", teach::assigned_text(teach::make_exercises(wanted).front(), wanted.subject)}};
}

Json answer_quiz(const Request& request) {
  const Json& fields = request.fields;
  teach::ExerciseRequest wanted =
      teach::exercise_on(subject_in(request), fields.at("use").get<std::string>());
  wanted.seed = fields.at("seed");
  const Term program = teach::make_exercises(wanted).front();

  const check::CheckOptions options = wanted.subject.options();
  Quiz quiz(State::initial(program),
            {.page = teach::page_for(wanted.subject, {.audience = {request.locale()}}),
             .run = {check::semantics_of(options), page_limits},
             .view = options.view});
  Json states = Json::array({question_of(quiz, "start")});
  Quiz::Reply last;
  for (const Json& move : fields.at("moves")) {
    if (quiz.is_over()) break;
    last = play(quiz, move);
    if (last.has_moved) states.push_back(question_of(quiz, move.at("kind").get<std::string>()));
  }

  constexpr std::array verdicts{"none", "right", "wrong"};
  return {{"program", teach::assigned_text(program, wanted.subject)},
          {"states", std::move(states)},
          {"verdict", verdicts.at(static_cast<std::size_t>(last.verdict))},
          {"sentences", sentences_of(last.sentences, request)},
          {"schema", last.schema},
          {"tally", sentences_of(quiz.tally(), request)},
          {"result", quiz.is_over() ? Json(quiz.result()) : Json()}};
}

}  // namespace kmachine::playground
