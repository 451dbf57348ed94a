#include "balancing/preprocess/instance.hpp"

#include <algorithm>

#include "balancing/bounds/counting.hpp"
#include "balancing/model/open_station.hpp"

namespace taktline::balancing {

Instance::Instance(const Graph& of, Time cycle_time) : graph(of), line(of.line), cycle(cycle_time) {
  set_times(line.times);
  for (const Direction direction : kDirections) {
    reach[direction].assign(line.size(), 1);
  }
}

void Instance::set_times(std::vector<Time> task_times) {
  times = std::move(task_times);
  long_tasks.clear();
  middle_tasks.clear();
  for (int task = 0; task < line.size(); ++task) {
    if (4 * times[task] > cycle) {
      (2 * times[task] > cycle ? long_tasks : middle_tasks).push_back(task);
    }
  }
  std::ranges::sort(long_tasks, {}, [&](int task) { return times[task]; });
  std::ranges::sort(middle_tasks, {}, [&](int task) { return -times[task]; });
  measures.clear();
  add_measures(counting_measures(line, times, cycle));
}

void Instance::add_measures(std::vector<Measure> more) {
  std::ranges::move(measures, std::back_inserter(more));
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t i = 0; i < more.size(); ++i) ranked.emplace_back(-more[i].stations(), i);
  std::ranges::sort(ranked);
  measures.clear();
  weights.assign(line.size(), {});
  capacity.lane.fill(1);
  for (int k = 0; k < kLanes && k < std::ssize(ranked); ++k) {
    measures.push_back(std::move(more[ranked[k].second]));
    capacity.lane[k] = measures[k].capacity;
    for (int task = 0; task < line.size(); ++task) {
      weights[task].lane[k] = measures[k].weights[task];
    }
  }
}

std::vector<int> Instance::latest(int stations) const {
  OpenStation pair(line, times);
  std::vector<int> last(line.size());
  for (const int task : line.order[kBackward]) {
    int station = stations - reach[kBackward][task];
    for (const int next : graph.arcs.next(kForward, task)) {
      const bool share = pair.can_share(task, next, cycle);
      station = std::min(station, last[next] - !share);
    }
    last[task] = line.restrictions[task].allowed_up_to(station);
  }
  return last;
}

}  // namespace taktline::balancing
