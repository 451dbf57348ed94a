// The loads that lead to each node of a beam, so that a node need not carry its own.
#pragma once

#include <algorithm>
#include <deque>
#include <span>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

class Trail {
 public:
  static constexpr int kRoot = 0;

  // Returns the number of the node to which the load leads from `parent`.
  int add(int parent, std::span<const int> load) {
    for (const int task : load) tasks_.push_back(task);
    steps_.push_back({parent, static_cast<int>(tasks_.size())});
    return static_cast<int>(steps_.size()) - 1;
  }

  // The loads from the root to the node.
  StationLoads loads(int node) const {
    StationLoads loads;
    for (; node != kRoot; node = steps_[node].parent) {
      loads.emplace_back(tasks_.begin() + steps_[node - 1].end, tasks_.begin() + steps_[node].end);
    }
    std::ranges::reverse(loads);
    return loads;
  }

 private:
  struct Step {
    int parent;
    int end;  // of its load in `tasks_`
  };

  // Unlike vectors, these never take twice their size to grow.
  std::deque<Step> steps_{Step{kRoot, 0}};
  std::deque<int> tasks_;
};

}  // namespace taktline::balancing
