// The search for the balance with the fewest moves from today's, at a given cycle time and station
// count.
#pragma once

#include "balancing/model/matching.hpp"
#include "balancing/model/solution.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// `start` is a balance within those limits, or empty if none is known. The bound is on the moves.
// Unless `most_moves` is kAny, the search ends once it knows whether that many are enough.
Solution fewest_moves(const Line& line, Time cycle, int stations, const std::vector<Home>& homes,
                      int most_moves, const Balance& start, const SearchOptions& options,
                      Budget& budget);

}  // namespace taktline::balancing::straight
