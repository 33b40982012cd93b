#include "cli/machines.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "machine/custom/messages.hpp"
#include "machine/custom/reader.hpp"
#include "text/decoding.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::cli {
namespace {

std::string bytes_of_machine(const std::string& path) {
  try {
    return read_file(path, custom::largest_machine_file);
  } catch (const Failure& failure) {
    if (failure.cause() != Failure::Cause::limit) throw;
    throw Failure::limit({say::machine_file_too_big(in_size_units(custom::largest_machine_file))});
  }
}

Exit perform_machines(const Arguments& arguments, const Console& console) {
  if (arguments.files().size() > 1) throw Failure::bad_input(say::one_machine_only());
  std::size_t widest = 0;
  for (const auto& [name, text] : custom::shipped_machines()) {
    widest = std::max(widest, name.size());
    if (arguments.files().empty() || arguments.files()[0] != name) continue;
    Console::write(text);
    return Exit::success;
  }
  if (!arguments.files().empty()) throw Failure::bad_input(custom::no_machine_named(arguments.files()[0]));
  for (const custom::ShippedMachine& machine : custom::shipped_machines()) {
    const Message& title = custom::shipped_machine(machine.name)->contents().title;
    Console::write(fmt::format("{:<{}}  {}\n", machine.name, widest, title.in(console.locale())));
  }
  return Exit::success;
}

}  // namespace

custom::FileFinder machine_files_beside(const std::string& path) {
  return [folder = std::filesystem::path(path).parent_path()](std::string_view name) {
    return decode(bytes_of_machine(folder / name));
  };
}

Exit load_machine(const std::string& name, const Console& console,
                  std::shared_ptr<const custom::MachineFile>& machine) {
  if (!custom::names_a_file(name)) {
    machine = custom::shipped_machine(name);
    if (!machine) throw Failure::bad_input(custom::no_machine_named(name));
    return Exit::success;
  }
  Source source(name, "");
  try {
    source = Source(name, decode(bytes_of_machine(name)));
    custom::MachineReading reading = custom::read_machine(source, machine_files_beside(name));
    for (const Diagnostic& warning : reading.warnings) console.report(warning, source);
    machine = std::move(reading.machine);
    return Exit::success;
  } catch (const Failure& failure) {
    return console.report(failure, source);
  }
}

Exit choose_machine(Arguments& arguments, const Flags& known, const Console& console) {
  const Flag& flag = arguments.has(flag::run_machine) ? flag::run_machine : flag::machine;
  const std::optional<std::string> name = arguments.text(flag);
  if (!name || is_among(*name, &flag == &flag::machine ? "k cek" : "fast k cek")) return Exit::success;
  const Exit exit = load_machine(*name, console, arguments.machine_file);
  for (const Flag* other : known) {
    if (exit == Exit::success && arguments.has(*other) &&
        is_among(other->name,
                 "language argument-lists strategy scope results order notation names view library input"))
      throw Failure::bad_input({say::flag_not_for_machine_file(quote("--" + std::string(other->name))),
                                {},
                                say::the_file_says_that()});
  }
  return exit;
}

Command machines_command() {
  return {"machines", &say::about_machines, &say::machines_usage, "machines krivine", {}, perform_machines};
}

}  // namespace kmachine::cli
