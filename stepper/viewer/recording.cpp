#include "stepper/viewer/recording.hpp"

#include "frames/environment.hpp"
#include "stepper/driver.hpp"
#include "stepper/messages.hpp"
#include "stepper/stage.hpp"
#include "stepper/state_parts.hpp"
#include "syntax/print/text.hpp"
#include "text/unicode.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

/// Each stack, name, cell and schema is written once, before the first step that needs it.
class Recorder {
 public:
  Recorder(const State& start, const TraceOptions& options, const Sink& sink)
      : options_(options),
        sink_(sink),
        driver_(start, options.run),
        stage_(start.focus, options.page, options.run.semantics),
        columns_(options.page.columns() > 0 ? options.page.columns() : mebibyte) {}

  Outcome record() && {
    sink_("[");
    put(header());
    driver_.go_to(options_.from);
    const Store& cells = driver_.now().state().store;
    for (std::uint32_t address = 0; address < cells.size(); ++address) record_cell(address);
    for (const TermMap::Entry& entry : driver_.now().changes()) record_write(entry.subject, entry.value);
    Arrival arrival = Arrival::as_asked;
    for (; arrival == Arrival::as_asked; arrival = driver_.forward(1)) record_step();

    const std::uint64_t steps = driver_.now().step();
    Outcome outcome = driver_.outcome(page().notation)
                          .value_or(Outcome{Ending::interrupted, steps, {}, {say::was_interrupted()}});
    put({{"type", "end"},
         {"summary", page().summary(outcome)},
         {"message", page().prose(outcome.reason.message)},
         {"failed", !outcome.value}});
    sink_("]");
    return outcome;
  }

 private:
  [[nodiscard]] const Page& page() const { return options_.page; }

  void put(const Json& record) {
    std::string text = std::exchange(started_, true) ? ",\n" : "";
    for (const char byte : record.dump(-1, ' ', true, Json::error_handler_t::replace))
      text += byte == '<' ? "\\u003c" : std::string(1, byte);
    sink_(text);
  }

  [[nodiscard]] Json header() const {
    const Json words{{"step", prose(say::step_number(""))}, {"start", prose(say::the_start())},
                     {"program", prose(say::program())},    {"stack", prose(say::stack())},
                     {"names", prose(say::names())},        {"store", prose(say::store())},
                     {"output", prose(say::output())},      {"captured", prose(say::captured())},
                     {"restored", prose(say::restored())},  {"more", prose(say::more_frames(""))},
                     {"first", prose(say::first_step())},   {"previous", prose(say::previous_step())},
                     {"next", prose(say::next_step())},     {"last", prose(say::last_step())},
                     {"jump", prose(say::next_jump())},     {"keys", prose(say::viewer_keys())},
                     {"theme", prose(say::switch_theme())}, {"discarded", prose(say::discarded())},
                     {"popped", prose(say::popped())}};
    Json modes = Json::array();
    for (const auto& [mode, verb] :
         {std::pair(Mode::evaluating, say::evaluating), std::pair(Mode::returning, say::returning),
          std::pair(Mode::unwinding, say::unwinding)}) {
      // A state of a machine file shows its own direction.
      const bool is_whole = driver_.now().machine_file != nullptr;
      modes.push_back({{"symbol", is_whole ? "" : symbol(page().notation.direction(mode))},
                       {"verb", prose(is_whole ? say::state() : verb())}});
    }
    return {{"type", "header"},
            {"source", options_.source == nullptr ? "" : options_.source->text()},
            {"words", words},
            {"modes", modes},
            {"emptyStack", stage_.bottom(driver_.now().state().stack)}};
  }

  [[nodiscard]] std::string prose(const Message& message) const { return page().prose(message); }
  [[nodiscard]] std::string_view symbol(const Glyph& glyph) const {
    return spelling_in(page().notation.charset, glyph);
  }
  std::string text(const Term& term, std::size_t width) {
    return stage_.text(stage_.show(term, width, longest()));
  }
  [[nodiscard]] std::size_t longest() const { return options_.run.limits.printed_state_bytes / 64; }

  /// 0 for the empty stack.
  std::size_t id_of(const Stack& stack, Stack origins = {}) {
    std::vector<Stack> unrecorded;
    std::vector<Span> places;
    Stack rest = stack;
    for (; !rest.empty() && !stacks_.contains(rest.term().identity()); rest = rest.pop()) {
      unrecorded.push_back(rest);
      places.push_back((origins.empty() ? rest : origins).term().first().span());
      if (!origins.empty()) origins = origins.pop();
    }
    std::size_t below = rest.empty() ? 0 : stacks_.at(rest.term().identity()).second;
    for (; !unrecorded.empty(); unrecorded.pop_back()) {
      const Span place = places[unrecorded.size() - 1];
      const std::size_t id = stacks_.size() + 1;
      stacks_.emplace(unrecorded.back().term().identity(), std::pair(unrecorded.back(), id));
      put({{"type", "frame"},
           {"text", stage_.text(stage_.show_top(unrecorded.back(), columns_ / 3, longest()))},
           {"below", std::exchange(below, id)},
           {"place", {place.begin, place.end}}});
    }
    return below;
  }

  void record_names() {
    while (names_recorded_ < stage_.names().numbered_names().size()) {
      const std::string name = stage_.names().numbered_names()[names_recorded_++];
      const Term term = stage_.names().term_named(name);
      if (term.is(Kind::stack)) {
        Json record{{"type", "continuation"}, {"name", name}, {"stack", id_of(Stack(term))}};
        if (driver_.now().machine_file != nullptr) record["bottom"] = stage_.bottom(Stack(term));
        put(record);
      } else {
        put({{"type", "name"},
             {"name", name},
             {"text",
              stage_.text(stage_.show_meaning(term, mebibyte, options_.run.limits.printed_state_bytes))}});
      }
    }
  }

