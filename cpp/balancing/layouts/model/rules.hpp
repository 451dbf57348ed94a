// The pruning of the engine for layouts. Each rule says why it holds, and on which of the
// assumptions of model/pruning.hpp it rests.
#pragma once

#include <array>

#include "balancing/drivers/rules.hpp"

namespace taktline::balancing::layouts {

// No operator does more than a cycle of work: in the whole line, before a deadline, or within a
// crew.
inline constexpr PruningRule kTotalTimeBound{"total time", kFixedTimes};
// No station holds more than its time or its limits allow, or two tasks of an `apart` group.
inline constexpr PruningRule kStationMeasures{"station measures", kFixedTimes};
// No operator serves two zones, two sides, or two types of machine where a station holds one.
inline constexpr PruningRule kClassBound{"time by class", kFixedTimes};
// Each operator is a bin of one cycle. Parallel operators are not, since they split a task's time.
inline constexpr PruningRule kOperatorPacking{
    "operators as bins",
    {kZones, kApart, kAllowed, kMachineTypes, kLimits, kPeaks, kTogether, kULine, kFixedLegs,
     kCrews, kFixedOperators}};
// The columns include every load, since they leave out some rules and add none. The prices hold for
// whole stations only, and not for one operator of a crew.
inline constexpr PruningRule kLoadPrices{"covering by loads", kFixedTimes & kTaskMayLeave};
// A task and its followers need so many stations from the task's own to the last (Johnson 1988).
inline constexpr PruningRule kTails{"tails", kFixedTimes & kOneWay};
// A chain that must be done by some station is cut into stations from there. On a U that holds
// along a leg, for the tasks that are known to be on it.
inline constexpr PruningRule kChainDeadlines{"deadlines of chains", kFixedTimes & kTaskMayLeave};
// A pinned task cannot be on a leg of a U if the work before it on that leg takes too many
// stations.
inline constexpr PruningRule kForcedLegs{"forced legs", kFixedTimes};

// The line can be filled from its last station, with its arcs reversed.
inline constexpr PruningRule kReversal{
    "reversal", kOneWay & kReversibleStations & kIndependentStations & kUnnumberedStations};
// A load to which another task could be added need not be tried. The lister judges that by the idle
// time, or in a crew by its schedule. A task of a `together` group never counts as one that could
// be added.
inline constexpr PruningRule kMaximalLoads{
    "maximal loads", kFixedTimes & (kLoadIsSum | Features{kCrews, kFixedOperators}) &
                         kTaskMayLeave & kIndependentStations};
// A load whose time would fit fewer parallel operators is listed with those, and need not be tried
// with more. That fails under a peak, which may ask for more operators than the time does.
inline constexpr PruningRule kOperatorsByTime{
    "operators by time",
    {kZones, kApart, kAllowed, kMachineTypes, kLimits, kTogether, kParallel, kULine, kFixedLegs}};
// A set of tasks that does not fit without one of them does not fit with it.
inline constexpr PruningRule kRefutedSubsets{"refuted subsets",
                                             kTaskMayLeave & kIndependentStations};
// The rule of Jackson (1956), between two tasks on one leg. The swap looks at times and followers
// alone.
inline constexpr PruningRule kJacksonRule{"Jackson's rule", {kParallel, kULine}};
// A task that fits into a crew's idle time may move there. That could break an operator's peak.
inline constexpr PruningRule kActiveSchedules{
    "active schedules",
    {kZones, kApart, kAllowed, kMachineTypes, kLimits, kTogether, kCrews, kFixedOperators}};
// Of a crew's operators who differ in nothing, only one need be tried for the next task.
inline constexpr PruningRule kAlikeOperators{"alike operators",
                                             kFixedTimes & kInterchangeableOperators};

// The tests run each of these alone, and all others without it, against the oracle.
inline constexpr std::array kRules{
    // Bounds
    kTotalTimeBound, kStationMeasures, kClassBound, kOperatorPacking, kLoadPrices, kTails,
    kChainDeadlines, kForcedLegs, kHomesLeftBound, kStationKnapsackBound,
    // Dominance rules and reductions
    kReversal, kMaximalLoads, kOperatorsByTime, kRememberedSets, kRefutedSubsets, kJacksonRule,
    kActiveSchedules, kAlikeOperators};

}  // namespace taktline::balancing::layouts
