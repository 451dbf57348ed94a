// Beam search over the stations of a layout. The nodes of one layer have all used the same number
// of operators, or else the same number of stations.
#pragma once

#include "balancing/layouts/branching/sampler.hpp"

namespace taktline::balancing::layouts {

struct BeamSettings {
  int width = 1;
  Work steps = 0;  // for the loads of one node
  int most_ready = kMaxTasks;
  bool sampled = true;  // if not, its loads are listed
  Count layers = &Cost::operators;
  // A node scores the priorities of its tasks, less these prices for what its stations cost.
  std::array<std::vector<double>, 2> priorities;  // by leg and task
  double operator_price = 0, station_price = 0, shared_price = 0;
  double deadline_price = 0;  // of leaving a pinned task, or one before it, for its last station
  SamplingRule sampling;
  std::uint64_t seed = 0;
};

// The settings of one pass without randomness, for a first answer that keeps `count` low.
BeamSettings greedy_beam(const Goal& goal, Count count);
// A beam of this width with its other settings drawn at random, to suit the goal.
BeamSettings draw_beam(const Goal& goal, Count count, int width, Random& random);

// Looks for a balance within the goal. Finding none proves nothing.
Staffing beam_search(const Goal& goal, const BeamSettings& settings, Meter& meter);

// The same for a line on which beams die before they reach the end. `furthest` holds the loads of
// the beam that has got furthest, from call to call. Each new beam starts a few stations before its
// end.
Staffing run_rolling_beams(const Goal& goal, StationLoads& furthest, Work work, Random& random,
                           Meter& meter);

// Each task's share of an operator's cycle or, once the covering program has run, its price.
std::vector<double> task_shares(const Instance& instance);

}  // namespace taktline::balancing::layouts
