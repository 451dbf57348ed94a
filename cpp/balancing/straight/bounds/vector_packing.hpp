// The packing relaxations of a line with limits.
#pragma once

#include "balancing/model/bin_packing.hpp"
#include "balancing/straight/model/sized_line.hpp"

namespace taktline::balancing::straight {

// That of bin packing, for each dimension on its own.
std::vector<Measure> packing_measures(const SizedLine& sized, Meter& meter);

}  // namespace taktline::balancing::straight
