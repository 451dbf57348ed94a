// Steers a temperature so that the share of steps that go uphill falls along a fixed curve. That
// suits any unit of cost and any size of day, so there is nothing to tune for them.
#pragma once

#include <algorithm>
#include <cmath>

#include "sequencing/parameters.hpp"

namespace taktline::sequencing {

class Thermostat {
 public:
  explicit Thermostat(double temperature = 1) : temperature_(temperature), steered_(temperature) {}

  double temperature() const { return temperature_; }

  // After some steps at a stage from 0 (hot) to 1 (cold).
  void steer(double stage, int uphill, double steps) {
    constexpr AnnealingParameters tuned = kAnnealing;
    const double wanted =
        tuned.hot * std::pow(tuned.cold / tuned.hot, std::clamp(stage, 0.0, 1.0)) * steps;
    const double error = std::clamp((wanted - uphill) / (wanted + 1), -2.0, 1.0);
    if (stage < tuned.quench) {
      steered_ = std::clamp(steered_ * std::exp(tuned.gain * error), 0.01, 1e15);
    }
    // At the very end it drops fast, to settle in the nearest minimum.
    temperature_ = steered_ * std::clamp((1 - stage) / (1 - tuned.quench), 0.01, 1.0);
  }

 private:
  double temperature_, steered_;
};

}  // namespace taktline::sequencing
