// What a day has beyond demands and times, and the pruning that is valid for it.
#pragma once

#include "common/feature_set.hpp"

namespace taktline::sequencing {

enum class Feature {
  kReturnToStart,
  kAfter,  // units are on the line already
  kFixed,  // some units have their positions
  kMaxRun,
  kSpacing,
};

using Features = FeatureSet<Feature>;

// A bound or a dominance rule. It lists the features under which it has been shown valid, so a
// new feature switches every rule off until the rule's list names it.
struct PruningRule {
  Features valid_for;

  constexpr bool supports(Features features) const { return features.within(valid_for); }
};

}  // namespace taktline::sequencing
