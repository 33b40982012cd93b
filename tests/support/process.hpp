#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace kmachine::test {

struct Finished {
  int exit = 0;  ///< negative for a signal
  std::string out;
  std::string err;
};

/// Runs a shell command in the root of the source tree, with the built `kmachine` on its path and English
/// as its locale.
Finished shell(const std::string& command, const std::string& input = "");

/// Runs the built `kmachine` with these arguments, as they are.
Finished kmachine(const std::vector<std::string>& arguments, const std::string& input = "");

std::filesystem::path in_source(const std::string& relative);
std::string contents_of(const std::filesystem::path& file);
/// Sorted. It throws if there are none, so that a test over them cannot pass by checking nothing.
std::vector<std::filesystem::path> files_in(const std::string& folder, const std::string& extension);

/// A folder that is removed with everything in it.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }
  /// Gives the path of the new file.
  [[nodiscard]] std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path folder_;
};

std::vector<std::string> lines_of(const std::string& text);
std::string repeated(const std::string& text, std::size_t times);
std::string replaced(std::string text, const std::string& from, const std::string& to);

}  // namespace kmachine::test
