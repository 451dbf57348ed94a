// The bounds that take no search: weighings, classes and tails.
#pragma once

#include <optional>

#include "balancing/layouts/model/instance.hpp"

namespace taktline::balancing::layouts {

// The line at this cycle with those bounds; nothing if some task fits no station.
std::optional<LayoutInstance> bounded_instance(const Graph& graph, Cycle cycle);

// The bin-packing program, with each operator as a bin. If the meter runs out, the best so far.
Weighing operator_packing(const LayoutInstance& instance, Meter& meter);

}  // namespace taktline::balancing::layouts
