#include "stepper/messages.hpp"
#include "stepper/quiz.hpp"
#include "stepper/stepper.hpp"
#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

class QuizDialogue final : public Dialogue {
 public:
  QuizDialogue(const State& start, const TraceOptions& options, const Host& host)
      : quiz_(start, options), page_(options.page), host_(host) {}

  void open() override {
    say(quiz_.welcome());
    ask();
  }

  [[nodiscard]] std::string prompt() const override { return "(next) "; }

  bool take(const std::string& line) override {
    const auto [word, rest] = split_command(line);
    const auto is = [&word = word, &rest = rest](std::string_view spellings) {
      return rest.empty() && is_among(word, spellings);
    };
    if (is("quit q salir") || quiz_.is_over()) {
      close();
      return false;
    }
    if (is("hint h pista")) {
      show(quiz_.hint());
    } else if (is("reveal r revelar")) {
      show(quiz_.reveal());
    } else if (word.empty() || is("help ? ayuda")) {
      say(quiz_.welcome());
    } else {
      show(quiz_.answer(line));
    }
    if (quiz_.is_over()) close();
    return !quiz_.is_over();
  }

  void close() override {
    if (quiz_.is_over()) host_.write(quiz_.result() + "\n");
    for (const Message& line : quiz_.tally()) say(line);
  }

  [[nodiscard]] std::vector<std::string> completions(std::string_view before) const override {
    if (!split_command(before).first.empty()) return {};
    return {"hint", "reveal", "quit"};
  }

 private:
  void say(const Message& message) const {
    host_.write(paragraph(printable(page_.prose(message)), 0, host_.window()));
  }

  void show(const Quiz::Reply& reply) {
    std::span<const Message> sentences = reply.sentences;
    if (reply.verdict == Quiz::Reply::Verdict::right) {
      host_.write(paint(page_.prose(sentences.front()), ink::good, page_.audience.colour) + "\n");
      sentences = sentences.subspan(1);
    }
    for (const Message& sentence : sentences) say(sentence);
    host_.write(paragraph(reply.schema, 2, host_.window()));
    if (reply.has_moved) ask();
  }

  void ask() {
    const auto write = [&](const Pieces& pieces) {
      host_.write("  " + to_text(pieces, page_.notation.charset, page_.audience.colour) + "\n");
    };
    const Line line = quiz_.question(leaving(page_.width.value_or(host_.window().columns), 2));
    host_.write("\n");
    for (const Definition& definition : line.definitions) write(definition.whole());
    write(line.pieces);
  }

  Quiz quiz_;
  Page page_;
  const Host& host_;
};

}  // namespace

std::unique_ptr<Dialogue> make_quiz(const State& start, const TraceOptions& options, const Host& host) {
  return std::make_unique<QuizDialogue>(start, options, host);
}

}  // namespace kmachine
