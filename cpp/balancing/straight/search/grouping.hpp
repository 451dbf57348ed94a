// An exact search for lines with two or three tasks a station. It decides which tasks share a
// station, and leaves the order of the stations to the end.
//
// A balance is a partition of the tasks into loads among which precedence makes no cycle. The
// search branches on whether two tasks go together or apart (Ryan and Foster 1981), drops the loads
// that would then close a cycle, and covers the tasks with the others by a linear program. So it
// can start where the line is tightest, which a search by stations may reach only after millions
// of ways to fill the ends.
#pragma once

#include <optional>
#include <vector>

#include "balancing/straight/search/exact.hpp"

namespace taktline::balancing::straight {

// What one run leaves for the next, which starts again at the tasks that failed most.
struct GroupingState {
  std::optional<DualSimplex> root;
  std::vector<double> failures;  // by task
};

// Needs `instance.partners`, and a line that kGrouping supports. Its progress is 1 if the line has
// too many loads. Throws OutOfBudget.
ExactResult grouping_search(const Instance& instance, int stations, GroupingState& state,
                            Meter& meter);

}  // namespace taktline::balancing::straight
