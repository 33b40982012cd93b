#include "tests/support/terminal.hpp"

#include <array>
#include <csignal>
#include <fstream>
#include <stdexcept>
#include <utility>

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

namespace kmachine::test {

namespace {

bool is_running(pid_t process) {
  std::string status;
  std::getline(std::ifstream("/proc/" + std::to_string(process) + "/stat"), status);
  return status.find(") R ") != std::string::npos;
}

}  // namespace

Terminal::Terminal(const std::vector<std::string>& arguments, const char* extra_environment) {
  std::vector<const char*> words{KMACHINE_BINARY};
  for (const std::string& argument : arguments) words.push_back(argument.c_str());
  words.push_back(nullptr);
  const std::array<const char*, 4> environment{"TERM=xterm", "LANG=C", extra_environment, nullptr};
  winsize size{24, 80, 0, 0};
  child_ = forkpty(&descriptor_, nullptr, nullptr, &size);
  if (child_ < 0) throw std::runtime_error("cannot make a pseudo-terminal");
  if (child_ > 0) return;
  if (chdir(KMACHINE_SOURCE) == 0)
    execve(words[0], const_cast<char**>(words.data()), const_cast<char**>(environment.data()));
  _exit(127);
}

Terminal::~Terminal() {
  if (child_ > 0) {
    kill(child_, SIGKILL);
    waitpid(child_, nullptr, 0);
  }
  close(descriptor_);
}

void Terminal::type(const std::string& keys) const {
  if (write(descriptor_, keys.data(), keys.size()) != std::ssize(keys))
    throw std::runtime_error("cannot type");
}

bool Terminal::read_more() {
  constexpr int patience_ms = 60'000;
  pollfd waiting{descriptor_, POLLIN, 0};
  std::array<char, 4096> buffer{};
  const ssize_t count =
      poll(&waiting, 1, patience_ms) == 1 ? read(descriptor_, buffer.data(), buffer.size()) : 0;
  if (count <= 0) return false;
  unread_.append(buffer.data(), static_cast<std::size_t>(count));
  std::erase(unread_, '\r');
  return true;
}

std::string Terminal::await(const std::string& text) {
  while (unread_.find(text) == std::string::npos) {
    if (!read_more()) throw std::runtime_error("never saw `" + text + "` in:\n" + unread_);
  }
  const std::size_t end = unread_.find(text) + text.size();
  return std::exchange(unread_, unread_.substr(end)).substr(0, end);
}

std::string Terminal::enter(const std::string& keys, const std::string& prompt) {
  // libedit shows its prompt a moment before it takes over the terminal.
  termios modes{};
  for (int tries = 0; tries < 5000 && tcgetattr(descriptor_, &modes) == 0 && (modes.c_lflag & ICANON) != 0;
       ++tries)
    usleep(1000);
  // It also misses a Ctrl-C that comes between its echo of one key and its wait for the next.
  for (int tries = 0; tries < 5000 && is_running(child_); ++tries) usleep(1000);
  type(keys);
  return await(prompt);
}

int Terminal::exit_code() {
  while (read_more()) continue;
  int status = 0;
  waitpid(std::exchange(child_, -1), &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

}  // namespace kmachine::test
