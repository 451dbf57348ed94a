// Annealing of the balance while the sequence stays fixed.
//
// On the fewest stations there is little room for one task alone to move. So two stations trade
// several tasks at once, or a task pushes out others, which push out more: an ejection chain
// (Glover 1996). Most moves fail on precedence or room, which is cheap to find. Only the others are
// priced, by working out the overload of the day's sequence.
#pragma once

#include <span>
#include <vector>

#include "common/budget.hpp"
#include "planning/local/metropolis.hpp"
#include "planning/model/problem.hpp"

namespace taktline::planning {

class TaskMoves {
 public:
  // Throws std::invalid_argument if the start breaks a rule.
  TaskMoves(const Problem& problem, const Balance& start);

  // Sets the day and the sequence that moves are priced on. Both are kept by reference.
  void follow(const Day& day, std::span<const int> sequence);
  // Tries one move, which counts as an iteration.
  void step(Metropolis& metropolis, Random& random, Meter& meter);

  const Balance& balance() const { return balance_; }
  const std::vector<Workload>& workloads() const { return workloads_; }
  Time overload() const { return overload_; }

 private:
  struct Station {
    OpenStation open;
    std::vector<int> tasks;
    int operators = 0;
    Time overload = 0;
  };
  struct Lifted {
    int task, from;
    bool placed = false;
  };
  struct Touched {
    int station, operators;
    Time overload = 0;
  };

  bool chain(Random& random);
  bool trade(Random& random, Meter& meter);
  int list_goods(int task, int target, Random& random);
  bool may_follow(int task, int target) const;
  bool cross(int source, int target);
  Time room(int station) const;
  bool join(Random& random);
  bool eject_from(int station, Random& random);
  bool moved(int task) const;
  balancing::StationRange window(int task) const;
  int other_station(int task, Random& random) const;
  void lift(int task);
  void take_out(int task);
  void put(int task, int station);
  void undo();

  bool staff();
  bool leaves_gap(int station) const;
  void charge(int sign);
  Time price(Meter& meter);
  void keep();

  const Problem& problem_;
  const bool gaps_allowed_;
  const Day* day_ = nullptr;
  std::span<const int> sequence_;

  Balance balance_;  // a lifted task keeps its old station here, so precedence always holds
  std::vector<Station> stations_;
  std::vector<Workload> workloads_;
  int operators_ = 0;
  Time overload_ = 0;

  std::vector<Lifted> lifted_;
  std::vector<int> goods_;  // the tasks that a trade may include
  std::vector<Touched> touched_;
};

}  // namespace taktline::planning
