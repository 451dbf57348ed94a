// How far a balance is from the one that a line runs today.
//
// Today's stations are matched to the new ones, in order, so that as many tasks as possible stay
// where they are. So taking a station out or putting one in moves no task that comes after it.
#pragma once

#include <vector>

#include "balancing/model/homes.hpp"
#include "balancing/model/line.hpp"

namespace taktline::balancing {

struct Matching {
  int kept = 0;
  std::vector<int> old_station;  // by new station; kUnmatched for one that is put in
};

Matching match_stations(const std::vector<Home>& homes, const Balance& balance);

}  // namespace taktline::balancing
