// The overload engine: annealing, bounds and exact search, until the bounds meet.
#pragma once

#include "common/budget.hpp"
#include "sequencing/model/mix.hpp"

namespace taktline::sequencing {

struct Solution {
  Sequence sequence;
  Time bound = 0;
  std::int64_t moves = 0;  // that were priced
};

Solution least_overload(const Mix& mix, const SearchOptions& options, Budget& budget);

}  // namespace taktline::sequencing
