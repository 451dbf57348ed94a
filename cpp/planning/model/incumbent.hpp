// The best plan and the best bound so far, which all threads share.
#pragma once

#include <atomic>
#include <mutex>
#include <span>
#include <utility>

#include "common/budget.hpp"
#include "planning/model/problem.hpp"

namespace taktline::planning {

class Incumbent {
 public:
  Incumbent(Plan start, Time bound, Budget& budget)
      : budget_(budget), plan_(std::move(start)), overload_(plan_.overload) {
    raise(bound);
  }

  void offer(const Balance& balance, std::span<const int> sequence, Time overload) {
    if (overload >= overload_) return;
    const std::lock_guard lock(mutex_);
    if (overload >= overload_) return;
    plan_ = {balance, Sequence(sequence.begin(), sequence.end()), overload};
    overload_ = overload;
    update();
  }

  void raise(Time bound) {
    const std::lock_guard lock(mutex_);
    bound_ = std::max<Time>(bound_, bound);
    update();
  }

  Plan plan() const {
    const std::lock_guard lock(mutex_);
    return plan_;
  }
  Time overload() const { return overload_; }
  Time bound() const { return bound_; }
  const std::atomic<bool>& proved() const { return proved_; }

 private:
  void update() {
    budget_.report(overload_, bound_);
    proved_ = overload_ <= bound_;
  }

  Budget& budget_;
  mutable std::mutex mutex_;  // guards the plan, and changes to the two values
  Plan plan_;
  std::atomic<Time> overload_, bound_{0};
  std::atomic<bool> proved_{false};
};

}  // namespace taktline::planning
