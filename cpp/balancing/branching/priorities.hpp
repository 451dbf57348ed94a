// What placing a task now is worth to a search. Time alone (least idle time first) leaves the
// awkward tasks to the last stations; these terms place them early and save small ones as filler.
#pragma once

#include <vector>

#include "balancing/preprocess/instance.hpp"

namespace taktline::balancing {

// With x = task time / cycle, a task is worth x and each of these factors times its term.
struct Taste {
  double square = 0;     // x²
  double over_half = 0;  // tanh(20 (x - 1/2))
  double followers = 0;  // x times the share of the line's time that follows the task
  double measure = 0;    // its weight in the strongest measure, in stations
};

std::vector<double> task_worth(const Instance& instance, Direction direction, const Taste& taste);

}  // namespace taktline::balancing
