// The two uses of annealing on a layout.
#pragma once

#include "balancing/layouts/branching/partial.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

// Anneals for `work` steps to gather the idle time until an operator can be saved. Returns the
// balance within the goal's caps that had the least `count`, or none. It does not handle crews.
Staffing gather_idle_time(const Goal& goal, Count count, const Staffing& start, Work work,
                          Random& random, Meter& meter);

// Breaks ties: it seeks fewer machines, then fewer changes of zone, then even loads, on at most
// `stations` stations. No station gains an operator.
Staffing settle_ties(const Instance& instance, const Staffing& start, int stations, Random& random,
                     Meter& meter);

}  // namespace taktline::balancing::layouts
