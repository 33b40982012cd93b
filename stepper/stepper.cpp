#include "stepper/stepper.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "machine/custom/reachability.hpp"
#include "machine/messages.hpp"
#include "stepper/messages.hpp"
#include "stepper/state_parts.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/scope.hpp"
#include "text/alphabets.hpp"
#include "text/messages.hpp"
#include "text/near_name.hpp"
#include "text/numeral.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"
#include "traces/fitting.hpp"
#include "traces/formats/writer.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

enum class Verb : std::uint8_t {
  step,
  back,
  next,
  finish,
  resume,
  reverse,
  go_to,
  add_break,
  remove_break,
  stack,
  show,
  why,
  save,
  help,
  quit
};

struct StepperCommand {
  Verb verb;
  std::string_view name;
  std::string_view letter;
  std::string_view argument;
  const Phrase<>* about;
};

constexpr auto stepper_commands =
    std::to_array<StepperCommand>({{Verb::step, "step", "s", "[N]", &say::do_step},
                                   {Verb::back, "back", "b", "[N]", &say::do_back},
                                   {Verb::next, "next", "n", "", &say::do_next},
                                   {Verb::finish, "finish", "f", "", &say::do_finish},
                                   {Verb::resume, "continue", "c", "", &say::do_continue},
                                   {Verb::reverse, "reverse", "r", "", &say::do_reverse},
                                   {Verb::go_to, "goto", "g", "N", &say::do_goto},
                                   {Verb::add_break, "break", "k", "RULE|LINE", &say::do_break},
                                   {Verb::remove_break, "delete", "d", "[RULE|LINE]", &say::do_delete},
                                   {Verb::stack, "stack", "t", "", &say::do_stack},
                                   {Verb::show, "show", "o", "[NAME]", &say::do_show},
                                   {Verb::why, "why", "w", "", &say::do_why},
                                   {Verb::save, "save", "v", "FILE", &say::do_save},
                                   {Verb::help, "help", "h", "", &say::do_help},
                                   {Verb::quit, "quit", "q", "", &say::do_quit}});

const StepperCommand& command_called(const std::string& word) {
  std::vector<std::string_view> names;
  for (const StepperCommand& command : stepper_commands) {
    if (word == command.name || word == command.letter) return command;
    names.push_back(command.name);
  }
  if (is_among(word, "? ayuda")) return command_called("help");
  if (is_among(word, "exit salir")) return command_called("quit");
  const auto begins = [&](std::string_view name) { return name.starts_with(word); };
  if (std::count_if(names.begin(), names.end(), begins) == 1)
    return command_called(std::string(*std::find_if(names.begin(), names.end(), begins)));

  throw Failure::bad_input(
      {say::unknown_command(quote(word)), {}, suggestion_for(word, names, say::see("`help`"))});
}

Format format_for(const std::string& path, Format otherwise) {
  const std::string lower = ascii_lowercase(path);
  if (lower.ends_with(".tex")) return Format::latex;
  if (lower.ends_with(".md")) return Format::markdown;
  if (lower.ends_with(".json") || lower.ends_with(".jsonl")) return Format::json;
  return lower.ends_with(".html") || lower.ends_with(".htm") ? Format::html : otherwise;
}

class Stepper final : public Dialogue {
 public:
  Stepper(const State& start, const TraceOptions& options, const Host& host)
      : start_(with_printable_names(start, options.page)),
        options_(options),
        host_(host),
        driver_(start_, options.run, [this](const Term& value) { print(value); }),
        stage_(start_.focus, options.page, options.run.semantics),
        line_names_(options.page.notation, names_in(start_.focus), options.run.limits.printed_state_bytes) {}

  void open() override {
    const Arrival arrival = driver_.go_to(options_.from);
    if (host_.is_interactive && has_screen()) say(say::stepper_welcome());
    if (host_.is_interactive || has_screen()) show_stop(arrival);
  }

  [[nodiscard]] std::string prompt() const override { return "(step) "; }

  bool take(const std::string& line) override {
    const auto [word, argument] = split_command(split_command(line).first.empty() ? last_move_ : line);
    // `b` is `back`, but a rule after it can only mean `break`.
    const StepperCommand& command = command_called(word == "b" && rule_called(argument) ? "break" : word);
    if (command.argument.empty() && !argument.empty() && command.verb != Verb::help)
      throw Failure::bad_input(say::command_takes_nothing(quote(command.name)));
    if (const std::optional<Arrival> arrival = perform(command, argument)) {
      last_move_ = word + " " + argument;
      show_stop(*arrival);
    }
    return command.verb != Verb::quit;
  }

  [[nodiscard]] std::vector<std::string> completions(std::string_view before) const override {
    const std::string word = split_command(before).first;
    std::vector<std::string> words;
    if (word.empty()) {
      for (const StepperCommand& command : stepper_commands) words.emplace_back(command.name);
    } else if (word == "break" || word == "k" || word == "delete" || word == "d") {
      words = rule_names();
    } else if (word == "show" || word == "o") {
      words = stage_.names().numbered_names();
    }
    return words;
  }

