// A balance that local searches change one move at a time. It enforces no rule itself, so a search
// must ask whether a move is allowed before making it.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "balancing/model/open_station.hpp"

namespace taktline::balancing::straight {

class Assignment {
 public:
  // `arcs` are the line's own, or any others with the same transitive closure.
  Assignment(const Line& line, const Arcs& arcs, Balance balance, int stations)
      : line_(line), arcs_(arcs), balance_(std::move(balance)), tasks_(stations), loads_(stations) {
    for (int station = 0; station < stations && line.restricted(); ++station) {
      open_.emplace_back(line, line.times).open(station, kMaxTime);
    }
    for (int task = 0; task < line.size(); ++task) {
      add(task, balance_[task]);
      enter(task);
    }
  }

  const Balance& balance() const { return balance_; }
  int stations() const { return static_cast<int>(loads_.size()); }
  int used() const { return used_; }  // stations that have a task
  int station(int task) const { return balance_[task]; }
  const std::vector<int>& tasks(int station) const { return tasks_[station]; }
  Time load(int station) const { return loads_[station]; }
  int tasks_in(int first, int end) const {
    std::size_t count = 0;
    for (int station = first; station < end; ++station) count += tasks_[station].size();
    return static_cast<int>(count);
  }
  // Exists only on a line with restrictions. It is opened without a cycle time, so ignore its room.
  const OpenStation& rules(int station) const { return open_[station]; }

  // The stations that precedence lets the task move to.
  StationRange window(int task) const { return arcs_.window(task, balance_, stations() - 1); }

  // The places that a run of stations can move to as a whole. They stop short of any other station
  // that holds a predecessor or a successor of its tasks.
  StationRange station_window(StationRange run) const {
    int first = 0, last = stations() - 1;
    for (int station = run.first; station <= run.second; ++station) {
      for (const int task : tasks_[station]) {
        for (const int other : arcs_.previous(kForward, task)) {
          if (balance_[other] < run.first) first = std::max(first, balance_[other] + 1);
        }
        for (const int other : arcs_.next(kForward, task)) {
          if (balance_[other] > run.second) last = std::min(last, balance_[other] - 1);
        }
      }
    }
    return {first, last};
  }

  // Whether the restrictions let the task join the station. Time is not checked.
  bool tolerates(int station, int task) const {
    return open_.empty() || open_[station].tolerates(task);
  }

  // Whether precedence and restrictions allow the swap. `other` must stand in the window of `task`.
  bool can_swap(int task, int other) {
    const int here = balance_[task], there = balance_[other];
    balance_[task] = there;
    const auto [first, last] = window(other);
    balance_[task] = here;
    return first <= here && here <= last &&
           (open_.empty() || (open_[there].tolerates_instead(task, other) &&
                              open_[here].tolerates_instead(other, task)));
  }

  void move(int task, int station) {
    leave(task);
    relist(task, station);
    enter(task);
  }

  // Moves several tasks at once, so that the restrictions need only hold after the last move.
  void move(std::span<const int> tasks, std::span<const int> stations) {
    for (const int task : tasks) leave(task);
    for (std::size_t k = 0; k < tasks.size(); ++k) relist(tasks[k], stations[k]);
    for (const int task : tasks) enter(task);
  }

  void swap(int task, int other) {
    const int here = balance_[task], there = balance_[other];
    if (!open_.empty()) return move(std::array{task, other}, std::array{there, here});
    relist(task, there);
    relist(other, here);
  }

  // For lines whose stations are interchangeable.
  void swap_stations(int a, int b) {
    tasks_[a].swap(tasks_[b]);
    std::swap(loads_[a], loads_[b]);
    if (!open_.empty()) std::swap(open_[a], open_[b]);
    for (const int station : {a, b}) {
      for (const int task : tasks_[station]) balance_[task] = station;
    }
  }

  // Lets the stations first .. middle - 1 change places with middle .. end - 1. False, and nothing
  // moves, if a task is not allowed at its new number. Precedence is the caller's to check.
  bool rotate(int first, int middle, int end);

 private:
  void enter(int task) {
    if (!open_.empty()) open_[balance_[task]].add(task);
  }
  void leave(int task) {
    if (!open_.empty()) open_[balance_[task]].remove(task);
  }

  void relist(int task, int station) {
    std::vector<int>& tasks = tasks_[balance_[task]];
    *std::ranges::find(tasks, task) = tasks.back();
    tasks.pop_back();
    used_ -= tasks.empty();
    loads_[balance_[task]] -= line_.times[task];
    add(task, station);
  }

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
  std::vector<OpenStation> open_;  // by station; none on a line where time is all that counts
  int used_ = 0;
};

}  // namespace taktline::balancing::straight
