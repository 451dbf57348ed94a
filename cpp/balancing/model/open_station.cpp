#include "balancing/model/open_station.hpp"

namespace taktline::balancing {

void OpenStation::add_labels(const Restriction& rules) {
  if (rules.zone != kAnyZone) {
    zone_ = rules.zone;
    ++zoned_;
  }
  for (const int group : rules.apart) groups_.push_back(group);
  if (most_types_ == 0) return;
  for (const int type : rules.machines) {
    const auto machine = std::ranges::find(machines_, type, &Machine::type);
    if (machine == machines_.end()) {
      machines_.push_back({type, 1});
    } else {
      ++machine->tasks;
    }
  }
}

void OpenStation::remove_labels(const Restriction& rules) {
  if (rules.zone != kAnyZone && --zoned_ == 0) zone_ = kAnyZone;
  for (const int group : rules.apart) groups_.erase(std::ranges::find(groups_, group));
  if (most_types_ == 0) return;
  for (const int type : rules.machines) {
    const auto machine = std::ranges::find(machines_, type, &Machine::type);
    if (--machine->tasks > 0) continue;
    *machine = machines_.back();
    machines_.pop_back();
  }
}

bool admits_each_alone(const Line& line, Time capacity, int operators) {
  OpenStation station(line, line.times);
  station.open(kAnyStation, capacity, operators);
  for (int task = 0; task < line.size(); ++task) {
    if (!station.admits(task)) return false;
  }
  return true;
}

}  // namespace taktline::balancing
