// Annealing towards today's balance.
//
// On a tight line hardly any single move keeps all loads within the cycle. So a station may be
// overloaded, at a penalty that rises for as long as it is. A few stations are annealed at a time,
// since all of a long line would never be valid at once.
#pragma once

#include "balancing/model/graph.hpp"
#include "balancing/rebalance/matching.hpp"
#include "common/random.hpp"

namespace taktline::balancing {

// The valid balance on `stations` stations with the fewest moves that it meets in `work` steps.
Balance anneal_moves(const Graph& graph, Time cycle, const Balance& start, int stations,
                     const std::vector<Home>& homes, Work work, Random& random, Meter& meter);

}  // namespace taktline::balancing
