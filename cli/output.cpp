#include "cli/output.hpp"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

#include <unistd.h>

#include "cli/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::cli {

void write_file(const std::string& path, const std::function<void(const Sink&)>& contents) {
  namespace fs = std::filesystem;
  const auto require = [&](bool succeeded) {
    if (!succeeded)
      throw Failure::bad_input(say::cannot_save(quote(path), std::generic_category().message(errno)));
  };
  // A link is followed, and a device or a pipe is written to as it is.
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  const bool replaces = !fs::exists(old) || fs::is_regular_file(old);
  const std::string target = fs::is_regular_file(old) ? fs::canonical(path, ignored).string() : path;
  const std::string draft = replaces ? target + "." + std::to_string(getpid()) + ".part" : target;
  require(!fs::is_regular_file(old) || access(target.c_str(), W_OK) == 0);

  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(draft.c_str(), replaces ? "wbx" : "wb"),
                                                       &std::fclose);
  require(file != nullptr);
  try {
    contents([&](std::string_view text) {
      require(text.empty() || std::fwrite(text.data(), 1, text.size(), file.get()) == text.size());
    });
    require(std::fclose(file.release()) == 0);
    if (fs::is_regular_file(old)) fs::permissions(draft, old.permissions(), ignored);
    require(!replaces || std::rename(draft.c_str(), target.c_str()) == 0);
  } catch (...) {
    if (replaces) fs::remove(draft, ignored);
    throw;
  }
}

}  // namespace kmachine::cli
