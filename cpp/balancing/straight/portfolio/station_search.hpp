// The search for the fewest stations at one cycle time. Bounds, beams, local searches and exact
// searches take turns, from cheap to dear, until the best balance meets the bound.
#pragma once

#include <memory>
#include <optional>

#include "balancing/drivers/turns.hpp"
#include "balancing/straight/local/squeeze.hpp"
#include "balancing/straight/search/grouping.hpp"

namespace taktline::balancing::straight {

struct StationSnapshot {
  std::shared_ptr<const Instance> instance;
  std::shared_ptr<const Columns> full_loads;
  Balance best;
  int least, most;  // the fewest stations that are worth trying, and the most
  int width;        // of a beam
};

// Any part of it may be missing.
struct StationOutcome {
  Balance balance{};
  int bound = 0;
  std::shared_ptr<const Instance> instance{};
  std::vector<Measure> measures{};
  std::shared_ptr<const Columns> full_loads{};
  double progress = 0;
};

class StationSearch final : public TurnTaking<StationSnapshot, StationOutcome> {
 public:
  // Any balance with `enough` stations ends the search, and so does a proof that there is none
  // with `most`. An empty station must admit each task. For `parts`, see `Memory`.
  StationSearch(const Graph& graph, Time cycle, int enough, int most, const SearchOptions& options,
                Budget& budget, int parts);

  // Keeps a balance from outside if it is the best so far.
  void offer(Balance balance);
  // Gives the repairs a start: a balance on `most` stations that overloads some of them.
  void hint(Balance balance) { hint_ = std::move(balance); }
  // Makes it use this memory, and trust what is there. That must come from searches of the same
  // line at this cycle time or at longer ones.
  void share_memory(std::shared_ptr<Memory> memory) { memory_ = std::move(memory); }

  // Goes on until about `effort` steps are spent in all, and calls `report` after each turn.
  void run(Work effort, const std::function<void()>& report = {});

  bool done() const override {
    return low_ > wanted() || (!best_.empty() && count_stations(best_) <= enough_);
  }
  int bound() const override { return low_; }
  const Balance& best() const { return best_; }

 private:
  // Of two methods that are equally far behind, the earlier one goes first.
  enum Method {
    kExactBoth,
    kExactForward,
    kExactBackward,
    kBeamBoth,
    kBeamForward,
    kBeamBackward,
    kAnnealing,
    kPairing,
    kRepair,
    kBinPacking,
    kSetCovering,
    kGroups,
    kTighten
  };
  static bool is_exact(int method) { return method <= kExactBackward; }
  static bool is_beam(int method) { return method >= kBeamBoth && method <= kBeamBackward; }
  static Directions directions_of(int method);

  // The methods that go on from turn to turn, of which each thread has its own.
  struct Tools {
    std::optional<Covering> covering;
    std::optional<Squeeze> squeeze;
  };

  // The most stations that a new balance may have, and the fewest that are of any use.
  int wanted() const { return best_.empty() ? most_ : std::min(most_, count_stations(best_) - 1); }
  int least() const { return std::max(low_, std::min(enough_, most_)); }

  // These are in shares.cpp.
  double share(int method) const override;
  double exact_share(int method) const;
  static double beam_share(double own_pace, double other_pace);
  double pace(int method) const;
  Work handicap(int method) const override;
  Work turn_steps(int method) const;
  int beam_width(int method) const;

  StationSnapshot prepare(Turn& turn) override;
  StationOutcome play(Turn& turn, const StationSnapshot& snapshot, Meter& meter) override;
  static StationOutcome strengthen(int method, const Instance& instance, Meter& meter);
  void take(const Turn& turn, const StationSnapshot& snapshot, StationOutcome outcome) override;

  const Line& line_;
  const int enough_, most_;
  const bool interchangeable_;
  std::shared_ptr<Memory> memory_;
  Balance hint_;
  GroupingState grouping_;    // only one thread at a time uses it
  std::vector<Tools> tools_;  // by thread
  int opening_beams_ = 0;
  Work opening_spent_ = 0;

  std::shared_ptr<const Instance> instance_;
  std::shared_ptr<const Columns> full_loads_;  // null until they are all listed
  int low_;
  Balance best_;
};

}  // namespace taktline::balancing::straight
