// The greedy heuristic of Marval, Centeno and Salazar.
#pragma once

#include "balancing/papers/builder.hpp"

namespace taktline::balancing::papers {

// Goes through the tasks in `order` and places each one's predecessors, the longest first: in the
// open station, else in an earlier one that precedence allows, else in a new one. Tasks without
// successors come last. Empty if the budget runs out.
Balance marval_greedy(const ConstructionInstance& instance, const std::vector<int>& order,
                      Budget& budget);

}  // namespace taktline::balancing::papers
