// A bound from the tasks over a third of the cycle, of which a station holds one, or two partners.
#pragma once

#include "balancing/straight/model/sized_line.hpp"
#include "common/bits.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// 0 if it could not be above `known`. Throws OutOfBudget.
int partner_matching_bound(const SizedLine& sized, const BitMatrix& partners, int known,
                           Meter& meter);

}  // namespace taktline::balancing::straight
