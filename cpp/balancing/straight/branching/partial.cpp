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

Partial::Partial(const Instance& instance)
    : count(instance.line.size()),
      totals(instance),
      words_(instance.graph.words),
      sets_(3 * words_) {
  for (int task = 0; task < count; ++task) {
    insert(sets_.data(), task);
    for (const Direction direction : kDirections) {
      if (instance.graph.arcs.previous(direction, task).empty()) {
        insert(&sets_[(1 + direction) * words_], task);
      }
    }
    time += instance.times[task];
    weights += instance.weights[task];
    hash ^= task_hash(task);
    totals.add(instance, task);
  }
}

void Partial::place(const Instance& instance, Direction direction, std::span<const int> load) {
  ++filled[direction];
  count -= static_cast<int>(load.size());
  for (const int task : load) {
    for (int set = 0; set < 3; ++set) erase(&sets_[set * words_], task);
    time -= instance.times[task];
    weights -= instance.weights[task];
    hash ^= task_hash(task);
    totals.remove(instance, task);
  }
  const Arcs& arcs = instance.graph.arcs;
  const auto is_left = [this](int task) { return has(left(), task); };
  for (const int task : load) {
    for (const int next : arcs.next(direction, task)) {
      if (is_left(next) && std::ranges::none_of(arcs.previous(direction, next), is_left)) {
        insert(&sets_[(1 + direction) * words_], next);
      }
    }
  }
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
