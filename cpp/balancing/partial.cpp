#include "balancing/partial.hpp"

#include <algorithm>

namespace taktline::balancing {

Goal::Goal(const Paced& of, int station_count)
    : paced(of), stations(station_count), possible(true) {
  closes[kFront] = paced.latest(stations);
  for (const Side side : kSides) closing[side].resize(stations);
  for (int task = 0; task < paced.line.size() && possible; ++task) {
    const int first = paced.earliest(task), last = closes[kFront][task];
    possible = first <= last;
    if (!possible) break;
    opens[kFront].push_back(first);
    opens[kBack].push_back(station(kBack, last));
    closes[kBack].push_back(station(kBack, first));
    for (const Side side : kSides) closing[side][closes[side][task]].push_back(task);
  }
}

Partial::Partial(const Paced& paced)
    : count(paced.line.size()), words_(paced.graph.words), sets_(3 * words_) {
  if (paced.line.zones > 0) zone_time.resize(paced.line.zones + 1);
  for (int task = 0; task < count; ++task) {
    insert(sets_.data(), task);
    for (const Side side : kSides) {
      if (paced.graph.arcs.previous(side, task).empty()) insert(&sets_[(1 + side) * words_], task);
    }
    time += paced.times[task];
    weights += paced.weights[task];
    hash ^= task_hash(task);
    if (!zone_time.empty()) zone_time[paced.line.restrictions[task].zone] += paced.times[task];
  }
}

void Partial::place(const Paced& paced, Side side, std::span<const int> load) {
  ++filled[side];
  count -= static_cast<int>(load.size());
  for (const int task : load) {
    for (int set = 0; set < 3; ++set) erase(&sets_[set * words_], task);
    time -= paced.times[task];
    weights -= paced.weights[task];
    hash ^= task_hash(task);
    if (!zone_time.empty()) zone_time[paced.line.restrictions[task].zone] -= paced.times[task];
  }
  const Arcs& arcs = paced.graph.arcs;
  const auto is_left = [this](int task) { return has(left(), task); };
  for (const int task : load) {
    for (const int next : arcs.next(side, task)) {
      if (is_left(next) && std::ranges::none_of(arcs.previous(side, next), is_left)) {
        insert(&sets_[(1 + side) * words_], next);
      }
    }
  }
}

bool can_meet_deadlines(const Goal& goal, const Partial& partial, Side side, Meter& meter) {
  meter.spend((goal.stations + partial.count) / 4);
  Time room = 0;
  const int end = goal.stations - partial.filled[opposite(side)];
  for (int station = partial.filled[side]; station < end; ++station) {
    room += goal.paced.cycle;
    for (const int task : goal.closing[side][station]) {
      if (has(partial.left(), task)) room -= goal.paced.times[task];
    }
    if (room < 0) return false;
  }
  return true;
}

}  // namespace taktline::balancing
