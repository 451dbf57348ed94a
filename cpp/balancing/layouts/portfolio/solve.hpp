// The questions on a line with parallel operators, crews, two sides or a U. A cap of 0 is none.
#pragma once

#include "balancing/layouts/model/staffing.hpp"
#include "balancing/model/matching.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::layouts {

enum class Objective { kOperators, kStations, kFeasibility };

struct StaffedSolution {
  Staffing staffing{};  // empty if none was found
  Cycle cycle{};        // at which it is valid
  // No balance has a value under bound / bound_parts. The bound is kInfeasible if there is none.
  std::int64_t bound = 0;
  int bound_parts = 1;
};

// Finds the fewest operators or stations. A short search then breaks the tie, by the fewest
// operators in parallel stations or else by the other count. For feasibility it returns the first
// balance within the caps, and a bound on the operators.
StaffedSolution staff(const Line& line, Cycle cycle, Objective objective, int operators,
                      int stations, const SearchOptions& options, Budget& budget);

// Finds the shortest cycle within the caps, and on a tie the fewest operators.
StaffedSolution shortest_staffed_cycle(const Line& line, int operators, int stations,
                                       const SearchOptions& options, Budget& budget);

// Finds the least product of a cycle time and a station count in `fewest` .. `most`. Each station
// has one operator.
StaffedSolution least_staffed_capacity(const Line& line, int fewest, int most,
                                       const SearchOptions& options, Budget& budget);

// Finds the balance within the caps that has the fewest moves, and a bound on them. `start` is a
// balance within the caps, or empty. For `most_moves`, see `MoveCount`.
StaffedSolution restaff(const Line& line, Cycle cycle, int operators, int stations,
                        const std::vector<Home>& homes, int most_moves, const Staffing& start,
                        const SearchOptions& options, Budget& budget);

// Breaks the ties that `staff` leaves, by machines, changes of zone and even loads.
Staffing smooth_staffing(const Line& line, Cycle cycle, const Staffing& start, int stations,
                         std::uint64_t seed, Budget& budget);

}  // namespace taktline::balancing::layouts
