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

// Whether the tasks left fit in the stations left depends on nothing else, but for the number of
// the first of those where stations are not interchangeable.
inline constexpr PruningRule kRememberedSets{"remembered sets",
                                             {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                              Feature::kMachineTypes, Feature::kLimits}};

// What cannot be done without one of its tasks cannot be done with it, since every restriction
// survives taking a task out.
inline constexpr PruningRule kRefutedSubsets{"refuted subsets",
                                             {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                              Feature::kMachineTypes, Feature::kLimits}};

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
