// How much a search wants to place each task now. Time alone, which is least idle time first as in
// Hoffmann (1963), leaves the awkward tasks to the last stations. These terms place them early and
// save small ones as filler.
#pragma once

#include <span>
#include <vector>

#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

// With x = the task's size / the capacity, its priority is x and each of these factors times its
// term.
struct PriorityWeights {
  double square = 0;     // x²
  double over_half = 0;  // tanh(20 (x - 1/2))
  double followers = 0;  // x times the share of the line's time that follows the task
  double measure = 0;    // its weight in the strongest measure, in stations
  // Minus x s / (x + s): about x for a task well under the size s, and s for the others. Where
  // hardly any idle time is allowed, small tasks run out before the last stations.
  double filler = 0, filler_size = 0.02;
  double machines = 0;  // x times the share of a station's machine types that it needs
  // The mean x, times its tail over the longest. Where machine types break up chains of tasks, time
  // says little of what is urgent.
  double tail = 0;
  // With limits, the dimensions count in proportion to their slack to the power of minus this.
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

// The share of the capacity that a balance within the goal leaves unused, where that is least.
double idle_share(const Goal& goal);

}  // namespace taktline::balancing::straight
