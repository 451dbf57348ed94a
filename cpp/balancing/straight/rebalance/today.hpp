// Today's balance, laid on another number of stations.
#pragma once

#include "balancing/model/matching.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

// Matches the stations of `homes`: stations are put in where work is over, or taken out
// where time is idle. Each task goes home, or else beside its neighbours, whatever that breaks.
Balance lay_out_today(const Line& line, Time cycle, MatchedHomes& homes, Random& random);

}  // namespace taktline::balancing::straight
