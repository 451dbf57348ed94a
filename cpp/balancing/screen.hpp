// The bounds that look at each task of a rest, and so are used only on lines where they pay.
#pragma once

#include "balancing/bounds.hpp"
#include "balancing/covering.hpp"
#include "balancing/partial.hpp"

namespace taktline::balancing {

class Screen {
 public:
  // `covering` may be null.
  Screen(const Goal& goal, const Covering* covering)
      : paced_(goal.paced),
        covering_(covering),
        pairing_(paced_.line.size() <= 300 && 2 * std::ssize(paced_.long_tasks) > goal.stations) {}

  bool active() const { return pairing_ || covering_; }

  bool allows(const Word* rest, int stations, Meter& meter) const {
    if (covering_ && covering_->recalls_refuting(rest, stations, meter)) return false;
    if (!pairing_) return true;
    meter.spend(paced_.line.size() / 6);
    return can_pair_up(paced_, rest, stations);
  }

 private:
  const Paced& paced_;
  const Covering* const covering_;
  const bool pairing_;
};

}  // namespace taktline::balancing
