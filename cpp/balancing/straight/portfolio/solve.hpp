// The questions about a straight line with one operator a station. Each gives a balance and a
// bound.
#pragma once

#include "balancing/model/solution.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// The fewest stations, up to `most`. It stops at the first balance with `enough` or fewer.
Solution fewest_stations(const Line& line, Time cycle, int enough, int most,
                         const SearchOptions& options, Budget& budget);

// The least product of a station count in `fewest` .. `most` and a cycle time that fits the line
// into that many stations. With one count, that is the shortest cycle, and the value is the
// cycle time alone.
Solution least_capacity(const Line& line, int fewest, int most, const SearchOptions& options,
                        Budget& budget);

}  // namespace taktline::balancing::straight
