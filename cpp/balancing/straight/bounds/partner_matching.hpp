// A bound from the tasks over a third of the cycle. A station holds at most two of them, which must
// be partners (able to share a station), so a largest matching gives the fewest stations.
#pragma once

#include "balancing/straight/model/sized_line.hpp"
#include "common/bits.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// Returns 0 if the bound could not exceed `known`. Throws OutOfBudget.
int partner_matching_bound(const SizedLine& sized, const BitMatrix& partners, int known,
                           Meter& meter);

}  // namespace taktline::balancing::straight