 private:
  [[nodiscard]] const Page& page() const { return options_.page; }
  [[nodiscard]] bool has_screen() const { return page().format == Format::text; }
  [[nodiscard]] const Source& source() const { return *options_.source; }
  [[nodiscard]] const custom::MachineFile* machine_file() const { return driver_.now().machine_file; }
  /// Of the rules that the program may need.
  [[nodiscard]] std::vector<std::string> rule_names() const {
    std::vector<std::string> names;
    if (machine_file() == nullptr) {
      for (const Schema& schema : schemas_for(start_.focus, options_.run.semantics))
        names.push_back(name_of(schema.rule, page().notation));
      return names;
    }
    for (const custom::FileRule* rule : custom::rules_for(*machine_file(), start_.focus)) {
      for (const Symbol name : rule->step_names()) {
        if (std::find(names.begin(), names.end(), name.text()) == names.end())
          names.emplace_back(name.text());
      }
    }
    return names;
  }
  [[nodiscard]] std::optional<Rule> rule_called(std::string_view name) const {
    if (machine_file() != nullptr) {
      // A name such as `App2,κ` may be typed in ASCII.
      for (const custom::FileRule* rule : machine_file()->rules_in_turn()) {
        for (const Symbol own : rule->step_names()) {
          if (own.text() == name || to_ascii(own.text()) == name)
            return machine_file()->rule_named(own.text());
        }
      }
      return std::nullopt;
    }
    return page().notation.is_scheme() ? scheme_rule_named(name) : rule_named(name);
  }
  [[nodiscard]] Window window() const {
    const Window shown = host_.window();
    return {page().width.value_or(0) > 0 ? *page().width : shown.columns, shown.rows};
  }
  void say(const Message& message) const {
    host_.write(paragraph(printable(page().prose(message)), 0, window()));
  }

  /// Nothing unless the command is a move.
  std::optional<Arrival> perform(const StepperCommand& command, const std::string& argument) {
    const auto count = [&](std::optional<std::uint64_t> otherwise) {
      const std::optional<std::uint64_t> number = argument.empty() ? otherwise : number_in(argument);
      if (!number) throw Failure::bad_input(say::command_needs(quote(command.name), say::a_count()));
      return *number;
    };
    switch (command.verb) {
      case Verb::step: return driver_.forward(count(1));
      case Verb::back: return driver_.back(count(1));
      case Verb::next: return driver_.next();
      case Verb::finish: return driver_.finish();
      case Verb::resume: return driver_.resume();
      case Verb::reverse: return driver_.reverse();
      case Verb::go_to: return driver_.go_to(count(std::nullopt));
      case Verb::add_break: add_breakpoint(argument); break;
      case Verb::remove_break: remove_breakpoint(argument); break;
      case Verb::stack:
        host_.write(listing_of(driver_.now().state().stack, stage_, source(), window(),
                               driver_.now().whereabouts.origins));
        break;
      case Verb::show: argument.empty() ? show_stop(Arrival::as_asked) : show_name(argument); break;
      case Verb::why: explain(); break;
      case Verb::save: save(argument); break;
      case Verb::help: help(); break;
      case Verb::quit: break;
    }
    return std::nullopt;
  }

  void print(const Term& value) const {
    if (page().format == Format::json) return;
    if (has_screen()) host_.write(page().prose(say::prints("")));
    write_output(value, page().notation.idiom.language, host_.write);
    if (page().notation.is_scheme() && !value.text().ends_with('\n')) host_.write("\n");
  }

  void show_stop(Arrival arrival) {
    if (!has_screen()) return write_state();
    host_.write("\n" + screen_of(driver_, stage_, source(), window()));
    if (arrival == Arrival::breakpoint) say(say::at_breakpoint(label_of(*driver_.breakpoint_here())));
    if (arrival == Arrival::interrupted) say(say::was_interrupted());
    if (arrival == Arrival::start) say(say::at_the_start());
  }

  /// As a line of `trace`, with no names unless a width is asked for.
  void write_state() {
    const Moment& now = driver_.now();
    const Row row{now.step(), now.rule, now.state().written(),
                  page().format == Format::json ? now.run.printed() : Term()};
    const std::unique_ptr<Writer> writer = make_writer(page(), host_.write);
    if (page().width.value_or(0) > 0) fit({&row, 1}, writer->room_for({&row, 1}), line_names_);
    writer->write(std::vector{line_names_.spell(row)});
  }

  /// By a name that has been shown, or by the letter of a part of the state. Either may be typed in ASCII.
  [[nodiscard]] Term term_called(const std::string& name) const {
    const auto is_meant = [&](const std::string& known) { return known == name || to_ascii(known) == name; };
    const std::vector<std::string>& shown = stage_.names().numbered_names();
    if (const auto found = std::find_if(shown.begin(), shown.end(), is_meant); found != shown.end())
      return stage_.names().term_named(*found);
    if (machine_file() == nullptr) return {};
    const custom::SplitState state = custom::split(*machine_file(), driver_.now().state().focus);
    for (const custom::StatePart& part : state.parts) {
      if (is_meant(part.letter)) return part.term;
    }
    return {};
  }

