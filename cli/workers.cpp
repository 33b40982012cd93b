#include "cli/workers.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

#include <pthread.h>

#include "syntax/limits.hpp"

namespace kmachine::cli {
namespace {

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

void work_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work,
                      const std::function<void(std::size_t)>& take) {
  std::vector<std::packaged_task<void()>> jobs;
  std::vector<std::future<void>> results;
  for (std::size_t index = 0; index < count; ++index)
    results.push_back(jobs.emplace_back([&work, index] { work(index); }).get_future());

  std::atomic<std::size_t> next = 0;
  const auto do_one_job = [&] {
    const std::size_t index = next++;
    if (index < count) jobs[index]();
    return index < count;
  };
  const Workers workers(count > 1 ? std::min<std::size_t>(count, std::thread::hardware_concurrency()) : 0,
                        do_one_job);
  for (std::size_t index = 0; index < count; ++index) {
    if (workers.empty()) do_one_job();
    results[index].get();
    take(index);
  }
}

}  // namespace kmachine::cli
