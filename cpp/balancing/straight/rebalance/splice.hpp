// Joins the best parts of two balances, so that searches of a long line add up.
#pragma once

#include "balancing/model/matching.hpp"

namespace taktline::balancing::straight {

// The line can be cut after any station by which both balances have done the same tasks. Each piece
// comes from the one that keeps more tasks at home in it. If both are valid then so is the result,
// but it may have empty stations. The two may match today's stations differently.
Balance splice(const std::vector<Home>& homes, const Balance& first, const Balance& second);

}  // namespace taktline::balancing::straight
