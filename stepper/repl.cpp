#include "stepper/repl.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "frames/top_level.hpp"
#include "machine/execution.hpp"
#include "machine/language_choice.hpp"
#include "stepper/messages.hpp"
#include "stepper/stepper.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/languages.hpp"
#include "syntax/messages.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/keywords.hpp"
#include "syntax/substitution.hpp"
#include "syntax/types/inference.hpp"
#include "text/decoding.hpp"
#include "text/messages.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine {
namespace {

constexpr std::string_view repl_commands = ":trace :step :type :load :help :quit";

std::vector<std::string_view> scheme_words() {
  std::vector<std::string_view> words = scheme::built_in_names();
  for (const scheme::KeywordRow& row : scheme::keywords) {
    for (const std::string_view keyword : split(row.words)) words.push_back(keyword);
  }
  return words;
}

class Repl final : public Dialogue {
 public:
  Repl(TraceOptions options, std::optional<Language> language, const ReadOptions& reading, const Host& host)
      : options_(std::move(options)), language_(language), reading_(reading), host_(host) {
    options_.source = &source_;
  }

  void open() override {
    if (host_.is_interactive) host_.write(options_.page.prose(say::repl_welcome()) + "\n");
  }

  [[nodiscard]] std::string prompt() const override {
    if (stepper_) return stepper_->prompt();
    if (!unfinished_.empty()) return "..  ";
    return is_in_scheme() ? "scheme> " : "k> ";
  }

  bool take(const std::string& line) override {
    if (stepper_) {
      if (!stepper_->take(line)) stepper_.reset();
      return true;
    }
    const auto [word, rest] = split_command(line);
    if (unfinished_.empty() && word.starts_with(':')) return command(word, rest);
    // A blank line gives up waiting for the rest.
    const std::string text = std::exchange(unfinished_, {}) + decode(line);
    if (!word.empty() && lacks_its_end(text)) {
      unfinished_ = text + "\n";
    } else {
      const Span entry = source_.append("<repl>", text);
      const Purpose purpose = std::exchange(purpose_, Purpose::evaluate);
      if (consider_scheme("", entry)) enter(entry, purpose);
    }
    return true;
  }

  void abandon_line() override {
    unfinished_.clear();
    purpose_ = Purpose::evaluate;
  }

  void close() override {
    if (!unfinished_.empty()) take("");
  }

  [[nodiscard]] std::vector<std::string> completions(std::string_view before) const override {
    if (stepper_) return stepper_->completions(before);
    std::vector<std::string_view> words = is_in_scheme() ? scheme_words() : k::built_in_words();
    for (const Symbol name : names_) words.push_back(name.text());
    for (const std::string_view name : split(before.empty() ? repl_commands : "")) words.push_back(name);
    return {words.begin(), words.end()};
  }

 private:
  enum class Purpose : std::uint8_t { evaluate, trace, step, type };

  [[nodiscard]] bool is_in_scheme() const { return language_ == Language::scheme; }

  bool command(const std::string& word, const std::string& rest) {
    const std::vector<std::string_view> names = split(repl_commands);
    const auto name = std::find_if(names.begin(), names.end(), [&](std::string_view full) {
      return word.size() > 1 && full.starts_with(word);
    });
    if (name == names.end()) {
      throw Failure::bad_input(
          {say::unknown_command(quote(word)), {}, suggestion_for(word, names, say::see("`:help`"))});
    }
    if (*name == ":help") help();
    if (*name == ":load") load(rest);
    if (*name == ":type" && rest.empty())
      throw Failure::bad_input(say::command_needs("`:type`", say::an_expression()));
    if (!is_among(*name, ":trace :step :type")) return *name != ":quit";

    const Purpose purpose =
        *name == ":trace" ? Purpose::trace : (*name == ":step" ? Purpose::step : Purpose::type);
    if (!rest.empty()) {
      purpose_ = purpose;
      return take(rest);
    }
    if (!last_) throw Failure::bad_input(say::command_needs(quote(*name), say::an_expression()));
    inspect(*last_, purpose);
    return true;
  }

