// Beam search: fills station after station and keeps the best few partial balances.
#pragma once

#include "balancing/branching/priorities.hpp"
#include "balancing/search/exact.hpp"

namespace taktline::balancing {

struct BeamSettings {
  Directions ends = Directions::kForward;
  int width = 1;
  Work steps = kUnlimited;  // for listing the loads of one node
  Taste taste{};
  // See `LoadQuery`.
  bool worthiest_first = false;
  int most_ready = kMaxTasks;
};

// Looks for a balance within the goal. Finding none proves nothing. `covering` may be null.
Balance beam_search(const Goal& goal, const BeamSettings& settings, Covering* covering,
                    Meter& meter);

}  // namespace taktline::balancing
