// A bound for lines with many large tasks, in one dimension. A large task takes over half the
// capacity, and a middle one over a quarter. Each large task needs its own station, which at most
// one middle task can join. Other stations take two middle tasks, or three of a third or less.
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
    int hosts;      // how many large tasks, from the smallest, have room for it
    int a_station;  // how many tasks of its size or more fit in one station
  };

  std::vector<int> large_;      // the smallest first
  std::vector<Middle> middle_;  // the largest first
};

}  // namespace taktline::balancing::straight
