// The two uses of annealing on a layout.
#pragma once

#include "balancing/layouts/branching/partial.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

// Gathers the idle time until an operator falls free. Gives the balance with the least `count`
// that it meets within the goal in `work` steps, or none. It is not for crews.
Staffing gather_idle_time(const Goal& goal, Count count, const Staffing& start, Work work,
                          Random& random, Meter& meter);

// Fewer machines, then fewer changes of zone, then even loads, on `stations` stations at most. No
// station gains an operator.
Staffing settle_ties(const Instance& instance, const Staffing& start, int stations, Random& random,
                     Meter& meter);

}  // namespace taktline::balancing::layouts
