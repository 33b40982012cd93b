#include "cli/saving.hpp"

#include <system_error>

#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::cli {

void save_file(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code error;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);
  if (error) throw Failure::bad_input(say::cannot_save(quote(path.string()), error.message()));
  write_file(path.string(), [&](const Sink& sink) { sink(bytes); });
}

}  // namespace kmachine::cli
