#include "teaching/named_machine.hpp"

#include <string>
#include <vector>

#include "machine/custom/reader.hpp"
#include "teaching/messages.hpp"
#include "text/decoding.hpp"
#include "text/near_name.hpp"

namespace kmachine::teach {
namespace {

[[noreturn]] void refuse_machine(std::string_view name) {
  std::vector<std::string_view> names;
  for (const custom::ShippedMachine& machine : custom::shipped_machines()) names.push_back(machine.name);
  const std::vector<std::string> listed(names.begin(), names.end());
  Diagnostic diagnostic = custom::no_machine_named(name);
  diagnostic.help = suggestion_for(name, names, say::machine_key_takes(quote_each(listed)));
  throw Failure::bad_input(std::move(diagnostic));
}

std::string text_of_machine(const std::string& path, MachineTexts& files, const TextFinder& find) {
  if (!files.contains(path)) {
    if (!find)
      throw Failure::bad_input({say::machine_file_not_given(quote(path)), {}, say::machine_files_example()});
    files.emplace(path, find(path));
  }
  return decode(files.at(path));
}

}  // namespace

std::shared_ptr<const custom::MachineFile> machine_named(std::string_view name, MachineTexts& files,
                                                         const TextFinder& find) {
  if (!custom::names_a_file(name)) {
    std::shared_ptr<const custom::MachineFile> shipped = custom::shipped_machine(name);
    if (!shipped) refuse_machine(name);
    return shipped;
  }
  const std::string path(name);
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  Source source(path, text_of_machine(path, files, find));
  try {
    const auto beside_it = [&](std::string_view base) {
      return text_of_machine(folder + std::string(base), files, find);
    };
    return custom::read_machine(source, beside_it).machine;
  } catch (const Failure& failure) {
    throw Failure::bad_input(with_place_in_words(failure.diagnostic(), source));
  }
}

Diagnostic with_place_in_words(Diagnostic diagnostic, const Source& source) {
  const std::size_t offset = diagnostic.span ? diagnostic.span->begin : 0;
  const std::string file = quote(source.name_at(offset));
  diagnostic.message = diagnostic.span
                           ? say::on_line_of_machine(file, source.line_of(offset), diagnostic.message)
                           : say::in_machine(file, diagnostic.message);
  diagnostic.span.reset();
  diagnostic.notes.clear();
  return diagnostic;
}

}  // namespace kmachine::teach
