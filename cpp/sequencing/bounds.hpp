// Lower bounds on the overload of each station on its own.
#pragma once

#include <span>
#include <vector>

#include "common/budget.hpp"
#include "sequencing/mix.hpp"

namespace taktline::sequencing {

// The paper's lbw: the work that the stations have no time for even if they never stand idle.
Time capacity_bound(const Mix& mix);

// A bound for any demand that is left and any position of the worker, on one track.
//
// Give each position a potential and each model a price, so that no unit's overload is less than
// its price plus the drop in potential. Summed along any sequence the potentials cancel, and what
// remains is a bound. The best potentials are the duals of a flow over positions whose arcs must
// meet the demands.
class TrackBound {
 public:
  // Until `solve`, it is the capacity bound.
  TrackBound(const Mix& mix, const Track& track) : mix_(mix), track_(track) {}

  // False if the meter ran out; the bound is then valid but weaker.
  bool solve(Meter& meter);

  // What the demand that is left contributes, from any position.
  struct Rest {
    Time drift = 0, price = 0;
  };
  Rest rest(std::span<const int> demands) const;
  Time from(Time position, const Rest& rest) const;

  Time whole() const { return from(0, rest(mix_.demands)); }

 private:
  const Mix& mix_;
  const Track& track_;
  Time step_ = 1;  // the flow counts positions in these
  std::vector<Time> potentials_, prices_;
};

}  // namespace taktline::sequencing
