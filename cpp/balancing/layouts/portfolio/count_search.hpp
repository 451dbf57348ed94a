// The search for the least value of one count at one cycle time, under caps on the others. Bounds,
// beams, local searches and exact searches take turns, until the best balance meets the bound.
#pragma once

#include <memory>
#include <optional>

#include "balancing/drivers/turns.hpp"
#include "balancing/layouts/bounds/covering.hpp"
#include "balancing/layouts/portfolio/straight.hpp"
#include "balancing/layouts/search/exact.hpp"

namespace taktline::balancing::layouts {

using SharedInstance = std::shared_ptr<const Instance>;

struct CountSnapshot {
  SharedInstance instance;
  Staffing best;    // only for the methods that start from it
  int least, most;  // the lowest count that is worth trying, and the highest
  int width;        // of a beam
};

// Any part of it may be missing.
struct CountOutcome {
  Staffing staffing{};
  int bound = 0;
  std::optional<Measure> measure{};
  double progress = 0;
};

class CountSearch final : public TurnTaking<CountSnapshot, CountOutcome> {
 public:
  // A balance within the caps whose count is `enough` or less ends the search. For `parts`, see
  // `Memory`.
  CountSearch(SharedInstance instance, Count count, Cost caps, int enough,
              const SearchOptions& options, Budget& budget, int parts);

  // Keeps a balance from outside if it is the best so far.
  void offer(Staffing staffing) { keep_better(std::move(staffing), kMethods); }
  // Makes a greedy pass from each end. No limit of the solve stops the first.
  void start_greedily();
  // Goes on until about `effort` steps are spent in all, and calls `report` after each turn.
  void run(Work effort, const std::function<void()>& report = {}) { take_turns(effort, report); }

  bool done() const override {
    return low_ > wanted() || (!best_.empty() && cost_.*count_ <= enough_);
  }
  // No balance within the caps has a lower count.
  int bound() const override { return low_; }
  bool refuted() const { return best_.empty() && low_ > wanted(); }
  const Staffing& best() const { return best_; }
  Cost cost() const { return cost_; }
  // The instance has all the measures that the search has worked out.
  const SharedInstance& instance() const { return instance_; }

 private:
  // Of two methods that are equally far behind, the earlier one goes first.
  enum Method {
    kBeam,
    kExactForward,
    kExactBackward,
    kCovering,
    kBinPacking,
    kAnnealing,
    kWindows,
    kRolling,
    kStraight,
    kMethods
  };

  // The highest count that a new balance may have.
  int wanted() const { return best_.empty() ? caps_.*count_ : cost_.*count_ - 1; }
  Cost caps_at(int count) const;
  Cost loosest_caps() const;

  double share(int method) const override;
  double usual_share(int method) const;
  Work handicap(int method) const override;
  CountSnapshot prepare(Turn& turn) override;
  CountOutcome play(Turn& turn, const CountSnapshot& snapshot, Meter& meter) override;
  CountOutcome play_straight(Work steps, const CountSnapshot& snapshot, Meter& meter);
  void take(const Turn& turn, const CountSnapshot& snapshot, CountOutcome outcome) override;
  void keep_better(Staffing staffing, int method);

  const Line& line_;
  const Count count_;
  const Cost caps_;
  const int enough_;
  const SearchOptions options_;
  const bool reversible_, straight_suits_;
  Memory memory_;
  // Only one thread at a time uses each of these three.
  std::optional<Covering> covering_;
  std::optional<StraightSource> straight_;
  StationLoads furthest_;  // that the rolling beams have got

  SharedInstance instance_;
  int low_;
  Staffing best_;
  Cost cost_;
  int winner_ = kMethods;  // the method that found the best balance
};

}  // namespace taktline::balancing::layouts
