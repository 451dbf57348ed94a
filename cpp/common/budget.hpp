// The limits of one solve, and each thread's account against them.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <thread>

namespace taktline {

// Searches count their work in steps of some ten nanoseconds. They share out steps and never
// seconds, so that a run on one thread repeats exactly.
using Work = std::int64_t;
inline constexpr Work kUnlimited = std::numeric_limits<Work>::max() / 4;

inline constexpr std::int64_t kNoValue = -1;

struct SearchOptions {
  int threads = 1;
  std::uint64_t seed = 0;
  std::size_t memory_bytes = std::size_t{512} << 20;  // for all that a solve's searches remember
};

// The bytes that the tables of one solve hold between them.
class MemoryAccount {
 public:
  // False, and nothing is taken, if they would then hold more than `cap`.
  bool take(std::size_t bytes, std::size_t cap);
  void give_back(std::size_t bytes) { held_ -= bytes; }
  std::size_t peak() const { return peak_; }

 private:
  std::atomic<std::size_t> held_{0}, peak_{0};
};

class Budget {
 public:
  // Gets the best value and bound so far, and returns true to stop the solve.
  using Watcher = std::function<bool(std::int64_t value, std::int64_t bound)>;

  Budget(double seconds, std::int64_t iterations, Watcher watcher = {});

  // Lets the next phase run until this share of the iterations, or this many seconds, are gone.
  void allow(double share, double seconds);
  // Lifts the iteration limit, for a closing phase whose length is fixed.
  void ignore_iterations() { iteration_limit_ = kUnlimited; }

  // Reads the clock. On the thread that made the budget it also runs the watcher now and then.
  bool expired();
  // Counts iterations; false if there were not that many left.
  bool take_iteration(std::int64_t count = 1);

  // The share of the iterations that is gone or, if they have no limit, the share of the time.
  double share_used() const;
  bool limited() const;

  MemoryAccount& memory() { return memory_; }

  void cancel() { cancelled_ = true; }
  void report(std::int64_t value, std::int64_t bound);

 private:
  double elapsed() const;

  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const std::thread::id owner_ = std::this_thread::get_id();
  const std::int64_t iterations_;
  const Watcher watcher_;
  double deadline_;
  double next_watch_;
  std::int64_t iteration_limit_;
  std::atomic<std::int64_t> iterations_done_{0};
  std::atomic<std::int64_t> value_{kNoValue};
  std::atomic<std::int64_t> bound_{0};
  std::atomic<bool> cancelled_{false};
  MemoryAccount memory_;
};

// Thrown by set-up code, which has no partial result to give.
struct OutOfBudget {};

// One thread's slice of work. Spending is an addition and a comparison; the clock is read rarely.
class Meter {
 public:
  explicit Meter(Budget& budget, Work allowance = kUnlimited,
                 const std::atomic<bool>* cancel = nullptr)
      : budget_(budget), allowance_(allowance), cancel_(cancel) {}

  // A meter that never stops, for work that no limit of the solve may cut short.
  static Meter endless();

  // True when the caller must stop.
  bool spend(Work work) {
    spent_ += work;
    return spent_ >= next_check_ && check();
  }
  void spend_or_throw(Work work) {
    if (spend(work)) throw OutOfBudget{};
  }
  // Counts iterations. True when the caller must stop.
  bool iterate(std::int64_t count = 1);

  bool stopped() const { return stopped_; }
  Work spent() const { return spent_; }

 private:
  bool check();

  Budget& budget_;
  const Work allowance_;
  const std::atomic<bool>* cancel_;
  Work spent_ = 0;
  Work next_check_ = 0;
  bool stopped_ = false;
};

}  // namespace taktline
