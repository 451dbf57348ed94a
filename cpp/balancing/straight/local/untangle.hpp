// Orders station loads so that precedence holds, and splits those that no order can satisfy.
#pragma once

#include "balancing/model/graph.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

// `loads` gives each task's load as an index into `places`, which holds the loads' preferred
// positions. The line is filled from one end, and a load waits until its predecessors are placed.
// Where loads wait for each other in a cycle, one task of the cycle gets a station of its own.
Balance untangle(const Graph& graph, const Balance& loads, const std::vector<double>& places,
                 Direction direction, Random& random, Meter& meter);

}  // namespace taktline::balancing::straight
