// Branch, bound and remember (Sewell and Jacobson 2012; for U-lines and two sides, Li et al. 2018
// and 2020), depth first: decides whether there is a balance within a goal.
//
// It remembers only sets that it has refuted in full. So a run that was cut short is resumed by
// running again, and threads that share the memory share the work.
#pragma once

#include "balancing/drivers/memory.hpp"
#include "balancing/layouts/branching/partial.hpp"

namespace taktline::balancing::layouts {

struct ExactResult {
  Staffing staffing{};
  bool refuted = false;
  double progress = 0;  // without either, a guess at the share of the search that is done
};

// A key has one word more than a set of tasks, for the caps that the set was refuted under.
inline int key_words(const Graph& graph) { return graph.words + 1; }

// Unless `shuffle` is null, it takes the loads in random order, to stay out of other threads' way.
ExactResult exact_search(const Goal& goal, Memory& memory, Random* shuffle, Meter& meter);

}  // namespace taktline::balancing::layouts
