// Prunes a node by asking the memory about sets that differ from its remaining tasks by one swap: a
// placed task is put back, in place of a ready task that is no shorter.
//
// If that set does not fit, no balance of the node has the ready task in the next station, since
// the placed one could take its place there. If the ready task also covers the placed one, that
// holds for every station, and the node does not fit (Sewell and Jacobson 2012). Both are facts
// about all balances, so no dominance rule can undo them.
#pragma once

#include <array>
#include <vector>

#include "balancing/drivers/memory.hpp"
#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

// By direction: the placed tasks that could be put back at that end of the tasks left.
using Fringe = std::array<std::vector<int>, 2>;

class Swaps {
 public:
  Swaps(const Goal& goal, Memory& memory, Meter& meter);

  // Turns the parent's fringe into that of the child node that this load leads to.
  void move_fringe(const Partial& partial, Direction direction, std::span<const int> load,
                   Fringe& fringe) const;

  // Lists the ready tasks that cannot be in the next station. False if the node does not fit.
  bool find_barred(const Partial& partial, Direction direction, const Fringe& fringe,
                   std::vector<int>& barred);

 private:
  bool leads_to_rest(const Partial& partial, Direction direction, int task) const;

  const Goal& goal_;
  const Instance& instance_;
  Memory& memory_;
  Meter& meter_;
  const Time total_;
  std::vector<std::pair<int, int>> pairs_;  // a ready task and a placed one
  std::vector<Word> set_;
};

}  // namespace taktline::balancing::straight
