// Bounds that take a pass over all remaining tasks, and so are used only on lines where they pay.
#pragma once

#include <vector>

#include "balancing/straight/bounds/set_covering.hpp"
#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

class NodeBounds {
 public:
  // `covering` may be null.
  NodeBounds(const Goal& goal, const Covering* covering)
      : tasks_(goal.instance.line.size()), covering_(covering) {
    for (const Pairing& pairing : goal.instance.pairings) {
      if (tasks_ <= kMostTasksToPair && 2 * pairing.large_tasks() > goal.stations) {
        pairings_.push_back(&pairing);
      }
    }
  }

  bool active() const { return !pairings_.empty() || covering_; }

  bool allow(const Word* rest, int stations, Meter& meter) const {
    if (covering_ && covering_->recalls_refuting(rest, stations, meter)) return false;
    for (const Pairing* pairing : pairings_) {
      meter.spend(tasks_ / 6);
      if (!pairing->fits(rest, stations)) return false;
    }
    return true;
  }

 private:
  // On a longer line a pass over the tasks costs more than the nodes that it saves.
  static constexpr int kMostTasksToPair = 300;

  const int tasks_;
  const Covering* const covering_;
  std::vector<const Pairing*> pairings_;
};

}  // namespace taktline::balancing::straight
