// Each bound and each search on its own, so that tests and benchmarks can judge them apart.
#pragma once

#include <map>
#include <string>

#include "balancing/straight/search/exact.hpp"

namespace taktline::balancing::straight {

// The names of the pruning rules that a search of this line may use.
std::vector<std::string_view> supported_rules(const Line& line);

// An empty station must admit each task, here and below.
std::map<std::string, int> each_bound(const Line& line, Time cycle);

// `search` is "greedy", "beam" (2,000 wide), "exact", "grouping", "annealing", "pairs" or
// "squeezing". `tightened` runs the dearer bounds first. Empty if it finds no balance with
// `stations` stations.
Balance search_alone(const Line& line, Time cycle, int stations, const std::string& search,
                     Directions directions, bool tightened, std::size_t memory_bytes);

// The most bytes that a search for the shortest cycle remembers at one time, under this cap.
std::size_t peak_memory(const Line& line, int stations, std::size_t memory_bytes, Budget& budget);

}  // namespace taktline::balancing::straight
