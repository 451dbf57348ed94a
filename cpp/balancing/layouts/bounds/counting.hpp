// The lower bounds that need no search: measures, classes of tasks, and tails.
#pragma once

#include <optional>

#include "balancing/layouts/model/instance.hpp"

namespace taktline::balancing::layouts {

// The instance for this cycle time with those bounds set up, or nothing if a task fits no station.
std::optional<Instance> bounded_instance(const Graph& graph, Cycle cycle);

// The measure from the bin-packing LP with a bin for each operator; the best so far if cut short.
Measure operator_packing(const Instance& instance, Meter& meter);

}  // namespace taktline::balancing::layouts
