// Which tasks could share a station, and the sizes that can be raised for want of partners.
// All three throw OutOfBudget.
#pragma once

#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// Two tasks share a station only with all that lies between them, and an open station that turns
// these away turns away any load that has them.
inline constexpr PruningRule kPartners{"partners",
                                       {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                        Feature::kMachineTypes, Feature::kLimits}};

// A task takes on the room that its station has whichever partners join it, which leaves every load
// within the capacity (Johnson 1988; Fleszar and Hindi 2003).
inline constexpr PruningRule kRaisedSizes{"raised times",
                                          {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                           Feature::kMachineTypes, Feature::kLimits}};

// Works out `instance.partners`.
void find_partners(Instance& instance, Meter& meter);

// In each dimension. Needs the partners.
void raise_sizes(Instance& instance, Meter& meter);

// Partners, raised sizes, and then heads and tails.
void tighten(Instance& instance, Meter& meter);

}  // namespace taktline::balancing::straight
