// The station that a search is filling, and the one test of whether a task may join it.
//
// Its number, its operators and its capacity are given separately, since a layout lets them vary. A
// station stays valid under every rule here when a task leaves, as the maximal-load rule needs.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

// The number of a station whose position is not yet known, so that no pin shuts a task out.
inline constexpr int kAnyStation = -1;

class OpenStation {
 public:
  // `times` are the line's own, or raised ones. So are `amounts`, laid out as `Line::amounts`.
  OpenStation(const Line& line, std::span<const Time> times, std::span<const Time> amounts)
      : line_(&line),
        times_(times.data()),
        amounts_(amounts.data()),
        limits_(static_cast<int>(line.limits.size())),
        restricted_(line.restricted()),
        labelled_(line.zones > 0 || line.groups > 0 || line.pinned ||
                  line.features.has(Feature::kMachineTypes)),
        most_types_(line.features.has(Feature::kMachineTypes) ? line.machine_types : 0),
        headroom_(limits_) {}
  OpenStation(const Line& line, std::span<const Time> times)
      : OpenStation(line, times, line.amounts) {}

  // Starts an empty station, in which `operators` do at most `capacity` of work between them.
  void open(int number, Time capacity, int operators = 1) {
    number_ = number;
    operators_ = operators;
    room_ = capacity;
    zone_ = kAnyZone;
    zoned_ = 0;
    groups_.clear();
    machines_.clear();
    for (int k = 0; k < limits_; ++k) headroom_[k] = line_->limits[k].at(operators);
  }

  // Fixes the zone of the empty station before any task joins it.
  void dedicate(int zone) {
    zone_ = zone;
    zoned_ = zone != kAnyZone;
  }

  int number() const { return number_; }
  int cost() const { return operators_; }
  int zone() const { return zone_; }
  Time room() const { return room_; }
  // What is left of one of the line's limits.
  Time headroom(int limit) const { return headroom_[limit]; }

  bool admits(int task) const { return times_[task] <= room_ && tolerates(task); }

  // Whether the restrictions let the task join. Unlike `admits`, it ignores the time.
  bool tolerates(int task) const {
    if (!restricted_) return true;
    const Time* amounts = amounts_of(task);
    for (int k = 0; k < limits_; ++k) {
      if (amounts[k] > headroom_[k]) return false;
    }
    return !labelled_ || suits(line_->restrictions[task]);
  }

  // Whether the restrictions would let the task join if `leaving` left.
  bool tolerates_instead(int task, int leaving) {
    if (!restricted_) return true;
    remove(leaving);
    const bool tolerated = tolerates(task);
    add(leaving);
    return tolerated;
  }

  // Whether two tasks alone could share a station of this capacity. It opens the station anew.
  bool can_share(int task, int other, Time capacity, int operators = 1) {
    if (times_[task] + times_[other] > capacity) return false;
    if (!restricted_) return true;
    open(kAnyStation, capacity, operators);
    add(task);
    return tolerates(other);
  }

  // Whether tasks that join later could shut this one out other than by their time or their zone.
  bool contested(int task) const {
    if (!restricted_) return false;
    const Restriction& rules = line_->restrictions[task];
    return std::any_of(amounts_of(task), amounts_of(task + 1), [](Time x) { return x > 0; }) ||
           !rules.apart.empty() || (most_types_ > 0 && missing_types(rules) > 0);
  }

  void add(int task) {
    room_ -= times_[task];
    if (!restricted_) return;
    const Time* amounts = amounts_of(task);
    for (int k = 0; k < limits_; ++k) headroom_[k] -= amounts[k];
    if (labelled_) add_labels(line_->restrictions[task]);
  }

  void remove(int task) {
    room_ += times_[task];
    if (!restricted_) return;
    const Time* amounts = amounts_of(task);
    for (int k = 0; k < limits_; ++k) headroom_[k] += amounts[k];
    if (labelled_) remove_labels(line_->restrictions[task]);
  }

 private:
  struct Machine {
    int type, tasks;
  };

  const Time* amounts_of(int task) const { return amounts_ + std::ptrdiff_t{task} * limits_; }

  bool suits(const Restriction& rules) const {
    if (rules.zone != kAnyZone && zone_ != kAnyZone && rules.zone != zone_) return false;
    if (rules.pinned() && number_ != kAnyStation && !rules.allows(number_)) return false;
    return std::ranges::find_first_of(rules.apart, groups_) == rules.apart.end() &&
           (most_types_ == 0 || std::ssize(machines_) + missing_types(rules) <= most_types_);
  }

  int missing_types(const Restriction& rules) const {
    int missing = 0;
    for (const int type : rules.machines) {
      missing += std::ranges::find(machines_, type, &Machine::type) == machines_.end();
    }
    return missing;
  }

  void add_labels(const Restriction& rules);
  void remove_labels(const Restriction& rules);

  const Line* line_;
  const Time *times_, *amounts_;
  int limits_;
  bool restricted_;
  bool labelled_;   // there is more to test than sums: zones, groups, stations or machine types
  int most_types_;  // the cap on machine types, or 0 if it cannot bind
  int number_ = 0, operators_ = 1;
  Time room_ = 0;
  int zone_ = kAnyZone, zoned_ = 0;
  std::vector<int> groups_;
  std::vector<Machine> machines_;
  std::vector<Time> headroom_;  // by limit
};

// Whether an empty station admits each task. If not, the line has no balance at this capacity.
bool admits_each_alone(const Line& line, Time capacity, int operators = 1);

}  // namespace taktline::balancing
