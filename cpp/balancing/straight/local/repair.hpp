// Mends the faults of a draft by the breakout method (Morris 1993).
//
// A step takes a faulty station at random and makes the shift or swap out of it that lowers the
// weighted cost most. If none lowers it, the weights of the station's faults rise, until it pays to
// pass them on. So an overload travels along the line, as in an ejection chain, to idle time.
#pragma once

#include <cmath>

#include "balancing/model/homes.hpp"
#include "balancing/straight/local/draft.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

struct RepairSettings {
  FaultPrices prices;
  float growth, rise;  // how the weights rise; see `Draft::raise_weights`
  int tried;           // about how many stations are tried for each task
  float move_price;    // the cost of moving one of the user's tasks from today's station
};

// A range to draw numbers from, evenly on a logarithmic scale.
struct Spread {
  double least, most;

  float draw(Random& random) const {
    return static_cast<float>(least * std::pow(most / least, random.unit()));
  }
};

// No one setting suits all lines, so each repair draws its own.
struct RepairRanges {
  Spread overloaded, arc, stranger;
  Spread rise;
  bool compounds;  // a weight grows by `rise` times itself, and so in fewer, coarser steps
  int tried;
  Spread move_price{1, 1};

  RepairSettings draw(Random& random) const;
};

class Repair {
 public:
  struct Move {
    int task = kNoTask, from = 0, to = 0, other = kNoTask;
  };

  // With `homes`, moving a task away from today's station costs `settings.move_price`.
  Repair(Draft draft, const RepairSettings& settings, const MatchedHomes* homes = nullptr);

  Draft& draft() { return draft_; }
  const Draft& draft() const { return draft_; }
  // The prices of faults may change only while the draft is valid.
  void set(const RepairSettings& settings);

  // The draft must have a fault. The move's task is kNoTask if no move was made.
  Move step(Random& random, Meter& meter);

 private:
  static constexpr int kReach = 1;   // stations that a task may go beyond where its arcs hold
  static constexpr int kTenure = 3;  // steps for which a task may not return to the station it left

  struct Departure {
    int station = -1;
    std::int64_t step = 0;
  };

  bool barred(int task, int station) const {
    const Departure& last = departures_[task];
    return last.station == station && steps_ - last.step <= kTenure;
  }
  float home_cost(int task, int from, int to) const {
    if (!homes_) return 0;
    return settings_.move_price *
           static_cast<float>(homes_->kept(task, from) - homes_->kept(task, to));
  }
  void try_task(int task, Random& random, Meter& meter);
  void try_station(int task, int there, Meter& meter);

  Draft draft_;
  RepairSettings settings_;
  const MatchedHomes* homes_;
  std::vector<Departure> departures_;  // by task: the station that it last left, and when
  std::int64_t steps_ = 0;
  Move best_;  // the best move found in this step
  float best_cost_ = 0;
};

}  // namespace taktline::balancing::straight
