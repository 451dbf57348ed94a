// What a search hands back.
#pragma once

#include <cstdint>
#include <limits>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

// The bound when it is proved that there is no balance.
inline constexpr std::int64_t kInfeasible = std::numeric_limits<std::int64_t>::max();

struct Solution {
  Balance balance;         // empty if none was found
  std::int64_t bound = 0;  // no balance has a lower value
};

}  // namespace taktline::balancing
