// What a search asks of the lister or the sampler of loads, and what they give back.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "balancing/layouts/branching/partial.hpp"

namespace taktline::balancing::layouts {

struct Load {
  std::span<const int> tasks;  // packed, in the order of the goal's direction
  int operators;
  double priority;
};

// Returns false to stop.
using TakeLoad = std::function<bool(const Load&)>;

struct LoadQuery {
  // By leg and task: what placing it now is worth to the search.
  std::array<std::span<const double>, 2> priorities;
  // By number of operators: the least priority that a load must have. `take` may raise these.
  std::array<double, kMaxOperators + 1> floors;
  // Set if it matters where a task stands. Jackson's rule is then off, and a load counts as maximal
  // even though a task of negative priority could join it.
  bool places_matter = false;
  // Caps that leave the list incomplete when they bind. The steps count for each operator count.
  int most_ready = kMaxTasks;
  Work most_steps = kUnlimited;
  Work most_schedule_work = kUnlimited;

  LoadQuery(std::span<const double> out, std::span<const double> back) : priorities{out, back} {
    floors.fill(-std::numeric_limits<double>::infinity());
  }

  // The most that a task can add, on either leg.
  double best_priority(int task) const {
    return std::max({0.0, priorities[0][task], priorities[1].empty() ? 0 : priorities[1][task]});
  }
};

// The numbers of operators that the next station may have, from the most down to the fewest.
inline std::pair<int, int> operator_range(const Goal& goal, const Partial& partial) {
  const Instance& instance = goal.instance;
  const Cost spare = goal.caps - partial.cost;
  if (!goal.counts_operators()) return {instance.most_operators, instance.most_operators};
  const int most = instance.line.layout.parallel > 1 ? std::max(1, spare.shared) : kNoCap;
  return {std::min({instance.most_operators, spare.operators, most}), 1};
}

// The least load of the next station, if the remaining work is to fit within the caps.
inline Time least_time(const Goal& goal, const Partial& partial, int operators) {
  const Instance& instance = goal.instance;
  const Cost cost = partial.cost + station_cost(instance.line.layout, operators);
  const int after = usable(goal.caps - cost, instance.most_operators).operators;
  if (!instance.time_bound || after >= instance.cycle.operators_for(partial.time)) return 0;
  return partial.time - instance.capacity(after);
}

// Whether the bounds from measures and classes let the tasks left after this load fit the caps.
inline bool leaves_room(const Goal& goal, const Partial& partial, std::span<const int> load,
                        int operators) {
  const Instance& instance = goal.instance;
  const Cost spare = goal.caps - partial.cost - station_cost(instance.line.layout, operators);
  Weights over = partial.weights;
  for (const int packed : load) {
    for (int k = 0; k < kLanes; ++k) over[k] -= instance.weights[task_of(packed)][k];
  }
  const Weights most = instance.most_weight(spare);
  for (int k = 0; k < kLanes; ++k) {
    if (over[k] > most[k]) return false;
  }
  return partial.class_need_after(instance, load) <=
         usable(spare, instance.most_operators).operators;
}

// A station may stay empty, so that a pinned task comes to stand further on.
inline bool may_stay_empty(const Goal& goal, const Partial& partial) {
  return partial.cost.stations + 1 < goal.instance.last_pin;
}

}  // namespace taktline::balancing::layouts
