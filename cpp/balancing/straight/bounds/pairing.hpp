// A bound for lines with many large tasks, in one dimension. A large task, over half the capacity,
// has a station to itself but for one middle task, over a quarter, that is small enough. Each other
// station takes two middle tasks, or three of a third of the capacity or less.
#pragma once

#include <span>
#include <vector>

#include "balancing/model/line.hpp"
#include "common/bits.hpp"

namespace taktline::balancing::straight {

class Pairing {
 public:
  Pairing(std::span<const Time> sizes, Time capacity);

  int large_tasks() const { return static_cast<int>(large_.size()); }

  // Whether each middle task of `tasks` can have a place in this many stations.
  bool fits(const Word* tasks, int stations) const;

 private:
  struct Middle {
    int task;
    int hosts;      // the first so many large tasks have room for it
    int a_station;  // how many of its size or more fit in one
  };

  std::vector<int> large_;      // the smallest first
  std::vector<Middle> middle_;  // the largest first
};

}  // namespace taktline::balancing::straight
