// The pruning that the drivers do for both engines. Each rule says why it holds.
#pragma once

#include "balancing/model/pruning.hpp"

namespace taktline::balancing {

// A task can stay only at one of its homes that is not yet matched, and it is no loss to leave a
// station unmatched when it has nothing left to keep.
inline constexpr PruningRule kHomesLeftBound{"homes left", kIndependentStations};

// One of today's stations keeps no more of its tasks than fit into a station. This is the
// fractional knapsack of Dantzig (1957).
inline constexpr PruningRule kStationKnapsackBound{"station knapsack", kFixedTimes};

// Two partial balances that leave the same tasks at the same cost can be finished in the same ways.
// So an exact search remembers the sets that it has refuted, and a beam keeps the better of the
// two.
inline constexpr PruningRule kRememberedSets{"remembered sets", kIndependentStations};

}  // namespace taktline::balancing
