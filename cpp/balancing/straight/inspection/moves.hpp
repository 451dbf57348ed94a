// The parts of the search for the fewest moves, each on its own, for tests.
#pragma once

#include "balancing/model/homes.hpp"
#include "balancing/model/line.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// An empty station must admit each task, here and below.
int conflict_bound_alone(const Line& line, Time cycle, const std::vector<Home>& homes);

// From `start`, or from today's balance if that is empty. Empty if it ends with a fault left.
Balance mend_alone(const Line& line, Time cycle, int stations, const std::vector<Home>& homes,
                   const Balance& start, Work work);

}  // namespace taktline::balancing::straight
