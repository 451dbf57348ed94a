// The bounds that take no search: measures, classes and tails.
#pragma once

#include <optional>

#include "balancing/layouts/model/instance.hpp"

namespace taktline::balancing::layouts {

// The line at this cycle with those bounds; nothing if some task fits no station.
std::optional<Instance> bounded_instance(const Graph& graph, Cycle cycle);

// The bin-packing program, with each operator as a bin. If the meter runs out, the best so far.
Measure operator_packing(const Instance& instance, Meter& meter);

}  // namespace taktline::balancing::layouts
