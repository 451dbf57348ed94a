#include "balancing/model/line.hpp"

#include <algorithm>
#include <numeric>

namespace taktline::balancing {
namespace {

std::vector<int> topological_order(const Arcs& arcs, int tasks) {
  std::vector<int> order, waiting(tasks);
  for (int task = 0; task < tasks; ++task) {
    waiting[task] = static_cast<int>(arcs.previous(kForward, task).size());
    if (waiting[task] == 0) order.push_back(task);
  }
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const int next : arcs.next(kForward, order[done])) {
      if (--waiting[next] == 0) order.push_back(next);
    }
  }
  require(std::ssize(order) == tasks, "the precedence has a loop");
  return order;
}

}  // namespace

Arcs::Arcs(int tasks, const std::vector<Arc>& arcs) {
  for (const Direction direction : kDirections) {
    std::vector<int>& starts = starts_[direction];
    starts.assign(tasks + 1, 0);
    for (const auto& [from, to] : arcs) ++starts[direction == kForward ? from : to];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    ends_[direction].resize(arcs.size());
    for (const auto& [from, to] : arcs) {
      ends_[direction][--starts[direction == kForward ? from : to]] =
          direction == kForward ? to : from;
    }
    for (int task = 0; task < tasks; ++task) {
      std::sort(ends_[direction].begin() + starts[task],
                ends_[direction].begin() + starts[task + 1]);
    }
  }
}

Line::Line(std::vector<Time> task_times, const std::vector<Arc>& precedence,
           std::vector<Restriction> task_restrictions, std::vector<Limit> station_limits,
           int most_types, Layout line_layout)
    : times(std::move(task_times)),
      restrictions(std::move(task_restrictions)),
      limits(std::move(station_limits)),
      machine_types(most_types),
      layout(line_layout) {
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
    for (const int type : restriction.machines) {
      require(type >= 0 && type < kNoStation, "a machine type is out of range");
      require(std::ranges::count(restriction.machines, type) == 1, "a machine type is repeated");
      machines = std::max(machines, type + 1);
    }
    require(restriction.together >= kAny && restriction.together < size() &&
                restriction.post >= kAny && restriction.post < layout.crew &&
                restriction.leg >= kAny && restriction.leg <= 1,
            "a group, operator or leg is out of range");
    int floor = 0;
    for (const auto& [first, last] : restriction.allowed) {
      require(floor <= first && first <= last && last < kMaxTasks, "a station is out of range");
      floor = last + 1;
    }
    last_pin = std::max(last_pin, floor);
  }
  pinned = last_pin > 0;
  most_stations = last_pin + size();
  require(std::min(layout.parallel, layout.crew) == 1 && layout.most_operators() <= kMaxOperators &&
              !(layout.u && layout.crew > 1) && machine_types >= 0,
          "the layout is out of range");
  check_limits();
  find_features();
  arcs = Arcs(size(), precedence);
  order[kForward] = topological_order(arcs, size());
  order[kBackward].assign(order[kForward].rbegin(), order[kForward].rend());
}

void Line::check_limits() {
  for (Restriction& restriction : restrictions) {
    if (restriction.amounts.empty()) restriction.amounts.resize(limits.size());
    require(restriction.amounts.size() == limits.size(), "each limit needs one amount");
    amounts.insert(amounts.end(), restriction.amounts.begin(), restriction.amounts.end());
  }
  for (std::size_t k = 0; k < limits.size(); ++k) {
    const std::vector<Time>& most = limits[k].most;
    require(
        !most.empty() && most[0] >= 0 && std::ranges::is_sorted(most) && most.back() <= kMaxTime,
        "a limit is out of range");
    Time sum = 0;
    for (const Restriction& restriction : restrictions) {
      const Time amount = restriction.amounts[k];
      require(amount >= 0 && amount <= kMaxTime - sum, "an amount is out of range");
      sum += amount;
    }
  }
}

void Line::find_features() {
  const auto note = [&](Feature feature, bool present) {
    if (present) features.add(feature);
  };
  note(Feature::kZones, zones > 0);
  note(Feature::kApart, groups > 0);
  note(Feature::kAllowed, pinned);
  note(Feature::kMachineTypes, machine_types > 0 && machines > machine_types);
  for (const Limit& limit : limits) {
    features.add(limit.at(layout.most_operators()) > limit.at(1) ? Feature::kPeaks
                                                                 : Feature::kLimits);
  }
  restricted_ = !features.empty();
  note(Feature::kParallel, layout.parallel > 1);
  note(Feature::kULine, layout.u);
  note(Feature::kCrews, layout.crew > 1);
  for (const Restriction& restriction : restrictions) {
    note(Feature::kTogether, restriction.together != kAny);
    note(Feature::kFixedLegs, layout.u && restriction.leg != kAny);
    note(Feature::kFixedOperators, layout.crew > 1 && restriction.post != kAny);
  }
}

std::vector<Time> Line::column(int limit) const {
  std::vector<Time> column;
  for (const Restriction& restriction : restrictions) column.push_back(restriction.amounts[limit]);
  return column;
}

std::vector<Arc> Line::arcs_among(std::span<const int> tasks) const {
  std::vector<int> places(size(), kNoTask);
  for (int place = 0; place < std::ssize(tasks); ++place) places[tasks[place]] = place;
  std::vector<Arc> among;
  for (const int task : tasks) {
    for (const int next : arcs.next(kForward, task)) {
      if (places[next] != kNoTask) among.emplace_back(places[task], places[next]);
    }
  }
  return among;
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
