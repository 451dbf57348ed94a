// A line at one cycle time, with all that preprocessing and the bounds have found out about it.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "balancing/model/graph.hpp"
#include "balancing/model/measures.hpp"
#include "balancing/straight/bounds/pairing.hpp"
#include "balancing/straight/model/sized_line.hpp"

namespace taktline::balancing::straight {

struct Instance : SizedLine {
  // An empty station must admit each task.
  Instance(const Graph& of, Time cycle_time);

  // Works out anew what follows from the sizes alone, once they have been raised.
  void weigh_tasks();
  // Keeps the strongest measures, of these and the ones that it has.
  void add_measures(std::vector<Measure> more);

  const Graph& graph;
  std::vector<Pairing> pairings;  // by dimension, or none
  std::vector<Measure> measures;  // 1 .. kLanes of them, the strongest first
  std::vector<Weights> weights;   // the measures' weights again, side by side for each task
  Weights weight_capacity;
  // By task: the others that could share a station with it. Null until it is worked out.
  std::shared_ptr<const BitMatrix> partners;
  // By direction and task: the fewest stations from that end up to and including the task's own.
  // From the front this is its head, and from the back its tail. The head heeds allowed stations,
  // and is over kMaxStations if the task has none left.
  std::array<std::vector<int>, 2> heads;
};

}  // namespace taktline::balancing::straight
