#include "common/budget.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace taktline {
namespace {

constexpr double kWatchSeconds = 0.05;
constexpr Work kWorkBetweenChecks = 8192;

}  // namespace

bool MemoryAccount::take(std::size_t bytes, std::size_t cap) {
  std::size_t held = held_;
  do {
    if (held + bytes > cap) return false;
  } while (!held_.compare_exchange_weak(held, held + bytes));
  for (std::size_t peak = peak_; peak < held + bytes;) {
    peak_.compare_exchange_weak(peak, held + bytes);
  }
  return true;
}

Budget::Budget(double seconds, std::int64_t iterations, Watcher watcher)
    : iterations_(std::min(iterations, kUnlimited)),
      watcher_(std::move(watcher)),
      deadline_(seconds),
      next_watch_(kWatchSeconds),
      iteration_limit_(iterations_) {}

void Budget::allow(double share, double seconds) {
  deadline_ = seconds;
  if (iterations_ < kUnlimited) {
    iteration_limit_ = std::llround(std::ceil(static_cast<double>(iterations_) * share));
  }
}

double Budget::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Budget::expired() {
  if (cancelled_) return true;
  const double now = elapsed();
  if (watcher_ && std::this_thread::get_id() == owner_ && now >= next_watch_) {
    try {
      if (watcher_(value_, bound_)) cancel();
    } catch (...) {
      cancel();  // or the other threads would run on to the time limit
      throw;
    }
    next_watch_ = elapsed() + kWatchSeconds;
  }
  return cancelled_ || now >= deadline_ || iterations_done_ > iteration_limit_;
}

bool Budget::take_iteration(std::int64_t count) {
  // Without a limit the threads need not fight over the counter.
  return iteration_limit_ == kUnlimited || (iterations_done_ += count) <= iteration_limit_;
}

double Budget::share_used() const {
  if (iterations_ == kUnlimited) return elapsed() / deadline_;
  return static_cast<double>(iterations_done_) / static_cast<double>(iteration_limit_);
}

bool Budget::limited() const { return iterations_ < kUnlimited || std::isfinite(deadline_); }

void Budget::report(std::int64_t value, std::int64_t bound) {
  value_ = value;
  bound_ = bound;
}

Meter Meter::endless() {
  static Budget no_limits(HUGE_VAL, kUnlimited);
  return Meter(no_limits);
}

bool Meter::iterate(std::int64_t count) {
  if (!stopped_ && !budget_.take_iteration(count)) {
    stopped_ = true;
    next_check_ = 0;
  }
  return stopped_;
}

bool Meter::check() {
  stopped_ = stopped_ || spent_ >= allowance_ || (cancel_ && *cancel_) || budget_.expired();
  next_check_ = stopped_ ? 0 : std::min(allowance_, spent_ + kWorkBetweenChecks);
  return stopped_;
}

}  // namespace taktline