  void help() const {
    using Line = std::pair<std::string_view, Message>;
    const Line definition =
        is_in_scheme() ? Line{"(define x e)", say::repl_define()} : Line{"let x = e", say::repl_let()};
    const std::array<Line, 8> lines{{{"e", say::repl_expression()},
                                     definition,
                                     {":trace [e]", say::repl_trace()},
                                     {":step [e]", say::repl_step()},
                                     {":type e", say::repl_type()},
                                     {":load FILE", say::repl_load()},
                                     {":help", say::do_help()},
                                     {":quit", say::do_quit()}}};
    for (const auto& [form, about] : lines)
      host_.write(fmt::format("  {:<12} {}\n", form, options_.page.prose(about)));
  }

  // `(f 3)` says nothing of its language, so after an entry in Lisp a bracket is more of the same.
  [[nodiscard]] Language language_for(std::string_view name, std::string_view text) const {
    const bool goes_on_in_lisp = options_.page.notation.idiom.language == Language::lisp &&
                                 !name.ends_with(".k") && text.starts_with('(');
    return language_.value_or(goes_on_in_lisp ? Language::lisp : language_of(name, text));
  }

  [[nodiscard]] LanguageChoice choice_for(std::string_view name, std::string_view text) const {
    if (language_) return {*language_};
    return choose_language({name, text, reading_, options_.run.semantics, language_for(name, text), names_,
                            [this](const Term& term) { return with_needed_definitions(term); }});
  }

  // The first entries of a session in Scheme often pass for Lisp, so their definitions are made again.
  // False if the text is a mistake in Scheme, which is reported and changes nothing.
  bool consider_scheme(std::string_view name, Span text) {
    const LanguageChoice choice = choice_for(name, source_.text_of(text));
    if (choice.warning) host_.report(*choice.warning, Source(std::string(name), ""));
    if (is_in_scheme() || choice.language != Language::scheme) return true;
    try {
      require_a_strategy_for(
          read_entry(source_.text().substr(0, text.end), text.begin, Language::scheme, names_, reading_),
          options_.run.semantics);
    } catch (const Failure& failure) {
      host_.report(failure.diagnostic(), source_);
      return false;
    }
    language_ = Language::scheme;
    if (host_.is_interactive) host_.write(options_.page.prose(say::now_in_scheme()) + "\n");
    names_.clear();
    values_.clear();
    store_ = {};
    last_.reset();
    for (const Span definition : std::exchange(lisp_definitions_, {})) define_again(definition);
    return true;
  }

  void define_again(Span text) {
    try {
      const Program program = read(text);
      Run run(with_definitions(program.term), options_.run);
      while (run.advance()) continue;
      if (run.outcome().value) keep_scheme_definitions(run.state().store, program.defines);
    } catch (const Failure& failure) {
      host_.report(failure.diagnostic(), source_);
    }
  }

  void keep_scheme_definitions(const Store& store, const std::vector<Symbol>& defines) {
    store_ = store;
    for (const Symbol name : defines) {
      if (store.top_level()->value_of(name) && std::find(names_.begin(), names_.end(), name) == names_.end())
        names_.push_back(name);
    }
  }

  [[nodiscard]] Program read(Span text) const {
    const Language language =
        language_for(source_.name_at(text.begin), source_.text_of(source_.part_around(text.begin)));
    return read_entry(source_.text().substr(0, text.end), text.begin, language, names_, reading_);
  }

  /// Whether the only thing wrong with the text is that it stops.
  [[nodiscard]] bool lacks_its_end(std::string_view text) const {
    try {
      read_entry(text, 0, choice_for("", text).language, names_, reading_);
      return false;
    } catch (const Failure& failure) {
      const Diagnostic& error = failure.diagnostic();
      const Span place = error.span.value_or(Span{0, 1});
      if (!error.notes.empty() && error.notes.back().span.begin == error.notes.back().span.end) return true;
      return place.begin == place.end || text.substr(place.begin).starts_with("(*");
    }
  }

