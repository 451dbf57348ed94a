// One run of simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) from the best plan so far.
#pragma once

#include <functional>

#include "planning/model/incumbent.hpp"

namespace taktline::planning {

// How far the run is, from 0 to 1. It ends at 1, or when its meter stops.
using Progress = std::function<double()>;

// The balance and the sequence take turns, so that each comes to suit the other.
void cool_plan(const Problem& problem, Incumbent& best, std::uint64_t seed,
               const Progress& progress, Meter& meter);

// Anneals only the sequence, for stations with parallel operators.
void cool_sequence(const Day& day, std::span<const Workload> stations, Incumbent& best,
                   std::uint64_t seed, const Progress& progress, Meter& meter);

}  // namespace taktline::planning
