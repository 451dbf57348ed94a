// A lower bound on the moves, from what is wrong with today's balance, wherever moved tasks go.
//
// Two tasks conflict if they cannot both stay at today's stations. The tasks that move must form a
// vertex cover of the conflicts, and those that stay must fit each station's knapsack. Branch and
// bound solves this for each set of stations that conflicts connect.
#pragma once

#include "balancing/model/homes.hpp"
#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// A search that takes more than about `work` steps gives a weaker bound.
int conflict_bound(const Instance& instance, const std::vector<Home>& homes, Work work,
                   Meter& meter);

}  // namespace taktline::balancing::straight
