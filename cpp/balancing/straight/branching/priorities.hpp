// How much a search wants to place each task now. Going by time alone, which minimises idle time as
// in Hoffmann (1963), leaves the awkward tasks to the last stations. These terms place them early,
// and save small tasks as filler.
#pragma once

#include <span>
#include <vector>

#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

// With x = task size / capacity, a task's priority is x plus each factor below times its term.
struct PriorityWeights {
  double square = 0;     // x²
  double over_half = 0;  // 1 + tanh(20 (x - 1/2))
  double followers = 0;  // x times the share of the line's time that follows the task
  double measure = 0;    // its weight in the strongest measure, in stations
  // -x s / (x + s), with s = `filler_size`: about -x for a task well under s, and -s for others. It
  // holds small tasks back, since on a very full line they run out before the last stations.
  double filler = 0, filler_size = 0.02;
  double machines = 0;  // x times the share of a station's machine types that it needs
  // The mean x, times the task's tail over the longest tail. Where machine types break up chains of
  // tasks, time says little about what is urgent.
  double tail = 0;
  // With limits, each dimension counts in proportion to 1 / (its slack to this power).
  double scarcity = 1;
};

class Priorities {
 public:
  Priorities(const Goal& goal, Direction direction, const PriorityWeights& weights);

  // On a line with limits, favours the dimensions in which this node has the least to spare.
  void adapt_to(const Partial& partial);

  std::span<const double> by_task() const { return by_task_; }
  // See `LoadQuery`.
  std::span<const double> prices() const { return prices_; }

 private:
  const Goal& goal_;
  const double scarcity_;
  std::vector<std::vector<double>> by_dimension_;  // empty without limits
  std::vector<double> by_task_, prices_;
};

// The share of the capacity that a balance within the goal leaves unused, in the fullest dimension.
double idle_share(const Goal& goal);

}  // namespace taktline::balancing::straight
