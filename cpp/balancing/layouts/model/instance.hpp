// A line with a layout at one cycle time, with what the bounds know of it.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "balancing/layouts/model/staffing.hpp"
#include "balancing/model/graph.hpp"
#include "balancing/model/measures.hpp"

namespace taktline::balancing::layouts {

// Weighs the tasks so that each operator, or each station, holds `capacity` at most.
struct Measure {
  std::vector<std::int64_t> weights;  // by task
  std::int64_t capacity = 1;
  Count per = &Cost::operators;

  double need() const;
};

using Weights = std::array<std::int64_t, kLanes>;

struct Instance {
  // Each task must fit a station of its own.
  Instance(const Graph& of, Cycle cycle_time);

  // Merges these with the measures that it has, and keeps the kLanes strongest.
  void add_measures(std::vector<Measure> more);
  // Adds the covering program's measure. One that bounds the operators also becomes `prices`.
  void add_prices(Measure measure);
  // The time that a station with this many operators holds.
  Time capacity(int operators) const { return cycle.capacity(operators); }
  // In each measure, the most that the remaining tasks may weigh if they are to fit these caps.
  Weights most_weight(Cost caps) const;
  // The operators needed by a class of tasks with this total time and this total price.
  int class_need(Time time, std::int64_t price) const;

  const Graph& graph;
  const Line& line;
  const Cycle cycle;
  const int most_operators;  // in a station
  int last_pin = 0;          // no pinned task may stand at this station or a later one
  std::vector<std::vector<int>> together;  // the tasks of each group
  // By direction and task: the time of the longest chain that starts with it.
  std::array<std::vector<Time>, 2> chain;

  std::vector<Measure> measures;
  std::vector<Weights> weights;  // the measures' weights again, side by side for each task
  // The covering program's measure for the operators. It has no weights until that has run.
  Measure prices;
  // By task: its class, or kAny. No operator can do tasks of two different classes.
  std::vector<int> class_of;
  int classes = 0;
  // Prices hold only for whole loads, so not for classes that share a station, as two sides do.
  bool classes_fill_stations = false;
  // By direction and task: the fewest stations from its own to the end of the line, inclusive.
  std::array<std::vector<int>, 2> tail;
  std::vector<int> leg_of;  // by task: the one leg of a U that it can be on, or kAny
  bool time_bound = false;
};

// Tightens the caps by each other, since a station in use has 1 to `most_operators` operators.
inline Cost usable(Cost caps, int most_operators) {
  const auto operators =
      std::min<std::int64_t>(caps.operators, std::int64_t{caps.stations} * most_operators);
  return {static_cast<int>(operators), std::min(caps.stations, caps.operators), caps.shared};
}

}  // namespace taktline::balancing::layouts
