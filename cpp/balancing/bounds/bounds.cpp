#include "balancing/bounds/bounds.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "balancing/model/open_station.hpp"

namespace taktline::balancing {
namespace {

// Subset sums over more room than this cost more than they are likely to show.
constexpr Time kMostRoom = 1 << 17;

// Whether `first`, its follower `last` and all tasks between them can make one load.
bool span_fits(const Instance& instance, int first, int last, OpenStation& station, Meter& meter) {
  const Graph& graph = instance.graph;
  station.open(kAnyStation, instance.cycle);
  bool fits = true;
  const auto join = [&](int task) {
    fits = fits && station.admits(task);
    if (fits) station.add(task);
  };
  join(first);
  join(last);
  Work work = 1 + graph.words / 8;
  for_each_in(
      graph.words,
      [&](int w) {
        return graph.followers[kForward][first][w] & graph.followers[kBackward][last][w];
      },
      [&](int between) {
        join(between);
        ++work;
      });
  meter.spend_or_throw(work);
  return fits;
}

// The most time that the task's partners can add to it within the cycle.
Time best_fill(const std::vector<Time>& times, Time room, const Word* partners, Meter& meter) {
  const int words = words_for(std::min(room, kMostRoom) + 1);
  std::vector<Word> sums(words), more(words);
  sums[0] = 1;
  Time total = 0;
  // Short tasks come last and fill gaps best, so they are tried first.
  for (int other = static_cast<int>(times.size()) - 1; other >= 0; --other) {
    if (!has(partners, other) || times[other] > room) continue;
    total += times[other];
    if (room > kMostRoom) continue;
    unite_shifted(more.data(), sums.data(), sums.data(), times[other], words);
    sums.swap(more);
    meter.spend_or_throw(1 + words / 8);
    if (has(sums.data(), static_cast<int>(room))) break;
  }
  meter.spend_or_throw(1 + std::ssize(times) / 16);
  return room > kMostRoom ? std::min(room, total) : last_up_to(sums.data(), room);
}

// The least stations from one end up to the task's own, from the tasks that come before it.
int reach_of(const Instance& instance, Direction direction, int task, OpenStation& pair,
             std::vector<Time>& by_reach) {
  const Line& line = instance.line;
  const std::vector<int>& reach = instance.reach[direction];
  int stations = 1;
  for (const int previous : instance.graph.arcs.previous(direction, task)) {
    const bool share = pair.can_share(task, previous, instance.cycle);
    stations = std::max(stations, reach[previous] + !share);
  }
  if (stations > kMaxStations) return stations;

  by_reach.assign(stations + 1, 0);
  Weights weights = instance.weights[task];
  const Word* before = instance.graph.followers[opposite(direction)][task];
  for_each(before, instance.graph.words, [&](int other) {
    by_reach[reach[other]] += instance.times[other];
    weights += instance.weights[other];
  });
  // The tasks that cannot stand before station k need room from there on.
  Time time = instance.times[task];
  for (int k = stations; k >= 1; --k) {
    time += by_reach[k];
    while (time > (stations - k + 1) * instance.cycle) ++stations;
  }
  while (!weights.fits(instance.capacity, std::min(stations, kMaxStations))) ++stations;
  if (line.zones > 0) {
    std::vector<Time> by_zone(line.zones + 1);
    by_zone[line.restrictions[task].zone] = instance.times[task];
    for_each(before, instance.graph.words,
             [&](int other) { by_zone[line.restrictions[other].zone] += instance.times[other]; });
    Time sum = 0;
    for (int zone = 1; zone <= line.zones; ++zone) sum += divide_up(by_zone[zone], instance.cycle);
    stations = std::max(stations, static_cast<int>(sum));
  }
  return direction == kForward ? line.restrictions[task].allowed_from(stations - 1) + 1 : stations;
}

}  // namespace

int time_bound(const Line& line, std::span<const Time> times, Time cycle) {
  std::vector<Time> by_zone(line.zones + 1, -1);
  Time total = 0, stations = 0;
  for (int task = 0; task < line.size(); ++task) {
    Time& zone = by_zone[line.restrictions[task].zone];
    zone = std::max<Time>(zone, 0) + times[task];
    total += times[task];
  }
  for (int zone = 1; zone <= line.zones; ++zone) {
    if (by_zone[zone] >= 0) stations += std::max<Time>(1, divide_up(by_zone[zone], cycle));
  }
  return static_cast<int>(std::max({Time{1}, stations, divide_up(total, cycle)}));
}

void find_partners(Instance& instance, Meter& meter) {
  const Line& line = instance.line;
  const Graph& graph = instance.graph;
  BitMatrix partners(line.size(), line.size());
  const auto pair = [&](int a, int b) {
    insert(partners[a], b);
    insert(partners[b], a);
  };
  OpenStation station(line, instance.times);
  std::vector<int> seen(line.size(), -1), open;
  for (int task = 0; task < line.size(); ++task) {
    station.open(kAnyStation, instance.cycle);
    station.add(task);
    for (int other = 0; other < task; ++other) {
      if (station.admits(other) && !has(graph.followers[kForward][task], other) &&
          !has(graph.followers[kBackward][task], other)) {
        pair(task, other);
      }
    }
    meter.spend_or_throw(1 + task / 4);
    // Whatever lies beyond a follower that cannot join cannot join either.
    for (open = {task}; !open.empty();) {
      const int from = open.back();
      open.pop_back();
      for (const int next : graph.arcs.next(kForward, from)) {
        if (std::exchange(seen[next], task) == task ||
            !span_fits(instance, task, next, station, meter)) {
          continue;
        }
        pair(task, next);
        open.push_back(next);
      }
    }
  }
  instance.partners = std::make_shared<BitMatrix>(std::move(partners));
}

void raise_times(Instance& instance, Meter& meter) {
  // One task at a time: each raise counts on the ones before it.
  std::vector<Time> times = instance.times;
  for (int task = 0; task < instance.line.size(); ++task) {
    times[task] = instance.cycle -
                  best_fill(times, instance.cycle - times[task], (*instance.partners)[task], meter);
  }
  if (times != instance.times) instance.set_times(std::move(times));
}

void find_reach(Instance& instance, Meter& meter) {
  OpenStation pair(instance.line, instance.times);
  std::vector<Time> by_reach;
  for (const Direction direction : kDirections) {
    for (const int task : instance.line.order[direction]) {
      instance.reach[direction][task] = reach_of(instance, direction, task, pair, by_reach);
      meter.spend_or_throw(4 + instance.line.zones +
                           instance.graph.follower_count[opposite(direction)][task] / 2 +
                           std::ssize(by_reach) / 4);
    }
  }
}

void tighten(Instance& instance, Meter& meter) {
  find_partners(instance, meter);
  raise_times(instance, meter);
  find_reach(instance, meter);
}

bool can_pair_up(const Instance& instance, const Word* tasks, int stations) {
  for (const int task : instance.long_tasks) stations -= has(tasks, task);
  int unpaired = 0;
  auto host = instance.long_tasks.begin();
  for (const int task : instance.middle_tasks) {
    const Time time = instance.times[task];
    for (; host != instance.long_tasks.end() && instance.times[*host] + time <= instance.cycle;
         ++host) {
      unpaired -= has(tasks, *host);
    }
    unpaired += has(tasks, task);
    if (has(tasks, task) && unpaired > stations * (3 * time > instance.cycle ? 2 : 3)) return false;
  }
  return stations >= 0;
}

bool windows_fit(const Instance& instance, int stations) {
  const std::vector<int> latest = instance.latest(stations);
  std::vector<Time> due(stations), released(stations);
  for (int task = 0; task < instance.line.size(); ++task) {
    if (instance.earliest(task) > latest[task]) return false;
    due[latest[task]] += instance.times[task];
    released[stations - 1 - instance.earliest(task)] += instance.times[task];
  }
  Time from_front = 0, from_back = 0;
  for (int k = 0; k < stations; ++k) {
    from_front += due[k];
    from_back += released[k];
    if (std::max(from_front, from_back) > (k + 1) * instance.cycle) return false;
  }
  return true;
}

int station_bound(const Instance& instance) {
  int low = std::max(time_bound(instance.line, instance.times, instance.cycle),
                     instance.measures[0].bound());
  // More stations never hurt, so the first count that fits is found by doubling and halving.
  const int most = instance.line.most_stations;
  int high = low;
  for (int step = 1; high <= most && !windows_fit(instance, high); step *= 2) {
    low = high + 1;
    high = std::min(high + step, most + 1);
  }
  while (low < high) {
    const int middle = (low + high) / 2;
    if (windows_fit(instance, middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

}  // namespace taktline::balancing
