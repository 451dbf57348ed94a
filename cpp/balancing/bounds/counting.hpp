#pragma once
#include "balancing/bounds/measures.hpp"
namespace taktline::balancing {
// One for each of the largest few groups that must stay apart, whose tasks weigh a station each.
std::vector<Measure> apart_measures(const Line& line);

// Those, and the dual feasible functions of the times.
std::vector<Measure> counting_measures(const Line& line, std::span<const Time> times, Time cycle);
}  // namespace taktline::balancing
