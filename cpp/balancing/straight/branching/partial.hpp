// The question that a search answers, and the partial balances that are its nodes.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "balancing/model/tasks_left.hpp"
#include "balancing/straight/bounds/counting.hpp"
#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// Which end a search fills next. kBidirectional takes the one that has fewer loads to choose from,
// as SALOME does (Scholl and Klein 1997).
enum class Directions { kForward, kBackward, kBidirectional };

inline Directions usable_directions(const Line& line, Directions wanted) {
  return kReversal.supports(line) ? wanted : Directions::kForward;
}

// Do the tasks fit in this many stations? In the literature this is SALBP-F.
struct Goal {
  Goal(const Instance& of, int station_count);

  // The station that a search in this direction fills after `filled` others.
  int station(Direction direction, int filled) const {
    return direction == kForward ? filled : stations - 1 - filled;
  }

  // The balance of these loads, each of which fills the next station from the end given for it.
  Balance balance(const StationLoads& loads, std::span<const Direction> ends) const;

  const Instance& instance;
  const int stations;
  // By direction and task: it stands in one of the stations opens .. closes, counted from that end.
  std::array<std::vector<int>, 2> opens, closes;
  // By direction and station: the tasks that can stand no further from that end.
  std::array<std::vector<std::vector<int>>, 2> closing;
  bool possible;        // false if some task has no station to stand in
  bool deadlines_bind;  // if so, it pays a search to ask `can_meet_deadlines` at each node
};

// Some stations are filled, from either end, and the other tasks are left.
class Partial : public TasksLeft {
 public:
  Partial() = default;
  explicit Partial(const Instance& instance);

  int depth() const { return filled[kForward] + filled[kBackward]; }

  // Fills the next station from one end.
  void place(const Instance& instance, Direction direction, std::span<const int> load);

  std::array<int, 2> filled{};  // stations, by direction
  // These are sums over the tasks left.
  Time time = 0;
  Weights weights;
  Totals totals;
};

// Whether the tasks left can meet their last stations, as far as their sizes show.
bool can_meet_deadlines(const Goal& goal, const Partial& partial, Direction direction,
                        Meter& meter);

}  // namespace taktline::balancing::straight
