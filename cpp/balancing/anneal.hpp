// Simulated annealing by shifts and swaps that keep a balance valid. Raising the sum of squared
// loads gathers the idle time until a station falls empty; lowering it evens the loads.
#pragma once

#include "balancing/graph.hpp"
#include "balancing/moves.hpp"
#include "common/random.hpp"

namespace taktline::balancing {

// The balance with the fewest stations that it meets in `work` steps, stopping at `enough`. It
// moves whole stations, so it is not for pinned lines.
Balance squeeze(const Graph& graph, Time cycle, const Balance& start, int enough, Work work,
                Random& random, Meter& meter);

// A balance on `stations` stations whose loads are at least as even, none longer than `cycle`.
// It takes a few microseconds a task.
Balance smooth(const Line& line, Time cycle, const Balance& start, int stations, std::uint64_t seed,
               Budget& budget);

// The balance on `stations` stations with the fewest moves from today's that it meets.
Balance bring_home(const Graph& graph, Time cycle, const Balance& start, int stations,
                   const std::vector<Home>& homes, Work work, Random& random, Meter& meter);

}  // namespace taktline::balancing
