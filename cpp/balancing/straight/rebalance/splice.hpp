// Joins the best parts of two balances, so that searches of a long line add up.
#pragma once

#include "balancing/model/matching.hpp"

namespace taktline::balancing::straight {

// Wherever both have the same tasks up to a station, the line can be cut. Each piece comes from the
// balance that keeps more in it. If both are valid then so is the result, but it may have gaps, and
// the two need not agree on which of today's stations are which.
Balance splice(const std::vector<Home>& homes, const Balance& first, const Balance& second);

}  // namespace taktline::balancing::straight
