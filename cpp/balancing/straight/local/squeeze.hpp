// Looks for a balance with fewer stations by taking one out and repairing what that breaks.
//
// Unlike annealing it passes through invalid balances, so it makes progress where zones, groups and
// allowed stations leave few valid moves. Each call resumes where the last one stopped.
#pragma once

#include <optional>

#include "balancing/model/graph.hpp"
#include "balancing/straight/local/repair.hpp"

namespace taktline::balancing::straight {

class Squeeze {
 public:
  struct Aim {
    const Balance& best;  // valid, or empty
    const Balance& hint;  // a balance for a longer cycle on at most `most` stations, or empty
    int least, most;      // the range of station counts that are worth finding
  };

  Squeeze(const Graph& graph, Time cycle) : graph_(graph), cycle_(cycle) {}

  // The first valid balance with fewer stations than the best; empty if the meter stops before.
  Balance run(const Aim& aim, Random& random, Meter& meter);

 private:
  void start(const Aim& aim, Random& random, Meter& meter);
  bool stalled(Meter& meter);

  const Graph& graph_;
  const Time cycle_;
  std::optional<Repair> repair_;
  std::int64_t steps_ = 0, last_gain_ = 0;
  float least_faults_ = 0;
  int starts_ = 0;
};

}  // namespace taktline::balancing::straight
