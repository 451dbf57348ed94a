// The search for the shortest cycle time of a layout, on one station count or a range of them.
#pragma once

#include "balancing/layouts/portfolio/solve.hpp"
#include "balancing/model/graph.hpp"

namespace taktline::balancing::layouts {

// The shortest cycle within the caps. If `fewest` is not 0, it is instead the least product of a
// cycle time and a station count from `fewest` to the cap.
StaffedSolution search_cycles(const Graph& graph, Cost caps, int fewest,
                              const SearchOptions& options, Budget& budget);

}  // namespace taktline::balancing::layouts
