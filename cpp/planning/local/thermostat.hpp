// A temperature that is steered so that the share of moves that go uphill falls along a fixed
// curve. That suits any unit of time and any length of day.
#pragma once

#include <algorithm>
#include <cmath>

#include "common/random.hpp"
#include "common/time.hpp"
#include "planning/parameters.hpp"

namespace taktline::planning {

class Thermostat {
 public:
  // From 0 (hot) to 1 (cold).
  void set_stage(double stage) { stage_ = std::clamp(stage, 0.0, 1.0); }

  // At the very end it drops fast, to settle in the nearest minimum.
  double temperature() const {
    return steered_ * std::clamp((1 - stage_) / (1 - kCooling.quench), 0.01, 1.0);
  }

  // The rule of Metropolis et al. (1953).
  bool accepts(Time change, Random& random) {
    if (change <= 0) return true;
    const auto rise = static_cast<double>(change);
    if (steered_ == 0) steered_ = kCooling.hot * rise;
    const bool accepted = random.unit() < std::exp(-rise / temperature());
    uphill_ += accepted;
    if (++tried_ == kCooling.moves_to_steer) steer();
    return accepted;
  }

 private:
  void steer() {
    const double wanted = kCooling.hot * std::pow(kCooling.cold / kCooling.hot, stage_) * tried_;
    const double error = std::clamp((wanted - uphill_) / (wanted + 1), -2.0, 1.0);
    if (stage_ < kCooling.quench) {
      steered_ = std::clamp(steered_ * std::exp(kCooling.gain * error), 0.01, 1e15);
    }
    tried_ = uphill_ = 0;
  }

  double stage_ = 0, steered_ = 0;
  int tried_ = 0, uphill_ = 0;
};

}  // namespace taktline::planning
