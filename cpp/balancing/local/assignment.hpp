// A balance that local searches change one move at a time. It keeps no rule by itself: a search
// asks before it moves.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

class Assignment {
 public:
  // `arcs` are the line's own, or any with the same closure.
  Assignment(const Line& line, const Arcs& arcs, Balance balance, int stations)
      : line_(line), arcs_(arcs), balance_(std::move(balance)), tasks_(stations), loads_(stations) {
    for (int task = 0; task < line.size(); ++task) add(task, balance_[task]);
  }

  const Balance& balance() const { return balance_; }
  int stations() const { return static_cast<int>(loads_.size()); }
  int used() const { return used_; }  // stations that have a task
  int station(int task) const { return balance_[task]; }
  const std::vector<int>& tasks(int station) const { return tasks_[station]; }
  Time load(int station) const { return loads_[station]; }

  // The stations that precedence lets the task move to.
  StationRange window(int task) const {
    int first = 0, last = stations() - 1;
    for (const int other : arcs_.previous(kForward, task)) first = std::max(first, balance_[other]);
    for (const int other : arcs_.next(kForward, task)) last = std::min(last, balance_[other]);
    return {first, last};
  }

  // The same for all of a station's tasks at once, and short of any station that they depend on.
  StationRange station_window(int station) const {
    int first = 0, last = stations() - 1;
    for (const int task : tasks_[station]) {
      for (const int other : arcs_.previous(kForward, task)) {
        if (balance_[other] != station) first = std::max(first, balance_[other] + 1);
      }
      for (const int other : arcs_.next(kForward, task)) {
        if (balance_[other] != station) last = std::min(last, balance_[other] - 1);
      }
    }
    return {first, last};
  }

  // Whether the restrictions let the task into the station, once `leaving` has left it.
  bool admits(int station, int task, int leaving = -1) const {
    if (!line_.restricted()) return true;
    const Restriction& restriction = line_.restrictions[task];
    if (!restriction.allows(station)) return false;
    if (restriction.zone == kAnyZone && restriction.apart.empty()) return true;
    return std::ranges::all_of(tasks_[station], [&](int other) {
      return other == leaving || restriction.tolerates(line_.restrictions[other]);
    });
  }

  // Whether precedence and restrictions allow it, given that `other` is in the window of `task`.
  bool can_swap(int task, int other) {
    const int here = balance_[task], there = balance_[other];
    balance_[task] = there;
    const auto [first, last] = window(other);
    balance_[task] = here;
    return first <= here && here <= last && admits(there, task, other) && admits(here, other, task);
  }

  void move(int task, int station) {
    std::vector<int>& tasks = tasks_[balance_[task]];
    *std::ranges::find(tasks, task) = tasks.back();
    tasks.pop_back();
    used_ -= tasks.empty();
    loads_[balance_[task]] -= line_.times[task];
    add(task, station);
  }

  void swap(int task, int other) {
    const int here = balance_[task];
    move(task, balance_[other]);
    move(other, here);
  }

  void swap_stations(int a, int b) {
    tasks_[a].swap(tasks_[b]);
    std::swap(loads_[a], loads_[b]);
    for (const int station : {a, b}) {
      for (const int task : tasks_[station]) balance_[task] = station;
    }
  }

 private:
  void add(int task, int station) {
    used_ += tasks_[station].empty();
    tasks_[station].push_back(task);
    loads_[station] += line_.times[task];
    balance_[task] = station;
  }

  const Line& line_;
  const Arcs& arcs_;
  Balance balance_;
  std::vector<std::vector<int>> tasks_;
  std::vector<Time> loads_;
  int used_ = 0;
};

}  // namespace taktline::balancing
