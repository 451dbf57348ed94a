// Simulated annealing by shifts and swaps that keep a balance valid. Raising the sum of squared
// loads gathers the idle time until a station falls empty.
#pragma once

#include "balancing/preprocess/instance.hpp"
#include "common/random.hpp"

namespace taktline::balancing {

// The balance with the fewest stations that it meets in `work` steps, stopping at `enough`. It
// moves whole stations, so they must be interchangeable.
Balance anneal_stations(const Instance& instance, const Balance& start, int enough, Work work,
                        Random& random, Meter& meter);

}  // namespace taktline::balancing