  // A file is one program, or else entries that each start at the left margin.
  void load(const std::string& path) {
    if (path.empty()) throw Failure::bad_input(say::command_needs("`:load`", say::a_file_name()));
    Span rest;
    try {
      rest = source_.append(path, decode(host_.read_file(path)));
    } catch (const Failure& failure) {
      return host_.report(failure.diagnostic(), Source(path, ""));
    }
    if (!consider_scheme(path, rest)) return;
    while (rest.begin < rest.end) {
      const std::uint32_t end = end_of_entry(rest);
      if (!enter({rest.begin, end}, Purpose::evaluate)) return;
      rest.begin = end;
    }
  }

  [[nodiscard]] std::uint32_t end_of_entry(Span rest) const {
    if (is_in_scheme()) return rest.end;
    const auto read_to = [&](std::uint32_t end) {
      try {
        return read({rest.begin, end});
      } catch (const Failure&) {
        return Program{};
      }
    };
    if (const Program whole = read_to(rest.end); whole.term && whole.defines.empty()) return rest.end;
    for (std::uint32_t end = source_.line_around(rest.begin).end + 1; end < rest.end;
         end = source_.line_around(end).end + 1) {
      const std::string first_word = split_command(source_.text_of(source_.line_around(end))).first;
      const bool goes_on = first_word.empty() || source_.text()[end] == ' ' || source_.text()[end] == '\t' ||
                           is_among(first_word, "in |");
      if (!goes_on && read_to(end).term) return end;
    }
    return rest.end;
  }

  /// False if it went wrong.
  bool enter(Span text, Purpose purpose) {
    try {
      const Program program = read(text);
      if (!program.term) return true;
      options_.page.notation.idiom = program.idiom;
      for (const Diagnostic& warning : program.warnings) host_.report(warning, source_);
      if (purpose == Purpose::type) refuse_scheme(program.idiom.language, "`:type`");
      if (purpose == Purpose::type) return show_type(program.term);
      const State start = with_definitions(program.term);
      last_ = start;
      if (purpose != Purpose::evaluate) {
        inspect(start, purpose);
        return true;
      }
      if (is_in_scheme()) return evaluate_scheme(start, program.defines);
      if (!evaluate(start, program.defines)) return false;
      if (!program.defines.empty() && program.idiom.language == Language::lisp)
        lisp_definitions_.push_back(text);
      if (!program.defines.empty()) definitions_.push_back(program.term);
      return true;
    } catch (const Failure& failure) {
      host_.report(failure.diagnostic(), source_);
      return false;
    }
  }

  [[nodiscard]] State with_definitions(const Term& program) const {
    // Scheme's definitions are in the store.
    if (is_in_scheme()) return {Stack(), Mode::evaluating, program, store_};
    State start = on_machine({Stack(), Mode::evaluating, program, store_}, options_.run.semantics);
    for (std::size_t index = 0; index < names_.size(); ++index) {
      if (start.environment)
        start.environment = Term::environment(start.environment, names_[index], values_[index]);
      if (!start.environment) start.focus = substitute(start.focus, names_[index], values_[index]);
    }
    return start;
  }

  [[nodiscard]] Term with_needed_definitions(Term term) const {
    for (auto definition = definitions_.rbegin(); definition != definitions_.rend(); ++definition) {
      std::vector<Term> lets;
      for (Term rest = *definition; rest.is(Kind::let); rest = rest.body()) lets.push_back(rest);
      for (; !lets.empty(); lets.pop_back()) {
        if (term.free_variables().contains(lets.back().name())) term = lets.back().with_child(1, term);
      }
    }
    return term;
  }

  /// A value has lost what its type was inferred from, so the definitions that it needs are typed with it.
  [[nodiscard]] bool show_type(const Term& term) const {
    const std::variant<Message, Diagnostic> typed = infer_type(with_needed_definitions(term));
    if (const auto* error = std::get_if<Diagnostic>(&typed)) throw Failure::bad_input(*error);
    host_.write(options_.page.prose(std::get<Message>(typed)) + "\n");
    return true;
  }

