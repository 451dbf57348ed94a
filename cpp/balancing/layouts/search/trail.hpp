// The loads that lead to each node of a beam.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "balancing/layouts/branching/partial.hpp"

namespace taktline::balancing::layouts {

// From the loads in the order in which a search filled them.
inline Staffing staffing_of(const Goal& goal, StationLoads loads) {
  if (goal.direction == kBackward) {
    std::ranges::reverse(loads);
    for (std::vector<int>& load : loads) std::ranges::reverse(load);
  }
  return assemble(goal.instance.line, loads);
}

class LoadTrail {
 public:
  static constexpr int kRoot = 0;

  // Gives the number of the node that the load leads to.
  int add(int parent, std::span<const int> load) {
    parents_.push_back(parent);
    tasks_.insert(tasks_.end(), load.begin(), load.end());
    ends_.push_back(tasks_.size());
    return static_cast<int>(parents_.size()) - 1;
  }

  StationLoads loads(int node) const {
    StationLoads loads;
    for (; node != kRoot; node = parents_[node]) {
      loads.emplace_back(tasks_.begin() + ends_[node - 1], tasks_.begin() + ends_[node]);
    }
    std::ranges::reverse(loads);
    return loads;
  }
  Staffing staffing(const Goal& goal, int node) const { return staffing_of(goal, loads(node)); }

 private:
  std::vector<int> parents_{kRoot}, tasks_;
  std::vector<std::size_t> ends_{0};
};

}  // namespace taktline::balancing::layouts
