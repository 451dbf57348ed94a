// The engine's questions, each from a line to a balance and a bound.
#pragma once

#include "balancing/portfolio/station_search.hpp"

namespace taktline::balancing {

// The bound when it is proved that there is no balance.
inline constexpr std::int64_t kInfeasible = std::numeric_limits<std::int64_t>::max();

struct Solution {
  Balance balance;         // empty if none was found
  std::int64_t bound = 0;  // no balance has a lower value
};

// The fewest stations, up to `most`. It stops at the first balance with `enough` or fewer.
Solution fewest_stations(const Line& line, Time cycle, int enough, int most,
                         const SearchOptions& options, Budget& budget);

// The least product of a station count in `fewest` .. `most` and a cycle time that fits the line
// into that many stations. With one count, that is the shortest cycle, and the value is the
// cycle time alone.
Solution least_capacity(const Line& line, int fewest, int most, const SearchOptions& options,
                        Budget& budget);

}  // namespace taktline::balancing
