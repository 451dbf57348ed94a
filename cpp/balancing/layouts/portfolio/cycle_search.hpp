// The search for the shortest cycle time of a layout, under one set of caps or several.
#pragma once

#include "balancing/layouts/portfolio/solve.hpp"
#include "balancing/model/graph.hpp"

namespace taktline::balancing::layouts {

struct CycleQuestion {
  Cost caps;
  int factor = 1;  // a balance's value is its cycle time by this
};

// The least value over all of the questions.
StaffedSolution search_layout_cycles(const Graph& graph, std::vector<CycleQuestion> questions,
                                     const SearchOptions& options, Budget& budget);

}  // namespace taktline::balancing::layouts
