#include "balancing/straight/local/ties.hpp"

#include <algorithm>
#include <initializer_list>
#include <numeric>
#include <utility>

namespace taktline::balancing::straight {
namespace {

int changes_along(std::initializer_list<int> zones) {
  int changes = 0, last = kAnyZone;
  for (const int zone : zones) {
    if (zone == kAnyZone) continue;
    changes += last != kAnyZone && zone != last;
    last = zone;
  }
  return changes;
}

}  // namespace

MachineCount::MachineCount(const Line& line, const Assignment& assignment)
    : line_(line), assignment_(assignment), machines_(assignment.stations()) {
  for (int task = 0; task < line.size(); ++task) count(task, assignment.station(task), 1);
}

int MachineCount::bound(Time cycle) const {
  std::vector<Time> times(line_.machines);
  std::vector<char> used(line_.machines);
  for (int task = 0; task < line_.size(); ++task) {
    for (const int type : line_.restrictions[task].machines) {
      times[type] += line_.times[task];
      used[type] = true;
    }
  }
  Time bound = 0;
  for (int type = 0; type < line_.machines; ++type) {
    bound += std::max<Time>(used[type], divide_up(times[type], std::max<Time>(1, cycle)));
  }
  return static_cast<int>(bound);
}

int MachineCount::tasks_on(int station, int type) const {
  const auto machine = std::ranges::find(machines_[station], type, &Machine::type);
  return machine == machines_[station].end() ? 0 : machine->tasks;
}

double MachineCount::change(int task, int there, int other, double lone) const {
  const auto cost = [lone](int tasks) { return tasks == 0 ? 0 : 1 - lone / tasks; };
  const auto one_way = [&](int going, int from, int to, int coming) {
    double change = 0;
    for (const int type : line_.restrictions[going].machines) {
      if (coming != kNoTask && std::ranges::count(line_.restrictions[coming].machines, type) > 0) {
        continue;
      }
      const int left = tasks_on(from, type), joined = tasks_on(to, type);
      change += cost(left - 1) - cost(left) + cost(joined + 1) - cost(joined);
    }
    return change;
  };
  const int here = assignment_.station(task);
  return one_way(task, here, there, other) +
         (other == kNoTask ? 0 : one_way(other, there, here, task));
}

void MachineCount::count(int task, int station, int step) {
  std::vector<Machine>& machines = machines_[station];
  value_ -= static_cast<int>(machines.size());
  for (const int type : line_.restrictions[task].machines) {
    const auto machine = std::ranges::find(machines, type, &Machine::type);
    if (machine == machines.end()) {
      machines.push_back({type, step});
    } else if ((machine->tasks += step) == 0) {
      machines.erase(machine);
    }
  }
  value_ += static_cast<int>(machines.size());
}

void MachineCount::moved(int task, int from, int to) {
  count(task, from, -1);
  count(task, to, 1);
}

void MachineCount::rotated(int first, int middle, int end) {
  std::rotate(machines_.begin() + first, machines_.begin() + middle, machines_.begin() + end);
}

ZoneChanges::ZoneChanges(const Line& line, const Assignment& assignment)
    : line_(line), assignment_(assignment), places_(assignment.stations()) {
  int last = kAnyZone;
  for (int station = 0; station < assignment.stations(); ++station) {
    for (const int task : assignment.tasks(station)) {
      if (zone_of(task) != kAnyZone) places_[station] = {zone_of(task), places_[station].tasks + 1};
    }
    value_ += changes_along({last, zone(station)});
    if (zone(station) != kAnyZone) last = zone(station);
  }
}

int ZoneChanges::bound() const {
  // Above this size a pass for each zone takes too long, so each zone counts as just one run.
  constexpr std::int64_t kMostVisits = 200'000;
  const bool by_paths = std::int64_t{line_.zones} * line_.size() <= kMostVisits;
  std::vector<int> runs(line_.zones + 1);
  for (const Restriction& restriction : line_.restrictions) runs[restriction.zone] = 1;
  // By task: the most times that a path to it enters or leaves the zone, so odd while inside.
  std::vector<int> crossings(line_.size());
  for (int zone = 1; zone <= line_.zones && by_paths; ++zone) {
    for (const int task : line_.order[kForward]) {
      int most = 0;
      for (const int previous : line_.arcs.previous(kForward, task)) {
        most = std::max(most, crossings[previous]);
      }
      const bool inside = most % 2 == 1;
      crossings[task] = most + (zone_of(task) != kAnyZone && inside != (zone_of(task) == zone));
      runs[zone] = std::max(runs[zone], (crossings[task] + 1) / 2);
    }
  }
  return std::max(0, std::accumulate(runs.begin() + 1, runs.end(), 0) - 1);
}

int ZoneChanges::next_zone(int station, int step, int end) const {
  while (station != end && zone(station) == kAnyZone) station += step;
  return station == end ? kAnyZone : zone(station);
}

int ZoneChanges::set_zone(int station, int zone) {
  const int old = std::exchange(places_[station].zone, zone);
  if (old == zone) return 0;
  const int before = next_zone(station - 1, -1, -1),
            after = next_zone(station + 1, 1, assignment_.stations());
  return changes_along({before, zone, after}) - changes_along({before, old, after});
}

int ZoneChanges::zone_after(int station, int coming, int going) const {
  if (zone_of(coming) != kAnyZone) return zone_of(coming);
  return zone_of(going) != kAnyZone && places_[station].tasks == 1 ? kAnyZone : zone(station);
}

int ZoneChanges::change(int task, int there, int other) {
  const int here = assignment_.station(task);
  const int old_here = zone(here), old_there = zone(there);
  int change = set_zone(here, zone_after(here, other, task));
  change += set_zone(there, zone_after(there, task, other));
  places_[here].zone = old_here;
  places_[there].zone = old_there;
  return change;
}

int ZoneChanges::change_by_rotating(int first, int middle, int end) const {
  const int a_first = next_zone(first, 1, middle), b_first = next_zone(middle, 1, end);
  if (a_first == kAnyZone || b_first == kAnyZone) return 0;
  const int a_last = next_zone(middle - 1, -1, first - 1),
            b_last = next_zone(end - 1, -1, middle - 1);
  const int before = next_zone(first - 1, -1, -1),
            after = next_zone(end, 1, assignment_.stations());
  return changes_along({before, b_first}) + (b_last != a_first) + changes_along({a_last, after}) -
         changes_along({before, a_first}) - (a_last != b_first) - changes_along({b_last, after});
}

void ZoneChanges::moved(int task, int from, int to) {
  if (zone_of(task) == kAnyZone) return;
  --places_[from].tasks;
  ++places_[to].tasks;
  for (const int station : {from, to}) {
    value_ += set_zone(station, assignment_.rules(station).zone());
  }
}

void ZoneChanges::rotated(int first, int middle, int end) {
  value_ += change_by_rotating(first, middle, end);
  std::rotate(places_.begin() + first, places_.begin() + middle, places_.begin() + end);
}

}  // namespace taktline::balancing::straight
