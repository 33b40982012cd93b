#include "cli/pdf.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <mutex>
#include <utility>

#include "cli/pdf_wire.hpp"
#include "documents/pdf/messages.hpp"
#include "text/diagnostic.hpp"

extern "C" char** environ;  // NOLINT(readability-redundant-declaration): only glibc declares it.

namespace kmachine::cli {
namespace {

std::filesystem::path folder_of_command() {
  std::error_code ignored;
#ifdef __APPLE__
  std::array<char, 4096> path{};
  auto size = static_cast<std::uint32_t>(path.size());
  _NSGetExecutablePath(path.data(), &size);
  return std::filesystem::canonical(path.data(), ignored).parent_path();
#else
  return std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
#endif
}

/// It is beside the command in a build, and under `libexec` once installed.
std::string path_of_pdf_reader() {
  const std::filesystem::path folder = folder_of_command();
  for (const std::filesystem::path& place : {folder, folder / KMACHINE_LIBEXEC}) {
    const std::filesystem::path reader = place / "kmachine-pdf";
    if (!folder.empty() && access(reader.c_str(), X_OK) == 0) return reader;
  }
  throw Failure::bad_input(say::pdf_reader_missing());
}

/// A run of `kmachine-pdf`, whose standard input and output are one socket.
class PdfReaderRun {
 public:
  explicit PdfReaderRun(std::string path) {
    // A process that another thread started now would inherit the socket, and hold it open.
    static std::mutex starting;
    const std::lock_guard lock(starting);
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) throw cannot_start(path);
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    const std::array<char*, 2> words{path.data(), nullptr};
    const int error = posix_spawn(&process_, path.c_str(), &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    socket_ = ends[0];
    if (error == 0) return;
    close(socket_);
    throw cannot_start(path);
  }
  ~PdfReaderRun() { finish(); }
  PdfReaderRun(const PdfReaderRun&) = delete;
  PdfReaderRun& operator=(const PdfReaderRun&) = delete;

  static Failure cannot_start(const std::string& path) {
    return Failure::bad_input(say::pdf_reader_cannot_start(path));
  }

  /// The program reads all of its input before it writes, so neither side waits for the other.
  [[nodiscard]] std::string answer_to(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t sent = send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
      if (sent < 0 && errno != EINTR) break;
      if (sent > 0) bytes.remove_prefix(static_cast<std::size_t>(sent));
    }
    shutdown(socket_, SHUT_WR);
    std::string answer;
    std::array<char, 1U << 16U> block{};
    while (true) {
      const ssize_t count = read(socket_, block.data(), block.size());
      if (count == 0 || (count < 0 && errno != EINTR)) return answer;
      if (count > 0) answer.append(block.data(), static_cast<std::size_t>(count));
    }
  }

  /// Gives the status, as `waitpid` does.
  int finish() {
    int status = 0;
    if (socket_ < 0) return status;
    close(std::exchange(socket_, -1));
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) continue;
    return status;
  }

 private:
  pid_t process_ = 0;
  int socket_ = -1;
};

Failure pdf_failure(int status, const std::string& reader) {
  if (WIFSIGNALED(status) && (WTERMSIG(status) == SIGXCPU || WTERMSIG(status) == SIGALRM))
    return Failure::limit({say::pdf_too_slow(max_pdf_seconds)});
  switch (WIFEXITED(status) ? static_cast<PdfStatus>(WEXITSTATUS(status)) : PdfStatus::damaged) {
    case PdfStatus::locked: return Failure::bad_input(say::pdf_locked());
    case PdfStatus::too_many_pages:
      return Failure::limit({say::pdf_too_many_pages(documents::max_pdf_pages)});
    case PdfStatus::too_many_glyphs: return Failure::limit({say::pdf_too_much_drawn()});
    case PdfStatus::too_much_memory:
      return Failure::limit({say::pdf_too_much_memory(in_size_units(max_pdf_memory))});
    case PdfStatus::cannot_start: return PdfReaderRun::cannot_start(reader);
    default: return Failure::bad_input(say::pdf_damaged());
  }
}

}  // namespace

std::vector<documents::PdfPage> read_pdf(std::string_view bytes) {
  const std::string reader = path_of_pdf_reader();
  PdfReaderRun run(reader);
  const std::string answer = run.answer_to(bytes);
  const int status = run.finish();
  std::vector<documents::PdfPage> pages;
  WireReader wire{answer};
  if (status == 0) transfer_pages(wire, pages);
  if (status != 0 || wire.is_cut_short) throw pdf_failure(status, reader);
  return pages;
}

}  // namespace kmachine::cli
