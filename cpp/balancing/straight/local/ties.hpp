// Two counts that break ties between balances, ahead of even loads: the machines needed, and how
// often the zone changes along the line. Each must be told of every change to its `Assignment`.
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

  // The change if `task` went `there` and `other`, if any, took its place. A machine used by n
  // tasks counts as 1 - `lone` / n, which draws a search towards emptying the little-used ones.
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

// Counts the changes of zone along the line, skipping stations that have no zone.
class ZoneChanges {
 public:
  ZoneChanges(const Line& line, const Assignment& assignment);

  int value() const { return value_; }
  // A lower bound. It sees that precedence may force a zone to be entered several times.
  int bound() const;
  int zone(int station) const { return places_[station].zone; }

  // The change if `task` went `there` and `other`, if any, took its place.
  int change(int task, int there, int other);
  // The change if the stations first .. middle - 1 swapped places with middle .. end - 1.
  int change_by_rotating(int first, int middle, int end) const;

  // Call these after the assignment has changed.
  void moved(int task, int from, int to);
  void rotated(int first, int middle, int end);

 private:
  struct Place {
    int zone = kAnyZone;
    int tasks = 0;  // how many of the station's tasks have the zone
  };

  int zone_of(int task) const { return task == kNoTask ? kAnyZone : line_.restrictions[task].zone; }
  int zone_after(int station, int coming, int going) const;
  // The first zone met going from `station` in steps of 1 or -1, and stopping before `end`.
  int next_zone(int station, int step, int end) const;
  int set_zone(int station, int zone);  // returns the change in the count

  const Line& line_;
  const Assignment& assignment_;
  std::vector<Place> places_;
  int value_ = 0;
};

}  // namespace taktline::balancing::straight
