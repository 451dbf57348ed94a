// The dominance rules: loads that need not be tried, since another is at least as good.
#pragma once

#include "balancing/branching/partial.hpp"

namespace taktline::balancing {

// A load to which another task could be added (Jackson 1956). Moving that task here leaves a valid
// station behind, since every restriction survives taking a task out and stations may be empty.
inline constexpr PruningRule kMaximalLoads{"maximal loads",
                                           {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                            Feature::kMachineTypes, Feature::kLimits}};

// A load in which a task could give way to one that covers it and is no shorter (Jackson 1956, as
// strengthened in SALOME by Scholl and Klein 1997). `Graph::covers` vouches for the later station
// after the swap, and the open station for this one.
inline constexpr PruningRule kJacksonRule{"Jackson's rule",
                                          {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                           Feature::kMachineTypes, Feature::kLimits}};

// A load without the anchor: a ready task whose partners are all ready too. Its station could be
// moved here whole, which allowed stations would forbid.
inline constexpr PruningRule kAnchorRule{
    "anchors", {Feature::kZones, Feature::kApart, Feature::kMachineTypes, Feature::kLimits}};

inline constexpr int kNoAnchor = -1;

// Needs `instance.partners`.
int find_anchor(const Instance& instance, const Partial& partial, Direction direction);

// Whether Jackson's rule puts `out`, which covers `in`, in the place of `in`.
inline bool goes_first(const Instance& instance, Direction direction, int out, int in) {
  const Time gap = instance.times[out] - instance.times[in];
  // Of two tasks that are alike, the lower number does.
  return gap > 0 || (gap == 0 && (out < in || !has(instance.graph.covers[direction][out], in)));
}

}  // namespace taktline::balancing
