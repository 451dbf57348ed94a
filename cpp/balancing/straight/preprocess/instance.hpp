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
  std::vector<Weights> weights;   // the same by task
  Weights weight_capacity;
  // By task: the others that could share a station with it. Null until it is worked out.
  std::shared_ptr<const BitMatrix> partners;
  // By direction and task: the least number of stations from that end up to the task's own, so its
  // head from the front and its tail from the back. The first heeds the allowed stations, and is
  // over kMaxStations if none is left.
  std::array<std::vector<int>, 2> heads;
};

}  // namespace taktline::balancing::straight
