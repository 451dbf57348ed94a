// Puts stations in an order that keeps precedence, and parts those that cannot have one.
#pragma once

#include "balancing/model/graph.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

// `loads` gives each task an index of `places`, which is where that load would like to stand. Where
// loads wait for each other in a ring, one task of the ring gets a station of its own. The line is
// filled from one end, and a load that must wait stands further from it than it would like.
Balance untangle(const Graph& graph, const Balance& loads, const std::vector<double>& places,
                 Direction direction, Random& random, Meter& meter);

}  // namespace taktline::balancing::straight
