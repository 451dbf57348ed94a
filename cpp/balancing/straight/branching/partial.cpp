#include "balancing/straight/branching/partial.hpp"

#include <algorithm>

#include "balancing/straight/preprocess/heads_tails.hpp"

namespace taktline::balancing::straight {

Goal::Goal(const Instance& of, int station_count)
    : instance(of),
      stations(station_count),
      possible(true),
      deadlines_bind(of.line.pinned && kHeadsAndTails.supports(of.line)) {
  closes[kForward] = latest_stations(instance, stations);
  for (const Direction direction : kDirections) closing[direction].resize(stations);
  for (int task = 0; task < instance.line.size() && possible; ++task) {
    const int first = earliest_station(instance, task), last = closes[kForward][task];
    possible = first <= last;
    if (!possible) break;
    opens[kForward].push_back(first);
    opens[kBackward].push_back(station(kBackward, last));
    closes[kBackward].push_back(station(kBackward, first));
    for (const Direction direction : kDirections) {
      closing[direction][closes[direction][task]].push_back(task);
    }
  }
}

Balance Goal::balance(const StationLoads& loads, std::span<const Direction> ends) const {
  Balance balance(instance.line.size());
  std::array<int, 2> filled{};
  for (std::size_t depth = 0; depth < loads.size(); ++depth) {
    const int number = station(ends[depth], filled[ends[depth]]++);
    for (const int task : loads[depth]) balance[task] = number;
  }
  close_gaps(instance.line, balance);
  return balance;
}

Partial::Partial(const Instance& instance) : TasksLeft(instance.graph), totals(instance) {
  for (int task = 0; task < count; ++task) {
    time += instance.times[task];
    weights += instance.weights[task];
    totals.add(instance, task);
  }
}

void Partial::place(const Instance& instance, Direction direction, std::span<const int> load) {
  ++filled[direction];
  for (const int task : load) {
    remove(task);
    time -= instance.times[task];
    weights -= instance.weights[task];
    totals.remove(instance, task);
  }
  find_ready(instance.graph.arcs, direction, load);
}

bool can_meet_deadlines(const Goal& goal, const Partial& partial, Direction direction,
                        Meter& meter) {
  const Instance& instance = goal.instance;
  const int end = goal.stations - partial.filled[opposite(direction)];
  for (int dimension = 0; dimension < instance.dimensions(); ++dimension) {
    meter.spend((goal.stations + partial.count) / 4);
    const std::vector<Time>& sizes = instance.sizes(dimension);
    Time room = 0;
    for (int station = partial.filled[direction]; station < end; ++station) {
      room += instance.capacity(dimension);
      for (const int task : goal.closing[direction][station]) {
        if (has(partial.left(), task)) room -= sizes[task];
      }
      if (room < 0) return false;
    }
  }
  return true;
}

}  // namespace taktline::balancing::straight
