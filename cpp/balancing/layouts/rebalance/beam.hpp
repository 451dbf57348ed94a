// A beam search for a balance of a layout that keeps many tasks at their stations.
//
// A node is the tasks left and the first of today's stations that is still unmatched. A branch
// matches the next station to one of today's, or to none, and fills it. If it never had to turn a
// node or a load away, it has searched everything.
#pragma once

#include "balancing/layouts/branching/partial.hpp"
#include "balancing/model/matching.hpp"

namespace taktline::balancing::layouts {

struct RebalanceSettings {
  int least_kept = 0;  // balances that keep fewer are of no interest
  int width = 1;
  Work steps = 0;         // for listing the loads of one branch
  double idle_price = 0;  // in moves, of an idle operator; it only ranks the nodes
};

struct RebalanceResult {
  Staffing staffing;     // the best found; empty if none keeps `least_kept`
  bool complete = true;  // then no balance keeps more
};

RebalanceResult rebalance_beam(const Goal& goal, const std::vector<Home>& homes,
                               const RebalanceSettings& settings, Meter& meter);

}  // namespace taktline::balancing::layouts
