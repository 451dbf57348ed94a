// Each bound and each search on its own, so that tests and benchmarks can judge them apart.
#pragma once

#include <map>
#include <string>

#include "balancing/search/exact.hpp"

namespace taktline::balancing {

// No task may be longer than the cycle, here and below.
std::map<std::string, int> each_bound(const Line& line, Time cycle);

// `search` is "greedy", "beam" (2,000 wide), "exact" or "squeeze". `tightened` runs
// the dearer bounds first. Empty if it finds no balance with `stations` stations.
Balance search_alone(const Line& line, Time cycle, int stations, const std::string& search,
                     Directions ends, bool tightened, std::size_t memory_bytes);

}  // namespace taktline::balancing
