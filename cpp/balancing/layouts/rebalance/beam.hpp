// The beam of drivers/rebalance_beam.hpp on a line with a layout.
#pragma once

#include "balancing/drivers/rebalance_beam.hpp"
#include "balancing/layouts/branching/partial.hpp"

namespace taktline::balancing::layouts {

struct RebalanceResult {
  Staffing staffing;  // the best found, or empty if none keeps `least_kept`
  bool complete;      // if so, no balance keeps more
};

// The goal and the settings have the same direction.
RebalanceResult rebalance_beam(const Goal& goal, const std::vector<Home>& homes,
                               const RebalanceSettings& settings, Meter& meter);

}  // namespace taktline::balancing::layouts
