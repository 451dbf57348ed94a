// Lets the methods of a search take turns, on one thread or several.
//
// No method wins on every line, so each has a share of the work, and the one that is furthest
// behind its share goes next. A turn is prepared under a lock, played without it, and taken in
// under it again.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <mutex>
#include <vector>

#include "balancing/drivers/parameters.hpp"
#include "common/random.hpp"
#include "common/threads.hpp"

namespace taktline::balancing {

// What one method has had so far.
struct Account {
  Work spent = 0;  // this includes an estimate for each turn that is running
  Work last = 0;   // the steps of its last turn
  int turns = 0, running = 0;
  double progress = 0;  // the share of its job that it has done, for a method whose job can end

  // Whether a method that only one thread may run can take a turn.
  bool available() const { return running == 0 && progress < 1; }
};

struct Turn {
  static constexpr int kProvesNothing = std::numeric_limits<int>::max();

  int method, thread;
  bool alone;  // no other thread was running this method when the turn began
  Random random;

  // The search sets these when it prepares the turn.
  Work steps = 0;               // how long it should be, or 0 if that is not known, as for a beam
  bool stops_at_steps = false;  // otherwise the method ends by itself
  // The value that the turn tries. It is cancelled when the bound passes that.
  int proving = kProvesNothing;
};

// A search derives from this. Its `Snapshot` is what a turn needs of the search's state, which
// other threads may change meanwhile. Its `Outcome` is what a turn finds.
template <class Snapshot, class Outcome>
class TurnTaking {
 public:
  virtual ~TurnTaking() = default;

  virtual bool done() const = 0;
  virtual int bound() const = 0;

 protected:
  TurnTaking(int methods, std::uint64_t seed, int threads, Budget& budget)
      : budget_(budget), accounts_(methods), random_(seed), threads_(threads) {}

  // Goes on until the search is done, the budget ends, or about `effort` steps are spent in all
  // turns so far. One thread at a time calls `report`, after each turn.
  void take_turns(Work effort, const std::function<void()>& report) {
    const auto going = [&] { return !done() && spent_ < effort && !budget_.expired(); };
    if (going()) work(0, std::min(effort, kSoloSteps), report);
    if (!going()) return;
    run_parallel(static_cast<int>(threads_.size()), budget_,
                 [&](int thread) { work(thread, effort, report); });
  }

  // The method's share of the work, or 0 if it should not run now. Some method must have a share.
  virtual double share(int method) const = 0;
  // The steps that the method counts as having spent before its first turn, which makes it wait.
  virtual Work handicap(int /*method*/) const { return 0; }
  virtual Snapshot prepare(Turn& turn) = 0;
  // This is the only one that runs without the lock.
  virtual Outcome play(Turn& turn, const Snapshot& snapshot, Meter& meter) = 0;
  virtual void take(const Turn& turn, const Snapshot& snapshot, Outcome outcome) = 0;

  Budget& budget_;
  std::vector<Account> accounts_;  // by method
  Work spent_ = 0;                 // in all turns that have ended

 private:
  struct Thread {
    std::atomic<bool> cancelled{false};
    int proving = Turn::kProvesNothing;
  };

  int furthest_behind() const {
    int chosen = 0;
    double least = HUGE_VAL;
    for (int method = 0; method < std::ssize(accounts_); ++method) {
      const double part = share(method);
      if (part == 0) continue;
      const double had = static_cast<double>(accounts_[method].spent + handicap(method)) / part;
      if (had < least) chosen = method;
      least = std::min(least, had);
    }
    return chosen;
  }

  void work(int thread, Work effort, const std::function<void()>& report) {
    std::unique_lock lock(mutex_);
    for (bool expired = false; !expired && !done() && spent_ < effort;) {
      const int method = furthest_behind();
      Account& account = accounts_[method];
      Turn turn{method, thread, account.running == 0, Random(random_.next())};
      const Snapshot snapshot = prepare(turn);
      // The turn is charged in advance, so that other threads do not all choose the same method.
      const Work estimate = turn.steps > 0 ? turn.steps : account.last;
      account.spent += estimate;
      ++account.turns;
      ++account.running;
      threads_[thread].cancelled = false;
      threads_[thread].proving = turn.proving;

      lock.unlock();
      Meter meter(budget_, turn.stops_at_steps ? turn.steps : kUnlimited,
                  &threads_[thread].cancelled);
      Outcome outcome = play(turn, snapshot, meter);
      expired = budget_.expired() || !budget_.take_iteration();
      lock.lock();

      --account.running;
      account.last = meter.spent();
      account.spent += meter.spent() - estimate;
      spent_ += meter.spent();
      take(turn, snapshot, std::move(outcome));
      const bool over = done();
      for (Thread& other : threads_) {
        if (over || other.proving < bound()) other.cancelled = true;
      }
      if (report) report();
    }
  }

  std::mutex mutex_;  // guards the state of the search while threads run
  Random random_;
  std::vector<Thread> threads_;
};

}  // namespace taktline::balancing
