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

  // Keeps the strongest, of these and the ones that it has.
  void add_measures(std::vector<Measure> more);
  // Takes the measure of the covering program, and as `prices` too if it is on the operators.
  void add_prices(Measure measure);
  // The time that a station with this many operators holds.
  Time capacity(int operators) const { return cycle.capacity(operators); }
  // The most that a rest of the line may weigh, if it may cost this much.
  Weights most_weight(Cost caps) const;
  // The operators for a class's share of the time and of the prices.
  int class_need(Time time, std::int64_t price) const;

  const Graph& graph;
  const Line& line;
  const Cycle cycle;
  const int most_operators;  // in a station
  int last_pin = 0;          // stations from this one on are allowed to unpinned tasks only
  std::vector<std::vector<int>> together;  // the tasks of each group
  // By direction and task: the time of the longest chain that starts with it.
  std::array<std::vector<Time>, 2> chain;

  std::vector<Measure> measures;
  std::vector<Weights> weights;  // the same by task
  // From the covering program, on the operators; without weights until that has run.
  Measure prices;
  // By task: one of several classes that no operator serves two of, or kAny.
  std::vector<int> class_of;
  int classes = 0;
  // Prices hold for whole loads. They say nothing of a class that is only part of one, as a side
  // is.
  bool classes_fill_stations = false;
  // By direction and task: the fewest stations from its own to that direction's last.
  std::array<std::vector<int>, 2> tail;
  std::vector<int> leg_of;  // by task: the one leg of a U that it can be on, or kAny
  bool time_bound = false;
};

// What `caps` comes to, given that a station with tasks has 1 to `most_operators` of them.
inline Cost usable(Cost caps, int most_operators) {
  const auto operators =
      std::min<std::int64_t>(caps.operators, std::int64_t{caps.stations} * most_operators);
  return {static_cast<int>(operators), std::min(caps.stations, caps.operators), caps.shared};
}

}  // namespace taktline::balancing::layouts