  void show_name(const std::string& name) {
    const Term term = term_called(name);
    if (!term) throw Failure::bad_input(say::no_such_name(quote(name)));
    if (term.is(Kind::stack))
      return host_.write(name + " =\n" + listing_of(Stack(term), stage_, source(), window()));
    host_.write(
        paragraph(name + " = " + stage_.text(stage_.show_meaning(term, mebibyte, mebibyte)), 0, window()));
  }

  void explain() {
    const State& state = driver_.now().state();
    if (const std::optional<Outcome> outcome = driver_.outcome(page().notation)) {
      if (machine_file() != nullptr && machine_file()->is_final(state.focus))
        return say(say::is_a_final_state());
      // A machine file tells what the nearest rule lacks.
      const Diagnostic& reason = outcome->reason;
      const bool has_a_cause =
          machine_file() != nullptr && outcome->ending == Ending::stuck && !reason.help.empty();
      return say(outcome->value ? say::is_final()
                                : say::no_rule_because(has_a_cause ? reason.help : reason.message));
    }
    const Step taken = next_step(state, options_.run.bounded_semantics()).value();
    say(say::next_rule(name_of(taken.rule, page().notation)));
    host_.write(paragraph(stage_.schema(state, taken), 2, window()) +
                paragraph(stage_.reason(state, taken), 2, window()));
  }

  [[nodiscard]] Message label_of(const Breakpoint& breakpoint) const {
    const auto* line = std::get_if<LineBreakpoint>(&breakpoint);
    return line != nullptr ? say::line_number(line->line)
                           : Message(name_of(std::get<Rule>(breakpoint), page().notation));
  }

  [[nodiscard]] Breakpoint breakpoint_at(const std::string& argument) const {
    if (const std::optional<Rule> rule = rule_called(argument)) return *rule;
    const auto [first, rest] = split_command(argument);
    const std::optional<std::uint64_t> line = number_in(first == "line" ? rest : argument);
    if (!line) {
      const std::vector<std::string> rules = rule_names();
      const std::vector<std::string_view> names(rules.begin(), rules.end());
      throw Failure::bad_input({say::unknown_rule(quote(argument)),
                                {},
                                suggestion_for(argument, names, say::see("`kmachine rules`"))});
    }
    const auto number = static_cast<std::size_t>(*line);
    LineBreakpoint breakpoint{number, driver_.places().entries_to(number, source())};
    if (breakpoint.entries.empty()) throw Failure::bad_input(say::nothing_on_line(*line));
    return breakpoint;
  }

  /// Whether there was one.
  bool erase(const Breakpoint& unwanted) {
    return std::erase_if(driver_.breakpoints(), [&](const Breakpoint& breakpoint) {
             return label_of(breakpoint).in({}) == label_of(unwanted).in({});
           }) > 0;
  }

  void add_breakpoint(const std::string& argument) {
    if (!argument.empty()) {
      const Breakpoint breakpoint = breakpoint_at(argument);
      erase(breakpoint);
      driver_.breakpoints().push_back(breakpoint);
    }
    if (argument.empty() || has_screen()) list_breakpoints();
  }

  void remove_breakpoint(const std::string& argument) {
    if (argument.empty()) driver_.breakpoints().clear();
    if (!argument.empty() && !erase(breakpoint_at(argument)))
      throw Failure::bad_input(say::no_such_breakpoint(label_of(breakpoint_at(argument))));
    if (has_screen()) list_breakpoints();
  }

  void list_breakpoints() {
    std::string all;
    for (const Breakpoint& breakpoint : driver_.breakpoints())
      all += (all.empty() ? "" : ", ") + page().prose(label_of(breakpoint));
    say(all.empty() ? say::no_breakpoints() : say::breakpoints(all));
  }

  void save(const std::string& path) const {
    if (path.empty()) throw Failure::bad_input(say::command_needs("`save`", say::a_file_name()));
    TraceOptions options = options_;
    options.from = 0;
    options.run.limits.steps = driver_.now().step();
    options.page.format = format_for(path, page().format);
    options.page.audience.colour = Colour::off;
    host_.write_file(path, [&](const Sink& sink) {
      const Outcome outcome = write_trace(start_, options, sink);
      if (outcome.steps < driver_.now().step()) throw Failure::limit(outcome.reason);
    });
    if (has_screen()) say(say::saved(driver_.now().step(), path));
  }

  void help() const {
    for (const StepperCommand& command : stepper_commands) {
      host_.write(fmt::format("{} {:<19} {}\n", command.letter,
                              fmt::format("{} {}", command.name, command.argument),
                              page().prose((*command.about)())));
    }
    say(say::enter_repeats());
  }

  State start_;
  TraceOptions options_;
  const Host& host_;
  Driver driver_;
  Stage stage_;
  Abbreviations line_names_;
  std::string last_move_ = "step";
};

}  // namespace

std::unique_ptr<Dialogue> make_stepper(const State& start, const TraceOptions& options, const Host& host) {
  return std::make_unique<Stepper>(start, options, host);
}

}  // namespace kmachine
