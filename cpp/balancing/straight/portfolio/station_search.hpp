// The search for the fewest stations at one cycle time: bounds, beams, annealing and exact
// search take turns, from cheap to dear, until the bounds meet.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "balancing/straight/local/squeeze.hpp"
#include "balancing/straight/portfolio/portfolio.hpp"
#include "balancing/straight/search/grouping.hpp"

namespace taktline::balancing::straight {

class StationSearch {
 public:
  // Any balance with `enough` stations ends the search, and so does a proof that there is none
  // with `most`. An empty station must admit each task. For `parts`, see `Memory`.
  StationSearch(const Graph& graph, Time cycle, int enough, int most, const SearchOptions& options,
                Budget& budget, int parts);

  // Takes a balance from outside as the best, if it is.
  void offer(Balance balance);
  // A balance on `most` stations that overloads some of them, as a start for repairs.
  void hint(Balance balance) { hint_ = std::move(balance); }

  // From now on it remembers there, and trusts what is there. That must come from searches of the
  // same line at this cycle time or longer ones.
  void share_memory(std::shared_ptr<Memory> memory) { memory_ = std::move(memory); }

  // Goes on until about `effort` steps are spent in all. `changed` is called on each new best
  // balance or bound, by one thread at a time.
  void run(Work effort, Budget& budget, const std::function<void()>& changed = {});

  bool done() const {
    return low_ > wanted() || (!best_.empty() && count_stations(best_) <= enough_);
  }
  int bound() const { return low_; }
  const Balance& best() const { return best_; }

 private:
  // What a turn starts from, since the search's own members may change under it.
  struct Snapshot {
    std::shared_ptr<const Instance> instance;
    Balance best;
    int least, most;  // the fewest stations to try, and the most
    std::uint64_t seed;
    Covering* covering;  // the thread's own, or null
    Squeeze& squeeze;    // the thread's own
  };
  struct Outcome {
    Balance balance{};
    int bound = 0;
    std::shared_ptr<const Instance> instance{};
    std::vector<Measure> measures{};
    std::shared_ptr<const Columns> full_loads{};
    double progress = 0;
  };
  struct Thread {
    std::atomic<bool> stale{false};
    int proving = kNoStation;
    std::optional<Covering> covering;
    std::optional<Squeeze> squeeze;
  };

  // The most stations that a new balance may have.
  int wanted() const { return best_.empty() ? most_ : std::min(most_, count_stations(best_) - 1); }

  bool open(Work effort, Budget& budget);
  void work(Thread& thread, Work effort, Budget& budget);
  Outcome run_turn(const Turn& turn, const Snapshot& snapshot, Meter& meter);
  static Outcome strengthen(Method method, const Instance& instance, Meter& meter);
  void take(Outcome outcome);

  const int enough_, most_;
  const SearchOptions options_;
  Random random_;
  std::shared_ptr<Memory> memory_;
  Balance hint_;
  GroupingState grouping_;  // one thread at a time has its turn

  std::mutex mutex_;  // guards all below while threads run
  std::shared_ptr<const Instance> instance_;
  std::shared_ptr<const Columns> full_loads_;
  int low_;
  Balance best_;
  Work spent_ = 0;
  int opening_ = 0;  // beams of the opening that are done
  Portfolio portfolio_;
  std::vector<Thread> threads_;
  std::function<void()> changed_;
};

}  // namespace taktline::balancing::straight
