// Depth-first search with memory: decides whether the tasks fit in a number of stations.
//
// It remembers only sets that it has refuted in full. So a run that was cut short is resumed by
// running again, and threads that share the memory share the work.
#pragma once

#include <optional>

#include "balancing/bounds/set_covering.hpp"
#include "balancing/branching/partial.hpp"
#include "balancing/search/memory.hpp"

namespace taktline::balancing {

// Which end a search fills next. kBidirectional takes the one that has fewer loads to choose from.
enum class Directions { kForward, kBackward, kBidirectional };

enum class Verdict { kFits, kDoesNotFit, kUnknown };

struct ExactResult {
  Verdict verdict = Verdict::kUnknown;
  Balance balance{};
  double progress = 0;  // without a verdict: a guess at the share of the search that is done
};

// With a `shuffle` seed it takes the loads in random order, to stay out of other threads' way.
// `covering` may be null.
ExactResult exact_search(const Goal& goal, Directions ends, Memory& memory, Covering* covering,
                         std::optional<std::uint64_t> shuffle, Meter& meter);

}  // namespace taktline::balancing
