// Heads and tails (Johnson 1988): the stations that a task's predecessors and followers need, the
// window that this leaves it, and the bound at which all windows can be met.
#pragma once

#include <vector>

#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// On a straight line all predecessors of a task stand at or before its station. They are bounded as
// a line of their own, and the allowed stations only narrow a window.
inline constexpr PruningRule kHeadsAndTails{"heads and tails",
                                            {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                             Feature::kMachineTypes, Feature::kLimits}};

// Works out `instance.heads`; throws OutOfBudget.
void find_heads(Instance& instance, Meter& meter);

inline int earliest_station(const Instance& instance, int task) {
  return instance.heads[kForward][task] - 1;
}
// By task, in a balance with `stations` of them.
std::vector<int> latest_stations(const Instance& instance, int stations);

// The best bound from what `instance` holds; over `line.most_stations` if there is no balance.
int station_bound(const Instance& instance);

}  // namespace taktline::balancing::straight
