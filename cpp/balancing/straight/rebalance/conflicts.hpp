// A bound on the moves from what is wrong with today's balance, wherever the moved tasks go.
//
// Two tasks are in conflict if they cannot both stay. With the stations' knapsacks that is a vertex
// cover, which branch and bound solves for each set of stations that the conflicts connect.
#pragma once

#include "balancing/model/homes.hpp"
#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// A search that takes more than about `work` steps gives a weaker bound.
int conflict_bound(const Instance& instance, const std::vector<Home>& homes, Work work,
                   Meter& meter);

}  // namespace taktline::balancing::straight
