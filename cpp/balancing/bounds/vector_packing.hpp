// The packing relaxations of a line with limits.
#pragma once

#include "balancing/bounds/bin_packing.hpp"
#include "balancing/model/sized_line.hpp"

namespace taktline::balancing {

// That of bin packing, for each dimension on its own.
std::vector<Measure> packing_measures(const SizedLine& sized, Meter& meter);

}  // namespace taktline::balancing
