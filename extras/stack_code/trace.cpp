#include "extras/stack_code/trace.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "extras/stack_code/messages.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/formats/tables.hpp"
#include "traces/messages.hpp"

namespace kmachine::pcode {
namespace {

struct Snapshot {
  std::uint64_t step;
  std::size_t counter;
  std::string instruction;
  std::vector<std::string> stack = {};  ///< top first
  std::vector<std::pair<std::string_view, std::string>> memory = {};
  std::optional<std::string> output = std::nullopt;
};

/// Nothing if it takes more than `max_bytes`.
std::optional<Snapshot> snapshot_of(const Machine& machine, const Code& code, std::size_t counter,
                                    std::size_t max_bytes) {
  Snapshot snapshot{.step = machine.steps(),
                    .counter = counter,
                    .instruction = to_text(code[counter]),
                    .output = machine.printed()};
  std::size_t bytes = 0;
  for (auto value = machine.stack().rbegin(); value != machine.stack().rend() && bytes <= max_bytes; ++value)
    bytes += snapshot.stack.emplace_back(value->to_string()).size() + 1;
  for (auto cell = machine.memory().begin(); cell != machine.memory().end() && bytes <= max_bytes; ++cell) {
    const auto& [name, value] = snapshot.memory.emplace_back(cell->name.text(), cell->value.to_string());
    bytes += name.size() + value.size() + 1;
  }
  return bytes <= max_bytes ? std::optional(std::move(snapshot)) : std::nullopt;
}

Outcome for_each_snapshot(const Code& code, const TraceOptions& options, const MoreInput& more,
                          const std::function<void(const Snapshot&)>& take) {
  const std::size_t max_bytes = options.run.limits.printed_state_bytes;
  Machine machine(code, options.run, more);
  while (const std::optional<std::size_t> counter = machine.advance()) {
    if (machine.steps() < options.from) continue;
    const std::optional<Snapshot> snapshot = snapshot_of(machine, code, *counter, max_bytes);
    if (!snapshot)
      return {Ending::limit,
              machine.steps(),
              {},
              with_remedy(Remedy::raise_state_limit, say::state_too_big(in_size_units(max_bytes)))};
    take(*snapshot);
  }
  return machine.outcome();
}

Json json_of(const Snapshot& snapshot) {
  Json object{{"step", snapshot.step},
              {"counter", snapshot.counter},
              {"instruction", snapshot.instruction},
              {"stack", snapshot.stack},
              {"memory", Json::array()}};
  for (const auto& [name, value] : snapshot.memory)
    object["memory"].push_back({{"name", name}, {"value", value}});
  if (snapshot.output) object["output"] = *snapshot.output;
  return object;
}

Table::Cells cells_of(const Snapshot& snapshot) {
  std::string memory;
  for (const auto& [name, value] : snapshot.memory)
    memory += fmt::format("{}{}={}", memory.empty() ? "" : " ", name, value);
  return {std::to_string(snapshot.step),
          std::to_string(snapshot.counter),
          snapshot.instruction,
          fmt::format("{}", fmt::join(snapshot.stack, " ")),
          memory,
          snapshot.output.value_or("")};
}

}  // namespace

Outcome write_trace(const Code& code, const TraceOptions& options, const MoreInput& more, const Sink& sink) {
  const Page& page = options.page;
  if (page.format == Format::json) {
    Outcome outcome = for_each_snapshot(
        code, options, more, [&](const Snapshot& snapshot) { sink(json_line(json_of(snapshot), page)); });
    sink(json_line(kmachine::json_of(outcome, page), page));
    return outcome;
  }

  TableDocument document(page, sink);
  Table table{{{say::column_step(), true},
               {say::column_counter(), true},
               {say::column_instruction()},
               {say::column_stack()},
               {say::column_memory()},
               {say::output()}}};
  Outcome outcome = for_each_snapshot(
      code, options, more, [&](const Snapshot& snapshot) { document.add_row(table, cells_of(snapshot)); });
  document.table(table);
  if (page.format != Format::plain)
    document.sentence(outcome.value ? say::halted(in_steps(outcome.steps)) : Message(page.summary(outcome)));
  document.end();
  return outcome;
}

}  // namespace kmachine::pcode
