// A beam search for a balance that keeps many tasks at their stations.
//
// A node is the tasks left and the first of today's stations that is still unmatched. A branch
// matches the next station to one of today's, or to none, and fills it. If a beam that is not
// heuristic never had to turn a node away, it has searched everything.
#pragma once

#include "balancing/model/matching.hpp"
#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

struct RebalanceSettings {
  Direction direction = kForward;
  int least_kept = 0;  // balances that keep fewer are of no interest
  int width = 1;
  Work steps = kUnlimited;  // for listing the loads of one branch
  double idle_price = 0;    // in moves, of a whole idle station; it only ranks the nodes
  // A heuristic beam tries only the branches and loads that look promising, so it proves nothing.
  bool heuristic = false;
};

struct RebalanceResult {
  Balance balance;       // the best found; empty if none keeps `least_kept`
  bool complete = true;  // then no balance keeps more
};

RebalanceResult rebalance_beam(const Goal& goal, const std::vector<Home>& homes,
                               const RebalanceSettings& settings, Meter& meter);

}  // namespace taktline::balancing::straight
