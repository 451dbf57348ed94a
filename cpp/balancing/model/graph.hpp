// What follows from a line's precedence, at any cycle time.
#pragma once

#include <array>
#include <vector>

#include "balancing/model/line.hpp"
#include "common/bits.hpp"
#include "common/budget.hpp"

namespace taktline::balancing {

struct Graph {
  // Takes time and memory in the square of the tasks; throws OutOfBudget.
  Graph(const Line& of, Meter& meter);

  const Line& line;
  const int words;  // in a set of tasks
  Arcs arcs;        // the line's arcs, less those that others imply
  // By direction and task: all tasks that come after it, how many they are, and their time.
  std::array<BitMatrix, 2> followers;
  std::array<std::vector<int>, 2> follower_count;
  std::array<std::vector<Time>, 2> follower_time;
  // By direction and task j: the tasks i that j could change places with, j going later, as in the
  // dominance rule of Jackson (1956). Every follower of j follows i too, and j may stand wherever i
  // does, as far as zones, `apart`, allowed stations, machine types and limits go. Time is the
  // caller's to compare, and so is whether the earlier station admits i in the place of j.
  std::array<BitMatrix, 2> covers;
};

}  // namespace taktline::balancing
