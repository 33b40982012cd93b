#include "cli/line_editor.hpp"

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstring>
#include <set>

#include <histedit.h>
#include <langinfo.h>
#include <unistd.h>

#include "cli/console.hpp"
#include "cli/input.hpp"

#ifdef __SANITIZE_ADDRESS__
// libedit never frees its copies of the name and the help that EL_ADDFN is given.
extern "C" const char* __lsan_default_suppressions() { return "leak:wcsdup"; }
#endif

namespace kmachine::cli {
namespace {

class PipedLines final : public LineReader {
 public:
  PipedLines(std::FILE* input, std::size_t max_bytes) : input_(input), max_bytes_(max_bytes) {}

  TypedLine read(const Dialogue& /*dialogue*/) override {
    const std::optional<std::string> line = read_line(input_, max_bytes_);
    return line ? TypedLine{TypedLine::Event::line, *line} : TypedLine{TypedLine::Event::end_of_input};
  }

 private:
  std::FILE* input_;
  std::size_t max_bytes_;
};

class Editor final : public LineReader {
 public:
  explicit Editor(std::FILE* input) {
    // Whatever the locale says, people will paste λ and ≻.
    static_cast<void>(std::setlocale(LC_CTYPE, ""));
    if (std::strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
      static_cast<void>(std::setlocale(LC_CTYPE, "C.UTF-8"));
    editor_.reset(el_init("kmachine", input, isatty(STDOUT_FILENO) != 0 ? stdout : stderr, stderr));
    if (!editor_ || !history_) throw std::bad_alloc();

    constexpr int remembered_lines = 1000;
    HistEvent event{};
    history(history_.get(), &event, H_SETSIZE, remembered_lines);
    history(history_.get(), &event, H_SETUNIQUE, 1);
    EditLine* editor = editor_.get();
    el_set(editor, EL_CLIENTDATA, this);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_HIST, history, history_.get());
    el_set(
        editor, EL_PROMPT, +[](EditLine* line) { return of(line).prompt_.data(); });
    el_set(
        editor, EL_ADDFN, "complete", "Complete a word",
        +[](EditLine* line, int) { return of(line).complete(); });
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
  }

  TypedLine read(const Dialogue& dialogue) override {
    dialogue_ = &dialogue;
    prompt_ = dialogue.prompt();
    int count = 0;
    errno = 0;
    const char* line = el_gets(editor_.get(), &count);
    if (line == nullptr) {
      const bool was_interrupted = errno == EINTR;
      Console::write("\n");
      return {was_interrupted ? TypedLine::Event::interrupt : TypedLine::Event::end_of_input};
    }
    std::string text(line);
    if (text.ends_with('\n')) text.pop_back();
    HistEvent event{};
    if (!text.empty()) history(history_.get(), &event, H_ENTER, text.c_str());
    return {TypedLine::Event::line, text};
  }

 private:
  static Editor& of(EditLine* line) {
    void* self = nullptr;
    el_get(line, EL_CLIENTDATA, &self);
    return *static_cast<Editor*>(self);
  }

  /// Goes as far as the candidates agree, and lists them if that is nowhere.
  unsigned char complete() {
    const LineInfo* info = el_line(editor_.get());
    const std::string_view line(info->buffer, info->cursor);
    const std::size_t start = line.find_last_of(" (,[") + 1;
    const std::string_view typed = line.substr(start);
    std::set<std::string> candidates;
    for (const std::string& word : dialogue_->completions(line.substr(0, start))) {
      if (word.starts_with(typed)) candidates.insert(word);
    }
    if (candidates.empty()) return CC_ERROR;

    const std::string& first = *candidates.begin();
    const std::string& last = *candidates.rbegin();
    const std::string common(first.begin(),
                             std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first);
    const std::string addition = common.substr(typed.size()) + (candidates.size() == 1 ? " " : "");
    if (!addition.empty()) return el_insertstr(editor_.get(), addition.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
    std::string listed = "\n";
    for (const std::string& word : candidates) listed += word + "  ";
    static_cast<void>(std::fputs((listed + "\n").c_str(), stderr));
    return CC_REDISPLAY;
  }

  std::unique_ptr<History, void (*)(History*)> history_{history_init(), history_end};
  std::unique_ptr<EditLine, void (*)(EditLine*)> editor_{nullptr, el_end};
  const Dialogue* dialogue_ = nullptr;
  std::string prompt_;
};

}  // namespace

std::unique_ptr<LineReader> make_line_reader(std::FILE* input, std::size_t max_bytes) {
  if (isatty(fileno(input)) != 0) return std::make_unique<Editor>(input);
  return std::make_unique<PipedLines>(input, max_bytes);
}

}  // namespace kmachine::cli
