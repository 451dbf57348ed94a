// The search for the least of one count at one cycle time, under caps on the others. Bounds, beams,
// annealing and exact search take turns that grow, until the bounds meet.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "balancing/layouts/bounds/covering.hpp"
#include "balancing/layouts/portfolio/straight.hpp"
#include "balancing/layouts/search/exact.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

using SharedInstance = std::shared_ptr<const Instance>;

class CountSearch {
 public:
  // A balance within the caps whose count is `enough` or less ends the search. It remembers within
  // one of `parts` equal parts of the solve's memory.
  CountSearch(SharedInstance instance, Count count, Cost caps, int enough,
              const SearchOptions& options, Budget& budget, int parts);

  // Takes a balance from outside as the best, if it is.
  void offer(Staffing staffing);
  // A greedy pass from each end. No limit of the solve stops it.
  void start_greedily();
  // Goes on until about `effort` steps are spent in all. `changed` is called on each new best
  // balance or bound, by one thread at a time.
  void run(Work effort, const std::function<void()>& changed = {});

  bool done() const { return low_ > wanted() || (!best_.empty() && cost_.*count_ <= enough_); }
  // No balance within the caps has a lower count.
  int bound() const { return low_; }
  bool refuted() const { return best_.empty() && low_ > wanted(); }
  const Staffing& best() const { return best_; }
  Cost cost() const { return cost_; }
  Work spent() const { return spent_; }
  // With the bounds that it has worked out.
  const SharedInstance& instance() const { return instance_; }

 private:
  enum Arm {
    kBeams,
    kFromFirst,
    kFromLast,
    kCovering,
    kPacking,
    kAnnealing,
    kWindows,
    kRolling,
    kStraight,
    kArms
  };
  struct Account {
    Work spent = 0, last = 0;
    double progress = 0;  // of an exact search
    int turns = 0, running = 0;
    bool finished = false;
  };
  // What a turn starts from, since the search's own members may change under it.
  struct Turn {
    Arm arm;
    Work size;  // a beam's width, or else the steps that it may take
    bool alone;
    SharedInstance instance;
    Staffing best;
    int least, most;  // the lowest count worth trying, and the highest
    std::uint64_t seed;
  };
  struct Outcome {
    Staffing staffing{};
    int bound = 0;
    std::optional<Measure> measure{};
    double progress = 0;
    bool finished = false;
  };
  struct Worker {
    std::atomic<bool> stale{false};
    int proving = kNoCap;
  };

  int wanted() const { return best_.empty() ? caps_.*count_ : cost_.*count_ - 1; }
  Cost caps_at(int count) const;
  Cost loosest_caps() const;
  Direction any_direction(Random& random) const;
  double share(Arm arm) const;
  Turn next_turn();
  void work(Worker& worker, Work effort);
  Outcome play(const Turn& turn, Meter& meter);
  Outcome decide_turn(const Turn& turn, Meter& meter);
  void take(Outcome outcome, Arm arm);

  const Line& line_;
  const Count count_;
  const Cost caps_;
  const int enough_;
  const SearchOptions options_;
  Budget& budget_;
  const bool reversible_;
  Memory memory_;
  // Each is used by one thread at a time.
  std::optional<Covering> covering_;
  std::optional<StraightSource> straight_;
  StationLoads furthest_;

  std::mutex mutex_;  // guards all below while threads run
  Random random_;
  SharedInstance instance_;
  int low_;
  Staffing best_;
  Cost cost_;
  Work spent_ = 0;
  Arm winner_ = kArms;  // that found the best balance
  std::array<Account, kArms> accounts_;
  std::vector<Worker> workers_;
  std::function<void()> changed_;
};

}  // namespace taktline::balancing::layouts
