#include "cli/submissions.hpp"

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <future>
#include <set>
#include <thread>

#include <pthread.h>

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::cli {
namespace {

namespace fs = std::filesystem;

bool has_extension_among(const fs::path& file, std::string_view extensions) {
  return is_among(ascii_lowercase(file.extension().string()), extensions);
}

/// Where there is a folder for each student, those that hold none of the `files`.
std::vector<std::string> folders_left_out(const std::vector<fs::path>& folders,
                                          const std::set<std::string>& files) {
  std::vector<std::string> left_out;
  for (const fs::path& folder : folders) {
    const std::string prefix = (folder / "").string();
    const auto next = files.lower_bound(prefix);
    if (next == files.end() || !next->starts_with(prefix)) left_out.push_back(folder.string());
  }
  const bool is_a_class = folders.size() - left_out.size() > 1;
  return is_a_class ? left_out : std::vector<std::string>{};
}

/// A document that cannot be read is listed too, unless its source is beside it: no student goes missing.
std::set<std::string> files_under(const std::string& folder) {
  std::set<std::string> files;
  std::set<fs::path> stems_with_source;
  std::vector<fs::path> documents;
  std::vector<fs::path> subfolders;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && entry != end; entry.increment(error)) {
    const fs::path& path = entry->path();
    std::error_code unknown_type;
    if (path.filename().string().starts_with('.') || path.filename() == "__MACOSX") {
      entry.disable_recursion_pending();
    } else if (entry->is_directory(unknown_type) || entry->is_other(unknown_type)) {
      if (entry.depth() == 0 && entry->is_directory(unknown_type)) subfolders.push_back(path);
    } else if (has_extension_among(path, ".tex .md .markdown .txt")) {
      files.insert(path.string());
      stems_with_source.insert(fs::path(path).replace_extension());
    } else if (has_extension_among(path, ".pdf .doc .docx .odt .zip")) {
      documents.push_back(path);
    }
  }
  for (const fs::path& document : documents) {
    if (!stems_with_source.contains(fs::path(document).replace_extension())) files.insert(document.string());
  }
  for (std::string& subfolder : folders_left_out(subfolders, files)) files.insert(std::move(subfolder));
  if (error) throw Failure::bad_input(Message(folder + ": " + error.message()));
  return files;
}

/// `std::thread` cannot be given the stack that the parser needs for the deepest nesting.
class Workers {
 public:
  Workers(std::size_t count, std::function<bool()> do_one_job) : do_one_job_(std::move(do_one_job)) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, parser_stack_bytes);
    for (pthread_t thread{};
         threads_.size() < count && pthread_create(&thread, &attributes, work, this) == 0;)
      threads_.push_back(thread);
    pthread_attr_destroy(&attributes);
  }
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers() {
    is_dismissed_ = true;
    for (const pthread_t thread : threads_) pthread_join(thread, nullptr);
  }

  [[nodiscard]] bool empty() const { return threads_.empty(); }

 private:
  static void* work(void* workers) {
    const auto& self = *static_cast<Workers*>(workers);
    while (!self.is_dismissed_ && self.do_one_job_()) continue;
    return nullptr;
  }

  std::function<bool()> do_one_job_;
  std::atomic<bool> is_dismissed_ = false;
  std::vector<pthread_t> threads_;
};

}  // namespace

std::vector<std::string> submissions_in(const std::vector<std::string>& paths) {
  std::vector<std::string> all;
  for (const std::string& path : paths) {
    std::error_code not_there;
    const std::set<std::string> files =
        fs::is_directory(path, not_there) ? files_under(path) : std::set<std::string>{};
    if (files.empty()) all.push_back(path);
    all.insert(all.end(), files.begin(), files.end());
  }
  return all;
}

void mark_in_parallel(std::size_t count, const std::function<teach::Submission(std::size_t)>& mark,
                      const std::function<void(teach::Submission)>& take) {
  std::vector<std::packaged_task<teach::Submission()>> jobs;
  std::vector<std::future<teach::Submission>> results;
  for (std::size_t index = 0; index < count; ++index)
    results.push_back(jobs.emplace_back([&mark, index] { return mark(index); }).get_future());

  std::atomic<std::size_t> next = 0;
  const auto do_one_job = [&] {
    const std::size_t index = next++;
    if (index < count) jobs[index]();
    return index < count;
  };
  const Workers workers(count > 1 ? std::min<std::size_t>(count, std::thread::hardware_concurrency()) : 0,
                        do_one_job);
  for (std::future<teach::Submission>& result : results) {
    if (workers.empty()) do_one_job();
    take(result.get());
  }
}

}  // namespace kmachine::cli
