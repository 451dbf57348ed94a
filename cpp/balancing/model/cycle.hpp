#pragma once

#include <compare>

#include "common/time.hpp"

namespace taktline::balancing {

// A cycle time of `load / operators` ticks. It is a fraction only where operators work in parallel.
struct Cycle {
  Time load = 0;
  int operators = 1;

  // The most work that this many operators can do.
  Time capacity(int count) const { return load * count / operators; }
  // The fewest operators who can do this work. The cycle may be 0 only if the work is.
  Time operators_for(Time work) const { return work ? divide_up(work * operators, load) : 0; }
  std::weak_ordering operator<=>(const Cycle& other) const {
    return load * other.operators <=> other.load * operators;
  }
};

}  // namespace taktline::balancing
