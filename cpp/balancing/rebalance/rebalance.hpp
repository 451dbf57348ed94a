// The balance with the fewest moves from today's, at a given cycle time and station count.
#pragma once

#include "balancing/model/solution.hpp"
#include "balancing/rebalance/matching.hpp"
#include "common/budget.hpp"

namespace taktline::balancing {

// `start` is a balance within those limits, or empty if none is known. The bound is on the moves.
Solution fewest_moves(const Line& line, Time cycle, int stations, const std::vector<Home>& homes,
                      const Balance& start, const SearchOptions& options, Budget& budget);

}  // namespace taktline::balancing
