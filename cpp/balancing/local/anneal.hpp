// Simulated annealing by shifts and swaps that keep a balance valid. Raising the sum of squared
// loads gathers the idle time until a station falls empty; lowering it evens the loads.
#pragma once

#include "balancing/model/graph.hpp"
#include "common/random.hpp"

namespace taktline::balancing {

// The balance with the fewest stations that it meets in `work` steps, stopping at `enough`. It
// moves whole stations, so they must be interchangeable.
Balance anneal_stations(const Graph& graph, Time cycle, const Balance& start, int enough, Work work,
                        Random& random, Meter& meter);

// A balance on `stations` stations whose loads are at least as even, none longer than `cycle`.
// It takes a few microseconds a task.
Balance smooth(const Line& line, Time cycle, const Balance& start, int stations, std::uint64_t seed,
               Budget& budget);

}  // namespace taktline::balancing
