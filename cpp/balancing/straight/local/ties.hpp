// What tells balances with the same stations and cycle apart, ahead of even loads: the machines
// that they need, and how often the zone changes along the line. Both follow an `Assignment`.
#pragma once

#include <vector>

#include "balancing/straight/local/assignment.hpp"

namespace taktline::balancing::straight {

// A station needs one machine of each type that its tasks use.
class MachineCount {
 public:
  MachineCount(const Line& line, const Assignment& assignment);

  int value() const { return value_; }
  // No balance at this cycle time needs fewer.
  int bound(Time cycle) const;

  // If the task went `there`, and `other`, if it is a task, the other way. Each machine counts as
  // 1 - `lone` / its tasks, so that a search is drawn towards machines that it could soon give up.
  double change(int task, int there, int other, double lone) const;

  void moved(int task, int from, int to);
  void rotated(int first, int middle, int end);

 private:
  struct Machine {
    int type, tasks;
  };

  int tasks_on(int station, int type) const;
  void count(int task, int station, int step);

  const Line& line_;
  const Assignment& assignment_;
  std::vector<std::vector<Machine>> machines_;  // by station
  int value_ = 0;
};

// Stations without a zone do not count.
class ZoneChanges {
 public:
  ZoneChanges(const Line& line, const Assignment& assignment);

  int value() const { return value_; }
  // No balance has fewer: precedence may force a zone to be entered several times.
  int bound() const;
  int zone(int station) const { return places_[station].zone; }

  // If the task went `there`, and `other`, if it is a task, the other way.
  int change(int task, int there, int other);
  // If the stations first .. middle - 1 changed places with middle .. end - 1.
  int change_by_rotating(int first, int middle, int end) const;

  // After the assignment has changed.
  void moved(int task, int from, int to);
  void rotated(int first, int middle, int end);

 private:
  struct Place {
    int zone = kAnyZone;
    int tasks = 0;  // that have the zone
  };

  int zone_of(int task) const { return task == kNoTask ? kAnyZone : line_.restrictions[task].zone; }
  int zone_after(int station, int coming, int going) const;
  // The first zone from `station` on, in steps of 1 or -1 and short of `end`.
  int next_zone(int station, int step, int end) const;
  int set_zone(int station, int zone);  // gives the change

  const Line& line_;
  const Assignment& assignment_;
  std::vector<Place> places_;
  int value_ = 0;
};

}  // namespace taktline::balancing::straight
