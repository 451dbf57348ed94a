// Each bound and the exact search on their own, so that tests can judge them apart.
#pragma once

#include "sequencing/portfolio/overload.hpp"

namespace taktline::sequencing {

// The sum of the flow bounds of the stations.
Time flow_bound(const Mix& mix);

// Searches without a sequence to beat, with the flow bounds or the capacity bounds.
Solution exact_alone(const Mix& mix, bool flows, std::size_t memory_bytes);

}  // namespace taktline::sequencing
