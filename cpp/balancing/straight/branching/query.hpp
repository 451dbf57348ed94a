// What a search asks for when it branches, and the loads that it gets.
#pragma once

#include <limits>
#include <span>

#include "balancing/model/line.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

struct LoadQuery {
  Direction direction = kForward;
  // By task. A load's priority is the sum of its tasks'. Only loads that reach `floor` are listed,
  // and the caller may raise the floor as they come.
  std::span<const double> priorities{};
  double floor = -std::numeric_limits<double>::infinity();
  // By dimension, on a line with limits: roughly the priority that a unit of size brings. Better
  // estimates show sooner that a partial load misses the floor, but any values are valid, or none.
  std::span<const double> prices{};
  // When the place of a task matters, Jackson's rule and anchors are off, and a task of negative
  // priority does not count against a maximal load.
  bool places_matter = false;
  // Tries ready tasks by falling priority, where the default is by number.
  bool by_priority = false;
  // Where more tasks are ready, only this many are tried. The list is then not whole, whatever
  // `LoadLister::list` returns.
  int most_ready = kMaxTasks;
  // Ready tasks that no load may have, on a line without restrictions. The dominance rules count
  // them as left out, so a load with any of them must be known to be of no use.
  std::span<const int> barred{};
  // The cap on steps for each zone, on top of one step for each candidate.
  Work most_steps = kUnlimited;
};

struct Load {
  std::span<const int> tasks;
  Time time;
  double priority;
};

}  // namespace taktline::balancing::straight
