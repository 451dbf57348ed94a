// A bound from the tasks over a third of the cycle, of which a station holds one, or two partners.
#pragma once

#include "balancing/straight/model/sized_line.hpp"
#include "common/bits.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// They need a station for each pair of a largest matching, and for each task that it leaves single.
// It looks at no restriction but through the partners.
inline constexpr PruningRule kPartnerMatchingBound{
    "partner matching",
    {Feature::kZones, Feature::kApart, Feature::kAllowed, Feature::kMachineTypes,
     Feature::kLimits}};

// 0 if it could not be above `known`. Throws OutOfBudget.
int partner_matching_bound(const SizedLine& sized, const BitMatrix& partners, int known,
                           Meter& meter);

}  // namespace taktline::balancing::straight
