// Heads and tails (Johnson 1988): the stations that a task's predecessors and followers need, the
// window that this leaves it, and the bound at which all windows can be met.
#pragma once

#include <vector>

#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// Works out `instance.heads`; throws OutOfBudget.
void find_heads(Instance& instance, Meter& meter);

inline int earliest_station(const Instance& instance, int task) {
  return instance.heads[kForward][task] - 1;
}
// The latest station of each task, in a balance with `stations` stations.
std::vector<int> latest_stations(const Instance& instance, int stations);

// The best bound from what `instance` holds; over `line.most_stations` if there is no balance.
int station_bound(const Instance& instance);

}  // namespace taktline::balancing::straight
