#include "balancing/layouts/model/staffing.hpp"

#include <algorithm>
#include <array>
#include <bitset>

namespace taktline::balancing::layouts {
namespace {

Time time_of(const Line& line, std::span<const int> load) {
  Time time = 0;
  for (const int packed : load) time += line.times[task_of(packed)];
  return time;
}

}  // namespace

Staffing assemble(const Line& line, std::span<const std::vector<int>> loads) {
  const std::vector<int> zeros(line.size());
  Staffing staffing{zeros, zeros, zeros, std::vector<Time>(line.size())};
  for (int station = 0; station < std::ssize(loads); ++station) {
    std::array<Time, kMaxOperators> free{};
    for (const int packed : loads[station]) {
      const int task = task_of(packed), post = post_of(packed);
      staffing.stations[task] = station;
      staffing.legs[task] = leg_of(packed);
      staffing.posts[task] = post;
      if (line.layout.crew == 1) continue;
      for (const int other : line.arcs.previous(kForward, task)) {
        if (staffing.stations[other] != station) continue;
        free[post] = std::max(free[post], staffing.starts[other] + line.times[other]);
      }
      staffing.starts[task] = free[post];
      free[post] += line.times[task];
    }
  }
  close_gaps(line, staffing.stations);
  return staffing;
}

StationLoads loads_of(const Line& line, const Staffing& staffing) {
  std::vector<int> tasks = line.order[kForward];
  if (line.layout.crew > 1) {
    std::ranges::stable_sort(
        tasks, {}, [&](int task) { return std::pair(staffing.starts[task], line.times[task]); });
  }
  StationLoads loads(count_stations(staffing.stations));
  for (const int task : tasks) {
    loads[staffing.stations[task]].push_back(pack(task, staffing.posts[task], staffing.legs[task]));
  }
  return loads;
}

Staffing from_straight(const Line& line, const Balance& balance) {
  StationLoads loads(count_stations(balance));
  for (const int task : line.order[kForward]) loads[balance[task]].push_back(pack(task, 0, 0));
  return assemble(line, loads);
}

int operators_of(const Line& line, Cycle cycle, std::span<const int> load) {
  if (load.empty()) return 0;
  if (line.layout.parallel == 1) {
    std::bitset<kMaxOperators> posts;
    for (const int packed : load) posts.set(post_of(packed));
    return static_cast<int>(posts.count());
  }
  auto operators = static_cast<int>(std::max<Time>(1, cycle.operators_for(time_of(line, load))));
  for (std::size_t k = 0; k < line.limits.size(); ++k) {
    Time sum = 0;
    for (const int packed : load) sum += line.restrictions[task_of(packed)].amounts[k];
    while (operators < line.layout.parallel && sum > line.limits[k].at(operators)) ++operators;
  }
  return operators;
}

Cost cost_of(const Line& line, Cycle cycle, const Staffing& staffing) {
  Cost cost;
  for (const std::vector<int>& load : loads_of(line, staffing)) {
    cost = cost + station_cost(line.layout, operators_of(line, cycle, load));
  }
  return cost;
}

Cycle cycle_of(const Line& line, Cycle cycle, const Staffing& staffing) {
  Cycle longest;
  if (line.layout.crew > 1) {
    for (int task = 0; task < line.size(); ++task) {
      longest.load = std::max(longest.load, staffing.starts[task] + line.times[task]);
    }
    return longest;
  }
  for (const std::vector<int>& load : loads_of(line, staffing)) {
    if (load.empty()) continue;
    longest = std::max(longest, Cycle{time_of(line, load), operators_of(line, cycle, load)});
  }
  return longest;
}

}  // namespace taktline::balancing::layouts
