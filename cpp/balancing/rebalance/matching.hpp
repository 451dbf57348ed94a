// How far a balance is from the one that a line runs today.
//
// Today's stations are matched to the new ones, in order, so that as many tasks as possible stay
// where they are. So taking a station out or putting one in moves no task that comes after it.
#pragma once

#include <vector>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

// Where a task stands today. A merged task can have several homes, and a new one has none.
struct Home {
  int task;
  int station;  // today's stations, numbered 0, 1, ... without gaps
  int count;    // of the user's tasks
};

struct Matching {
  int kept = 0;
  std::vector<int> old_station;  // by new station; -1 for one that is put in
};

Matching match_stations(const std::vector<Home>& homes, const Balance& balance);

}  // namespace taktline::balancing
