// Annealing of the sequence on a fixed balance in which some stations have parallel operators.
//
// Moving a unit hands every unit that it passes to another operator, so the sequencing kernel,
// which prices a move from its two ends, does not apply. Instead each operator's work is recomputed
// from the move onwards, until a unit starts where it did before.
#pragma once

#include <span>
#include <vector>

#include "common/budget.hpp"
#include "planning/local/metropolis.hpp"
#include "planning/model/day.hpp"

namespace taktline::planning {

class UnitMoves {
 public:
  UnitMoves(const Day& day, std::span<const Workload> stations, Sequence start);

  // Tries one move, which counts as an iteration.
  void step(Metropolis& metropolis, Random& random, Meter& meter);

  const Sequence& sequence() const { return sequence_; }
  Time overload() const { return overload_; }

 private:
  struct Trace {
    const Workload* station;
    std::vector<Time> starts, overloads;  // by position, and one more start for each operator
  };

  template <bool kKeep>
  Time rerun(Trace& trace, int first, int last, Work& work);

  const Day& day_;
  Sequence sequence_, before_;
  std::vector<Trace> traces_;
  Time overload_ = 0;
};

}  // namespace taktline::planning
