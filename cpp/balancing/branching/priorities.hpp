// How much a search wants to place each task now. Time alone, which is least idle time first as in
// Hoffmann (1963), leaves the awkward tasks to the last stations. These terms place them early and
// save small ones as filler.
#pragma once

#include <vector>

#include "balancing/preprocess/instance.hpp"

namespace taktline::balancing {

// With x = task time / cycle, a task's priority is x and each of these factors times its term.
struct PriorityWeights {
  double square = 0;     // x²
  double over_half = 0;  // tanh(20 (x - 1/2))
  double followers = 0;  // x times the share of the line's time that follows the task
  double measure = 0;    // its weight in the strongest measure, in stations
};

std::vector<double> task_priorities(const Instance& instance, Direction direction,
                                    const PriorityWeights& weights);

}  // namespace taktline::balancing
