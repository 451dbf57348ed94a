// Spreads today's balance over a different number of stations, as a start for repair.
#pragma once

#include "balancing/model/matching.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

// Matches the new stations to today's in `homes`, adding stations near overloads or dropping them
// near idle time. Each task goes home, or else near its neighbours, whatever rules that breaks.
Balance lay_out_today(const Line& line, Time cycle, MatchedHomes& homes, Random& random);

}  // namespace taktline::balancing::straight
