// The planning engine: annealing on all threads, and an exact search between the rounds of one.
#pragma once

#include <vector>

#include "common/budget.hpp"
#include "planning/model/problem.hpp"

namespace taktline::planning {

struct Solution : Plan {
  Time bound = 0;
};

// Never worse than the balance and sequence that it starts from. It ends early if other balances
// seem to bring nothing, so that the sequence can have the time.
Solution least_joint_overload(const Problem& problem, const Balance& balance,
                              const Sequence& sequence, const SearchOptions& options,
                              Budget& budget);

// The same by the exact search alone, for tests: annealing would hide what it misses.
Solution exact_plan_alone(const Problem& problem, const Balance& balance, const Sequence& sequence,
                          const SearchOptions& options, Budget& budget);

// The sequence alone, for stations of which some have parallel operators.
Solution least_parallel_overload(const Day& day, const std::vector<Workload>& stations,
                                 const SearchOptions& options, Budget& budget);

}  // namespace taktline::planning
