// Beam search: fills station after station and keeps the best few partial balances, much as the
// bounded dynamic programming of Bautista and Pereira (2009) does.
#pragma once

#include "balancing/straight/branching/priorities.hpp"
#include "balancing/straight/search/exact.hpp"

namespace taktline::balancing::straight {

struct BeamSettings {
  Directions directions = Directions::kForward;
  int width = 1;
  Work steps = kUnlimited;  // for listing the loads of one node
  PriorityWeights weights{};
  // See `LoadQuery`.
  bool by_priority = false;
  int most_ready = kMaxTasks;
};

// Looks for a balance within the goal. To find none proves nothing. `covering` may be null.
Balance beam_search(const Goal& goal, const BeamSettings& settings, Covering* covering,
                    Meter& meter);

}  // namespace taktline::balancing::straight
