// A line at one cycle time, with all that the bounds have found out about it.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "balancing/bounds/measures.hpp"
#include "balancing/model/graph.hpp"

namespace taktline::balancing {

struct Instance {
  // No task may be longer than the cycle.
  Instance(const Graph& of, Time cycle_time);

  // Takes these task times, which must allow exactly the loads that the line's own allow.
  void set_times(std::vector<Time> task_times);
  // Keeps the strongest measures, of these and the ones that it has.
  void add_measures(std::vector<Measure> more);

  // The stations that a task may have in a balance with `stations` of them.
  int earliest(int task) const { return reach[kForward][task] - 1; }
  std::vector<int> latest(int stations) const;

  const Graph& graph;
  const Line& line;
  const Time cycle;
  std::vector<Time> times;
  // The tasks over half a cycle, shortest first, and the others over a quarter, longest first.
  std::vector<int> long_tasks, middle_tasks;
  std::vector<Measure> measures;  // at most kLanes, the strongest first
  std::vector<Weights> weights;   // the same by task
  Weights capacity;
  // By task: the others that could share a station with it. Null until it is worked out.
  std::shared_ptr<const BitMatrix> partners;
  // By direction and task: the least number of stations from that end up to the task's own. From
  // the front it heeds the allowed stations, and is over kMaxStations if none is left.
  std::array<std::vector<int>, 2> reach;
};

}  // namespace taktline::balancing
