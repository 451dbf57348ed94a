// What a line has beyond times and precedence.
#pragma once

#include <array>
#include <string_view>

#include "common/feature_set.hpp"

namespace taktline::balancing {

enum class Feature {
  kZones,
  kApart,
  kAllowed,
  kMachineTypes,
  kLimits,    // a sum that a station may not exceed, however many operators it has
  kPeaks,     // a sum whose cap grows with the operators
  kTogether,  // groups that are not merged into one task
  kParallel,  // operators take units in turn
  kULine,
  kFixedLegs,       // tasks that are held to the way out or the way back
  kCrews,           // operators work on one unit at once, to a schedule
  kFixedOperators,  // tasks that are held to an operator, as on a two-sided line
};

inline constexpr std::array<std::string_view, 12> kFeatureNames{
    "zones",    "apart",    "allowed", "machine types", "limits", "peaks",
    "together", "parallel", "u-line",  "fixed legs",    "crews",  "fixed operators"};

using Features = FeatureSet<Feature>;

}  // namespace taktline::balancing
