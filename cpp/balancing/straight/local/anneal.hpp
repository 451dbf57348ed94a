// Simulated annealing by shifts and swaps that keep a balance valid. Raising the sum of squared
// loads gathers the idle time until a station falls empty.
#pragma once

#include "balancing/straight/preprocess/instance.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

// Temperatures are in units of the squared mean task time. A hotter start moves further from the
// first balance, and a colder end comes closer to a local optimum.
struct Cooling {
  double hot = 0.05, cold = 0.005;
};

// The balance with the fewest stations found in `work` steps, stopping early at `enough` stations.
// It moves whole stations, so they must be interchangeable.
Balance anneal_stations(const Instance& instance, const Balance& start, int enough, Cooling cooling,
                        Work work, Random& random, Meter& meter);

}  // namespace taktline::balancing::straight
