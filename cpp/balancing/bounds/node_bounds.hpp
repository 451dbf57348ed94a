// The bounds that look at each task of a rest, and so are used only on lines where they pay.
#pragma once

#include "balancing/bounds/bounds.hpp"
#include "balancing/bounds/set_covering.hpp"
#include "balancing/branching/partial.hpp"

namespace taktline::balancing {

class Screen {
 public:
  // `covering` may be null.
  Screen(const Goal& goal, const Covering* covering)
      : instance_(goal.instance),
        covering_(covering),
        pairing_(instance_.line.size() <= 300 &&
                 2 * std::ssize(instance_.long_tasks) > goal.stations) {}

  bool active() const { return pairing_ || covering_; }

  bool allows(const Word* rest, int stations, Meter& meter) const {
    if (covering_ && covering_->recalls_refuting(rest, stations, meter)) return false;
    if (!pairing_) return true;
    meter.spend(instance_.line.size() / 6);
    return can_pair_up(instance_, rest, stations);
  }

 private:
  const Instance& instance_;
  const Covering* const covering_;
  const bool pairing_;
};

}  // namespace taktline::balancing
