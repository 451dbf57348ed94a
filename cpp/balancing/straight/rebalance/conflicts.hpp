// A bound on the moves from what is wrong with today's balance, wherever the moved tasks go.
#pragma once

#include "balancing/model/homes.hpp"
#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// Matched stations keep their order, so two tasks cannot both stay if one stands after a follower
// of its own, or if they share a station and may not. With the stations' knapsacks that is a vertex
// cover, which branch and bound solves for each set of stations that the conflicts connect.
// Restrictions only forbid balances, and `OpenStation` knows which pairs they part.
inline constexpr PruningRule kConflictBound{"conflicts",
                                            {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                             Feature::kMachineTypes, Feature::kLimits}};

// A search that takes more than about `work` steps gives a weaker bound.
int conflict_bound(const Instance& instance, const std::vector<Home>& homes, Work work,
                   Meter& meter);

}  // namespace taktline::balancing::straight
