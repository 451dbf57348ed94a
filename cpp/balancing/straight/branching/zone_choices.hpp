// The zones that the next station could have. It is filled once for each.
#pragma once

#include <vector>

#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

struct ZoneChoice {
  int zone;
  Time least;  // the least time of the load, if the other tasks are to fit the stations after it
};

class ZoneChoices {
 public:
  ZoneChoices(const Goal& goal, Meter& meter);

  const std::vector<ZoneChoice>& find(const Partial& partial, Direction direction);

 private:
  void find_zones_in_play(const Partial& partial, Direction direction);

  const Goal& goal_;
  const Instance& instance_;
  Meter& meter_;
  const bool by_total_time_;
  std::vector<ZoneChoice> choices_;
  std::vector<std::uint64_t> stamps_;  // by task
  std::uint64_t stamp_ = 0;
  std::vector<int> open_;
};

}  // namespace taktline::balancing::straight
