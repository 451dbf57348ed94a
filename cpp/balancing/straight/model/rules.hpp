// The pruning of the straight engine. Each rule says why it holds, and on which of the assumptions
// of model/pruning.hpp it rests.
#pragma once

#include <array>

#include "balancing/drivers/rules.hpp"

namespace taktline::balancing::straight {

// The features that this engine can meet: the line runs one way with one operator at each station,
// and tasks that must share a station are already merged into one.
inline constexpr Features kStraight{kZones, kApart, kAllowed, kMachineTypes, kLimits};

// No station holds more than the cycle (Baybars 1986).
inline constexpr PruningRule kTotalTimeBound{"total time", kStraight & kFixedTimes};
// Two zones never share a station, so the stations that each zone needs add up.
inline constexpr PruningRule kZoneBound{"time by zone", kStraight & kFixedTimes};
// Each type of machine must stand in as many stations as its tasks need, and a station holds only
// so many types.
inline constexpr PruningRule kMachineTypeBound{"time by machine type", kStraight & kFixedTimes};
// A station's sum of a limited column is capped whatever else it holds. So each bound and reduction
// for time applies to such a column too (Bautista and Pereira 2007). Without this rule they see
// only time.
inline constexpr PruningRule kLimitedColumns{"limited columns",
                                             {kZones, kApart, kAllowed, kMachineTypes, kLimits}};
// A station holds at most one task of an `apart` group.
inline constexpr PruningRule kApartBound{"apart groups",
                                         {kZones, kApart, kAllowed, kMachineTypes, kLimits}};
// Some station has k + 1 of the k × stations + 1 longest tasks (Klein and Scholl 1996).
inline constexpr PruningRule kLongestTasksBound{"longest tasks", kStraight & kFixedTimes};

// These three treat the stations as bins. Precedence and restrictions only forbid some of the bins.
inline constexpr PruningRule kDualFeasibleFunctions{"dual feasible functions",
                                                    kStraight & kFixedTimes};
inline constexpr PruningRule kPairingBound{"pairing", kStraight & kFixedTimes};
inline constexpr PruningRule kBinPackingBound{"bin packing", kStraight & kFixedTimes};

// The tasks over a third of the cycle need a station for each pair of a largest matching, and one
// for each task that it leaves single. The bound sees restrictions only through the partners.
inline constexpr PruningRule kPartnerMatchingBound{"partner matching", kStraight & kFixedTimes};
// Every load is a set of partners that the open station admits, so it is part of a listed load.
inline constexpr PruningRule kSetCoveringBound{"set covering",
                                               kStraight & kFixedTimes & kTaskMayLeave};
// All predecessors of a task stand at or before its station, so they are bounded as a line of their
// own. Allowed stations only narrow the window that this leaves.
inline constexpr PruningRule kHeadsAndTails{"heads and tails",
                                            kStraight & kFixedTimes & kTaskMayLeave};
// Matched stations keep their order. So two tasks cannot both stay where they are today if one
// stands after a follower of its own, or if they share a station that does not admit the two of
// them.
inline constexpr PruningRule kConflictBound{"conflicts", kStraight & kFixedTimes & kTaskMayLeave};

// A load to which another task could be added need not be tried (Jackson 1956), since moving that
// task here leaves a valid station behind. The lister judges by the idle time whether a task could
// be added.
inline constexpr PruningRule kMaximalLoads{
    "maximal loads", kStraight & kFixedTimes & kLoadIsSum & kTaskMayLeave & kIndependentStations};
// Nor need a load be tried in which a task could give way to one that covers it and is no shorter
// (Jackson 1956, as strengthened in SALOME by Scholl and Klein 1997). The open station vouches for
// this station after the swap, and `Graph::covers` for the later one. That must know each feature,
// so they are listed here.
inline constexpr PruningRule kJacksonRule{"Jackson's rule",
                                          {kZones, kApart, kAllowed, kMachineTypes, kLimits}};
// An anchor is a ready task whose partners are all ready too. Its station could be moved here
// whole, so only the loads that have it need be tried.
inline constexpr PruningRule kAnchorRule{"anchors",
                                         kStraight & kIndependentStations & kUnnumberedStations};
// A set of tasks that does not fit without one of them does not fit with it.
inline constexpr PruningRule kRefutedSubsets{"refuted subsets",
                                             kStraight & kTaskMayLeave & kIndependentStations};
// A refuted set also tells of a node whose set differs from it by one swap; see search/swaps.hpp.
// Any restriction might forbid the swap.
inline constexpr PruningRule kRefutedSwaps{"refuted swaps", {}};

// Two tasks share a station only together with all that lies between them. If the open station
// turns those away, it turns away any load that has them.
inline constexpr PruningRule kPartners{"partners", kStraight & kFixedTimes & kTaskMayLeave};
// A task takes on the room that its station has whichever partners join it. That leaves every load
// within the capacity (Johnson 1988; Fleszar and Hindi 2003).
inline constexpr PruningRule kRaisedSizes{"raised times", kStraight & kFixedTimes & kLoadIsSum};
// A station's rules do not depend on the order in which it is filled, so the line can be filled
// from the back with its arcs reversed (Scholl and Klein 1997). Allowed stations hold too, once the
// number of stations is given.
inline constexpr PruningRule kReversal{"reversal",
                                       kStraight & kReversibleStations & kIndependentStations};
// An empty station can be taken out, a station can move whole, and the tasks left need as many
// stations wherever they start.
inline constexpr PruningRule kInterchangeableStations{
    "interchangeable stations", kStraight & kIndependentStations & kUnnumberedStations};
// Loads among which precedence makes no cycle can stand in some order. Each load of a balance is
// listed, and is dropped only when it breaks a decision or a measure.
inline constexpr PruningRule kGrouping{
    "grouping", kSetCoveringBound.valid_for & kInterchangeableStations.valid_for};

// The tests run each of these alone, and all others without it, against the oracle.
inline constexpr std::array kRules{
    // Bounds
    kTotalTimeBound, kZoneBound, kMachineTypeBound, kLimitedColumns, kDualFeasibleFunctions,
    kApartBound, kLongestTasksBound, kPairingBound, kPartnerMatchingBound, kBinPackingBound,
    kSetCoveringBound, kHeadsAndTails, kHomesLeftBound, kStationKnapsackBound, kConflictBound,
    // Dominance rules
    kMaximalLoads, kJacksonRule, kAnchorRule, kRememberedSets, kRefutedSubsets, kRefutedSwaps,
    // Reductions
    kPartners, kRaisedSizes, kReversal, kInterchangeableStations, kGrouping};

}  // namespace taktline::balancing::straight