  // These run on a copy of the store, so they change nothing.
  void inspect(const State& start, Purpose purpose) {
    if (purpose == Purpose::step) {
      stepper_ = make_stepper(start, options_, host_);
      return stepper_->open();
    }
    TraceOptions options = options_;
    options.page.width = options.page.width.value_or(host_.window().columns);
    options.run.limits.steps = options.run.limits.steps.value_or(default_trace_steps);
    const Outcome outcome = write_trace(start, options, host_.write);
    if (!outcome.value) host_.report(outcome.reason, source_);
  }

  bool evaluate(const State& start, const std::vector<Symbol>& defines) {
    Run run(start, options_.run);
    while (run.advance()) {
      if (run.printed()) write_line("", run.printed());
    }
    const Outcome outcome = run.outcome(options_.page.notation);
    // What ran out of memory is not kept, or nothing could run after it.
    if (outcome.ending != Ending::limit) store_ = run.state().store;
    if (!outcome.value) {
      host_.report(outcome.reason, source_);
      return false;
    }
    defines.empty() ? write_line("", outcome.value) : define(defines, outcome.value);
    return true;
  }

  bool evaluate_scheme(const State& start, const std::vector<Symbol>& defines) {
    RunOptions options = options_.run;
    options.library = LibrarySteps::taken_singly;
    bool is_in_a_line = false;
    const Sink write = [&](std::string_view text) {
      if (!text.empty()) is_in_a_line = !text.ends_with('\n');
      host_.write(text);
    };
    Run run(start, options);
    while (run.advance()) {
      if (run.printed()) write_output(run.printed(), Language::scheme, write);
    }
    const Outcome outcome = run.outcome(options_.page.notation);
    if (outcome.ending != Ending::limit) keep_scheme_definitions(run.state().store, defines);
    if (outcome.value) write_result(outcome.value, options_.page.notation.idiom, write);
    if (is_in_a_line) host_.write("\n");
    if (!outcome.value) host_.report(outcome.reason, source_);
    return outcome.ending == Ending::value;
  }

  void define(const std::vector<Symbol>& names, const Term& all) {
    std::vector<Term> values;
    if (names.size() == 1) values.push_back(all);
    for (const Term* rest = &all; names.size() > 1 && rest->is(Op::cons); rest = &rest->second())
      values.push_back(rest->first());
    if (values.size() != names.size()) throw Failure::bad_input(say::left_undefined());
    for (std::size_t index = 0; index < names.size(); ++index) {
      const auto old = std::find(names_.begin(), names_.end(), names[index]);
      if (old != names_.end()) values_.erase(values_.begin() + (old - names_.begin()));
      std::erase(names_, names[index]);
      // Newest first: a later definition never gets into an earlier value.
      names_.insert(names_.begin(), names[index]);
      values_.insert(values_.begin(), values[index]);
      write_line(std::string(names[index].text()) + " = ", values[index]);
    }
  }

  void write_line(const std::string& lead, const Term& value) const {
    host_.write(lead);
    write_value(value, host_.write, options_.page.notation.idiom.language);
    host_.write("\n");
  }

  TraceOptions options_;
  std::optional<Language> language_;
  ReadOptions reading_;
  const Host& host_;
  Source source_{"<repl>", ""};
  std::vector<Symbol> names_;
  std::vector<Term> values_;
  std::vector<Term> definitions_;
  std::vector<Span> lisp_definitions_;
  Store store_;
  std::optional<State> last_;
  std::string unfinished_;
  Purpose purpose_ = Purpose::evaluate;
  std::unique_ptr<Dialogue> stepper_;
};

}  // namespace

std::unique_ptr<Dialogue> make_repl(const TraceOptions& options, std::optional<Language> language,
                                    const ReadOptions& reading, const Host& host) {
  return std::make_unique<Repl>(options, language, reading, host);
}

}  // namespace kmachine
