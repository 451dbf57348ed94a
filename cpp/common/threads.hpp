#pragma once

#include <algorithm>
#include <chrono>
#include <future>
#include <system_error>
#include <vector>

#include "common/budget.hpp"

namespace taktline {

// Runs job(0) on this thread and job(1) .. job(threads - 1) beside it. If one throws, the budget
// is cancelled and the exception is thrown again here. The jobs must share their work as they go,
// because a system that is short of threads runs fewer of them.
template <class Job>
void run_parallel(int threads, Budget& budget, Job job) {
  const auto guarded = [&](int index) {
    try {
      job(index);
    } catch (...) {
      budget.cancel();
      throw;
    }
  };
  std::vector<std::future<void>> others;
  others.reserve(threads);
  for (int index = 1; index < threads; ++index) {
    try {
      others.push_back(std::async(std::launch::async, guarded, index));
    } catch (const std::system_error&) {
      break;
    }
  }
  guarded(0);
  for (std::future<void>& other : others) {
    // Only this thread runs the budget's watcher, so it must not sleep through a Ctrl-C.
    while (other.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
      budget.expired();
    }
    other.get();
  }
}

// Calls job(item, meter) for the items 0 .. count - 1, until the budget runs out. Each thread
// gets its own job from `make_job`.
template <class MakeJob>
void for_each_item(int count, int threads, Budget& budget, MakeJob make_job) {
  std::atomic<int> next{0};
  run_parallel(std::min(threads, count), budget, [&](int) {
    Meter meter(budget);
    auto job = make_job();
    for (int item; !meter.spend(1) && (item = next++) < count;) job(item, meter);
  });
}

}  // namespace taktline
