#include "tests/support/process.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include <sys/wait.h>

namespace kmachine::test {
namespace {

namespace fs = std::filesystem;

std::string shell_quoted(const std::string& word) {
  std::string quoted = "'";
  for (const char byte : word) quoted += byte == '\'' ? "'\\''" : std::string(1, byte);
  return quoted + "'";
}

}  // namespace

Finished shell(const std::string& command, const std::string& input) {
  const Scratch scratch;
  const std::string script = "cd " + shell_quoted(KMACHINE_SOURCE) +
                             "; PATH=" + shell_quoted(fs::path(KMACHINE_BINARY).parent_path()) +
                             ":$PATH; unset LC_ALL LC_MESSAGES NO_COLOR; export LANG=C.UTF-8\n" + command;
  const std::string line = "exec bash " + shell_quoted(scratch.write("script", script)) + " <" +
                           shell_quoted(scratch.write("in", input)) + " >" +
                           shell_quoted(scratch.path("out")) + " 2>" + shell_quoted(scratch.path("err"));
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), contents_of(scratch.path("out")),
          contents_of(scratch.path("err"))};
}

Finished kmachine(const std::vector<std::string>& arguments, const std::string& input) {
  std::string command = "exec kmachine";
  for (const std::string& argument : arguments) command += " " + shell_quoted(argument);
  return shell(command, input);
}

fs::path in_source(const std::string& relative) { return fs::path(KMACHINE_SOURCE) / relative; }

std::string contents_of(const fs::path& file) {
  const std::ifstream stream(file, std::ios::binary);
  if (!stream) throw std::runtime_error("cannot read " + file.string());
  std::ostringstream contents;
  contents << stream.rdbuf();
  return contents.str();
}

std::vector<fs::path> files_in(const std::string& folder, const std::string& extension) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(in_source(folder))) {
    if (entry.path().string().ends_with(extension)) files.push_back(entry.path());
  }
  if (files.empty()) throw std::runtime_error("no " + extension + " file in " + folder);
  std::sort(files.begin(), files.end());
  return files;
}

Scratch::Scratch() {
  std::string pattern = fs::temp_directory_path() / "kmachine-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  fs::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name, std::ios::binary) << bytes;
  return path(name);
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

}  // namespace kmachine::test
