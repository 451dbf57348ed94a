// The question that a search answers, and the partial balances that are its nodes.
#pragma once

#include <span>
#include <vector>

#include "balancing/layouts/model/instance.hpp"
#include "balancing/model/tasks_left.hpp"

namespace taktline::balancing::layouts {

// Is there a balance within these caps?
struct Goal {
  Goal(const Instance& of, Cost most, Direction from);

  // Without a cap on them, a station may as well have all the operators that it can.
  bool counts_operators() const { return caps.operators < kNoCap; }
  int legs() const { return instance.line.layout.u ? 2 : 1; }
  // The direction in which a search takes the tasks of a leg.
  Direction along(int leg) const { return leg ? kBackward : direction; }
  bool allows_leg(int task, int leg) const { return instance.leg_of[task] != 1 - leg; }
  // The balance of these loads, which are in the order in which a search filled them.
  Staffing staffing(StationLoads loads) const;

  const Instance& instance;
  const Cost caps;
  const Direction direction;  // forward on a U and on a pinned line
  std::vector<int> deadline;  // by task: its last station, counted in that direction
  std::vector<int> urgent;  // the tasks with a deadline before the last station, the earliest first
};

// Some stations are filled, and the other tasks are left.
class Partial : public TasksLeft {
 public:
  Partial() = default;
  explicit Partial(const Instance& instance);

  // The operators that the classes need once the load is placed.
  int class_need_after(const Instance& instance, std::span<const int> load) const;
  // Whether the bounds leave a balance within the goal possible.
  bool may_fit(const Goal& goal, Meter& meter) const;

  void place(const Instance& instance, std::span<const int> load, int operators);

  Cost cost;  // of the stations that are filled
  // These are sums over the tasks left.
  Time time = 0;
  Weights weights{};

 private:
  // The time and the price of the tasks left in one class.
  struct Share {
    Time time = 0;
    std::int64_t price = 0;

    void add(const Instance& instance, int task, int sign);
  };

  std::vector<Share> shares_;  // by class
  int class_need_ = 0;
};

// The least value of one count, from `from` on, that the bounds allow under the caps on the others.
// It is over that count's own cap if there is no such value.
int least_count(const Instance& instance, Cost caps, Count count, int from);

}  // namespace taktline::balancing::layouts
