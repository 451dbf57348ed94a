#include "sequencing/portfolio/isolated.hpp"

#include <cmath>

#include "sequencing/search/exact.hpp"

namespace taktline::sequencing {
namespace {

std::vector<StationBound> station_bounds(const Mix& mix, bool flows, Meter& meter) {
  std::vector<StationBound> bounds;
  for (const ClosedStation& station : mix.critical) {
    bounds.emplace_back(mix, station, mix.features);
    if (flows) bounds.back().solve(meter);
  }
  return bounds;
}

}  // namespace

Time flow_bound(const Mix& mix) {
  Budget budget(HUGE_VAL, kUnlimited);
  Meter meter(budget);
  Time sum = mix.fixed;
  for (const StationBound& bound : station_bounds(mix, true, meter)) sum += bound.whole();
  return sum;
}

Solution exact_alone(const Mix& mix, bool flows, std::size_t memory_bytes) {
  require(ExactSearch::suits(mix), "the mix is too large");
  Budget budget(HUGE_VAL, kUnlimited);
  Meter meter(budget);
  const std::vector<StationBound> bounds = station_bounds(mix, flows, meter);
  ExactSearch search(mix, bounds, memory_bytes);
  search.advance(kMaxTime, meter);
  return {search.found(), search.bound()};
}

}  // namespace taktline::sequencing
