// A search node: some stations are filled, and the rest of the tasks are left.
#pragma once

#include <span>
#include <vector>

#include "balancing/layouts/model/instance.hpp"

namespace taktline::balancing::layouts {

// The question that a search answers: is there a balance within these caps?
struct Goal {
  Goal(const Instance& of, Cost most, Direction from);

  // Without a cap on them, a station may as well have all the operators that it can.
  bool counts_operators() const { return caps.operators < kNoCap; }
  int legs() const { return instance.line.layout.u ? 2 : 1; }
  // The way in which the tasks of a leg are taken.
  Direction along(int leg) const { return leg ? kBackward : direction; }
  bool allows_leg(int task, int leg) const { return instance.leg_of[task] != 1 - leg; }

  const Instance& instance;
  const Cost caps;
  const Direction direction;  // forward on a U and on a pinned line
  std::vector<int> deadline;  // by task: its last station, counted in that direction
  std::vector<int> urgent;  // the tasks with a deadline before the last station, the earliest first
};

class Partial {
 public:
  Partial() = default;
  explicit Partial(const Instance& instance);

  const Word* left() const { return sets_.data(); }
  // The tasks left that nothing left precedes, in that direction.
  const Word* ready(Direction direction) const { return sets_.data() + (1 + direction) * words_; }

  std::uint64_t hash_after(std::span<const int> load) const;
  // The operators that the classes need once the load is placed.
  int class_need_after(const Instance& instance, std::span<const int> load) const;
  // Whether the bounds leave a balance within the goal possible.
  bool may_fit(const Goal& goal, Meter& meter) const;

  void place(const Instance& instance, std::span<const int> load, int operators);

  Cost cost;  // of the stations that are filled
  // Of the tasks left:
  int count = 0;
  Time time = 0;
  Weights weights{};
  std::uint64_t hash = 0;

 private:
  struct Share {
    Time time = 0;
    std::int64_t price = 0;

    void add(const Instance& instance, int task, int sign);
  };

  int words_ = 0;
  std::vector<Word> sets_;
  std::vector<Share> shares_;  // by class
  int class_need_ = 0;
};

std::uint64_t hash_of(int task);

// The fewest operators or stations that the bounds allow under the other caps; over its own cap if
// there is no such number.
int least_count(const Instance& instance, Cost caps, Count count, int from);

}  // namespace taktline::balancing::layouts
