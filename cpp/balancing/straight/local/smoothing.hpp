// The last step of a solve. Among equally good balances it looks for the one that a plant would
// choose, by three "ties" in order: fewer machines, fewer changes of zone, and even loads.
#pragma once

#include "balancing/model/line.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// A balance on at most `stations` stations, none longer than `cycle`, that is at least as good in
// that order. Only a gain in machines or zones can lengthen the longest load. Even loads take a few
// microseconds a task, and the others some tens of milliseconds.
Balance smooth(const Line& line, Time cycle, const Balance& start, int stations, std::uint64_t seed,
               Budget& budget);

}  // namespace taktline::balancing::straight
