#pragma once

#include <string>
#include <vector>

namespace kmachine::test {

/// The built `kmachine` on a pseudo-terminal of 80 by 24.
class Terminal {
 public:
  explicit Terminal(const std::vector<std::string>& arguments, const char* extra_environment = "NO_COLOR=1");
  ~Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  void type(const std::string& keys) const;
  /// What is shown up to and including `text`. It throws if that does not come.
  std::string await(const std::string& text);
  /// Types keys at a prompt, and gives what is shown up to the next.
  std::string enter(const std::string& keys, const std::string& prompt);
  int exit_code();

 private:
  bool read_more();

  int descriptor_ = -1;
  int child_ = -1;
  std::string unread_;
};

}  // namespace kmachine::test
