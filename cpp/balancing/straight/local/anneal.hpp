// Simulated annealing by shifts and swaps that keep a balance valid. Raising the sum of squared
// loads gathers the idle time until a station falls empty.
#pragma once

#include "balancing/straight/preprocess/instance.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

// Temperatures are in squared mean task times. A hot start leaves the first balance further behind,
// and a cold end settles deeper.
struct Cooling {
  double hot = 0.05, cold = 0.005;
};

// A balance with the fewest stations that it meets in `work` steps, stopping at `enough`. It
// moves whole stations, so they must be interchangeable.
Balance anneal_stations(const Instance& instance, const Balance& start, int enough, Cooling cooling,
                        Work work, Random& random, Meter& meter);

}  // namespace taktline::balancing::straight
