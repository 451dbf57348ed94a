#include "balancing/straight/preprocess/heads_tails.hpp"

#include <algorithm>

#include "balancing/straight/bounds/counting.hpp"

namespace taktline::balancing::straight {
namespace {

class HeadFinder {
 public:
  explicit HeadFinder(const Instance& instance)
      : instance_(instance), station_(instance.empty_station()), totals_(instance) {}

  // The task's head, worked out from the heads of its predecessors.
  int head(Direction direction, int task) {
    const Graph& graph = instance_.graph;
    const std::vector<int>& heads = instance_.heads[direction];
    int stations = 1;
    for (const int previous : graph.arcs.previous(direction, task)) {
      stations = std::max(stations,
                          heads[previous] + !station_.can_share(task, previous, instance_.cycle));
    }
    if (stations > kMaxStations) return stations;

    const Word* before = graph.followers[opposite(direction)][task];
    for (int dimension = 0; dimension < instance_.dimensions(); ++dimension) {
      const std::vector<Time>& sizes = instance_.sizes(dimension);
      const Time capacity = instance_.capacity(dimension);
      by_head_.assign(stations + 1, 0);
      for_each(before, graph.words, [&](int other) { by_head_[heads[other]] += sizes[other]; });
      // The tasks that cannot stand before station k need room from there on.
      Time size = sizes[task];
      for (int k = stations; k >= 1; --k) {
        size += by_head_[k];
        while (size > (stations - k + 1) * capacity) ++stations;
      }
    }
    Weights weights = instance_.weights[task];
    for_each(before, graph.words, [&](int other) { weights += instance_.weights[other]; });
    while (!weights.fits(instance_.weight_capacity, std::min(stations, kMaxStations))) ++stations;
    if (totals_.by_zone() || totals_.by_machine_type()) {
      totals_.clear();
      totals_.add(instance_, task);
      for_each(before, graph.words, [&](int other) { totals_.add(instance_, other); });
      stations = std::max(stations, totals_.stations(instance_));
    }
    if (instance_.line.features.has(Feature::kMachineTypes) &&
        !share_a_station(direction, task, stations)) {
      ++stations;
    }
    if (direction == kBackward) return stations;
    return instance_.line.restrictions[task].allowed_from(stations - 1) + 1;
  }

  // The steps that the last head took.
  Work work(Direction direction, int task) const {
    const int before = instance_.graph.follower_count[opposite(direction)][task];
    return 4 + instance_.line.zones +
           instance_.dimensions() * (before / 2 + std::ssize(by_head_) / 4);
  }

 private:
  // Whether the task fits in that station together with all predecessors that can stand no earlier.
  // Machine types need this test, since a set can have too many although each pair in it fits.
  bool share_a_station(Direction direction, int task, int station) {
    const Graph& graph = instance_.graph;
    station_.open(kAnyStation, instance_.cycle);
    station_.add(task);
    bool admitted = true;
    for_each(graph.followers[opposite(direction)][task], graph.words, [&](int other) {
      if (!admitted || instance_.heads[direction][other] < station) return;
      admitted = station_.admits(other);
      if (admitted) station_.add(other);
    });
    return admitted;
  }

  const Instance& instance_;
  OpenStation station_;
  Totals totals_;
  std::vector<Time> by_head_;
};

// Whether the tasks fit between their earliest and latest stations, as far as their sizes show.
bool windows_fit(const Instance& instance, int stations) {
  const std::vector<int> latest = latest_stations(instance, stations);
  for (int dimension = 0; dimension < instance.dimensions(); ++dimension) {
    const std::vector<Time>& sizes = instance.sizes(dimension);
    std::vector<Time> due(stations), released(stations);
    for (int task = 0; task < instance.line.size(); ++task) {
      const int earliest = earliest_station(instance, task);
      if (earliest > latest[task]) return false;
      due[latest[task]] += sizes[task];
      released[stations - 1 - earliest] += sizes[task];
    }
    Time from_front = 0, from_back = 0;
    for (int k = 0; k < stations; ++k) {
      from_front += due[k];
      from_back += released[k];
      if (std::max(from_front, from_back) > (k + 1) * instance.capacity(dimension)) return false;
    }
  }
  return true;
}

}  // namespace

void find_heads(Instance& instance, Meter& meter) {
  if (!kHeadsAndTails.supports(instance.line)) return;
  HeadFinder finder(instance);
  for (const Direction direction : kDirections) {
    for (const int task : instance.line.order[direction]) {
      instance.heads[direction][task] = finder.head(direction, task);
      meter.spend_or_throw(finder.work(direction, task));
    }
  }
}

std::vector<int> latest_stations(const Instance& instance, int stations) {
  const Line& line = instance.line;
  std::vector<int> latest(line.size(), stations - 1);
  if (!kHeadsAndTails.supports(line)) return latest;
  OpenStation pair = instance.empty_station();
  for (const int task : line.order[kBackward]) {
    int station = stations - instance.heads[kBackward][task];
    for (const int next : instance.graph.arcs.next(kForward, task)) {
      station = std::min(station, latest[next] - !pair.can_share(task, next, instance.cycle));
    }
    latest[task] = line.restrictions[task].allowed_up_to(station);
  }
  return latest;
}

int station_bound(const Instance& instance) {
  const int low = std::max(total_bound(instance), instance.measures[0].bound());
  if (!kHeadsAndTails.supports(instance.line)) return low;
  return first_passing(low, instance.line.most_stations,
                       [&](int stations) { return windows_fit(instance, stations); });
}

}  // namespace taktline::balancing::straight
