// The search for the shortest cycle time, on one station count (SALBP-2) or a range of them
// (SALBP-E).
#pragma once

#include "balancing/straight/portfolio/solve.hpp"

namespace taktline::balancing::straight {

// See `least_capacity`.
Solution search_cycles(const Line& line, int fewest, int most, const SearchOptions& options,
                       Budget& budget);

}  // namespace taktline::balancing::straight
