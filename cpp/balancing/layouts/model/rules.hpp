// The pruning of the search for layouts, each rule with the features that it is valid for and why.
#pragma once

#include <array>

#include "balancing/model/features.hpp"

namespace taktline::balancing::layouts {

using enum Feature;

// The features under which a balance stays valid, and costs no more, when a task is taken out.
inline constexpr Features kHereditary{kZones,  kApart,     kAllowed,  kMachineTypes,
                                      kLimits, kPeaks,     kTogether, kParallel,
                                      kULine,  kFixedLegs, kCrews,    kFixedOperators};

// No feature lets an operator do more than a cycle of work, or a station exceed a limit.
inline constexpr PruningRule kTotalTimeBound{"total time", kHereditary};
inline constexpr PruningRule kStationMeasures{"station measures", kHereditary};
// No operator serves two zones, two sides, or two types of machine where a station holds one.
inline constexpr PruningRule kClassBound{"time by class", kHereditary};
// Each operator is a bin of one cycle. Parallel operators are not: they split a task's time.
inline constexpr PruningRule kOperatorPacking{
    "operators as bins",
    {kZones, kApart, kAllowed, kMachineTypes, kLimits, kPeaks, kTogether, kULine, kFixedLegs,
     kCrews, kFixedOperators}};
// The columns include every load, since they leave out some rules and add none. The prices hold for
// whole stations only, and not for one operator of a crew.
inline constexpr PruningRule kLoadPrices{"covering by loads", kHereditary};
// A task's followers stand in its station or later ones. On a U they may stand in earlier ones.
inline constexpr PruningRule kTails{"tails",
                                    {kZones, kApart, kAllowed, kMachineTypes, kLimits, kPeaks,
                                     kTogether, kParallel, kCrews, kFixedOperators}};
// A chain that must be done by some station is cut into stations from there. On a U that holds
// along a leg, for the tasks that are known to be on it.
inline constexpr PruningRule kChainDeadlines{"deadlines of chains", kHereditary};
// A task on the way back has its followers on the way back, in its station or earlier ones.
inline constexpr PruningRule kForcedLegs{"forced legs", kHereditary};
// Searching from the last station needs stations without numbers, and a line with two ends.
inline constexpr PruningRule kReversal{"backward search",
                                       {kZones, kApart, kMachineTypes, kLimits, kPeaks, kTogether,
                                        kParallel, kCrews, kFixedOperators}};
// Taking a task out of a station breaks none of these and needs no more operators. A task of a
// `together` group cannot leave alone, and never counts as one that could join.
inline constexpr PruningRule kMaximalLoads{"maximal loads", kHereditary};
inline constexpr PruningRule kRefutedSubsets{"refuted subsets", kHereditary};
// Jackson (1956), between two tasks on one leg. The swap looks at times and followers alone.
inline constexpr PruningRule kJacksonRule{"jackson", {kParallel, kULine}};
// A task that fits into a crew's idle time may move there. That could break an operator's peak.
inline constexpr PruningRule kActiveSchedules{
    "active schedules",
    {kZones, kApart, kAllowed, kMachineTypes, kLimits, kTogether, kCrews, kFixedOperators}};

inline constexpr std::array kLayoutRules{
    kTotalTimeBound, kStationMeasures, kClassBound,     kOperatorPacking, kLoadPrices,
    kTails,          kChainDeadlines,  kForcedLegs,     kReversal,        kMaximalLoads,
    kRefutedSubsets, kJacksonRule,     kActiveSchedules};

}  // namespace taktline::balancing::layouts
