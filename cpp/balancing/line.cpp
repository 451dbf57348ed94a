#include "balancing/line.hpp"

#include <algorithm>
#include <numeric>

namespace taktline::balancing {
namespace {

std::vector<int> topological_order(const Arcs& arcs, int tasks) {
  std::vector<int> order, waiting(tasks);
  for (int task = 0; task < tasks; ++task) {
    waiting[task] = static_cast<int>(arcs.previous(kFront, task).size());
    if (waiting[task] == 0) order.push_back(task);
  }
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const int next : arcs.next(kFront, order[done])) {
      if (--waiting[next] == 0) order.push_back(next);
    }
  }
  require(std::ssize(order) == tasks, "the precedence has a loop");
  return order;
}

}  // namespace

Arcs::Arcs(int tasks, const std::vector<Arc>& arcs) {
  for (const Side side : kSides) {
    std::vector<int>& starts = starts_[side];
    starts.assign(tasks + 1, 0);
    for (const auto& [from, to] : arcs) ++starts[side == kFront ? from : to];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    ends_[side].resize(arcs.size());
    for (const auto& [from, to] : arcs) {
      ends_[side][--starts[side == kFront ? from : to]] = side == kFront ? to : from;
    }
    for (int task = 0; task < tasks; ++task) {
      std::sort(ends_[side].begin() + starts[task], ends_[side].begin() + starts[task + 1]);
    }
  }
}

Line::Line(std::vector<Time> task_times, const std::vector<Arc>& precedence,
           std::vector<Restriction> task_restrictions)
    : times(std::move(task_times)), restrictions(std::move(task_restrictions)) {
  require(!times.empty() && times.size() <= kMaxTasks, "the number of tasks is out of range");
  if (restrictions.empty()) restrictions.resize(times.size());
  require(restrictions.size() == times.size(), "each task needs one restriction");
  for (const Time time : times) {
    require(time >= 0 && time <= kMaxTime - total, "a time is out of range");
    total += time;
    longest = std::max(longest, time);
  }
  for (const auto& [from, to] : precedence) {
    require(std::min(from, to) >= 0 && std::max(from, to) < size(), "an arc names no task");
  }
  int last_pin = 0;
  for (const Restriction& restriction : restrictions) {
    require(restriction.zone >= 0 && restriction.zone <= kMaxTasks, "a zone is out of range");
    zones = std::max(zones, restriction.zone);
    for (const int group : restriction.apart) {
      require(group >= 0 && group < kNoStation, "a group is out of range");
      groups = std::max(groups, group + 1);
    }
    int floor = 0;
    for (const auto& [first, last] : restriction.allowed) {
      require(floor <= first && first <= last && last < kMaxTasks, "a station is out of range");
      floor = last + 1;
    }
    last_pin = std::max(last_pin, floor);
  }
  pinned = last_pin > 0;
  most_stations = last_pin + size();
  arcs = Arcs(size(), precedence);
  order[kFront] = topological_order(arcs, size());
  order[kBack].assign(order[kFront].rbegin(), order[kFront].rend());
}

Line Line::renumbered(const std::vector<int>& tasks) const {
  std::vector<int> number(size());
  std::vector<Time> new_times;
  std::vector<Restriction> new_restrictions;
  for (const int task : tasks) {
    number[task] = static_cast<int>(new_times.size());
    new_times.push_back(times[task]);
    new_restrictions.push_back(restrictions[task]);
  }
  std::vector<Arc> new_arcs;
  for (const int task : tasks) {
    for (const int next : arcs.next(kFront, task)) {
      new_arcs.emplace_back(number[task], number[next]);
    }
  }
  return {std::move(new_times), new_arcs, std::move(new_restrictions)};
}

int count_stations(const Balance& balance) { return std::ranges::max(balance) + 1; }

std::vector<Time> station_loads(const Line& line, const Balance& balance) {
  std::vector<Time> loads(count_stations(balance));
  for (int task = 0; task < line.size(); ++task) loads[balance[task]] += line.times[task];
  return loads;
}

Time longest_load(const Line& line, const Balance& balance) {
  return std::ranges::max(station_loads(line, balance));
}

void close_gaps(const Line& line, Balance& balance) {
  std::vector<std::vector<int>> stations(count_stations(balance));
  for (int task = 0; task < line.size(); ++task) stations[balance[task]].push_back(task);
  int free = 0;
  for (const std::vector<int>& tasks : stations) {
    if (tasks.empty()) continue;
    // The first place that suits all; at the latest that is where they stand now.
    for (int tried = -1; tried != free;) {
      tried = free;
      for (const int task : tasks) free = line.restrictions[task].allowed_from(free);
    }
    for (const int task : tasks) balance[task] = free;
    ++free;
  }
}

}  // namespace taktline::balancing
