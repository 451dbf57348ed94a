// The beam of drivers/rebalance_beam.hpp on a straight line.
#pragma once

#include "balancing/drivers/rebalance_beam.hpp"
#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

struct RebalanceResult {
  Balance balance{};      // the best found, or empty if none keeps `least_kept`
  bool complete = false;  // if so, no balance keeps more
};

RebalanceResult rebalance_beam(const Goal& goal, const std::vector<Home>& homes,
                               const RebalanceSettings& settings, Meter& meter);

}  // namespace taktline::balancing::straight
