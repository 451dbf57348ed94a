// Branch, bound and remember (Sewell and Jacobson 2012), depth first: decides whether the tasks fit
// in a number of stations.
//
// It remembers only sets that it has refuted in full. So a run that was cut short is resumed by
// running again, and threads that share the memory share the work.
#pragma once

#include "balancing/drivers/memory.hpp"
#include "balancing/straight/bounds/set_covering.hpp"
#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

enum class Verdict { kFits, kDoesNotFit, kUnknown };

struct ExactResult {
  Verdict verdict = Verdict::kUnknown;
  Balance balance{};
  double progress = 0;  // without a verdict: a guess at the share of the search that is done
};

// `covering` may be null.
ExactResult exact_search(const Goal& goal, Directions directions, Memory& memory,
                         Covering* covering, Meter& meter);

}  // namespace taktline::balancing::straight
