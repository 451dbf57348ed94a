// The station that a search is filling, and the one test of whether a task may join it.
//
// Its number, its operators and its capacity are three things, though they coincide on a plain
// line. Every rule here survives taking a task out, which the maximal-load rule relies on.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

class OpenStation {
 public:
  // `times` are the line's own, or raised ones.
  OpenStation(const Line& line, std::span<const Time> times)
      : line_(&line), times_(times), headroom_(line.limits.size()) {}

  // Starts an empty station, in which `operators` do at most `capacity` of work between them.
  void open(int number, Time capacity, int operators = 1) {
    number_ = number;
    operators_ = operators;
    room_ = capacity;
    zone_ = kAnyZone;
    zoned_ = 0;
    groups_.clear();
    machines_.clear();
    for (std::size_t k = 0; k < headroom_.size(); ++k)
      headroom_[k] = line_->limits[k].at(operators);
  }

  int number() const { return number_; }
  int cost() const { return operators_; }
  Time room() const { return room_; }
  // What is left of one of the line's limits.
  Time headroom(int limit) const { return headroom_[limit]; }

  bool admits(int task) const { return times_[task] <= room_ && tolerates(task); }

  // The same, whatever the task's time.
  bool tolerates(int task) const {
    if (!line_->restricted()) return true;
    const Restriction& rules = line_->restrictions[task];
    if (!rules.fits_zone(zone_) || !rules.allows(number_)) return false;
    for (std::size_t k = 0; k < headroom_.size(); ++k) {
      if (rules.amounts[k] > headroom_[k]) return false;
    }
    return std::ranges::find_first_of(rules.apart, groups_) == rules.apart.end() &&
           has_machines_for(rules);
  }

  void add(int task) {
    room_ -= times_[task];
    if (!line_->restricted()) return;
    const Restriction& rules = line_->restrictions[task];
    if (rules.zone != kAnyZone) {
      zone_ = rules.zone;
      ++zoned_;
    }
    for (const int group : rules.apart) groups_.push_back(group);
    for (std::size_t k = 0; k < headroom_.size(); ++k) headroom_[k] -= rules.amounts[k];
    for (const int type : rules.machines) {
      const auto machine = std::ranges::find(machines_, type, &Machine::type);
      if (machine == machines_.end()) {
        machines_.push_back({type, 1});
      } else {
        ++machine->tasks;
      }
    }
  }

  void remove(int task) {
    room_ += times_[task];
    if (!line_->restricted()) return;
    const Restriction& rules = line_->restrictions[task];
    if (rules.zone != kAnyZone && --zoned_ == 0) zone_ = kAnyZone;
    for (const int group : rules.apart) groups_.erase(std::ranges::find(groups_, group));
    for (std::size_t k = 0; k < headroom_.size(); ++k) headroom_[k] += rules.amounts[k];
    for (const int type : rules.machines) {
      const auto machine = std::ranges::find(machines_, type, &Machine::type);
      if (--machine->tasks > 0) continue;
      *machine = machines_.back();
      machines_.pop_back();
    }
  }

 private:
  struct Machine {
    int type, tasks;
  };

  bool has_machines_for(const Restriction& rules) const {
    if (line_->machine_types == 0) return true;
    auto types = std::ssize(machines_);
    for (const int type : rules.machines) {
      types += std::ranges::find(machines_, type, &Machine::type) == machines_.end();
    }
    return types <= line_->machine_types;
  }

  const Line* line_;
  std::span<const Time> times_;
  int number_ = 0, operators_ = 1;
  Time room_ = 0;
  int zone_ = kAnyZone, zoned_ = 0;
  std::vector<int> groups_;
  std::vector<Machine> machines_;
  std::vector<Time> headroom_;  // by limit
};

}  // namespace taktline::balancing