  void record_write(const Term& key, const Term& value) {
    put({{"type", "cell"}, {"name", text(key, columns_)}, {"text", text(value, columns_ / 2)}});
  }

  void record_cell(std::uint32_t address) {
    record_write(driver_.now().state().store.key_at(address), driver_.now().state().store.at(address));
  }

  void record_writes() {
    const Moment& now = driver_.now();
    if (!page().notation.is_scheme()) {
      if (const std::optional<std::uint32_t> address = now.cell_written()) record_cell(*address);
      return;
    }
    for (const std::uint32_t address : now.state().store.written_since(now.run.previous().store))
      record_cell(address);
    for (const TermMap::Entry& entry : now.last_changes()) record_write(entry.subject, entry.value);
  }

  void add_event(Json& record, const Stack& stack, const char* event) {
    if (!stack.empty()) stage_.names().add_numbered(stack.term());
    record[event] = stack.empty() ? "" : *stage_.names().name_of(stack.term());
  }

  /// The newest bindings of an environment, and how many more it has.
  Json bindings_of(const Term& environment, const Term& before) {
    constexpr std::size_t most_bindings = 12;
    Json bindings = Json::array();
    std::size_t more = 0;
    for (const Term* rest = &environment; rest->is_environment(); rest = &rest->first()) {
      if (bindings.size() == most_bindings) {
        ++more;
        continue;
      }
      const Term was = look_up(before, rest->name());
      bindings.push_back({{"text", stage_.text(stage_.show_binding(*rest, columns_ / 3, longest()))},
                          {"isNew", !was || was.identity() != rest->second().identity()}});
    }
    return {{"bindings", bindings},
            {"more", more},
            {"bottom", bindings.empty() ? text(environment, columns_) : ""}};
  }

  void add_state_of(const custom::MachineFile& machine, Json& record) {
    const Moment& now = driver_.now();
    const Term& before = now.run.previous().focus;
    const custom::Transfer transfer =
        now.rule ? custom::transfer_by(machine, before, *now.rule) : custom::Transfer();
    if (transfer.captured) add_event(record, Stack(transfer.captured), "captured");
    if (transfer.restored && !transfer.captured) add_event(record, Stack(transfer.restored), "restored");

    const custom::SplitState state = custom::split(machine, now.state().focus);
    const custom::SplitState earlier = custom::split(machine, before);
    record["focus"] = text(state.outline, columns_);
    record["stack"] = id_of(now.state().stack, now.whereabouts.origins);
    record["parts"] = Json::array();
    for (const auto& [role, letter, term] : state.parts) {
      Json part;
      if (role == custom::StatePart::Role::environment) {
        const Term was = earlier.part_called(letter);
        part = bindings_of(term, was ? was : term);
      } else {
        // A tall stack is walked to its bottom only when it first appears.
        std::string& bottom = bottoms_[letter];
        if (bottom.empty() || !term.is(Kind::stack)) bottom = stage_.bottom(Stack(term));
        part = {{"stack", id_of(Stack(term))}, {"bottom", bottom}};
      }
      part["letter"] = page().prose(Message(letter));
      part["isControl"] = role == custom::StatePart::Role::control_stack;
      record["parts"].push_back(part);
    }
  }

  void add_state(Json& record) {
    const Moment& now = driver_.now();
    const State& state = now.state();
    if (now.rule && now.rule->kind == RuleKind::letcc) add_event(record, state.stack, "captured");
    if (now.has_jumped()) add_event(record, state.stack, "restored");
    record_writes();
    if (state.environment) record["environment"] = text(state.environment, columns_);
    record["focus"] = text(state.focus, columns_);
    record["stack"] = id_of(state.stack);
  }

  void record_step() {
    const Moment& now = driver_.now();
    const State& state = now.state();
    const State& before = now.run.previous();
    Json record{{"type", "step"},
                {"number", now.step()},
                {"mode", static_cast<int>(state.mode)},
                {"place", {driver_.place().begin, driver_.place().end}}};
    now.machine_file == nullptr ? add_state(record) : add_state_of(*now.machine_file, record);
    constexpr std::size_t most_output = mebibyte / 64;
    if (const Term& printed = now.run.printed(); printed && page().notation.is_scheme()) {
      record["text"] = shortened(printed.text(), most_output);
    } else if (printed) {
      record["output"] = show_value(printed, most_output, page().notation.idiom.language);
    }
    if (now.rule) {
      const Step taken{*now.rule, state};
      record["rule"] = name_of(taken.rule, page().notation);
      record["schema"] = stage_.schema(before, taken);
      record["reason"] = stage_.reason(before, taken);
    }
    record_names();
    put(record);
  }

  const TraceOptions& options_;
  const Sink& sink_;
  Driver driver_;
  Stage stage_;
  std::size_t columns_;
  std::unordered_map<const void*, std::pair<Stack, std::size_t>>
      stacks_;                                            // each is held, so that its identity lasts
  std::unordered_map<std::string, std::string> bottoms_;  // by the letter of the stack
  std::size_t names_recorded_ = 0;
  bool started_ = false;
};

}  // namespace

Outcome write_recording(const State& start, const TraceOptions& options, const Sink& sink) {
  return Recorder(start, options, sink).record();
}

}  // namespace kmachine
