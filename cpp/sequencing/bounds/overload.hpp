// Lower bounds on the overload of each station on its own.
#pragma once

#include <span>
#include <vector>

#include "common/budget.hpp"
#include "sequencing/model/mix.hpp"

namespace taktline::sequencing {

// Both bounds begin where the operator does, and hold for every order, so also for those that
// the rules leave.
inline constexpr PruningRule kCapacityBound{{Feature::kReturnToStart, Feature::kAfter,
                                             Feature::kFixed, Feature::kMaxRun, Feature::kSpacing}};
inline constexpr PruningRule kFlowBound{{Feature::kReturnToStart, Feature::kAfter, Feature::kFixed,
                                         Feature::kMaxRun, Feature::kSpacing}};

// The work that the stations have no time for even if they never stand idle: the lbw of Cano
// Belmán, Ríos Mercado and Bautista (2010).
Time capacity_bound(const Mix& mix);

// A bound for any demand that is left and any position of the operator, on one station.
//
// Give each position a potential and each model a price, so that no unit's overload is less than
// its price plus the drop in potential. Summed along any sequence the potentials cancel, and what
// remains is a bound. The best potentials are the duals of a flow over positions whose arcs must
// meet the demands.
class StationBound {
 public:
  // Until `solve`, it is the capacity bound. `features` are those of the whole day.
  StationBound(const Mix& mix, const ClosedStation& station, Features features)
      : mix_(mix),
        station_(station),
        by_capacity_(kCapacityBound.supports(features)),
        by_flow_(kFlowBound.supports(features)) {}

  // False if the meter ran out; the bound is then valid but weaker.
  bool solve(Meter& meter);

  // What the demand that is left contributes, from any position.
  struct Rest {
    Time drift = 0, price = 0;
  };
  Rest rest(std::span<const int> demands) const;
  Rest without(const Rest& rest, int model) const {
    return {rest.drift - station_.drift[model], prices_.empty() ? 0 : rest.price - prices_[model]};
  }
  Time from(Time position, const Rest& rest) const;

  Time whole() const { return from(station_.start, rest(mix_.demands)); }

 private:
  const Mix& mix_;
  const ClosedStation& station_;
  const bool by_capacity_, by_flow_;
  Time step_ = 1;  // the flow counts positions in these
  std::vector<Time> potentials_, prices_;
};

// A bound, not yet solved, for each station that can be overloaded.
std::vector<StationBound> station_bounds(const Mix& mix, Features features);
// The bound that they give on the overload of the whole mix.
Time whole_bound(const Mix& mix, std::span<const StationBound> stations);

}  // namespace taktline::sequencing
