// The joint plan: of all balances within the caps, the one whose best sequence leaves the least
// overload. A balance keeps its mean loads within the cycle, and all of the line's restrictions.
#pragma once

#include <vector>

#include "balancing/model/open_station.hpp"
#include "planning/model/day.hpp"

namespace taktline::planning {

using balancing::Balance;
using balancing::Line;
using balancing::OpenStation;

struct Plan {
  Balance balance;
  Sequence sequence;
  Time overload = 0;
};

struct Problem {
  // Throws std::invalid_argument on anything that a search could trip over.
  Problem(const Line& tasks, std::vector<Time> mean_capacities, int most_operators, Day demand,
          std::vector<std::vector<Time>> model_times, std::vector<Time> station_lengths);

  int stations() const { return static_cast<int>(lengths.size()); }

  // An empty station that takes as much as any number of operators can.
  OpenStation open(int number) const;
  // The fewest operators for the tasks in such a station, which must have some.
  int operators_for(const OpenStation& station) const;
  // Adds a task's times to a station's, or with a sign of -1 takes them out.
  void charge(Workload& station, int task, int sign) const {
    for (int model = 0; model < day.models(); ++model) {
      station.times[model] += sign * times[task][model];
    }
  }
  Workload idle_station(int number) const {
    return {std::vector<Time>(day.models()), lengths[number]};
  }

  // Where all stations are alike, an empty one can be taken out afterwards at no cost.
  bool same_lengths() const;
  // No plan leaves less: what a model has too much of, task by task or for the whole line.
  Time lower_bound() const;

  const Line& line;              // in the ticks of the mean times
  std::vector<Time> capacities;  // the longest mean load, for 1, 2, ... operators
  int operators;                 // in all, at most
  Day day;
  std::vector<std::vector<Time>> times;  // by task and model, in the day's ticks
  std::vector<Time> lengths;             // one for each station that may be used
};

}  // namespace taktline::planning
