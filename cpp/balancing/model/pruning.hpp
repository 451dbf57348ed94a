// Pruning is off until it is shown valid. Each bound, dominance rule and reduction says under which
// features it holds, so a new feature switches them all off.
//
// Most rules hold for one of a few reasons. Each of those assumptions is listed here with the
// features that keep it true, and a rule joins the ones that it rests on with `&`. So adding a
// feature to a list switches on a rule only when its other assumptions list that feature too.
#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "balancing/model/features.hpp"

namespace taktline::balancing {

using enum Feature;

// A task takes the same time whoever does it. The times of a station's tasks therefore add up to no
// more than its capacity, although a load that passes this test may still be invalid.
inline constexpr Features kFixedTimes{kZones,  kApart,     kAllowed,  kMachineTypes,
                                      kLimits, kPeaks,     kTogether, kParallel,
                                      kULine,  kFixedLegs, kCrews,    kFixedOperators};

// The sum of a load's times is all that decides whether it fits into the cycle. That is not so for
// a crew, whose operators may have to wait for each other.
inline constexpr Features kLoadIsSum{kZones, kApart,    kAllowed,  kMachineTypes, kLimits,
                                     kPeaks, kTogether, kParallel, kULine,        kFixedLegs};

// A valid station stays valid, and needs no more operators, when a task leaves it. The tasks of a
// `together` group leave as one.
inline constexpr Features kTaskMayLeave{kZones,  kApart,     kAllowed,  kMachineTypes,
                                        kLimits, kPeaks,     kTogether, kParallel,
                                        kULine,  kFixedLegs, kCrews,    kFixedOperators};

// Whether a station is valid depends on its own tasks and its number alone. The stations do not
// draw on a common stock, such as the people present or a limited number of machines.
inline constexpr Features kIndependentStations{kZones,  kApart,     kAllowed,  kMachineTypes,
                                               kLimits, kPeaks,     kTogether, kParallel,
                                               kULine,  kFixedLegs, kCrews,    kFixedOperators};

// Any operator may do any task that is not held to a place in the crew. Skills would break this,
// even if they left all times as they are.
inline constexpr Features kInterchangeableOperators{
    kZones,    kApart,    kAllowed, kMachineTypes, kLimits, kPeaks,
    kTogether, kParallel, kULine,   kFixedLegs,    kCrews,  kFixedOperators};

// A valid station stays valid if its work is done backwards. Set-up times would break this.
inline constexpr Features kReversibleStations{kZones,  kApart,     kAllowed,  kMachineTypes,
                                              kLimits, kPeaks,     kTogether, kParallel,
                                              kULine,  kFixedLegs, kCrews,    kFixedOperators};

// Nothing depends on the number of a station.
inline constexpr Features kUnnumberedStations{kZones,     kApart,    kMachineTypes,  kLimits,
                                              kPeaks,     kTogether, kParallel,      kULine,
                                              kFixedLegs, kCrews,    kFixedOperators};

// A unit passes each station once, so the followers of a task stand in its station or in later
// ones.
inline constexpr Features kOneWay{kZones, kApart,    kAllowed,  kMachineTypes, kLimits,
                                  kPeaks, kTogether, kParallel, kCrews,        kFixedOperators};

struct Line;

struct PruningRule {
  std::string_view name;
  Features valid_for;

  // This is too slow for an inner loop, so a search asks once and keeps the answer.
  bool supports(const Line& line) const;
};

// The names of the features that each rule is valid for, by the name of the rule.
using RuleFeatures = std::map<std::string_view, std::vector<std::string_view>>;
RuleFeatures features_by_rule(std::span<const PruningRule> rules);

}  // namespace taktline::balancing
