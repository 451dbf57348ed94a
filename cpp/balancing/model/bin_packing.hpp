// The linear relaxation of bin packing (Gilmore and Gomory 1961), solved by column generation.
//
// Its prices are the best measure that there is for a set of tasks. They are rounded to whole
// weights and the capacity is then worked out exactly, so the measure is valid however the
// floating-point part went and wherever it was stopped.
#pragma once

#include "balancing/model/measures.hpp"
#include "common/budget.hpp"

namespace taktline::balancing {

// If the meter runs out, it gives the best measure so far.
Measure packing_measure(std::span<const Time> times, Time cycle, Meter& meter);

}  // namespace taktline::balancing
