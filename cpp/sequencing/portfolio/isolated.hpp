// Each bound and the exact search on their own, so that tests can judge them apart.
#pragma once

#include "sequencing/portfolio/overload.hpp"
#include "sequencing/portfolio/restricted.hpp"

namespace taktline::sequencing {

// The sum of the flow bounds of the stations.
Time flow_bound(const Mix& mix);

// Searches without a sequence to beat, with the flow bounds or the capacity bounds.
Solution exact_alone(const Mix& mix, bool flows, std::size_t memory_bytes);

// One beam without a sequence to beat, with the exact bounds of the rules or by counting.
Solution beam_alone(const Day& day, Objective objective, const Mix* mix, Excess most_excess,
                    int width, bool tables);

// The sum of the rules' own bounds, and kBreach if the runs must be too long.
Excess rule_bounds(const Day& day, bool tables);

// Makes random moves, whatever they cost. Gives each sequence, with the excess that the kernel
// holds for it as its bound. Throws std::logic_error if a quick test bars a move that it must not.
std::vector<Solution> walk_windows(const Day& day, const Sequence& start, int steps,
                                   std::uint64_t seed);

}  // namespace taktline::sequencing
